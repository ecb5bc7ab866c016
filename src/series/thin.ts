import { expected } from '../../bindings/error.js';
import * as kernels from '../../bindings/series-kernels.js';
import { int32 } from '../base/arguments.js';
import type { TFloat, TInt } from '../temporal/index.js';
import { wrapNumber } from '../temporal/registry.js';
import { numbersOf } from './options.js';

/**
 * The readings that a chart `width` pixels wide can show: in each column of pixels the first, the least, the greatest
 * and the last, on either side of any gap. No peak and no gap is lost. To zoom, cut the value with `atTime` first.
 *
 * @example
 * ```ts
 * import { seriesFromReadings, thinForChart } from 'tempoint/series';
 *
 * const times = Float64Array.from({ length: 100_000 }, (_, i) => i * 1000);
 * const { values } = seriesFromReadings({ times, values: times.map((_, i) => (i === 54_321 ? 99 : i % 7)) });
 * thinForChart(values, 200).numInstants() <= 800; // true
 * thinForChart(values, 200).maxValue(); // 99
 * ```
 */
export function thinForChart<T extends TFloat | TInt>(value: T, width: number): T {
  const block = numbersOf(value);
  const wanted = 'a width of one or more whole pixels';
  if (int32(width, wanted) < 1) throw expected(wanted, width);
  return wrapNumber(kernels.thinForChart(block, width)) as T;
}
