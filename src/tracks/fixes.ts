import { expected, invalid } from '../../bindings/error.js';
import type { TGeogPoint, TGeomPoint } from '../temporal/index.js';
import { arrayLike, finiteNumber, int32, oneOf, optionalFlag, optionsOf, string } from '../base/arguments.js';
import { formatTime } from '../time/format-time.js';
import { type TimeInput, toMicros } from '../time/timestamp.js';
import { zoneOption } from '../time/zones.js';
import {
  assembleMeasure,
  assemblePath,
  BASE_TYPES,
  orderOfFixes,
  REPEAT_POLICIES,
  type RepeatPolicy,
} from './assemble.js';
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
  /** Numbers change evenly between fixes; booleans and strings hold until the next. `null` and NaN are no value. */
  measures?: Record<string, ArrayLike<number | boolean | string | null | undefined>>;
  /** Values that hold for the whole track, by name. */
  properties?: Record<string, unknown>;
}

/** Settings for `trackFromFixes`. */
export interface FixOptions {
  /** Which of the fixes at one time to keep. `first` by default. */
  repeats?: RepeatPolicy;
  /** Whether x and y are longitude and latitude. True by default. */
  geodetic?: boolean;
  /** The coordinate system: 4326 by default for a geodetic path, and none for a planar one. */
  srid?: number;
  /** The zone of times in text that states none. UTC by default. */
  zone?: string;
}

function columnOf<T>(column: ArrayLike<T>, name: string, length = column?.length): ArrayLike<T> {
  arrayLike(column, name);
  if (column.length !== length)
    throw invalid(`Expected ${name} to have a value for each of the ${length} times, got ${column.length}`);
  return column;
}

function measureOf(name: string, times: BigInt64Array, values: unknown[]): Measure | null {
  const isAbsent = (value: unknown): boolean => value == null || Number.isNaN(value);
  const type = typeof (values.find((value) => !isAbsent(value)) ?? 0);
  const baseType = BASE_TYPES[type];
  const stray = values.find((value) => !isAbsent(value) && (typeof value !== type || baseType === undefined));
  if (baseType === undefined || stray !== undefined)
    throw expected(`${name} to be all numbers, all booleans or all strings`, stray);
  const stored = Float64Array.from(values, (value, i) =>
    isAbsent(value) ? NaN : type === 'string' ? i : Number(value),
  );
  return assembleMeasure(times, [0], stored, { baseType, texts: values as string[] });
}

/** Builds a track from fixes in any order. Its path is one linear sequence through every fix that is kept. */
export function trackFromFixes(fixes: Fixes, options?: FixOptions & { geodetic?: true }): Track<TGeogPoint>;
/** Builds a planar track. */
export function trackFromFixes(fixes: Fixes, options: FixOptions & { geodetic: false }): Track<TGeomPoint>;
/** Builds a geodetic or a planar track. */
export function trackFromFixes(fixes: Fixes, options?: FixOptions): Track;
export function trackFromFixes(fixes: Fixes, options?: FixOptions): Track {
  if (typeof fixes !== 'object' || fixes === null) throw expected('fixes as { id, times, x, y }', fixes);
  const { repeats = 'first', geodetic, srid = 0 } = optionsOf(options, ['repeats', 'geodetic', 'srid', 'zone']);
  const space = { geodetic: optionalFlag(geodetic, 'geodetic', true), srid: int32(srid, 'srid to be a whole number') };
  const zone = zoneOption(options);
  const id = string(fixes.id, 'id to be a string');

  const given = BigInt64Array.from(columnOf(fixes.times, 'times'), (time) => toMicros(time, zone));
  const order = orderOfFixes(given, oneOf(repeats, REPEAT_POLICIES, 'repeats'));
  if (order !== null && order.repeats.length > 0 && repeats === 'error') {
    const [repeat, place] = order.repeats;
    throw invalid(`The fixes at index ${order.kept[place]} and ${repeat} are both at ${formatTime(given[repeat])}`);
  }
  const arranged = <T>(column: ArrayLike<T>, name: string): ArrayLike<T> => {
    columnOf(column, name, given.length);
    return order === null ? column : Array.from(order.kept, (index) => column[index]);
  };
  const times = order === null ? given : BigInt64Array.from(arranged(given, 'times'));
  const coordinates = (fixes.z === undefined ? (['x', 'y'] as const) : (['x', 'y', 'z'] as const)).map((axis) => {
    const wanted = `each ${axis} to be a finite number`;
    return Float64Array.from(arranged(fixes[axis] as ArrayLike<number>, axis), (value) => finiteNumber(value, wanted));
  });
  const path = assemblePath(times, [0], coordinates, space, id);
  const measures = Object.entries(optionsOf(fixes.measures)).flatMap(([name, column]) => {
    const measure = measureOf(name, times, Array.from(arranged(column as ArrayLike<unknown>, name)));
    return measure ? [[name, measure]] : [];
  });
  return { id, path, properties: { ...optionsOf(fixes.properties) }, measures: Object.fromEntries(measures) };
}
