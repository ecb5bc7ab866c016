import { describe, expected, invalid } from '../../bindings/error.js';
import { BaseType } from '../../bindings/layout.js';
import * as kernels from '../../bindings/track-kernels.js';
import {
  arrayLike,
  finiteNumber,
  int32,
  oneOf,
  optionalFlag,
  optionsOf,
  refuseOptionsIn,
  string,
} from '../base/arguments.js';
import { isAngleName } from '../formats/column-names.js';
import { timeColumn } from '../temporal/operations/create.js';
import type { TGeogPoint, TGeomPoint } from '../temporal/index.js';
import { formatTime } from '../time/format-time.js';
import { settleRepeatedReadings } from '../time/repeated-hour.js';
import type { TimeInput } from '../time/timestamp.js';
import { zoneOption } from '../time/zones.js';
import {
  assembleMeasure,
  assemblePath,
  BASE_TYPES,
  orderOfFixes,
  REPEAT_POLICIES,
  type RepeatPolicy,
} from './assemble.js';
import { awayFromNullIsland, SCREEN_OPTIONS, screenFixes, type ScreenOptions, screenRules } from './screen.js';
import type { Measure, Track } from './track.js';

/** The fixes of one moving thing, as columns of equal length, in any order. */
export interface Fixes {
  /** The id of the track. */
  id: string;
  /** Epoch milliseconds in a `Float64Array`, epoch microseconds in a `BigInt64Array`, or any times. */
  times: ArrayLike<TimeInput>;
  /** Longitudes, or eastings. */
  x: ArrayLike<number>;
  /** Latitudes, or northings. */
  y: ArrayLike<number>;
  /** Heights. */
  z?: ArrayLike<number>;
  /**
   * Numbers change evenly between fixes. Booleans, strings and angles, known by names such as `heading` or `wind_dir`,
   * hold until the next. `null` and NaN are no value.
   */
  measures?: Record<string, ArrayLike<number | boolean | string | null | undefined>>;
  /** Values that hold for the whole track, by name. */
  properties?: Record<string, unknown>;
}

/** Settings for `trackFromFixes`. */
export interface FixOptions extends ScreenOptions {
  /** Which of the fixes at one time to keep. `first` by default. */
  repeats?: RepeatPolicy;
  /** Whether x and y are longitude and latitude. True by default. */
  geodetic?: boolean;
  /** The coordinate system: 4326 by default for a geodetic path, and none for a planar one. */
  srid?: number;
  /** The zone of times in text that states none. UTC by default. */
  zone?: string;
}

function columnOf<T>(column: ArrayLike<T>, name: string, length: number): ArrayLike<T> {
  arrayLike(column, name);
  if (column.length !== length)
    throw invalid(`Expected ${name} to have a value for each of the ${length} times, got ${column.length}`);
  return column;
}

/** The indices of the fixes that are left, in their new order; null for all, as given. */
type Rows = Int32Array | null;

const narrowed = (rows: Rows, kept: Rows): Rows => (rows && kept ? kept.map((place) => rows[place]) : (kept ?? rows));

function timesAt(times: BigInt64Array, rows: Rows): BigInt64Array {
  if (rows === null) return times;
  const picked = new BigInt64Array(rows.length);
  for (let i = 0; i < rows.length; i++) picked[i] = times[rows[i]];
  return picked;
}

/** The core checks the items of a `Float64Array`, as it copies them. */
function numbersAt(column: ArrayLike<number>, rows: Rows, name: string): Float64Array {
  if (rows === null && column instanceof Float64Array) return column;
  const numbers = new Float64Array((rows ?? column).length);
  const wanted = `each ${name} to be a finite number`;
  for (let i = 0; i < numbers.length; i++) numbers[i] = finiteNumber(column[rows ? rows[i] : i], wanted);
  return numbers;
}

/** Milliseconds must rise by enough to stay apart as microseconds. */
function areRising(times: Float64Array): boolean {
  for (let i = 1; i < times.length; i++) if (!(times[i] - times[i - 1] > 0.002)) return false;
  return true;
}

function rowsInOrder(times: BigInt64Array, rows: Rows, repeats: RepeatPolicy): Rows {
  const order = orderOfFixes(timesAt(times, rows), repeats);
  if (order !== null && order.repeats.length > 0 && repeats === 'error') {
    const [first, repeat] = [order.kept[order.repeats[1]], order.repeats[0]].map((place) => rows?.[place] ?? place);
    throw invalid(`The fixes at index ${first} and ${repeat} are both at ${formatTime(times[repeat])}`);
  }
  return narrowed(rows, order && order.kept);
}

