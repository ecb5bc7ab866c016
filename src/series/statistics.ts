import { BinField, HOLD_TO_END_OF_BIN } from '../../assembly/series/fields.js';
import type { Block } from '../../bindings/block.js';
import { expected, located, overLimit } from '../../bindings/error.js';
import { MAX_TILES } from '../../bindings/layout.js';
import * as kernels from '../../bindings/series-kernels.js';
import { arrayLike, optionsOf } from '../base/arguments.js';
import { Period } from '../spans/periods.js';
import type { TFloat, TInt } from '../temporal/index.js';
import { type TimeBinOptions, TimeGrid } from '../temporal/operations/time-grid.js';
import { MAX_MICROS } from '../time/calendar.js';
import { nonNegativeDuration } from '../time/durations.js';
import type { IntervalInput } from '../time/interval.js';
import { Timestamp } from '../time/timestamp.js';
import { microsPerUnit, orNull, summableOf, type TimeUnitOptions } from './options.js';

/**
 * What a number does from one time to another. Each value weighs as much as the time it lasts, and gaps count for
 * nothing. Where readings cover no time at all, each weighs the same. What an empty bin lacks is null.
 */
export interface Statistics {
  /** The start of the bin, or of the value. */
  readonly start: Timestamp;
  /** The end of the bin, which belongs to the next one, or the end of the value. */
  readonly end: Timestamp;
  /** The time in which there is a value. */
  readonly coveredSeconds: number;
  /** How many readings there are. A line may cross a bin that has none. */
  readonly readings: number;
  /** The integral divided by the time covered. */
  readonly mean: number | null;
  /** The mean of the squared distance from the mean. */
  readonly variance: number | null;
  /** The standard deviation: the square root of the variance. */
  readonly stddev: number | null;
  /** The least value, which may be where a line crosses the edge of the bin. */
  readonly min: number | null;
  /** The greatest value. */
  readonly max: number | null;
  /** The earliest value. */
  readonly first: number | null;
  /** The latest value. */
  readonly last: number | null;
  /** The area under the value, in its unit × `timeUnit`. */
  readonly integral: number;
  /** The plain sum of the readings, for amounts such as rainfall. */
  readonly sum: number;
  /** The value for each share in the option `quantiles`. */
  readonly quantiles?: (number | null)[];
}

/** Settings for `statistics`. */
export interface StatisticsOptions extends TimeUnitOptions {
  /** How long the last reading, and the last before each gap, goes on holding. A later reading ends that. */
  hold?: IntervalInput;
  /** Shares from 0 to 1, such as `[0.5, 0.95]`, for which to give the `quantile`. */
  quantiles?: ArrayLike<number>;
}

/** Settings for `statisticsByBin`. */
export interface BinStatisticsOptions extends Omit<StatisticsOptions, 'hold'>, TimeBinOptions {
  /** How long the last reading, and the last before each gap, goes on holding; `'bin'` is to the end of its bin. */
  hold?: IntervalInput | 'bin';
}

function shareOf(share: unknown, name: string): number {
  if (typeof share !== 'number' || !(share >= 0 && share <= 1)) throw expected(`${name} to be from 0 to 1`, share);
  return share;
}

/** A hold ends with the year 9999. */
function holdOf(block: Block, hold: IntervalInput = 0): bigint {
  const micros = located('hold', () => nonNegativeDuration(hold, 'a duration'));
  return block.endTime + micros > MAX_MICROS ? MAX_MICROS - block.endTime : micros;
}

