import * as kernels from '../../bindings/series-kernels.js';
import { optionsOf } from '../base/arguments.js';
import type { TFloat, TInt } from '../temporal/index.js';
import { microsPerUnit, orNull, summableOf, type TimeUnitOptions } from './options.js';

/** How two numbers vary together, weighted by time. Where they share only instants, each of those weighs the same. */
export interface JointStatistics {
  /** The time in which both have a value. */
  readonly coveredSeconds: number;
  /** The mean product of their distances from their means in that time. Null if they share no time. */
  readonly covariance: number | null;
  /** Pearson's coefficient, from -1 to 1. Null also if either is constant in that time. */
  readonly correlation: number | null;
  /** The area under their product, in their units × `timeUnit`: energy from voltage and current. */
  readonly productIntegral: number;
}

/**
 * The covariance and correlation of two numbers, and the integral of their product, exactly. Their readings need not be
 * at the same times.
 *
 * @example
 * ```ts
 * import { tfloat } from 'tempoint';
 * import { jointStatistics } from 'tempoint/series';
 *
 * const volts = tfloat('[0@2024-05-01 08:00, 12@2024-05-01 09:00]');
 * const amperes = tfloat('[0@2024-05-01 08:00, 3@2024-05-01 09:00]');
 * jointStatistics(volts, amperes).correlation; // 1
 * jointStatistics(volts, amperes, { timeUnit: 'hours' }).productIntegral; // 12
 * ```
 */
export function jointStatistics(a: TFloat | TInt, b: TFloat | TInt, options?: TimeUnitOptions): JointStatistics {
  const perMicros = microsPerUnit(optionsOf(options, ['timeUnit']));
  const [micros, integral, covariance, ...variances] = kernels.jointMoments(summableOf(a), summableOf(b));
  const scale = Math.sqrt(variances[0]) * Math.sqrt(variances[1]);
  return {
    coveredSeconds: micros / 1e6,
    covariance: orNull(covariance),
    correlation: scale > 0 ? Math.max(-1, Math.min(covariance / scale, 1)) : null,
    productIntegral: integral / perMicros,
  };
}
