// Figures of a run, a ride or a hike, each in one pass.
import { setValue, valueIn } from '../base/columns';
import { Floats, List, Micros } from '../base/list';
import { allocate } from '../base/scratch';
import { Block } from '../block/block';
import { timeAtFraction } from '../block/interpolate';
import { measureSegments } from '../motion/length';

/** A sum of lengths may miss a round figure by this share of it. */
const ROUNDING: f64 = 1e-11;

/** The total rise and the total fall of a column, from each valley to its peak and back. Smaller swings are noise. */
export function swingsOf(block: Block, dim: i32, threshold: f64): Floats {
  const totals = List.zeros<f64>(2);
  for (let first = 0, last = 0; first < block.count; first = last + 1) {
    last = block.endOfSequence(first);
    // The extremes since the last turn. Until the first swing, the way may go up or down.
    let low = block.value(first, dim);
    let high = low;
    let direction = 0;
    for (let i = first + 1; i <= last; i++) {
      const height = block.value(i, dim);
      const rise = height - (direction > 0 ? high : low);
      const fall = (direction < 0 ? low : high) - height;
      if (rise > 0 && (direction > 0 || rise >= threshold)) {
        totals[0] += rise;
        high = height;
        direction = 1;
      } else if (fall > 0 && (direction < 0 || fall >= threshold)) {
        totals[1] += fall;
        low = height;
        direction = -1;
      } else if (direction == 0) {
        low = min(low, height);
        high = max(high, height);
      }
    }
  }
  return totals;
}

/** When the leg from an instant to the next has covered a distance from the start. */
function timeOfDistance(block: Block, covered: usize, leg: i32, distance: f64): i64 {
  const before = valueIn(covered, leg);
  return timeAtFraction(
    block.time(leg),
    block.time(leg + 1),
    (distance - before) / (valueIn(covered, leg + 1) - before),
  );
}

function offer(best: Micros, start: i64, end: i64): void {
  if (best.length > 0) {
    const saved = best[1] - best[0] - (end - start);
    if (saved < 0 || (saved == 0 && start >= best[0])) return;
  }
  best.length = 2;
  best[0] = start;
  best[1] = end;
}

/**
 * The start and the end of the shortest time in which a linear path covers a length within one sequence; empty if it
 * never does. That time changes linearly while both ends slide along legs, so the best stretch starts or ends at a fix.
 */
export function fastestPeriod(block: Block, length: f64): Micros {
  const best = new List<i64>(2);
  const covered = allocate(8 * <f64>block.count);
  measureSegments(block, 0, block.count - 1, covered + 8);
  const enough = max(length * (1 - ROUNDING), f64.MIN_VALUE);
  for (let sequence = 0; sequence < block.sequenceCount; sequence++) {
    const first = block.first(sequence);
    const last = block.last(sequence);
    setValue(covered, first, 0);
    for (let i = first + 1; i <= last; i++) setValue(covered, i, valueIn(covered, i - 1) + valueIn(covered, i));
    for (let i = first, ahead = first, behind = first; i <= last; i++) {
      const here = valueIn(covered, i);
      while (ahead <= last && valueIn(covered, ahead) - here < enough) ahead++;
      if (ahead <= last) offer(best, block.time(i), timeOfDistance(block, covered, ahead - 1, here + length));
      if (here < enough) continue;
      while (here - valueIn(covered, behind + 1) >= enough) behind++;
      offer(best, timeOfDistance(block, covered, behind, here - length), block.time(i));
    }
  }
  return best;
}
