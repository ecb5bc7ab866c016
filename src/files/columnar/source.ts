// What Parquet and Arrow have in common: typed columns, which are read in batches of rows.

/**
 * What a column holds. Times of every kind count microseconds: a `time` since 1970 in UTC, a `local time` and a `date`
 * the same on a clock of no stated zone, and a `clock` since midnight.
 */
export type Kind =
  'number' | 'integer' | 'boolean' | 'time' | 'local time' | 'date' | 'clock' | 'text' | 'json' | 'binary' | 'unread';

/** A column. Each member of a struct is one, named `struct.member`. */
export interface Field {
  name: string;
  kind: Kind;
  /** Set on a column of geometries, and on the x of a struct of coordinates. */
  geometry?: {
    /** Undefined where the file states none that has a number. */
    srid: number | undefined;
    /** The kinds of geometry, such as `Point Z`, if the file lists them. */
    types?: string[];
  };
}

/** Byte strings within one array. */
export interface Words {
  bytes: Uint8Array;
  starts: Int32Array;
  ends: Int32Array;
}

/** NaN is no value. Integers that a double cannot hold are words of digits. */
export type Values = Float64Array | Words;

/** Some rows of a column. With `codes`, a row's code is its place in `values`, or -1 for none. */
export interface Vector {
  values: Values;
  codes: Int32Array | null;
}

/** Rows that follow each other in the file. The arrays are valid until the next batch is asked for. */
export interface Batch {
  /** Counting from 0. */
  firstRow: number;
  count: number;
  /** One for each field that was asked for. */
  vectors: Vector[];
}

export type Bound = number | string;

/** Rows are wanted only if a column's value passes. A source may use that to skip some of the others. */
export interface Condition {
  field: number;
  /** For a column of geometries, the coordinate that is meant. */
  axis?: 'x' | 'y';
  /** Whether a value between these bounds can pass. */
  allows(least: Bound, greatest: Bound): boolean;
  /** Whether all of them do. With this, rows are skipped by pages too, and not only by row groups. */
  covers?(least: Bound, greatest: Bound): boolean;
}

export interface Scan {
  fields: readonly number[];
  conditions?: readonly Condition[];
  /** Only the row groups that these conditions would skip. */
  failing?: readonly Condition[];
  /** The first rows only. They can be read again. */
  limit?: number;
  /** One of some shares of the file, as `[index, count]`. Together the shares hold each row once. */
  part?: readonly [number, number];
}

export interface ColumnSource {
  format: 'parquet' | 'arrow';
  fields: Field[];
  metadata: ReadonlyMap<string, string>;
  /** What seemed wrong, in sentences for people. */
  notes?: string[];
  /** Some values of a column that are known without reading it: none if it is empty, and null if nothing is known. */
  examples(field: number): Bound[] | null;
  scan(scan: Scan): AsyncGenerator<Batch, void>;
}

/** Small enough for all the columns of a batch to stay in the processor's cache. */
export const BATCH_ROWS = 2 ** 14;

/** The most that one page of Parquet or one message of Arrow may hold. */
export const MAX_BYTES = 2 ** 29;
export const MAX_ROWS = 2 ** 26;

export const isWords = (values: Values): values is Words => !(values instanceof Float64Array);

export const lengthOf = (values: Values): number => (isWords(values) ? values.starts : values).length;

export function sliceOf({ values, codes }: Vector, start: number, end: number): Vector {
  if (codes) return { values, codes: codes.subarray(start, end) };
  if (!isWords(values)) return { values: values.subarray(start, end), codes };
  const { bytes, starts, ends } = values;
  return { values: { bytes, starts: starts.subarray(start, end), ends: ends.subarray(start, end) }, codes };
}

export function wordsOf(words: readonly Uint8Array[]): Words {
  const offsets = new Int32Array(words.length + 1);
  words.forEach((word, i) => (offsets[i + 1] = offsets[i] + word.length));
  const bytes = new Uint8Array(offsets[words.length]);
  words.forEach((word, i) => bytes.set(word, offsets[i]));
  return { bytes, starts: offsets.subarray(0, -1), ends: offsets.subarray(1) };
}

export const wordAt = ({ bytes, starts, ends }: Words, index: number): Uint8Array =>
  bytes.subarray(starts[index], ends[index]);

/** A buffer that is used again and again, since fresh memory costs more than filling it. */
export class Room {
  private buffer = new ArrayBuffer(0);

  private reserve(size: number): ArrayBuffer {
    if (this.buffer.byteLength < size) this.buffer = new ArrayBuffer(Math.ceil(size / 7) * 8);
    return this.buffer;
  }

  /** They end at a multiple of 8, so that numbers at their end can be read in place. */
  bytes(length: number): Uint8Array {
    return new Uint8Array(this.reserve(length + 8), -length & 7, length);
  }

  ints(length: number): Int32Array {
    return new Int32Array(this.reserve(4 * length), 0, length);
  }

  floats(length: number): Float64Array {
    return new Float64Array(this.reserve(8 * length), 0, length);
  }
}
