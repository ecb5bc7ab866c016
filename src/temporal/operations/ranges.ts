// The ranges and boxes that a number's values take.
import type { Block } from '../../../bindings/block.js';
import * as kernels from '../../../bindings/kernels.js';
import { BaseType, LOWER_INC, UPPER_INC } from '../../../bindings/layout.js';
import { TBox } from '../../boxes/tbox.js';
import {
  floatspan,
  type FloatSpan,
  type FloatSpanSet,
  floatspanset,
  intspan,
  type IntSpan,
  type IntSpanSet,
  intspanset,
} from '../../spans/numbers.js';
import type { Period } from '../../spans/periods.js';
import { closed } from './covers.js';
import { partIn } from './restrict-time.js';

const distinctNumbers = (block: Block): number[] =>
  Array.from(kernels.distinctValues(block), (index) => block.value(index));

export const intRanges = (block: Block): IntSpanSet =>
  intspanset(distinctNumbers(block).map((value) => intspan(value, value, { upperInc: true })));

export function floatRanges(block: Block): FloatSpanSet {
  if (!block.isLinear)
    return floatspanset(distinctNumbers(block).map((value) => floatspan(value, value, { upperInc: true })));
  const ranges = kernels.valueRanges(block);
  return floatspanset(
    Array.from({ length: ranges.length / 3 }, (_, k) => {
      const [lower, upper, bounds] = ranges.subarray(3 * k);
      return floatspan(lower, upper, { lowerInc: (bounds & LOWER_INC) > 0, upperInc: (bounds & UPPER_INC) > 0 });
    }),
    { merge: true },
  );
}

export const intRange = (block: Block): IntSpan => intspan(block.minimum(), block.maximum(), { upperInc: true });

const closedFloatRange = (block: Block): FloatSpan => floatspan(block.minimum(), block.maximum(), { upperInc: true });

export const floatRange = (block: Block): FloatSpan =>
  block.isLinear ? floatRanges(block).span() : closedFloatRange(block);

export function tboxesOf(block: Block, periods: Period[]): TBox[] {
  const rangeOf = block.baseType === BaseType.Int ? intRange : closedFloatRange;
  return periods.map((period) => new TBox(rangeOf(partIn(block, period)), closed(period)));
}
