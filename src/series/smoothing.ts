import { located } from '../../bindings/error.js';
import * as kernels from '../../bindings/series-kernels.js';
import { optionsOf } from '../base/arguments.js';
import type { TFloat, TInt } from '../temporal/index.js';
import { wrapFloat } from '../temporal/registry.js';
import { positiveDuration } from '../time/durations.js';
import type { IntervalInput } from '../time/interval.js';
import { type CurveOptions, summableOf, toleranceOf } from './options.js';

/**
 * The mean of all the past, in which the weight of a moment halves with each `halfLife` of its age. Readings may be any
 * time apart. A gap adds nothing, and the past goes on fading through it. Discrete readings each weigh the same.
 *
 * @example
 * ```ts
 * import { tfloat } from 'tempoint';
 * import { exponentialSmoothing } from 'tempoint/series';
 *
 * const heater = tfloat('Interp=Step;[0@2024-05-01, 100@2024-05-02 08:00, 100@2024-05-02 08:20]');
 * exponentialSmoothing(heater, '10 minutes').endValue(); // 75
 * ```
 */
export function exponentialSmoothing(value: TFloat | TInt, halfLife: IntervalInput, options?: CurveOptions): TFloat {
  const block = summableOf(value);
  const micros = located('halfLife', () => positiveDuration(halfLife, 'a duration'));
  return wrapFloat(kernels.exponentialSmoothing(block, micros, toleranceOf(optionsOf(options, ['tolerance']))));
}
