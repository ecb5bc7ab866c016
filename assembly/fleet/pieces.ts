import { valueIn } from '../base/columns';
import { Floats, List, Micros } from '../base/list';
import { Block } from '../block/block';
import { changeOfX } from '../geodesy/metric';
import { Subtype } from '../layout';
import { larger, smaller } from '../movement/extremes';
import { bulgeBound, Extent } from '../spatial/segments/extent';
import { Cutter } from '../temporal/keep';
import { Bound, PIECE_LEGS } from './layout';

/** A box around a run of instants and the legs between them. It takes no notice of gaps, which only widens it. */
export function measureBox(track: Block, first: i32, last: i32): Extent {
  const globe = track.isGeodetic;
  const xs = track.column(0);
  const ys = track.column(1);
  let x = valueIn(xs, first);
  let minX = x;
  let maxX = x;
  let minY = valueIn(ys, first);
  let maxY = minY;
  let widest: f64 = 0;
  for (let i = first + 1; i <= last; i++) {
    const change = changeOfX(globe, x, valueIn(xs, i));
    x = globe ? x + change : valueIn(xs, i);
    widest = larger(widest, abs(change));
    minX = smaller(minX, x);
    maxX = larger(maxX, x);
    minY = smaller(minY, valueIn(ys, i));
    maxY = larger(maxY, valueIn(ys, i));
  }
  const bulge = globe ? bulgeBound(widest) : 0;
  // A pole has every longitude.
  const isRound = globe && (larger(-minY, maxY) + bulge >= 90 || maxX - minX >= 360);
  const box = new Extent();
  box.minX = isRound ? -180 : minX;
  box.maxX = isRound ? 180 : maxX;
  box.minY = minY - bulge;
  box.maxY = maxY + bulge;
  return box;
}

@inline
export function lastOfPiece(track: Block, piece: i32): i32 {
  return min((piece + 1) * PIECE_LEGS, track.count - 1);
}

/** The `Bound`s of each piece of a track. */
export function pieceBounds(track: Block): Floats {
  const count = max(1, (track.count + PIECE_LEGS - 2) / PIECE_LEGS);
  const bounds = new List<f64>(count * Bound.Count);
  for (let piece = 0; piece < count; piece++) {
    const last = lastOfPiece(track, piece);
    const box = measureBox(track, piece * PIECE_LEGS, last);
    bounds.push(box.minX);
    bounds.push(box.minY);
    bounds.push(box.maxX);
    bounds.push(box.maxY);
    bounds.push(<f64>track.time(piece * PIECE_LEGS));
    bounds.push(<f64>track.time(last));
  }
  return bounds;
}

/**
 * The whole legs of a track that cover some windows of time, given as bounds in order of their starts. No position is
 * interpolated and none is dropped, so a test on the result finds the same microseconds as on the track.
 */
export function legsDuring(track: Block, windows: Micros): Block | null {
  const cutter = new Cutter(track, 4 * PIECE_LEGS);
  cutter.out.normalize = false;
  for (let i = 0; i < windows.length;) {
    const lower = track.time(track.search(windows[i]));
    let upper = lower;
    for (; i < windows.length && track.time(track.search(windows[i])) <= upper; i += 2) {
      const end = windows[i + 1];
      upper = max(upper, track.time(min(track.search(end - 1) + <i32>(track.startTime < end), track.count - 1)));
    }
    cutter.keep(lower, upper, true, true);
  }
  return cutter.out.finish(Subtype.SequenceSet);
}
