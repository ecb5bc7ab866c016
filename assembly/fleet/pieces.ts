import { Floats, List, Micros } from '../base/list';
import { Block } from '../block/block';
import { changeOfX } from '../geodesy/metric';
import { Subtype } from '../layout';
import { bulgeBound, Extent } from '../spatial/segments/extent';
import { Cutter } from '../temporal/keep';
import { Bound, PIECE_LEGS } from './layout';

/** A box around a run of instants and the legs between them. It takes no notice of gaps, which only widens it. */
export function measureBox(track: Block, first: i32, last: i32): Extent {
  const box = new Extent();
  const globe = track.isGeodetic;
  let x = track.value(first);
  let bulge: f64 = 0;
  for (let i = first; i <= last; i++) {
    const change = changeOfX(globe, x, track.value(i));
    x = globe ? x + change : track.value(i);
    if (globe) bulge = max(bulge, bulgeBound(change));
    box.includeIn(0, x);
    box.includeIn(1, track.value(i, 1));
  }
  // A pole has every longitude.
  const isRound = globe && (max(-box.minY, box.maxY) + bulge >= 90 || box.maxX - box.minX >= 360);
  if (isRound) box.minX = -(box.maxX = 180);
  box.minY -= bulge;
  box.maxY += bulge;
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
