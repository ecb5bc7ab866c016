// Durations that serve as limits, in microseconds that fit the core's integers however long they are.
import { expected } from '../../bindings/error.js';
import { MAX_MICROS, MIN_MICROS } from './calendar.js';
import { type IntervalInput, intervalMicros, positiveIntervalMicros } from './interval.js';

/** Longer than any value lasts. */
export const FOREVER = MAX_MICROS - MIN_MICROS + 1n;

const capped = (micros: bigint): bigint => (micros < FOREVER ? micros : FOREVER);

export const positiveDuration = (duration: IntervalInput, name: string): bigint =>
  capped(positiveIntervalMicros(duration, name));

export function nonNegativeDuration(duration: IntervalInput, name: string): bigint {
  const micros = intervalMicros(duration);
  if (micros < 0n) throw expected(`${name} of zero or more`, duration);
  return capped(micros);
}
