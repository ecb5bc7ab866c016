import { setValue } from '../base/columns';
import { invalidAt } from '../base/errors';
import { Results } from '../base/results';
import { Block } from '../block/block';
import { BaseType } from '../layout';
import { editable, rebuilt } from '../temporal/reshape';
import { touchesPrevious } from './legs';
import { Total } from './total';

/** A counter that falls by less than this share of its reading has more likely wavered than started again. */
const DOUBTFUL_FALL = 0.1;

/**
 * A counter's increase since its first reading, as a block with the same instants. The float is the part that came in
 * gaps, and the times are those of the first reading after each restart. `rollover` is 0 for a counter that resets, and
 * `jitter` is negative when it was not given.
 */
export function countUp(block: Block, rollover: f64, jitter: f64): Results {
  const results = new Results();
  const counted = editable(block);
  /** The increase up to the last restart, less the first reading. */
  const carried = new Total();
  carried.add(-block.value(0));
  let highest = block.value(0);
  let inGaps = 0.0;
  for (let sequence = 0; sequence < block.sequenceCount; sequence++) {
    const first = block.first(sequence);
    for (let i = first, last = block.last(sequence); i <= last; i++) {
      const value = block.value(i);
      const time = block.time(i);
      if (value < 0) invalidAt('A counter cannot be negative, but it is %n at %t', time, value);
      if (rollover > 0 && value > rollover) {
        invalidAt('The counter is %n at %t, which is past its rollover of %n', time, value, rollover);
      }
      const fall = highest - value;
      if (fall > 0 && jitter < 0 && fall < DOUBTFUL_FALL * highest) {
        invalidAt(
          'The counter falls only from %n to %n at %t. Give jitter: the largest fall that is noise, or 0 if every fall is a restart',
          time,
          highest,
          value,
        );
      }
      if (fall > max(jitter, 0)) {
        carried.add(rollover > 0 ? rollover : highest);
        results.times.push(time);
        highest = value;
      } else highest = max(highest, value);
      setValue(counted.column(0), i, carried.value + highest);
    }
    if (first > 0 && !block.isDiscrete && !touchesPrevious(block, sequence)) {
      inGaps += counted.value(first) - counted.value(first - 1);
    }
  }
  results.blocks.push(rebuilt(counted, block, BaseType.Float, 1, 0));
  results.floats.push(inGaps);
  return results;
}
