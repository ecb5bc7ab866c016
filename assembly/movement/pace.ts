// Between the distance along a path and the time.
import { sumOf, valueIn } from '../base/columns';
import { Floats, List, Micros } from '../base/list';
import { allocate } from '../base/scratch';
import { Block } from '../block/block';
import { distanceOfInstants } from '../block/distance';
import { timeAtFraction } from '../block/interpolate';
import { BATCH, measureSegments, trackLength } from '../motion/length';

/** The last time at which a linear path has covered no more than it has at this one. Gaps cover nothing. */
export function endOfRest(block: Block, time: i64): i64 {
  let i = block.search(time);
  while (i > 0 && block.time(i - 1) == time) i--;
  for (let sequence = block.sequenceOf(i); i + 1 < block.count; i++) {
    if (i == block.last(sequence)) sequence++;
    else if (distanceOfInstants(block, i, block, i + 1, block.dims) > 0) break;
  }
  return max(time, block.time(i));
}

/** When a point that goes through the instants of a sequence at an even speed is at each. */
export function timesAtEvenSpeed(block: Block, start: i64, end: i64): Micros {
  const lengths = allocate(8 * <f64>block.count);
  measureSegments(block, 0, block.count - 1, lengths);
  let total = 0.0;
  for (let i = 0; i + 1 < block.count; i++) total += valueIn(lengths, i);
  const times = new List<i64>(block.count);
  let covered = 0.0;
  for (let i = 0; i + 1 < block.count; i++) {
    times.push(covered == 0 ? start : timeAtFraction(start, end, covered / total));
    covered += valueIn(lengths, i);
  }
  times.push(end);
  return times;
}

/** The length of a path, the microseconds for which it moves linearly, and those in which it is faster than a speed. */
export function paceOfPath(block: Block, speed: f64): Floats {
  const pace = List.zeros<f64>(3);
  const lengths = allocate(8 * BATCH);
  for (let sequence = 0; block.isLinear && sequence < block.sequenceCount; sequence++) {
    const last = block.last(sequence);
    let faster: i64 = 0;
    for (let first = block.first(sequence); first < last; first += BATCH) {
      const count = min(last - first, BATCH);
      measureSegments(block, first, count, lengths);
      pace[0] += sumOf(lengths, count);
      for (let i = 0; i < count; i++) {
        const micros = block.time(first + i + 1) - block.time(first + i);
        faster += select<i64>(micros, 0, (valueIn(lengths, i) * 1e6) / <f64>micros > speed);
      }
    }
    pace[1] += <f64>(block.time(last) - block.time(block.first(sequence)));
    pace[2] += <f64>faster;
  }
  // On the plane, `length()` sums in another order, and is cheap.
  if (!block.isGeodetic) pace[0] = trackLength(block);
  return pace;
}
