import { expected } from '../../bindings/error.js';
import { int32, oneOf, optionalFlag, optionsOf, string } from '../base/arguments.js';
import { type IntervalInput, intervalMicros } from '../time/interval.js';
import { toMicros } from '../time/timestamp.js';
import { REPEAT_POLICIES, type RepeatPolicy } from '../tracks/assemble.js';

/** A column, by its name in the header or by its position, counting from 1. */
export type ColumnName = string | number;

/** How far a read has come. Bytes are counted as they arrive, before any decompression. */
export interface ReadProgress {
  /** How many have been read. */
  bytes: number;
  /** `null` for a stream. */
  totalBytes: number | null;
}

/** Settings for `readTracks`. Each overrides what would be found from the file. */
export interface ReadTracksOptions {
  /** `csv` covers every delimited table, and `json` both GeoJSON and MF-JSON. */
  format?: 'csv' | 'gpx' | 'json';
  /** The column, or columns together, that tell tracks apart. An empty list makes the file one track. */
  id?: ColumnName | readonly ColumnName[];
  /** The column of times; or a date and a time of day; or year, month, day, hour, minute and second. */
  time?: ColumnName | readonly ColumnName[];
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
  /** The zone of times that state none, such as `Europe/Copenhagen`. UTC by default. */
  zone?: string;
  /** The order of day, month and year in dates such as 01/02/2024. */
  dateOrder?: 'dmy' | 'mdy' | 'ymd';
  /** `seconds`, `milliseconds`, `microseconds` or `nanoseconds` since 1970, `excel`, or a luxon pattern. */
  timeFormat?: string;
  /** The time between the points of a polyline that has only a start time. */
  step?: IntervalInput;
  /** The decimals of an encoded polyline. 5 by default. */
  precision?: number;
  /** The character between cells. */
  separator?: string;
  /** The decimal mark. */
  decimal?: '.' | ',';
  /** Whether a row names the columns. */
  header?: boolean;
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

const CHECKS: Record<keyof ReadTracksOptions, Check> = {
  format: choice('csv', 'gpx', 'json'),
  id: columns,
  time: columns,
  x: column,
  y: column,
  z: column,
  geometry: column,
  segment: column,
  measures: texts,
  properties: texts,
  srid: when((value) => int32(value, 'srid to be a whole number') >= 0, 'zero or more'),
  zone: (value) => toMicros('2000-01-01', string(value, 'zone to be a string')),
  dateOrder: choice('dmy', 'mdy', 'ymd'),
  timeFormat: text,
  step: when((value) => intervalMicros(value as IntervalInput) > 0n, 'above zero'),
  precision: checkPrecision,
  separator: when((value) => typeof value === 'string' && /^[\t -!#-~]$/.test(value), 'one ASCII character'),
  decimal: choice('.', ','),
  header: flag,
  encoding: text,
  repeats: (value, name) => oneOf(value, REPEAT_POLICIES, name),
  strict: flag,
  onProgress: when((value) => typeof value === 'function', 'a function'),
  signal: when((value) => typeof (value as AbortSignal | null)?.throwIfAborted === 'function', 'an AbortSignal'),
};

/** A misspelt option is an error too, since ignoring it would leave a guess in place of what the caller knows. */
export function checkReadOptions(given: ReadTracksOptions | undefined): ReadTracksOptions {
  const options = { ...optionsOf(given) };
  for (const [name, value] of Object.entries(options)) {
    const check = CHECKS[oneOf(name, Object.keys(CHECKS), 'an option') as keyof ReadTracksOptions];
    if (value !== undefined) check(value, name);
  }
  return options;
}

/** How a message names an option. The command line rewrites this form to its flags. */
export const option = (name: keyof ReadTracksOptions): string => `the option \`${name}\``;
