// Between the time types and the periods that kernels take.
import type { Block } from '../../../bindings/block.js';
import { Period, PeriodSet, type TimestampSet } from '../../spans/periods.js';

/** As `Periods` in the core reads them. Timestamps have no sides. */
export function boundsOf(times: bigint | TimestampSet | Period | PeriodSet): [BigInt64Array, sides: Uint8Array | null] {
  if (times instanceof PeriodSet) return [times.bounds, times.sides];
  if (times instanceof Period) return boundsOf(times.toSpanSet());
  return [typeof times === 'bigint' ? BigInt64Array.of(times) : times.micros, null];
}

export const periodBetween = (block: Block, from: number, to: number, lowerInc: boolean, upperInc: boolean): Period =>
  new Period(block.time(from), block.time(to), lowerInc, upperInc);
