// A track as the writers see it: a list of fixes, each with the values of the measures there.
import { invalid } from '../../bindings/error.js';
import { BaseType, Interpolation } from '../../bindings/layout.js';
import { isAngleName } from '../formats/column-names.js';
import { valueOfInstant } from '../temporal/operations/values.js';
import { formatShortTime } from '../time/format-time.js';
import type { Measure, Track } from '../tracks/track.js';
import type { Value } from './collect/columns.js';

export interface FixList {
  times: BigInt64Array;
  coordinates: Float64Array[];
  /** The first fix of each sequence, and the one after its last. */
  segments: [number, number][];
  measures: [string, (Value | null)[]][];
}

/** What a file must know of all its tracks before it holds the first. It is plain data. */
export interface FileLayout {
  measures: string[];
  properties: string[];
  hasZ: boolean;
  hasSegments: boolean;
  geodetic: boolean;
  /** That of the first track, or -1 if there is none. */
  srid: number;
}

/** The text of a file is `head`, the pieces of each track with `separator` between tracks, and `tail`. */
export interface TrackWriter {
  head: string;
  separator: string;
  tail: string;
  write(track: Track): Iterable<string>;
}

/** ISO 8601 in UTC, with no fraction, or one of three or six digits. */
export function isoTime(micros: bigint): string {
  const text = formatShortTime(micros);
  return text.length === 20 ? text : `${text.slice(0, -1).padEnd(text.length > 24 ? 26 : 23, '0')}Z`;
}

/** A measure that was recorded at some of the fixes stays at those. Any other is evaluated at every fix. */
function valuesAtFixes(measure: Measure, times: BigInt64Array): (Value | null)[] {
  const { block } = measure;
  const own = block.times();

  let next = 0;
  const values = Array.from(times, (time) => (own[next] === time ? (valueOfInstant(block, next++) as Value) : null));
  return next === own.length ? values : measure.valuesAt(times);
}

export function fixesOf({ path: { block }, measures }: Track): FixList {
  const times = block.times();
  return {
    times,
    coordinates: Array.from({ length: block.dims }, (_, dim) => block.column(dim)),
    segments: block.isDiscrete
      ? [[0, block.count]]
      : Array.from({ length: block.sequenceCount }, (_, k) => [block.first(k), block.last(k) + 1]),
    measures: Object.entries(measures).map(([name, measure]) => [name, valuesAtFixes(measure, times)]),
  };
}

/** The names of the numbers that hold until the next, which a reader would otherwise take to change evenly. */
export const stepMeasures = ({ measures }: Track): string[] =>
  Object.keys(measures).filter((name) => {
    const { baseType, interpolation } = measures[name].block;
    const isNumber = baseType === BaseType.Float || baseType === BaseType.Int;
    return isNumber && interpolation === Interpolation.Step && !isAngleName(name);
  });

export const isGeodetic = (track: Track): boolean => track.path.block.isGeodetic;

/** A property as text. Lists and objects become JSON. */
export function propertyText(value: unknown): string {
  if (value == null) return '';
  const plain = (value as { toJSON?(): unknown }).toJSON?.() ?? value;
  return typeof plain === 'object' ? toJson(plain) : String(plain);
}

export function toJson(value: unknown): string {
  try {
    return JSON.stringify(value, (_, item) => (typeof item === 'bigint' ? String(item) : item));
  } catch (error) {
    throw invalid(`A property cannot be written as JSON: ${String(error).split('\n')[0]}`);
  }
}
