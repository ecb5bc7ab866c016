// Between the distance along a path and the time.
import { valueIn } from '../base/columns';
import { List, Micros } from '../base/list';
import { allocate } from '../base/scratch';
import { Block } from '../block/block';
import { distanceOfInstants } from '../block/distance';
import { timeAtFraction } from '../block/interpolate';
import { measureSegments } from '../motion/length';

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
