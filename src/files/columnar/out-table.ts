// A table on its way into Parquet or Arrow.
import { expected, invalid } from '../../../bindings/error.js';
import { arrayLike, itemsOf } from '../../base/arguments.js';
import { checkedSeries, type Series } from '../../series/series.js';
import { checkedTrack, type Track } from '../../tracks/track.js';
import { propertyText, toJson } from '../fixes.js';
import { Timestamp } from '../../time/timestamp.js';

/** A `time` is given as microseconds in a BigInt, an `integer` as a number and `json` as its text. */
export type OutType = 'text' | 'json' | 'number' | 'integer' | 'boolean' | 'time' | 'binary';

export interface OutColumn {
  name: string;
  type: OutType;
  /** With these, each value is an object whose members have the type. */
  members?: string[];
}

/** A value for each row. Only a plain array has nulls. */
export type OutValues = unknown[] | Float64Array | BigInt64Array;

export interface OutTable {
  columns: OutColumn[];
  metadata: Record<string, string>;
  /** Each has the values of every column for some rows. */
  batches: Iterable<OutValues[]>;
}

/** Something that can be gone through twice: first to learn the columns, and then for the values. */
export function repeatable<T>(items: Iterable<T>, name: string): Iterable<T> {
  if (typeof items !== 'object' || typeof items?.[Symbol.iterator] !== 'function') throw expected(name, items);
  if ('next' in items || ArrayBuffer.isView(items)) return itemsOf(items, name);
  let most = 0;
  return {
    *[Symbol.iterator]() {
      let count = 0;
      for (const item of items) {
        most = Math.max(most, ++count);
        yield item;
      }
      if (count < most) throw invalid('The list gave fewer items when it was gone through again. Pass an array');
    },
  };
}

export const mapped = <T, U>(items: Iterable<T>, change: (item: T) => U): Iterable<U> => ({
  *[Symbol.iterator]() {
    for (const item of items) yield change(item);
  },
});

export type Items = { tracks: Iterable<Track>; series?: undefined } | { series: Iterable<Series>; tracks?: undefined };

/** The first item shows which they are. */
export function tracksOrSeries(given: Iterable<Track> | Iterable<Series>): Items {
  const items = repeatable<Track | Series>(given, 'a list of tracks or of series');
  const [first] = items;
  return typeof first === 'object' && first !== null && 'values' in first && !('path' in first)
    ? { series: mapped(items as Iterable<Series>, checkedSeries) }
    : { tracks: mapped(items as Iterable<Track>, checkedTrack) };
}

function typeOf(value: unknown): OutType {
  if (typeof value === 'number') return Number.isSafeInteger(value) && !Object.is(value, -0) ? 'integer' : 'number';
  if (typeof value === 'boolean') return 'boolean';
  if (typeof value === 'function' || typeof value === 'symbol') throw expected('a value that a file can hold', value);
  if (value instanceof Timestamp || value instanceof Date) return 'time';
  if (value instanceof Uint8Array) return arrayLike(value, 'bytes') && 'binary';
  return typeof value === 'object' ? 'json' : 'text';
}

/** The type of a column that has one more value of a type. Where they differ, only JSON keeps them apart. */
export function joinTypes(known: OutType | undefined, type: OutType): OutType {
  if (known === undefined || known === type) return type;
  return [known, type].every((each) => each === 'number' || each === 'integer') ? 'number' : 'json';
}

export const typeWith = (known: OutType | undefined, value: unknown): OutType | undefined =>
  value == null ? known : joinTypes(known, typeOf(value));

/** A plain value as a column of this type holds it. */
export function storedValue(value: unknown, type: OutType): unknown {
  if (value == null) return null;
  if (type === 'time') {
    if (value instanceof Timestamp) return value.epochMicroseconds;
    if (Number.isNaN(Number(value))) throw invalid('An invalid Date cannot be written');
    return BigInt(Number(value)) * 1000n;
  }
  return type === 'json' ? toJson(value) : type === 'text' ? propertyText(value) : value;
}

/** Gives out names that differ even in case, as SQL needs. One that is taken gets an underscore. */
export function namer(): (wanted: string) => string {
  const taken = new Set<string>();
  return (wanted) => {
    let name = wanted || '_';
    while (taken.has(name.toLowerCase())) name += '_';
    taken.add(name.toLowerCase());
    return name;
  };
}