function measureOf(
  name: string,
  times: BigInt64Array,
  starts: readonly number[],
  column: ArrayLike<unknown>,
  rows: Rows,
): Measure | null {
  const isStep = isAngleName(name);
  if (rows === null && column instanceof Float64Array)
    return assembleMeasure(times, starts, column, { baseType: BaseType.Float, isStep });
  const stored = new Float64Array(times.length).fill(NaN);
  const texts: string[] = [];
  let type: string | undefined;
  for (let i = 0; i < stored.length; i++) {
    const value = column[rows ? rows[i] : i];
    if (value == null || Number.isNaN(value)) continue;
    type ??= typeof value;
    if (typeof value !== type || BASE_TYPES[type] === undefined)
      throw expected(`${name} to be all numbers, all booleans or all strings`, value);
    stored[i] = typeof value === 'string' ? texts.push(value) - 1 : Number(value);
  }
  return assembleMeasure(times, starts, stored, { baseType: BASE_TYPES[type ?? 'number'], isStep, texts });
}

const OPTION_NAMES = ['repeats', 'geodetic', 'srid', 'zone', ...SCREEN_OPTIONS] as const;

/**
 * Builds a track from fixes in any order. Its path is linear, and keeps each fix that the options do not drop.
 *
 * @example
 * ```ts
 * import { trackFromFixes } from 'tempoint/tracks';
 *
 * const times = ['08:00', '08:05', '08:10', '14:00', '14:10'].map((time) => `2024-05-01 ${time}`);
 * const fixes = { id: 'van', times, x: [4.3, 9.9, 4.4, 5.3, 5.4], y: [50, 50, 50, 50, 50] };
 * const van = trackFromFixes(fixes, { maxGap: '1 hour', maxSpeed: 150, unit: 'km/h' });
 * van.path.numInstants(); // 4
 * van.path.duration('minutes'); // 20
 * ```
 */
export function trackFromFixes(fixes: Fixes, options?: FixOptions & { geodetic?: true }): Track<TGeogPoint>;
/** Builds a planar track. */
export function trackFromFixes(fixes: Fixes, options: FixOptions & { geodetic: false }): Track<TGeomPoint>;
/** Builds a geodetic or a planar track. */
export function trackFromFixes(fixes: Fixes, options?: FixOptions): Track;
export function trackFromFixes(fixes: Fixes, options?: FixOptions): Track {
  if (typeof fixes !== 'object' || fixes === null) throw expected('fixes as { id, times, x, y }', fixes);
  const { repeats = 'first', geodetic, srid = 0 } = optionsOf(options, OPTION_NAMES);
  oneOf(repeats, REPEAT_POLICIES, 'repeats');
  const space = { geodetic: optionalFlag(geodetic, 'geodetic', true), srid: int32(srid, 'srid to be a whole number') };
  const rules = screenRules(options);
  refuseOptionsIn(fixes, OPTION_NAMES);
  const id = string(fixes.id, 'id to be a string');
  let times = timeColumn(arrayLike(fixes.times, 'times'), zoneOption(options));
  if (Array.isArray(fixes.times) && times instanceof BigInt64Array)
    settleRepeatedReadings(times, fixes.times, options?.zone);
  const count = times.length;
  const axes = fixes.z === undefined ? (['x', 'y'] as const) : (['x', 'y', 'z'] as const);
  const columns = axes.map((axis) => columnOf(fixes[axis] as ArrayLike<number>, axis, count));
  const coordinatesAt = (rows: Rows): Float64Array[] =>
    columns.map((column, dim) => numbersAt(column, rows, axes[dim]));

  let rows = rules.dropNullIsland ? awayFromNullIsland(columns[0], columns[1]) : null;
  if (rows?.length === 0) throw invalid(`Every fix of track ${describe(id)} is at (0, 0)`);
  const isScreened = rows !== null || rules.maxGap !== undefined || rules.maxSpeed !== undefined;
  let starts: readonly number[] = [0];
  let coordinates: Float64Array[];
  if (times instanceof Float64Array && !isScreened && areRising(times)) coordinates = coordinatesAt(null);
  else {
    const micros = times instanceof Float64Array ? kernels.microsOfMilliseconds(times) : times;
    rows = rowsInOrder(micros, rows, repeats);
    times = timesAt(micros, rows);
    coordinates = coordinatesAt(rows);
    const screened = screenFixes(times, starts, coordinates[0], coordinates[1], space, rules, id);
    starts = screened.starts;
    rows = narrowed(rows, screened.kept);
    if (screened.kept !== null) [times, coordinates] = [timesAt(micros, rows), coordinatesAt(rows)];
  }
  const path = assemblePath(times, starts, coordinates, space, id);
  const measures = Object.entries(optionsOf(fixes.measures)).flatMap(([name, column]) => {
    const values = columnOf(column as ArrayLike<unknown>, name, count);
    const measure = measureOf(name, path.block.times(), starts, values, rows);
    return measure ? [[name, measure]] : [];
  });
  return { id, path, properties: { ...optionsOf(fixes.properties) }, measures: Object.fromEntries(measures) };
}
