import { Ints, List } from '../base/list';
import { Block } from '../block/block';
import { Question } from '../layout';
import { Relation } from '../spatial/codes';
import { Prepared } from '../spatial/geometry/prepared';
import { relateToGeometry } from '../spatial/relate';
import { PIECE_LEGS } from './layout';
import { lastOfPiece, legsDuring } from './pieces';

/** A track while it is within a distance of a zone. `pieces`, in ascending order, must hold all that may be. */
export function piecesInZone(track: Block, zone: Prepared, pieces: Ints, distance: f64): Block | null {
  const windows = new List<i64>();
  for (let i = 0; i < pieces.length; i++) {
    windows.push(track.time(pieces[i] * PIECE_LEGS));
    windows.push(track.time(lastOfPiece(track, pieces[i])));
  }
  const legs = legsDuring(track, windows);
  return legs ? relateToGeometry(legs, zone, Relation.Near, distance, Question.At, false) : null;
}
