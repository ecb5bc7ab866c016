// The normal form: a sequence keeps no instant that its neighbours imply.
//
// A linear sequence sheds instants in two rounds: those that are on a segment but for rounding, and then those that are
// within the tolerance of one. A round counts only if every instant that it drops is near the segment that is left in
// its place, and otherwise changes nothing. So either no instant is left that could go, or a second normalisation meets
// the same instants and refuses again: normalising twice changes nothing, and errors never add up.
import { pairIn } from '../base/columns';
import { Ints, List } from '../base/list';
import { CLOSE_TOLERANCE, Fit, fitOf, nextSuspect, ROUNDING_DEGREES, ROUNDING_SHARE } from './collinear';
import { Rows } from './rows';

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
  for (; index < last && (index = nextSuspect(rows, index, last, Fit.Near)) < last; index++) {
    if (fitOf(rows, index - 1, index, index + 1, Fit.Near) != Fit.Off) return true;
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
  /** Whether the exact round has met an instant that is near. */
  private sawNear: bool = false;

  constructor(private rows: Rows) {}

  /** Moves what stays of the sequence from `first` to `last` down to `to`, and returns the index after it. */
  run(to: i32, first: i32, last: i32, exactOnly: bool): i32 {
    this.sawNear = false;
    this.findGaps(first, last, Fit.Exact);
    if (!this.gapsHold(Fit.Close)) {
      this.gaps.length = 0;
      this.sawNear = true;
    }
    const end = this.closeGaps(to, first, last);
    if (!this.sawNear) return end;
    if (!exactOnly && this.findGaps(to, end - 1, Fit.Near) && this.gapsHold(Fit.Near)) {
      return this.closeGaps(to, to, end - 1);
    }
    if (!exactOnly || hasNearInstant(this.rows, to + 1, end - 1)) this.isDense = true;
    return end;
  }

  /** Dropping an instant rechecks the one before it. False if a gap is seen to stray before all are found. */
  private findGaps(first: i32, last: i32, wanted: Fit): bool {
    const rows = this.rows;
    const gaps = this.gaps;
    gaps.length = 0;
    for (let next = first + 2; next <= last; next++) {
      let kept = next - 1;
      while (kept > first) {
        const followsGap = gaps.length > 0 && gaps[gaps.length - 1] == kept;
        const before = followsGap ? gaps[gaps.length - 2] : kept - 1;
        const fit = fitOf(rows, before, kept, next, wanted);
        if (fit < wanted) {
          if (!this.sawNear && (fit != Fit.Off || rows.isGeodetic)) {
            this.sawNear = fitOf(rows, before, kept, next, Fit.Near) != Fit.Off;
          }
          break;
        }
        if (followsGap) gaps.length -= 2;
        kept = before;
      }
      if (kept == next - 1) {
        next = nextSuspect(rows, next, last, this.sawNear ? wanted : Fit.Near);
        continue;
      }
      // The rest of a wait goes too, and only takes its start farther from the segment around it.
      if (rows.sameValue(kept, next)) while (next < last && rows.sameValue(kept, next + 1)) next++;
      // A gap from the first instant has none before it to recheck.
      if (kept == first && wanted == Fit.Exact)
        while (next < last && fitOf(rows, first, next, next + 1, wanted) == wanted) next++;
      const isDue = wanted == Fit.Near && ((next - first) & 15) == 0;
      if (isDue && fitOf(rows, kept, (kept + next) >> 1, next, wanted) == Fit.Off) return false;
      gaps.push(kept);
      gaps.push(next);
    }
    return true;
  }

  /** Whether every instant in a gap fits the segment across it this well. */
  private gapsHold(least: Fit): bool {
    const gaps = this.gaps;
    for (let k = 0; k < gaps.length; k += 2) {
      const from = gaps[k];
      const to = gaps[k + 1];
      if (to - from == 2) continue;
      // Rounding needs this many instants to add up to the close tolerance, so a sample of them will do.
      const safe = least == Fit.Close ? CLOSE_TOLERANCE / this.roundingBetween(from, to) : 0;
      if (to - from <= safe) continue;
      const stride = max(1, <i32>(safe / 32));
      for (let i = from + stride; i < to; i += stride) if (fitOf(this.rows, from, i, to, least) < least) return false;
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
    return ROUNDING_SHARE * size;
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
