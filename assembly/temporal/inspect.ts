// What a block holds: its distinct instants and values, and where its extremes lie.
import { Floats, Ints, List } from '../base/list';
import { resorted, sortedOrderOfValues } from '../base/sort';
import { Block, sameValues } from '../block/block';
import { LOWER_INC, UPPER_INC } from '../layout';
import { withOneNamePerPlace } from './reshape';

/** The instants, without those that repeat the time and, unless `timesOnly`, the value of the one before. */
export function distinctInstants(block: Block, timesOnly: bool): Ints {
  const indices = new List<i32>(block.count);
  for (let i = 0; i < block.count; i++) {
    const repeats = i > 0 && block.time(i) == block.time(i - 1) && (timesOnly || sameValues(block, i - 1, block, i));
    if (!repeats) indices.push(i);
  }
  return indices;
}

/** The instants in ascending order of value: by x, then y, then z, then time. */
export function instantsByValue(source: Block): Ints {
  const block = withOneNamePerPlace(source);
  let order = sortedOrderOfValues(block.column(block.dims - 1), block.count);
  for (let dim = block.dims - 2; dim >= 0; dim--) order = resorted(order, block.column(dim));
  return order;
}

/** An instant for each distinct value, in ascending order of value. */
export function distinctValues(block: Block): Ints {
  const order = instantsByValue(block);
  let count = 1;
  for (let i = 1; i < order.length; i++)
    if (!sameValues(block, order[count - 1], block, order[i])) order[count++] = order[i];
  order.length = count;
  return order;
}

/** The first instant that has this value, which must be in the block. */
export function firstInstantWith(block: Block, value: f64): i32 {
  let index = 0;
  while (block.value(index) != value) index++;
  return index;
}

/** For each linear sequence the values that it passes: lower, upper, and LOWER_INC | UPPER_INC. */
export function valueRanges(block: Block): Floats {
  const ranges = new List<f64>(3 * block.sequenceCount);
  for (let sequence = 0; sequence < block.sequenceCount; sequence++) {
    const first = block.first(sequence);
    const last = block.last(sequence);
    let lower = Infinity;
    let upper = -Infinity;
    let bounds = 0;
    for (let i = first; i <= last; i++) {
      const value = block.value(i);
      const excluded = (i == first && !block.lowerInc(sequence)) || (i == last && !block.upperInc(sequence));
      if (value < lower) bounds &= ~LOWER_INC;
      if (value > upper) bounds &= ~UPPER_INC;
      lower = min(lower, value);
      upper = max(upper, value);
      if (!excluded) bounds |= (value == lower ? LOWER_INC : 0) | (value == upper ? UPPER_INC : 0);
    }
    ranges.push(lower);
    ranges.push(upper);
    ranges.push(lower == upper ? LOWER_INC | UPPER_INC : bounds);
  }
  return ranges;
}

/** The times as floats that count a unit of this many microseconds. */
export function timesInUnit(block: Block, micros: f64): Floats {
  const times = List.sized<f64>(block.count);
  for (let i = 0; i < block.count; i++) times[i] = <f64>block.time(i) / micros;
  return times;
}