/** `edges` bound the bins for the kernel, and `bounds` for the reader. */
function tally(
  block: Block,
  edges: BigInt64Array,
  bounds: Timestamp[],
  hold: bigint,
  options: Omit<StatisticsOptions, 'hold'>,
): Statistics[] {
  const perMicros = microsPerUnit(options);
  const asked = options.quantiles === undefined ? [] : arrayLike(options.quantiles, 'quantiles');
  const shares = Float64Array.from(asked, (share, k) => shareOf(share, `quantiles[${k}]`));
  if (shares.length * (edges.length - 1) > MAX_TILES)
    throw overLimit(`That makes ${shares.length * (edges.length - 1)} quantiles, and the limit is ${MAX_TILES}`);
  const rows = kernels.statisticsInBins(block, edges, hold, shares);
  const width = BinField.Quantiles + shares.length;
  return Array.from({ length: edges.length - 1 }, (_, bin) => {
    const at = bin * width;
    const covered = rows[at + BinField.CoveredMicros];
    const row: Statistics = {
      start: bounds[bin],
      end: bounds[bin + 1],
      coveredSeconds: covered / 1e6,
      readings: rows[at + BinField.Readings],
      mean: orNull(rows[at + BinField.Mean]),
      variance: orNull(rows[at + BinField.Variance]),
      stddev: orNull(Math.sqrt(rows[at + BinField.Variance])),
      min: orNull(rows[at + BinField.Least]),
      max: orNull(rows[at + BinField.Greatest]),
      first: orNull(rows[at + BinField.First]),
      last: orNull(rows[at + BinField.Last]),
      integral: covered === 0 ? 0 : rows[at + BinField.Mean] * (covered / perMicros),
      sum: rows[at + BinField.Sum],
    };
    if (options.quantiles === undefined) return row;
    return Object.assign(row, { quantiles: Array.from(rows.subarray(at + BinField.Quantiles, at + width), orNull) });
  });
}

/**
 * The mean, variance, deviation, extremes and integral of a number, weighted by time and exact for lines and steps.
 *
 * @example
 * ```ts
 * import { tfloat } from 'tempoint';
 * import { statistics } from 'tempoint/series';
 *
 * const power = tfloat('Interp=Step;[0@2024-05-01 08:00, 100@2024-05-01 08:45, 100@2024-05-01 09:00]');
 * statistics(power).mean; // 25
 * statistics(power).variance; // 1875
 * statistics(power, { timeUnit: 'hours' }).integral; // 25
 * ```
 */
export function statistics(value: TFloat | TInt, options?: StatisticsOptions): Statistics {
  const block = summableOf(value);
  const { hold: asked, ...rest } = optionsOf(options, ['hold', 'quantiles', 'timeUnit']);
  const hold = holdOf(block, asked);
  const [start, end] = [block.startTime, block.endTime + hold];
  return tally(block, BigInt64Array.of(start, end + 1n), [new Timestamp(start), new Timestamp(end)], hold, rest)[0];
}

/**
 * The `statistics` in each bin of time, from the first reading's to the last's, empty bins too. A line is cut where it
 * crosses an edge. With a `zone`, bins follow its calendar, so a day may have 23 or 25 hours.
 *
 * @example
 * ```ts
 * import { tfloat } from 'tempoint';
 * import { statisticsByBin } from 'tempoint/series';
 *
 * const level = tfloat('[0@2024-05-01 18:00, 12@2024-05-02 06:00]');
 * statisticsByBin(level, '1 day').map((day) => day.mean); // [3, 9]
 * statisticsByBin(level, '1 day', { hold: 'bin' })[1].coveredSeconds; // 86400
 * ```
 */
export function statisticsByBin(
  value: TFloat | TInt,
  every: IntervalInput,
  options?: BinStatisticsOptions,
): Statistics[] {
  const block = summableOf(value);
  const {
    hold: asked,
    zone,
    origin,
    ...rest
  } = optionsOf(options, ['hold', 'quantiles', 'timeUnit', 'zone', 'origin']);
  const hold = asked === 'bin' ? BigInt(HOLD_TO_END_OF_BIN) : holdOf(block, asked);
  const endsOnReading = hold <= 0n && block.upperInc(block.sequenceCount - 1);
  const span = new Period(block.startTime, block.endTime + (hold > 0n ? hold : 0n), true, endsOnReading);
  const bins = new TimeGrid(every, { zone, origin }).cover(span);
  const { upperMicros, upperInc } = bins[bins.length - 1];
  const edges = BigInt64Array.from([...bins.map((bin) => bin.lowerMicros), upperMicros]);
  const bounds = Array.from(edges, (edge) => new Timestamp(edge));
  edges[bins.length] += BigInt(upperInc);
  return tally(block, edges, bounds, hold, rest);
}

/**
 * The least value at or below which a number spends a share of its time. A share of 0.5 gives the median.
 *
 * @example
 * ```ts
 * import { tfloat } from 'tempoint';
 * import { quantile } from 'tempoint/series';
 *
 * quantile(tfloat('[0@2024-05-01 00:00, 10@2024-05-01 09:00, 50@2024-05-01 10:00]'), 0.95); // 30
 * ```
 */
export function quantile(value: TFloat | TInt, share: number): number {
  return statistics(value, { quantiles: [shareOf(share, "the quantile's share")] }).quantiles?.[0] as number;
}
