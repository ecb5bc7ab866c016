import { Floats, List } from '../base/list';
import { Block } from '../block/block';
import { endOfLeg, microsOfLeg } from './legs';

/** How many of the rising limits are at or below a value. */
function bandOf(limits: Floats, value: f64): i32 {
  let low = 0;
  for (let high = limits.length; low < high;) {
    const middle = (low + high) >> 1;
    if (limits[middle] <= value) low = middle + 1;
    else high = middle;
  }
  return low;
}

/** The time spent below the first limit, from each limit up to the next, and at or above the last. */
export function microsInBands(block: Block, limits: Floats): Floats {
  const spent = List.zeros<f64>(limits.length + 1);
  for (let sequence = 0; sequence < block.sequenceCount; sequence++) {
    for (let leg = block.first(sequence), last = block.last(sequence); leg < last; leg++) {
      const low = min(block.value(leg), endOfLeg(block, leg));
      const high = max(block.value(leg), endOfLeg(block, leg));
      const micros = microsOfLeg(block, leg);
      let band = bandOf(limits, low);
      let counted = 0.0;
      for (; band < limits.length && limits[band] < high; band++) {
        const below = (micros * (limits[band] - low)) / (high - low);
        spent[band] += below - counted;
        counted = below;
      }
      spent[band] += max(0, micros - counted);
    }
  }
  return spent;
}
