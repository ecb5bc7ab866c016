// Reading parts of a file.
import { overLimit } from '../../../bindings/error.js';
import { damaged } from '../../../bindings/parquet.js';
import { type RangeSource, rangesOf, sliceOfFile } from './detect.js';
import { passOn } from './faults.js';
import type { ReadOptions } from '../options.js';

/** The bytes from `start` up to `end`, all of them. */
export async function readRange(file: RangeSource, start: number, end: number): Promise<Uint8Array> {
  if (!(start >= 0 && start <= end && end <= file.byteLength)) throw damaged('a part lies outside the file');
  return sliceOfFile(file, start, end);
}

export function joinBytes(pieces: readonly Uint8Array[]): Uint8Array {
  const bytes = new Uint8Array(pieces.reduce((size, piece) => size + piece.length, 0));
  pieces.reduce((at, piece) => (bytes.set(piece, at), at + piece.length), 0);
  return bytes;
}

const MAX_HELD_BYTES = 2 ** 31;

/** Holds a stream in memory, for a format that is read from its end. */
export async function heldWhole(chunks: AsyncIterable<Uint8Array>): Promise<RangeSource> {
  const pieces: Uint8Array[] = [];
  let size = 0;
  for await (const chunk of chunks) {
    if ((size += chunk.length) > MAX_HELD_BYTES)
      throw overLimit('A stream of Parquet may have at most 2 GB. Pass a Blob, or a source of ranges');
    pieces.push(new Uint8Array(chunk));
  }
  return rangesOf(joinBytes(pieces)) as RangeSource;
}

const BYTES_BETWEEN_PAUSES = 2 ** 22;

/** Tells of progress, obeys the signal, and keeps the source's own errors from being taken for damage. */
export function watched(
  file: RangeSource,
  { signal, onProgress }: Pick<ReadOptions, 'signal' | 'onProgress'>,
): RangeSource {
  const { byteLength } = file;
  let [bytes, lastPause] = [0, 0];
  const slice = async (start: number, end: number): Promise<ArrayBuffer | Uint8Array> => {
    signal?.throwIfAborted();
    const got = await abortable(Promise.resolve(file.slice(start, end)), signal);
    bytes += end - start;
    onProgress?.({ bytes: Math.min(bytes, byteLength), totalBytes: byteLength });
    if ((signal || onProgress) && bytes - lastPause >= BYTES_BETWEEN_PAUSES) {
      lastPause = bytes;
      // Input in memory never waits, so without this no event could paint progress or fire the signal.
      await new Promise((resume) => setTimeout(resume));
    }
    return got;
  };
  return { byteLength, slice: (start, end) => slice(start, end).catch(passOn) };
}

function abortable<T>(pending: Promise<T>, signal: AbortSignal | undefined): Promise<T> {
  if (signal === undefined) return pending;
  return new Promise((resolve, reject) => {
    const abort = (): void => reject(signal.reason);
    signal.addEventListener('abort', abort);
    pending.then(resolve, reject).finally(() => signal.removeEventListener('abort', abort));
  });
}
