// Cheap tests that rule out pairs of legs, so that the exact ones run on few.
import { List, Micros } from '../base/list';
import { Block } from '../block/block';
import { changeOfX } from '../geodesy/metric';
import { bulgeBound } from '../spatial/segments/extent';

/** Up to this latitude and length, in degrees, an arc strays from even motion in degrees by `STRAY` times its length². */
const SHORT_LATITUDE: f64 = 79;
const SHORT_LENGTH: f64 = 1;
const STRAY: f64 = 0.02;

/** The way from an instant to the next, by its middle and its extent. A track of one instant has one, of no length. */
@unmanaged
export class Leg {
  start: i64 = 0;
  end: i64 = 0;
  x: f64 = 0;
  y: f64 = 0;
  move: f64 = 0;
  rise: f64 = 0;

  @inline set(track: Block, index: i32): Leg {
    const next = min(index + 1, track.count - 1);
    this.start = track.time(index);
    this.end = track.time(next);
    this.move = changeOfX(track.isGeodetic, track.value(index), track.value(next));
    this.rise = track.value(next, 1) - track.value(index, 1);
    this.x = track.value(index) + 0.5 * this.move;
    this.y = track.value(index, 1) + 0.5 * this.rise;
    return this;
  }

  /** How much of the way is made in a time. */
  @inline share(micros: f64): f64 {
    return micros / <f64>(this.end - this.start);
  }
}

/** The margins bound a distance in x and in y. Where a leg may reach a pole, the one in x is a whole turn. */
@unmanaged
export class Margins {
  constructor(
    private globe: bool,
    public x: f64,
    public y: f64,
  ) {}

  /** Whether the boxes of two legs are farther apart. */
  @inline separate(a: Leg, b: Leg): bool {
    const bulge = this.globe ? bulgeBound(a.move) + bulgeBound(b.move) : 0;
    if (abs(b.y - a.y) > this.y + bulge + 0.5 * (abs(a.rise) + abs(b.rise))) return true;
    return abs(changeOfX(this.globe, a.x, b.x)) > this.x + 0.5 * (abs(a.move) + abs(b.move));
  }

  /** Whether two linear legs are farther apart at each time from `start` to `end`, as when one follows the other. */
  separateThroughout(a: Leg, b: Leg, start: i64, end: i64): bool {
    const length = abs(a.move) + abs(a.rise) + abs(b.move) + abs(b.rise);
    const offset = changeOfX(this.globe, a.x, b.x);
    const isShort = length <= SHORT_LENGTH && abs(offset) < 90 && max(abs(a.y), abs(b.y)) <= SHORT_LATITUDE;
    if ((this.globe && !isShort) || a.start == a.end || b.start == b.end) return false;
    const stray = this.globe ? STRAY * length * length : 1e-11 * length;
    // The offset from one to the other follows a segment, given by its middle and half its extent.
    const half = 0.5 * <f64>(end - start);
    const pastA = a.share(<f64>(start - a.start) + half) - 0.5;
    const pastB = b.share(<f64>(start - b.start) + half) - 0.5;
    const x = offset + pastB * b.move - pastA * a.move;
    const y = b.y - a.y + pastB * b.rise - pastA * a.rise;
    const dx = b.share(half) * b.move - a.share(half) * a.move;
    const dy = b.share(half) * b.rise - a.share(half) * a.rise;
    if (abs(x) > this.x + stray + abs(dx) || abs(y) > this.y + stray + abs(dy)) return true;
    return abs(x * dy - y * dx) > (this.x + stray) * abs(dy) + (this.y + stray) * abs(dx);
  }
}

/** The times of each leg of `a` whose box is within the margins of a leg of `b`, at most `lag` earlier or later. */
export function timesOfLegsNear(a: Block, b: Block, lag: i64, margins: Margins): Micros {
  const windows = new List<i64>();
  const own = new Leg();
  const other = new Leg();
  for (let i = a.search(b.startTime - lag - 1), first = 0; i < max(a.count - 1, 1); i++) {
    if (own.set(a, i).start > b.endTime + lag) break;
    for (let j = first; j < max(b.count - 1, 1) && b.time(j) <= own.end + lag; j++) {
      if (other.set(b, j).end < own.start - lag) first = j + 1;
      else if (!margins.separate(own, other)) {
        windows.push(own.start);
        windows.push(own.end);
        break;
      }
    }
  }
  return windows;
}
