import * as kernels from '../../bindings/series-kernels.js';
import { oneOf, optionsOf } from '../base/arguments.js';
import type { TFloat, TInt } from '../temporal/index.js';
import { wrapFloat } from '../temporal/registry.js';
import { summableOf } from './options.js';

/** How an angle is measured. From each reading to the next it turns the short way round. */
export interface AngleOptions {
  /** Degrees unless set. */
  unit?: 'degrees' | 'radians';
}

/** The mean of a direction, weighted by time. */
export interface MeanAngle {
  /** From 0 up to a full turn. Null where the directions cancel out. */
  readonly mean: number | null;
  /** The length of the mean of the unit vectors: 1 for a steady direction, and near 0 where the mean says little. */
  readonly steadiness: number;
  /** The time in which there is a value. Where there is none, each reading weighs the same. */
  readonly coveredSeconds: number;
}

/** Below this, the direction of the mean is that of the rounding errors. */
const LEAST_STEADINESS = 1e-12;

function turnOf(options: AngleOptions | undefined): number {
  const { unit = 'degrees' } = optionsOf(options, ['unit']);
  return oneOf(unit, ['degrees', 'radians'], 'the unit of an angle') === 'degrees' ? 360 : 2 * Math.PI;
}

/**
 * The mean of a direction, such as the wind's: that of 350° and 10° is north.
 *
 * @example
 * ```ts
 * import { tfloat } from 'tempoint';
 * import { meanAngle } from 'tempoint/series';
 *
 * meanAngle(tfloat('[350@2024-05-01 08:00, 30@2024-05-01 09:00]')).mean; // 10
 * ```
 */
export function meanAngle(value: TFloat | TInt, options?: AngleOptions): MeanAngle {
  const turn = turnOf(options);
  const [cosine, sine, micros] = kernels.meanDirection(summableOf(value), turn);
  const steadiness = Math.min(Math.hypot(cosine, sine), 1);
  const turns = Math.atan2(sine, cosine) / (2 * Math.PI);
  // A rounding error to the west of north must not read as a full turn.
  const mean = (turns < -1e-15 ? turns + 1 : Math.max(turns, 0)) * turn;
  return { mean: steadiness < LEAST_STEADINESS ? null : mean, steadiness, coveredSeconds: micros / 1e6 };
}

/**
 * An angle without its jumps: whole turns are added so that 350° is followed by 370°, not by 10°. It starts as it did.
 * Unwrap an angle before cutting, smoothing or drawing it.
 *
 * @example
 * ```ts
 * import { tfloat } from 'tempoint';
 * import { unwrapAngle } from 'tempoint/series';
 *
 * unwrapAngle(tfloat('[350@2024-05-01 08:00, 30@2024-05-01 09:00]')).endValue(); // 390
 * ```
 */
export function unwrapAngle(value: TFloat | TInt, options?: AngleOptions): TFloat {
  return wrapFloat(kernels.unwrapAngle(summableOf(value), turnOf(options)));
}
