// A track as the writers see it: a list of fixes, each with the values of the measures there.
import { invalid } from '../../bindings/error.js';
import { valueOfInstant } from '../temporal/values.js';
import { formatISOTime } from '../time/format-time.js';
import type { Measure, Track } from '../tracks/track.js';
import type { Value } from './collect/columns.js';

export interface FixList {
  times: BigInt64Array;
  coordinates: Float64Array[];
  /** The first fix of each sequence, and the one after its last. */
  segments: [number, number][];
  measures: [string, (Value | null)[]][];
}

/** ISO 8601 in UTC, with a fraction only where there is one. */
export const isoTime = (micros: bigint): string => formatISOTime(micros).replace('.000Z', 'Z');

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
