// Statistics of a window that slides along a number. Each takes a time that does not depend on the window's length.
import { invalid, located } from '../../bindings/error.js';
import * as kernels from '../../bindings/series-kernels.js';
import { optionalFlag, optionsOf } from '../base/arguments.js';
import type { TFloat, TInt } from '../temporal/index.js';
import { wrapFloat, wrapNumber } from '../temporal/registry.js';
import { positiveDuration } from '../time/durations.js';
import type { IntervalInput } from '../time/interval.js';
import {
  type CurveOptions,
  lastingOf,
  microsPerUnit,
  summableOf,
  type TimeUnitOptions,
  toleranceOf,
} from './options.js';

/** Where a window lies. It leaves out its start and includes its end. */
export interface WindowOptions {
  /** Whether it has each time in its middle. By default it ends there. */
  centered?: boolean;
}

function reachOf(window: IntervalInput, { centered }: WindowOptions): [behind: bigint, ahead: bigint] {
  const micros = located('window', () => positiveDuration(window, 'a duration'));
  const ahead = optionalFlag(centered, 'centered', false) ? micros / 2n : 0n;
  return [micros - ahead, ahead];
}

/**
 * The mean over a sliding window, weighted by time, wherever the number has a value. It is of the part of the window
 * that is covered, which `rollingCoverage` gives. Of a discrete number it is the plain mean of the readings.
 *
 * @example
 * ```ts
 * import { tfloat } from 'tempoint';
 * import { rollingMean } from 'tempoint/series';
 *
 * const load = tfloat('Interp=Step;[0@2024-05-01 08:00, 100@2024-05-01 08:59, 0@2024-05-01 09:00]');
 * rollingMean(load, '1 hour').endValue(); // 1.667
 * ```
 */
export function rollingMean(
  value: TFloat | TInt,
  window: IntervalInput,
  options?: WindowOptions & CurveOptions,
): TFloat {
  const block = summableOf(value);
  const settings = optionsOf(options, ['centered', 'tolerance']);
  const [reach, tolerance] = [reachOf(window, settings), toleranceOf(settings)];
  if (block.isDiscrete) return wrapFloat(kernels.rollingOfReadings(block, ...reach, true)) as TFloat;
  return wrapFloat(kernels.rollingMean(block, ...reach, tolerance));
}

/** The area under a number in a sliding window, as for the energy of the last hour. Gaps add nothing. */
export function rollingIntegral(
  value: TFloat | TInt,
  window: IntervalInput,
  options?: WindowOptions & CurveOptions & TimeUnitOptions,
): TFloat {
  const block = lastingOf(value, 'An integral');
  const settings = optionsOf(options, ['centered', 'tolerance', 'timeUnit']);
  const reach = reachOf(window, settings);
  return wrapFloat(kernels.rollingIntegral(block, ...reach, microsPerUnit(settings), toleranceOf(settings)));
}

/** The share of a sliding window, from 0 to 1, in which a number has a value. */
export function rollingCoverage(
  value: TFloat | TInt,
  window: IntervalInput,
  options?: WindowOptions & CurveOptions,
): TFloat {
  const block = lastingOf(value, 'Coverage');
  const settings = optionsOf(options, ['centered', 'tolerance']);
  return wrapFloat(kernels.rollingCoverage(block, ...reachOf(window, settings), toleranceOf(settings)));
}

/**
 * At each reading, the plain sum of the readings in a sliding window, as for the rain of the last day. The result is
 * discrete. For a rate, such as power, use `rollingIntegral`.
 *
 * @example
 * ```ts
 * import { tfloat } from 'tempoint';
 * import { rollingSum } from 'tempoint/series';
 *
 * const rain = tfloat('{2@2024-05-01 08:00, 3@2024-05-01 20:00, 1@2024-05-02 08:00}');
 * rollingSum(rain, '24 hours').endValue(); // 4
 * ```
 */
export function rollingSum(value: TFloat | TInt, window: IntervalInput, options?: WindowOptions): TFloat {
  const block = summableOf(value);
  const sums = kernels.rollingOfReadings(block, ...reachOf(window, optionsOf(options, ['centered'])), false);
  if (sums === null) throw invalid('There are no readings to add up: the value leaves out every one of its instants');
  return wrapFloat(sums);
}

function rollingExtreme<T extends TFloat | TInt>(
  value: T,
  window: IntervalInput,
  options: WindowOptions | undefined,
  sign: number,
): T {
  return wrapNumber(
    kernels.rollingExtreme(summableOf(value), ...reachOf(window, optionsOf(options, ['centered'])), sign),
  ) as T;
}

/** The least value in a sliding window, wherever the number has a value. It is exact at every time. */
export function rollingMin<T extends TFloat | TInt>(value: T, window: IntervalInput, options?: WindowOptions): T {
  return rollingExtreme(value, window, options, -1);
}

/**
 * The greatest value in a sliding window, wherever the number has a value. It is exact at every time.
 *
 * @example
 * ```ts
 * import { tfloat } from 'tempoint';
 * import { rollingMax } from 'tempoint/series';
 *
 * const wind = tfloat('[20@2024-05-01 08:00, 0@2024-05-01 10:00]');
 * rollingMax(wind, '1 hour').valueAt('2024-05-01 09:30'); // 15
 * ```
 */
export function rollingMax<T extends TFloat | TInt>(value: T, window: IntervalInput, options?: WindowOptions): T {
  return rollingExtreme(value, window, options, 1);
}
