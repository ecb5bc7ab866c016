import { describe, invalid } from '../../../bindings/error.js';
import { seriesShapeOf } from '../../series/assemble.js';
import type { Series } from '../../series/series.js';
import { type FileAccount, reportOf } from '../collect/account.js';
import { findingsOf } from '../collect/findings.js';
import type { Outcome } from '../collect/outcome.js';
import { type Plan, planFor } from '../collect/plan.js';
import { type Fill, type FixTable, openTable } from '../collect/table.js';
import type { TrackInput } from '../input/chunks.js';
import { checkReadOptions, option, type ReadSeriesOptions } from '../options.js';
import { fillFrom } from '../read.js';
import { buildSeries } from './build.js';
import { settleWholeSeries } from './whole.js';

/** The names of the columns that were taken for each part of a reading. */
export interface SeriesColumns {
  /** Those that tell stations or devices apart. None if the file is of one. */
  id: string[];
  /** One column, or those that hold the parts of a time. */
  time: string[];
  /** In a long table, the column that says what was read. */
  name: string[];
  /** Those that hold the readings. */
  value: string[];
}

/** What `readSeries` found. */
export interface SeriesFile extends FileAccount<SeriesColumns> {
  /** In the order in which the file first names their ids, and then their names. */
  series: Series[];
}

/** @internal */
export function seriesReportOf(
  plan: Plan,
  outcomes: readonly Outcome[],
  options: ReadSeriesOptions = {},
): FileAccount<SeriesColumns> {
  const { columns, ...account } = reportOf(plan, outcomes, options);
  const readings = plan.sources.find((source) => source.readings)?.readings;
  const filled = plan.attributes.filter(({ type }) => type !== 'string').map(({ name }) => name);
  if (filled.length === 0 && plan.rows > 0) {
    const wanted =
      options.value === undefined ? '' : ` for ${option('value')}: ${[options.value].flat().map(describe).join(', ')}`;
    throw invalid(`The input has times, but no readings${wanted}`);
  }
  const blank =
    options.value === undefined
      ? undefined
      : (readings?.values ?? [options.value].flat()).find((name) => !filled.includes(name as string));
  if (blank !== undefined && plan.rows > 0) account.notes.push(`There is no reading of ${describe(blank)}`);
  const value = readings?.values.filter((name) => filled.includes(name)) ?? filled;
  return {
    ...account,
    columns: columns && { id: columns.id, time: columns.time, name: readings?.name ? [readings.name] : [], value },
  };
}

/** @internal The series of a table that has been filled. */
export function finishSeries(table: FixTable): SeriesFile {
  settleWholeSeries(table);
  const plan = planFor([findingsOf(table)], table.options, 'readings');
  const { series, outcome } = buildSeries(table, plan);
  return { series, ...seriesReportOf(plan, [outcome], table.options) };
}

/** @internal */
export async function readSeriesTable(fill: Fill, options?: ReadSeriesOptions): Promise<SeriesFile> {
  const table = await openTable(checkReadOptions(options, 'readings'), 'readings');
  seriesShapeOf(table.options);
  await fill(table);
  return finishSeries(table);
}

/**
 * Reads the series of a file of readings: a wide table, with a column for each sensor, or a long one, with a name and a
 * value on each row. The rows may have an id, and come in any order. Formats, encodings, times and numbers are found as
 * by `readTracks`, and the measures of a track file are series too.
 *
 * @param input The content, not a path.
 * @example
 * ```ts
 * import { readSeries } from 'tempoint/files';
 *
 * const { series } = await readSeries(`time,temperature,humidity
 * 2024-05-01 08:00,12.5,80
 * 2024-05-01 09:00,14.5,`);
 * series.map(({ name }) => name); // ['temperature', 'humidity']
 * series[0].values.valueAt('2024-05-01 08:30'); // 13.5
 * ```
 */
export function readSeries(input: TrackInput, options?: ReadSeriesOptions): Promise<SeriesFile> {
  return readSeriesTable(fillFrom(input), options);
}
