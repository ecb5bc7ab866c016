// The exact tests that follow a search of the index, run on the pieces that it found.
import { Ints, List, Micros } from '../base/list';
import { Results } from '../base/results';
import { Block } from '../block/block';
import { wrapDegrees } from '../geodesy/angles';
import { Question, Subtype } from '../layout';
import { Relation } from '../spatial/codes';
import { nearestBetween, whenNear } from '../spatial/pair';
import { Prepared } from '../spatial/prepared';
import { relateToGeometry } from '../spatial/relate';
import { periodsOf } from '../temporal/periods';
import { Timeline } from '../temporal/timeline';
import { Walk } from '../temporal/walk';
import { PIECE_LEGS } from './layout';
import { lastOfPiece, legsDuring, RunBox } from './pieces';

/** A track while it is in a zone. `pieces`, in ascending order, must hold all that may reach the zone. */
export function piecesInZone(track: Block, zone: Prepared, pieces: Ints): Block | null {
  const windows = new List<i64>();
  for (let i = 0; i < pieces.length; i++) {
    windows.push(track.time(pieces[i] * PIECE_LEGS));
    windows.push(track.time(lastOfPiece(track, pieces[i])));
  }
  const legs = legsDuring(track, windows);
  return legs ? relateToGeometry(legs, zone, Relation.Near, 0, Question.At, false) : null;
}

function areApart(a: RunBox, b: RunBox, globe: bool, marginX: f64, marginY: f64): bool {
  if (a.minY - marginY > b.maxY || a.maxY + marginY < b.minY) return true;
  const offset = 0.5 * (a.minX + a.maxX - b.minX - b.maxX);
  return abs(globe ? wrapDegrees(offset) : offset) > marginX + 0.5 * (a.maxX - a.minX + b.maxX - b.minX);
}

/** The times that a leg of each track shares, where their boxes are within the margins. */
function windowsOfLegs(a: Block, b: Block, pairs: Ints, marginX: f64, marginY: f64): Micros {
  const windows = new List<i64>();
  const boxOfA = new RunBox();
  const boxOfB = new RunBox();
  for (let k = 0; k < pairs.length; k += 2) {
    const lastOfA = lastOfPiece(a, pairs[k]);
    const lastOfB = lastOfPiece(b, pairs[k + 1]);
    let firstOfB = pairs[k + 1] * PIECE_LEGS;
    // A track of one instant has one leg, of no length.
    for (let i = pairs[k] * PIECE_LEGS; i < max(lastOfA, 1); i++) {
      const afterI = min(i + 1, lastOfA);
      if (a.time(afterI) < b.time(firstOfB)) continue;
      boxOfA.around(a, i, afterI);
      for (let j = firstOfB; j < max(lastOfB, 1) && b.time(j) <= a.time(afterI); j++) {
        const afterJ = min(j + 1, lastOfB);
        if (b.time(afterJ) < a.time(i)) firstOfB = afterJ;
        else if (!areApart(boxOfA, boxOfB.around(b, j, afterJ), a.isGeodetic, marginX, marginY)) {
          windows.push(max(a.time(i), b.time(j)));
          windows.push(min(a.time(afterI), b.time(afterJ)));
        }
      }
    }
  }
  return windows;
}

/**
 * When two tracks are within a distance, as `periodsOf` gives it, and their nearest approach, as `Nearest.toResults`
 * does. `pairs` holds a piece of each that may be that near, in ascending order; the margins bound the distance in x and y.
 */
export function encounterOf(
  a: Block,
  b: Block,
  pairs: Ints,
  distance: f64,
  marginX: f64,
  marginY: f64,
): Results | null {
  const windows = windowsOfLegs(a, b, pairs, marginX, marginY);
  if (windows.length == 0) return null;
  const legsOfA = legsDuring(a, windows);
  const legsOfB = legsDuring(b, windows);
  if (!legsOfA || !legsOfB) return null;
  const timeline = new Timeline(Question.At);
  whenNear(new Walk(legsOfA, legsOfB), distance, false, timeline);
  const near = timeline.keep(legsOfA, Subtype.SequenceSet);
  if (!near) return null;
  const periods = periodsOf(near);
  const results = nearestBetween(new Walk(legsOfA, legsOfB)).toResults(a);
  results.times = periods.times;
  results.ints = periods.ints;
  return results;
}
