import * as kernels from '../../bindings/series-kernels.js';
import { optionsOf } from '../base/arguments.js';
import type { TFloat, TInt } from '../temporal/index.js';
import { wrapFloat } from '../temporal/registry.js';
import { type CurveOptions, lastingOf, microsPerUnit, type TimeUnitOptions, toleranceOf } from './options.js';

/**
 * The area under a number from its start, over time: energy from power, or volume from flow. A gap stays a gap and adds
 * nothing. The result has an instant wherever it turns, so its extremes are exact.
 *
 * @example
 * ```ts
 * import { tfloat } from 'tempoint';
 * import { runningIntegral } from 'tempoint/series';
 *
 * const kilowatts = tfloat('[0@2024-05-01 08:00, 4@2024-05-01 10:00]');
 * runningIntegral(kilowatts, { timeUnit: 'hours' }).endValue(); // 4
 * ```
 */
export function runningIntegral(value: TFloat | TInt, options?: TimeUnitOptions & CurveOptions): TFloat {
  const block = lastingOf(value, 'An integral');
  const settings = optionsOf(options, ['timeUnit', 'tolerance']);
  return wrapFloat(kernels.runningIntegral(block, microsPerUnit(settings), toleranceOf(settings)));
}
