// Reading parts of a file.
import { abortable, type RangeSource, rangesOf } from '../input/chunks.js';
import { gathered } from '../input/queue.js';
import type { ReadOptions } from '../options.js';
import { passOn } from './faults.js';

export function joinBytes(pieces: readonly Uint8Array[]): Uint8Array {
  const bytes = new Uint8Array(pieces.reduce((size, piece) => size + piece.length, 0));
  pieces.reduce((at, piece) => (bytes.set(piece, at), at + piece.length), 0);
  return bytes;
}

/** Holds a stream in memory, for a format that is read from its end. */
export async function heldWhole(chunks: AsyncIterable<Uint8Array>): Promise<RangeSource> {
  const tooLarge =
    'A Parquet or Arrow file that comes as a stream may have at most 2 GB. Pass a Blob, or a source of ranges';
  return rangesOf(await gathered(chunks, 2 ** 31, tooLarge)) as RangeSource;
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
