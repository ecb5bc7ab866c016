import { overLimit } from '../base/errors';
import { Results } from '../base/results';
import { Block } from '../block/block';
import { crossingTime } from '../block/interpolate';
import { MAX_ROWS } from '../tiling/limits';
import { OPEN_END, OPEN_START } from './fields';
import { touchesPrevious } from './legs';

/** When the value that arrives at an instant passes a level on its way there. */
@inline
function passingTime(block: Block, index: i32, first: i32, level: f64): i64 {
  if (index == first || !block.isLinear) return block.time(index);
  return crossingTime(block.time(index - 1), block.time(index), block.value(index - 1), block.value(index), level);
}

/**
 * The times from when the value passes `limit` until it is back at `release`, upwards for a `sign` of 1 and downwards
 * for -1. Each has three times (its start, its end and its peak's), a float (its peak) and an int (its `OPEN_` bits).
 */
export function alarmsBeyond(block: Block, sign: f64, limit: f64, release: f64, minMicros: i64): Results {
  const results = new Results();
  let start: i64 = 0;
  let peak = -1;
  let bits = 0;
  for (let sequence = 0; sequence < block.sequenceCount; sequence++) {
    const first = block.first(sequence);
    const last = block.last(sequence);
    for (let i = first; i <= last; i++) {
      const height = block.value(i) * sign;
      if (peak < 0) {
        if (height <= limit * sign) continue;
        start = passingTime(block, i, first, limit);
        bits = i == first && !touchesPrevious(block, sequence) ? OPEN_START : 0;
        peak = i;
      } else if (height <= release * sign) {
        record(results, block, start, passingTime(block, i, first, release), peak, bits, minMicros);
        peak = -1;
      } else if (height > block.value(peak) * sign) peak = i;
    }
    if (peak >= 0 && !(last + 1 < block.count && touchesPrevious(block, sequence + 1))) {
      record(results, block, start, block.time(last), peak, bits | OPEN_END, minMicros);
      peak = -1;
    }
  }
  return results;
}

function record(results: Results, block: Block, start: i64, end: i64, peak: i32, bits: i32, minMicros: i64): void {
  if (end - start < minMicros) return;
  if (results.ints.length == MAX_ROWS)
    overLimit('There are more than %n alarms: give a margin or a minDuration', MAX_ROWS);
  results.times.push(start);
  results.times.push(end);
  results.times.push(block.time(peak));
  results.floats.push(block.value(peak));
  results.ints.push(bits);
}
