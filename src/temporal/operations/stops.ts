import type { Block } from '../../../bindings/block.js';
import { invalid } from '../../../bindings/error.js';
import * as kernels from '../../../bindings/kernels.js';
import { Subtype } from '../../../bindings/layout.js';
import { nonNegativeDuration } from '../../time/durations.js';
import type { IntervalInput } from '../../time/interval.js';

/** Periods in order of time, as kernels take them. Unlike those of a `PeriodSet`, they may meet. */
export type Spans = [bounds: BigInt64Array, sides: Uint8Array];

export function stopSpans(block: Block, diameter: number, minMicros: bigint): Spans {
  const { times, ints } = kernels.stopPeriods(block, diameter, minMicros);
  return [times, new Uint8Array(ints)];
}

export function atStops(block: Block, diameter: number, minDuration: IntervalInput): Block | null {
  if (!block.isLinear) throw invalid('Stops need a sequence or a sequence set with linear interpolation');
  const spans = stopSpans(block, diameter, nonNegativeDuration(minDuration, 'a least duration'));
  return kernels.atPeriods(block, ...spans, Subtype.SequenceSet);
}
