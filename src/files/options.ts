import { expected, invalid } from '../../bindings/error.js';
import { int32, oneOf, optionalFlag, optionsOf, string } from '../base/arguments.js';
import type { Period } from '../spans/periods.js';
import { type IntervalInput, intervalMicros } from '../time/interval.js';
import type { TimeInput } from '../time/timestamp.js';
import { zoneOf } from '../time/zones.js';
import { REPEAT_POLICIES, type RepeatPolicy } from '../tracks/assemble.js';
import { type ScreenOptions, screenRules } from '../tracks/screen.js';
import type { MaxGap } from '../tracks/silence.js';

/** A column, by its name in the header or by its position, counting from 1. */
export type ColumnName = string | number;

/** How far a read has come. Bytes are counted as they arrive, before any decompression. */
export interface ReadProgress {
  /** How many have been read. */
  bytes: number;
  /** `null` for a stream. */
  totalBytes: number | null;
}

export const FORMATS = ['csv', 'gpx', 'json', 'kml', 'tcx', 'fit', 'nmea', 'igc', 'xlsx', 'parquet', 'arrow'] as const;

/** The settings that `readTracks` and `readSeries` share. Each overrides what would be found from the file. */
export interface ReadOptions {
  /** `csv` covers every delimited table, and `json` both GeoJSON and MF-JSON. */
  format?: 'csv' | 'gpx' | 'json' | 'kml' | 'tcx' | 'fit' | 'nmea' | 'igc' | 'xlsx' | 'parquet' | 'arrow';
  /** The column, or columns together, that tell tracks apart. An empty list makes the file one track. */
  id?: ColumnName | readonly ColumnName[];
  /** The column of times; or a date and a time of day; or year, month, day, hour, minute and second. */
  time?: ColumnName | readonly ColumnName[];
  /** The zone of times that state none, such as `Europe/Copenhagen`. UTC by default. */
  zone?: string;
  /** The order of day, month and year in dates such as 01/02/2024. */
  dateOrder?: 'dmy' | 'mdy' | 'ymd';
  /** `seconds`, `milliseconds`, `microseconds` or `nanoseconds` since 1970, `excel`, or a luxon pattern. */
  timeFormat?: string;
  /** The character between cells. */
  separator?: string;
  /** The decimal mark. */
  decimal?: '.' | ',';
  /** Whether a row names the columns. */
  header?: boolean;
  /** The line, or the row of a sheet, that names the columns, counting from 1. */
  headerRow?: number;
  /** The path to the records in a JSON file, such as `result.data.track`. */
  records?: string;
  /** The sheet of a workbook, by its name or by its position, counting from 1. */
  sheet?: string | number;
  /** The one file of a ZIP archive to read. */
  entry?: string;
  /** The day of the first fix, as `2024-05-01`, for an NMEA log that has only times of day. */
  date?: string;
  /** Read only what lies in this time: a period, its text, or `[from, to]`, which leaves out `to`. */
  during?: Period | string | readonly [TimeInput, TimeInput];
  /** Read only what has one of these ids. */
  onlyIds?: readonly string[];
  /** The text encoding, as `TextDecoder` names it. */
  encoding?: string;
  /** Which of a track's fixes at one time to keep. `first` by default. */
  repeats?: RepeatPolicy;
  /** Fail at a row that would be left out. */
  strict?: boolean;
  /** Called as the input is consumed. */
  onProgress?: (progress: ReadProgress) => void;
  /** Stops the read, which then rejects with the signal's reason. */
  signal?: AbortSignal;
}

/** Settings for `readTracks`. */
export interface ReadTracksOptions extends ReadOptions, ScreenOptions {
  /** The column of longitudes or eastings. */
  x?: ColumnName;
  /** The column of latitudes or northings. */
  y?: ColumnName;
  /** A column that becomes the third coordinate of the path. */
  z?: ColumnName;
  /** A column of points or of LINESTRING M, as WKT or hex WKB, or of polylines. */
  geometry?: ColumnName;
  /** A column that numbers the parts of a track. The path has a gap between parts. */
  segment?: ColumnName;
  /** The only columns to read as measures. By default, each other column that changes within a track. */
  measures?: readonly string[];
  /** The only columns to read as properties. By default, each other column that never changes within a track. */
  properties?: readonly string[];
  /** The coordinate system. That of longitudes and latitudes, such as 4326, gives geodetic paths; others, and 0, planar. */
  srid?: number;
  /** The time between the points of a polyline that has only a start time. */
  step?: IntervalInput;
  /** The decimals of an encoded polyline. 5 by default. */
  precision?: number;
  /**
   * Read only the fixes in `[west, south, east, north]`, which crosses the antimeridian if west is the greater. A path
   * has a gap where it leaves the box.
   */
  box?: readonly number[];
}

/** Settings for `readSeries`. */
export interface ReadSeriesOptions extends ReadOptions {
  /** The column, or columns, of readings. By default, each column of numbers that has no other role. */
  value?: ColumnName | readonly ColumnName[];
  /** In a table with a reading on each row, the column that says what was read. `false` if there is none. */
  name?: ColumnName | false;
  /** Numbers that mark a missing reading, such as -9999. */
  missing?: readonly number[];
  /** How a value goes from one reading to the next. By default `linear`, and `step` for truth values and angles. */
  interpolation?: 'linear' | 'step' | 'discrete';
  /** A series has no value between readings that are further apart than this. `auto` by default. */
  maxGap?: MaxGap;
}

