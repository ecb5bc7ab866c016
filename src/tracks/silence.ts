// What counts as a silence: a leg between two fixes that lasts longer than a limit.
import { located } from '../../bindings/error.js';
import * as kernels from '../../bindings/kernels.js';
import { FOREVER, positiveDuration } from '../time/durations.js';
import type { IntervalInput } from '../time/interval.js';

/**
 * The longest time between two fixes that is no silence. `'auto'` is, for each track, ten times its median interval and
 * at least five minutes. `Infinity` joins every leg.
 */
export type MaxGap = IntervalInput | 'auto';

/** @internal A checked `MaxGap`, in microseconds. */
export type GapRule = bigint | 'auto';

/** @internal */
export function gapRule(maxGap: MaxGap): GapRule {
  if (maxGap === 'auto') return 'auto';
  return maxGap === Infinity ? FOREVER : located('maxGap', () => positiveDuration(maxGap, 'a duration'));
}

/** @internal The limit of a rule for fixes at some rising times. */
export const gapLimit = (rule: GapRule, times: BigInt64Array): bigint =>
  rule === 'auto' ? kernels.autoGapOfTimes(times) : rule;

/** @internal The index of the first fix of each sequence: those of `starts`, and each fix after a silence. */
export function startsAfterSilences(times: BigInt64Array, starts: readonly number[], rule: GapRule): readonly number[] {
  const ends = rule === FOREVER ? null : kernels.endsOfSilences(times, rule === 'auto' ? -1n : rule);
  return ends === null ? starts : [...new Set([...starts, ...ends])].sort((a, b) => a - b);
}
