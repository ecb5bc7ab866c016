import type { Block } from '../../../bindings/block.js';
import { expected, invalid } from '../../../bindings/error.js';
import * as kernels from '../../../bindings/kernels.js';
import { Subtype } from '../../../bindings/layout.js';
import { MAX_MICROS, MIN_MICROS } from '../../time/calendar.js';
import { type IntervalInput, intervalMicros } from '../../time/interval.js';

/** Periods in order of time, as kernels take them. Unlike those of a `PeriodSet`, they may meet. */
export type Spans = [bounds: BigInt64Array, sides: Uint8Array];

/** Longer than any value lasts. */
export const FOREVER = MAX_MICROS - MIN_MICROS + 1n;

/** A duration of zero or more, in microseconds that fit the core's integers. */
export function durationLimit(duration: IntervalInput, name: string): bigint {
  const micros = intervalMicros(duration);
  if (micros < 0n) throw expected(`${name} of zero or more`, duration);
  return micros < FOREVER ? micros : FOREVER;
}

export function stopSpans(block: Block, diameter: number, minDuration: IntervalInput): Spans {
  const { times, ints } = kernels.stopPeriods(block, diameter, durationLimit(minDuration, 'a least duration'));
  return [times, new Uint8Array(ints)];
}

export function atStops(block: Block, diameter: number, minDuration: IntervalInput): Block | null {
  if (!block.isLinear) throw invalid('Stops need a sequence or a sequence set with linear interpolation');
  return kernels.atPeriods(block, ...stopSpans(block, diameter, minDuration), Subtype.SequenceSet);
}