/** What the readers of the formats see. */
export type AnyReadOptions = ReadTracksOptions & ReadSeriesOptions;

type Check = (value: unknown, name: string) => unknown;

const choice =
  (...choices: readonly string[]): Check =>
  (value, name) =>
    oneOf(value, choices, name);
const when =
  (test: (value: unknown) => boolean, wanted: string): Check =>
  (value, name) => {
    if (!test(value)) throw expected(`${name} to be ${wanted}`, value);
  };
const isColumn = (value: unknown): boolean =>
  typeof value === 'string' || (Number.isInteger(value) && Number(value) > 0);
const column = when(isColumn, "a column's name or its position from 1");
const columns: Check = (value, name) => [value].flat().forEach((item) => column(item, name));
const text: Check = (value, name) => string(value, `${name} to be a string`);
const texts: Check = (value, name) => {
  if (!Array.isArray(value)) throw expected(`${name} to be an array`, value);
  for (const item of value) text(item, name);
};
const flag: Check = (value, name) => optionalFlag(value, name, false);

export const checkPrecision = when(
  (value) => Number.isInteger(value) && Number(value) >= 0 && Number(value) <= 10,
  'a whole number from 0 to 10',
);

const count = when((value) => Number.isInteger(value) && Number(value) > 0, 'a whole number from 1');
/** For an option whose checks come with its use. */
const later: Check = () => undefined;

const SHARED: Record<keyof ReadOptions, Check> = {
  format: choice(...FORMATS),
  id: columns,
  time: columns,
  zone: (value) => zoneOf(string(value, 'zone to be a string')),
  dateOrder: choice('dmy', 'mdy', 'ymd'),
  timeFormat: text,
  separator: when((value) => typeof value === 'string' && /^[\t -!#-~]$/.test(value), 'one ASCII character'),
  decimal: choice('.', ','),
  header: flag,
  headerRow: count,
  records: text,
  sheet: when(isColumn, "a sheet's name or its position from 1"),
  entry: text,
  date: when((value) => typeof value === 'string' && /^\d{4}-\d\d-\d\d$/.test(value), 'a day such as "2024-05-01"'),
  during: later,
  onlyIds: texts,
  encoding: text,
  repeats: (value, name) => oneOf(value, REPEAT_POLICIES, name),
  strict: flag,
  onProgress: when((value) => typeof value === 'function', 'a function'),
  signal: when((value) => typeof (value as AbortSignal | null)?.throwIfAborted === 'function', 'an AbortSignal'),
};

const FOR_FIXES: Record<keyof ReadTracksOptions, Check> = {
  ...SHARED,
  x: column,
  y: column,
  z: column,
  geometry: column,
  segment: column,
  measures: texts,
  properties: texts,
  srid: when((value) => int32(value, 'srid to be a whole number') >= 0, 'zero or more'),
  step: when((value) => intervalMicros(value as IntervalInput) > 0n, 'above zero'),
  precision: checkPrecision,
  box: later,
  maxGap: later,
  maxSpeed: later,
  unit: later,
  dropNullIsland: later,
};

const FOR_READINGS: Record<keyof ReadSeriesOptions, Check> = {
  ...SHARED,
  value: (value, name) => {
    if (Array.isArray(value) && value.length === 0) throw expected(`${name} to name a column`, value);
    columns(value, name);
  },
  name: (value, name) => value === false || column(value, name),
  missing: when((value) => Array.isArray(value) && [...value].every(Number.isFinite), 'an array of numbers'),
  interpolation: choice('linear', 'step', 'discrete'),
  maxGap: later,
};

/** What a file is read for. */
export type Subject = 'fixes' | 'readings';

/** The names of the options for each. */
export const READ_OPTIONS = { fixes: Object.keys(FOR_FIXES), readings: Object.keys(FOR_READINGS) };

/** A misspelt option is an error too, since ignoring it would leave a guess in place of what the caller knows. */
export function checkReadOptions(given: AnyReadOptions | undefined, subject: Subject = 'fixes'): AnyReadOptions {
  const options = { ...optionsOf(given) };
  const checks: Record<string, Check> = subject === 'fixes' ? FOR_FIXES : FOR_READINGS;
  for (const [name, value] of Object.entries(options)) {
    const check = checks[oneOf(name, Object.keys(checks), 'an option')];
    if (value !== undefined) check(value, name);
  }
  screenRules(options);
  if (options.geometry !== undefined && (options.x ?? options.y) !== undefined)
    throw invalid(`Set ${option('geometry')}, or ${option('x')} and ${option('y')}, but not both`);
  if (options.header === false && options.headerRow !== undefined)
    throw invalid(`A table without a header has no use for ${option('headerRow')}`);
  return options;
}

/** How a message names an option. The command line rewrites this form to its flags. */
export const option = (name: keyof AnyReadOptions): string => `the option \`${name}\``;
