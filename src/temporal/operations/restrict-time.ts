// The part of a value at some times, or at all others.
import type { Block } from '../../../bindings/block.js';
import { internal } from '../../../bindings/error.js';
import * as kernels from '../../../bindings/kernels.js';
import { Subtype } from '../../../bindings/layout.js';
import { Period, type TimesInput, toTimes } from '../../spans/periods.js';
import { partOf } from './dictionaries.js';
import { boundsOf } from './periods.js';

export const between = (block: Block, lower: bigint, upper: bigint): Block | null =>
  partOf(block, kernels.atPeriod(block, lower, upper, true, true));

export function atTime(block: Block, time: TimesInput, zone?: string): Block | null {
  const times = toTimes(time, zone);
  if (times instanceof Period) {
    const { lowerMicros, upperMicros, lowerInc, upperInc } = times;
    return partOf(block, kernels.atPeriod(block, lowerMicros, upperMicros, lowerInc, upperInc));
  }
  const single = typeof times === 'bigint' || block.subtype === Subtype.Instant;
  return partOf(block, kernels.atPeriods(block, ...boundsOf(times), single ? Subtype.Instant : Subtype.SequenceSet));
}

export const minusTime = (block: Block, time: TimesInput, zone?: string): Block | null =>
  partOf(block, kernels.minusPeriods(block, ...boundsOf(toTimes(time, zone))));

/** The part in a period that is known to hold some of it. */
export function partIn(block: Block, period: Period): Block {
  const part = atTime(block, period);
  if (part === null) throw internal(`The value has no part in ${period}`);
  return part;
}
