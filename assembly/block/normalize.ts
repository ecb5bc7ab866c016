// The normal form: a sequence keeps no instant that its neighbours imply.
//
// A linear sequence sheds instants in two rounds: those that are on a segment but for rounding, and then those that are
// within the tolerance of one. A round counts only if every instant that it drops is near the segment that is left in
// its place, and otherwise changes nothing. So either no instant is left that could go, or a second normalisation meets
// the same instants and refuses again: normalising twice changes nothing, and errors never add up.
import { pairIn } from '../base/columns';
import { Ints, List } from '../base/list';
import { liesBetween, nextSuspect } from './collinear';
import { Rows } from './rows';

const TOLERANCE = 1e-6;
/** The shares of the tolerance that the two rounds may use. */
const EXACT_SHARE = TOLERANCE / 64;
const NEAR_SHARE = TOLERANCE - EXACT_SHARE;

/** What rounding does to an interpolated number, as a share of its size, and to a place on the globe, in degrees. */
const ROUNDING = 2e-15;
const ROUNDING_DEGREES = 3e-13;

/** The first instant from `index` on, and before `last`, that has the value of the one before; or `last`. */
function nextRepeat(rows: Rows, index: i32, last: i32): i32 {
  // A place may have several longitudes, but has one latitude.
  const values = rows.column(<i32>rows.isGeodetic);
  for (; index < last; index++) {
    if (ASC_FEATURE_SIMD) {
      while (index + 2 < last && !v128.any_true(f64x2.eq(pairIn(values, index - 1), pairIn(values, index)))) index += 2;
    }
    if (rows.sameValue(index - 1, index)) break;
  }
  return min(index, last);
}

/** Drops the steps that repeat the one before, from instant `read` on. The last instant stays. */
export function dropRepeats(rows: Rows, read: i32): void {
  const last = rows.count - 1;
  let write = (read = nextRepeat(rows, read, last));
  while (read < last) {
    const end = nextRepeat(rows, ++read, last);
    rows.move(write, read, end - read);
    write += end - read;
    read = end;
  }
  rows.move(write, last, 1);
  rows.count = write + 1;
}

/** Whether some instant from `index` on, and before `last`, is within the tolerance of the segment between its neighbours. */
export function hasNearInstant(rows: Rows, index: i32, last: i32): bool {
  for (; index < last && (index = nextSuspect(rows, index, last, NEAR_SHARE)) < last; index++) {
    if (liesBetween(rows, index - 1, index, index + 1, NEAR_SHARE, NEAR_SHARE)) return true;
  }
  return false;
}

/** Drops instants of linear sequences. */
@unmanaged
export class Normalizer {
  /** Whether a sequence was left with an instant that is near the segment between its neighbours. */
  isDense: bool = false;
  /** For each row of instants that are to go, the two that stay around it. */
  private gaps: Ints = new List<i32>();
  private absolute: f64 = 0;
  private relative: f64 = 0;

  constructor(private rows: Rows) {
    this.setRound(true);
  }

  private setRound(exact: bool): void {
    const globe = this.rows.isGeodetic;
    this.absolute = !exact ? NEAR_SHARE : globe ? ROUNDING_DEGREES : EXACT_SHARE;
    this.relative = !exact ? NEAR_SHARE : globe ? EXACT_SHARE : ROUNDING;
  }

  /** Whether instant `b` adds nothing between `a` and `c`: outside `run`, nothing but rounding. */
  @inline isImplied(a: i32, b: i32, c: i32): bool {
    return liesBetween(this.rows, a, b, c, this.absolute, this.relative);
  }

  /** Moves what stays of the sequence from `first` to `last` down to `to`, and returns the index after it. */
  run(to: i32, first: i32, last: i32, exactOnly: bool): i32 {
    this.findGaps(first, last, true);
    if (!this.gapsHold(true)) this.gaps.length = 0;
    let end = this.closeGaps(to, first, last);
    if (!hasNearInstant(this.rows, to + 1, end - 1)) return end;
    this.setRound(false);
    if (!exactOnly && this.findGaps(to, end - 1, false) && this.gapsHold(false)) end = this.closeGaps(to, to, end - 1);
    else this.isDense = true;
    this.setRound(true);
    return end;
  }

  /** Dropping an instant rechecks the one before it. False if a gap is seen to stray before all are found. */
  private findGaps(first: i32, last: i32, exact: bool): bool {
    const gaps = this.gaps;
    gaps.length = 0;
    for (let next = first + 2; next <= last; next++) {
      let kept = next - 1;
      while (kept > first) {
        const followsGap = gaps.length > 0 && gaps[gaps.length - 1] == kept;
        const before = followsGap ? gaps[gaps.length - 2] : kept - 1;
        if (!this.isImplied(before, kept, next)) break;
        if (followsGap) gaps.length -= 2;
        kept = before;
      }
      if (kept == next - 1) {
        next = nextSuspect(this.rows, next, last, this.absolute);
        continue;
      }
      if (!exact && ((next - first) & 15) == 0 && !this.isImplied(kept, (kept + next) >> 1, next)) return false;
      gaps.push(kept);
      gaps.push(next);
    }
    return true;
  }

  /** Whether every instant in a gap is within the round's share of the segment across it. */
  private gapsHold(exact: bool): bool {
    const gaps = this.gaps;
    const share = exact ? EXACT_SHARE : NEAR_SHARE;
    for (let k = 0; k < gaps.length; k += 2) {
      const from = gaps[k];
      const to = gaps[k + 1];
      if (exact && (to - from) * this.roundingBetween(from, to) <= share) continue;
      for (let i = from + 1; i < to; i++) if (!liesBetween(this.rows, from, i, to, share, share)) return false;
    }
    return true;
  }

  /** No less than what each instant that the exact round drops from a segment adds to the error of the others. */
  private roundingBetween(from: i32, to: i32): f64 {
    const rows = this.rows;
    if (rows.isGeodetic) return ROUNDING_DEGREES;
    let size = 1.0;
    for (let dim = 0; dim < rows.dims; dim++)
      size = max(size, max(abs(rows.value(from, dim)), abs(rows.value(to, dim))));
    return ROUNDING * size;
  }

  private closeGaps(write: i32, read: i32, last: i32): i32 {
    const gaps = this.gaps;
    gaps.push(last);
    gaps.push(last);
    for (let k = 0; k < gaps.length; k += 2) {
      const count = gaps[k] - read + 1;
      this.rows.move(write, read, count);
      write += count;
      read = gaps[k + 1];
    }
    return write;
  }
}
