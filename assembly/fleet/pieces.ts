import { Floats, List, Micros } from '../base/list';
import { Block } from '../block/block';
import { wrapDegrees } from '../geodesy/angles';
import { Subtype } from '../layout';
import { bulgeBound } from '../spatial/extent';
import { Cutter } from '../temporal/keep';
import { Bound, PIECE_LEGS } from './layout';

/** A box around a run of instants and the legs between them. It takes no notice of gaps, which only makes it larger. */
@unmanaged
export class RunBox {
  minX: f64 = 0;
  minY: f64 = 0;
  maxX: f64 = 0;
  maxY: f64 = 0;

  around(track: Block, first: i32, last: i32): RunBox {
    const globe = track.isGeodetic;
    let x = (this.minX = this.maxX = track.value(first));
    this.minY = this.maxY = track.value(first, 1);
    let bulge: f64 = 0;
    for (let i = first + 1; i <= last; i++) {
      const change = globe ? wrapDegrees(track.value(i) - x) : 0;
      x = globe ? x + change : track.value(i);
      bulge = max(bulge, bulgeBound(change));
      this.minX = min(this.minX, x);
      this.maxX = max(this.maxX, x);
      this.minY = min(this.minY, track.value(i, 1));
      this.maxY = max(this.maxY, track.value(i, 1));
    }
    this.minY -= bulge;
    this.maxY += bulge;
    // A pole has every longitude.
    if (globe && (max(-this.minY, this.maxY) >= 90 || this.maxX - this.minX >= 360)) {
      this.minX = -180;
      this.maxX = 180;
    }
    return this;
  }
}

@inline
export function lastOfPiece(track: Block, piece: i32): i32 {
  return min((piece + 1) * PIECE_LEGS, track.count - 1);
}

/** The `Bound`s of each piece of a track. */
export function pieceBounds(track: Block): Floats {
  const count = max(1, (track.count + PIECE_LEGS - 2) / PIECE_LEGS);
  const bounds = new List<f64>(count * Bound.Count);
  const box = new RunBox();
  for (let piece = 0; piece < count; piece++) {
    const last = lastOfPiece(track, piece);
    box.around(track, piece * PIECE_LEGS, last);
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
