// Tells Parquet and Arrow by their content. This is all of them that loads before one is met.
import { expected } from '../../../bindings/error.js';
import type { FixTable } from '../collect/table.js';

/** A file of which any part can be read, such as one on a disk or behind a URL. */
export interface RangeSource {
  /** The size of the file. */
  byteLength: number;
  /** The bytes from `start` up to `end`. They must not change afterwards. */
  slice(start: number, end: number): ArrayBuffer | Uint8Array | Promise<ArrayBuffer | Uint8Array>;
}

const STREAMED_BYTES = 2 ** 22;

const isBuffer = (value: unknown): value is ArrayBuffer => /ArrayBuffer]$/.test(Object.prototype.toString.call(value));

function bytesIn(value: unknown): Uint8Array | null {
  if (!ArrayBuffer.isView(value) && !isBuffer(value)) return null;
  if (value.byteLength === 0) return new Uint8Array();
  return isBuffer(value) ? new Uint8Array(value) : new Uint8Array(value.buffer, value.byteOffset, value.byteLength);
}

/** Whether the input is a source of ranges, and not itself bytes. */
export const isRangeSource = (input: unknown): input is RangeSource =>
  Number.isSafeInteger((input as RangeSource | null)?.byteLength) &&
  typeof (input as RangeSource).slice === 'function' &&
  bytesIn(input) === null;

/** Null for text and for a stream. */
export function rangesOf(input: unknown): RangeSource | null {
  const [bytes, blob] = [bytesIn(input), input as Blob | null];
  if (bytes) return { byteLength: bytes.length, slice: (start, end) => bytes.subarray(start, end) };
  if (typeof blob?.arrayBuffer === 'function' && typeof blob.slice === 'function')
    return { byteLength: blob.size, slice: (start, end) => blob.slice(start, end).arrayBuffer() };
  return isRangeSource(input) ? input : null;
}

export async function sliceOfFile(file: RangeSource, start: number, end: number): Promise<Uint8Array> {
  const got = start === end ? new Uint8Array() : await file.slice(start, end);
  const bytes = bytesIn(got);
  if (bytes?.length !== end - start) throw expected(`slice(${start}, ${end}) to give just those bytes`, got);
  return bytes;
}

/** For the formats that are read from start to end. */
export async function* streamOfRanges(file: RangeSource): AsyncGenerator<Uint8Array, void> {
  for (let at = 0; at < file.byteLength; at += STREAMED_BYTES)
    yield await sliceOfFile(file, at, Math.min(at + STREAMED_BYTES, file.byteLength));
}

/** @param start The first eight bytes or more, a character for each. */
export function columnarFormat(start: string): 'parquet' | 'arrow' | undefined {
  // A table's first column may be called PAR1 or PARENT, but no control character follows.
  return /^PAR[1E](?![\t\n\r -~]{4})/.test(start)
    ? 'parquet'
    : /^(?:ARROW1\0|\xff{4})/.test(start)
      ? 'arrow'
      : undefined;
}

/** Reads the input and returns true if it is Parquet of which any part can be had. */
export async function fillIfParquet(
  table: FixTable,
  input: unknown,
  part?: readonly [number, number],
): Promise<boolean> {
  const file = (table.options.format ?? 'parquet') === 'parquet' ? rangesOf(input) : null;
  if (
    file === null ||
    columnarFormat(String.fromCharCode(...(await sliceOfFile(file, 0, Math.min(8, file.byteLength))))) !== 'parquet'
  )
    return false;
  await (await import('./open.js')).fillFromColumnar(table, 'parquet', file, part);
  return true;
}
