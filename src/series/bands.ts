import { invalid } from '../../bindings/error.js';
import * as kernels from '../../bindings/series-kernels.js';
import { arrayLike, finiteNumber } from '../base/arguments.js';
import type { TFloat, TInt } from '../temporal/index.js';
import { lastingOf } from './options.js';

/** A range of values, and the time that a number spends in it. */
export interface Band {
  /** The least value in the band: `-Infinity` for the first. */
  readonly from: number;
  /** The value at which the next band starts: `Infinity` for the last. */
  readonly to: number;
  /** The time spent in it. */
  readonly coveredSeconds: number;
  /** That time as a share of all the time covered, from 0 to 1. Null if no time is covered. */
  readonly share: number | null;
}

/**
 * The time spent below the first of some rising limits, between each and the next, and from the last upwards.
 *
 * @example
 * ```ts
 * import { tfloat } from 'tempoint';
 * import { timeInBands } from 'tempoint/series';
 *
 * const fridge = tfloat('[0@2024-05-01 00:00, 10@2024-05-01 10:00]');
 * timeInBands(fridge, [2, 8]).map((band) => band.share); // [0.2, 0.6, 0.2]
 * ```
 */
export function timeInBands(value: TFloat | TInt, limits: ArrayLike<number>): Band[] {
  const block = lastingOf(value, 'The time in bands');
  const edges = Float64Array.from(arrayLike(limits, 'limits'), (limit, k) =>
    finiteNumber(limit, `limits[${k}] to be a finite number`),
  );
  const fall = edges.findIndex((limit, k) => k > 0 && limit <= edges[k - 1]);
  if (fall > 0) throw invalid(`Limits must rise, but limits[${fall}] is ${edges[fall]} after ${edges[fall - 1]}`);
  const spent = kernels.microsInBands(block, edges);
  const total = spent.reduce((sum, micros) => sum + micros);
  return Array.from(spent, (micros, k) => ({
    from: edges[k - 1] ?? -Infinity,
    to: edges[k] ?? Infinity,
    coveredSeconds: micros / 1e6,
    share: total > 0 ? micros / total : null,
  }));
}
