import { invalid } from '../../../bindings/error.js';
import { optionsOf } from '../../base/arguments.js';
import { isAngleName } from '../../formats/column-names.js';
import { meanAngle } from '../../series/angles.js';
import { period } from '../../spans/periods.js';
import type { Series } from '../../series/series.js';
import { type Statistics, statistics, statisticsByBin, type StatisticsOptions } from '../../series/statistics.js';
import { tfloat } from '../../temporal/index.js';
import type { IntervalInput } from '../../time/interval.js';
import type { TimeInput } from '../../time/timestamp.js';
import type { TimeUnit } from '../../time/units.js';
import { type Job, type ShowZoneOptions, timeWriter } from './job.js';

/** Settings for the job `series`. */
export interface SeriesJobOptions extends ShowZoneOptions {
  /** The width of the bins, such as `1 day`. Without it, each series has one row. */
  every?: IntervalInput;
  /** The zone of times in the input that state none. Unless `showZone` is set, the bins follow its calendar. */
  zone?: string;
  /** A time at which a bin starts. */
  origin?: TimeInput;
  /** How long the last reading, and the last before each gap, goes on holding; `'bin'` is to the end of its bin. */
  hold?: IntervalInput | 'bin';
  /** Shares from 0 to 1, for which to give the quantiles. */
  quantiles?: number[];
  /** The unit of time in `integral`. Seconds by default. */
  timeUnit?: TimeUnit;
}

/** The statistics of one series in one bin of time. An angle in degrees, known by its name, has a circular mean and no spread. */
export interface SeriesRow extends Omit<Statistics, 'start' | 'end'> {
  /** What was measured on. Null if the input has no ids. */
  id: string | null;
  /** The name of the series. */
  column: string;
  /** The start of the bin, or of the series. */
  start: string;
  /** The end of the bin, which belongs to the next one, or the end of the series. */
  end: string;
}

/** The mean of 350° and 10° is north, and their plain spread says nothing. */
function roundTheCompass(
  degrees: Series['values'],
  { start, end, last }: Statistics,
  isWhole: boolean,
): Partial<Statistics> {
  const part = isWhole ? degrees : degrees.atTime(period(start, end));
  // A bin without a part of its own may hold the last reading.
  return { mean: part ? meanAngle(part).mean : last, variance: null, stddev: null };
}

export const OPTIONS = ['every', 'zone', 'origin', 'hold', 'quantiles', 'timeUnit', 'showZone'] as const;

export function createJob(options: SeriesJobOptions): Job<Series, SeriesRow> {
  const { every, zone, origin, showZone, ...rest } = optionsOf(options, OPTIONS);
  const write = timeWriter(showZone);
  if (every === undefined && (origin !== undefined || rest.hold === 'bin'))
    throw invalid(
      `There are no bins for the option \`${origin === undefined ? 'hold' : 'origin'}\`. Set the option \`every\``,
    );
  const binsOf = (values: Series['values']): Statistics[] =>
    every === undefined
      ? [statistics(values, rest as StatisticsOptions)]
      : statisticsByBin(values, every, { ...rest, zone: showZone ?? zone, origin });
  // The library checks the options before any file is read.
  binsOf(tfloat('[0@2000-01-01]'));

  const rowsOf = ({ id, name, values }: Series): SeriesRow[] =>
    binsOf(values).map((bin) => ({
      id,
      column: name,
      ...bin,
      ...(isAngleName(name) && roundTheCompass(values, bin, every === undefined)),
      start: write(bin.start),
      end: write(bin.end),
    }));
  return {
    reads: 'series',
    fields: {
      id: 'string',
      column: 'string',
      start: 'time',
      end: 'time',
      coveredSeconds: 'number',
      readings: 'integer',
      mean: 'number',
      variance: 'number',
      stddev: 'number',
      min: 'number',
      max: 'number',
      first: 'number',
      last: 'number',
      integral: 'number',
      sum: 'number',
      ...(rest.quantiles && { quantiles: 'json' }),
    },
    run: (series) => series.flatMap(rowsOf),
  };
}
