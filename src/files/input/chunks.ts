import { expected, invalid } from '../../../bindings/error.js';
import type { ReadTracksOptions } from '../options.js';

/** A file of which any part can be asked for, such as one behind HTTP range requests. */
export interface RangeSource {
  /** The size of the file. */
  byteLength: number;
  /** The bytes from `start` up to, and without, `end`. */
  slice(start: number, end: number): ArrayBuffer | Uint8Array | Promise<ArrayBuffer | Uint8Array>;
}

/**
 * The content of a file: text, bytes, a `Blob` or `File`, a source of ranges, a web stream, or a Node stream or other
 * async iterable.
 */
export type TrackInput =
  | string
  | Uint8Array
  | ArrayBuffer
  | Blob
  | RangeSource
  | ReadableStream<Uint8Array | string>
  | AsyncIterable<Uint8Array | string>;

/** A chunk is valid only until the next is asked for, since a source may reuse its buffer. */
export type Chunks = AsyncGenerator<Uint8Array, void>;

const CHUNK_SIZE = 2 ** 18;
const BYTES_BETWEEN_PAUSES = 2 ** 22;

export const utf8 = (text: string): Uint8Array => new TextEncoder().encode(text);

const tagOf = (value: unknown): string => Object.prototype.toString.call(value).slice(8, -1);

/** Rejects as soon as the signal fires, even if the source has stalled. */
export function abortable<T>(pending: Promise<T>, signal: AbortSignal | undefined): Promise<T> {
  if (signal === undefined) return pending;
  return new Promise((resolve, reject) => {
    const abort = (): void => reject(signal.reason);
    signal.addEventListener('abort', abort);
    if (signal.aborted) abort();
    pending.then(resolve, reject).finally(() => signal.removeEventListener('abort', abort));
  });
}

/** Not every runtime can iterate a web stream. */
export function iterateStream<T>(stream: ReadableStream<T>): AsyncIterableIterator<T> {
  if (stream.locked) throw expected('a stream that nothing else is reading', stream);
  const reader = stream.getReader();
  return {
    next: () => reader.read() as Promise<IteratorResult<T>>,
    return: () => reader.cancel().then(() => ({ done: true, value: undefined })),
    [Symbol.asyncIterator]() {
      return this;
    },
  };
}

/** The input as a source of ranges, unless it is text or a stream. */
export function rangesOf(input: TrackInput): RangeSource | null {
  if (ArrayBuffer.isView(input) || tagOf(input).endsWith('ArrayBuffer')) {
    const bytes = contentOf(input) || new Uint8Array();
    return { byteLength: bytes.length, slice: (start, end) => (bytes as Uint8Array).subarray(start, end) };
  }
  const source = Object(input) as Partial<Blob> & Partial<RangeSource>;
  if (typeof input === 'string' || typeof source.slice !== 'function') return null;
  if (typeof source.arrayBuffer === 'function' && Number.isSafeInteger(source.size))
    return {
      byteLength: source.size as number,
      slice: (start, end) => (input as Blob).slice(start, end).arrayBuffer(),
    };
  return Number.isSafeInteger(source.byteLength) && Number(source.byteLength) >= 0 ? (input as RangeSource) : null;
}

/** The bytes from `start` up to `end`, all of them. */
export async function readRange(file: RangeSource, start: number, end: number): Promise<Uint8Array> {
  if (!(start >= 0 && start <= end && end <= file.byteLength))
    throw invalid('The file is damaged or cut short: a part lies outside it');
  const got: unknown = await file.slice(start, end);
  const isBytes = ArrayBuffer.isView(got) || tagOf(got).endsWith('ArrayBuffer');
  const bytes = isBytes && (contentOf(got) || new Uint8Array());
  if (!bytes || bytes.length !== end - start) throw expected(`slice(${start}, ${end}) to give just those bytes`, got);
  return bytes as Uint8Array;
}

export async function* chunksOfRange(file: RangeSource, start: number, end: number): Chunks {
  for (let at = start; at < end; at += 4 * CHUNK_SIZE) yield readRange(file, at, Math.min(at + 4 * CHUNK_SIZE, end));
}

function open(input: TrackInput): { pieces: AsyncIterator<unknown> | Iterator<unknown>; size: number | null } {
  if (typeof input === 'string') return { pieces: [input].values(), size: input.length };
  if (ArrayBuffer.isView(input) || tagOf(input).endsWith('ArrayBuffer')) {
    return { pieces: [input].values(), size: (input as ArrayBuffer).byteLength };
  }
  const source = Object(input) as Partial<Blob & ReadableStream & AsyncIterable<unknown>>;
  if (typeof source.getReader === 'function') return { pieces: iterateStream(input as ReadableStream), size: null };
  if (typeof source.stream === 'function') return { pieces: iterateStream(source.stream()), size: source.size ?? null };
  const pieces = source[Symbol.asyncIterator]?.();
  if (pieces !== undefined) return { pieces, size: null };
  const file = rangesOf(input);
  if (file === null) throw expected("a file's content as a string, bytes, a Blob or a stream", input);
  return { pieces: chunksOfRange(file, 0, file.byteLength), size: file.byteLength };
}

function contentOf(piece: unknown): string | Uint8Array {
  if (typeof piece === 'string') return piece;
  const isView = ArrayBuffer.isView(piece);
  if (!isView && !tagOf(piece).endsWith('ArrayBuffer')) throw expected('a stream of bytes or strings', piece);
  if ((piece as ArrayBuffer).byteLength === 0) return '';
  return isView
    ? new Uint8Array(piece.buffer, piece.byteOffset, piece.byteLength)
    : new Uint8Array(piece as ArrayBuffer);
}

/** Any input as chunks of bounded size. Text becomes UTF-8, and `onText` is told. */
export async function* chunksOf(
  input: TrackInput,
  { signal, onProgress }: ReadTracksOptions,
  onText: () => void,
): Chunks {
  const { pieces, size } = open(input);
  let bytes = 0;
  let lastPause = 0;
  let halfCharacter = '';
  try {
    for (;;) {
      const { done, value } = await abortable(Promise.resolve(pieces.next()), signal);
      if (done) return;
      const piece = contentOf(value);
      for (let start = 0; start < piece.length; start += CHUNK_SIZE) {
        signal?.throwIfAborted();
        if (typeof piece === 'string') {
          onText();
          const text = halfCharacter + piece.slice(start, start + CHUNK_SIZE);
          halfCharacter = /[\ud800-\udbff]/.test(text.slice(-1)) ? text.slice(-1) : '';
          yield utf8(halfCharacter ? text.slice(0, -1) : text);
        } else yield piece.subarray(start, start + CHUNK_SIZE);
        bytes += Math.min(CHUNK_SIZE, piece.length - start);
        onProgress?.({ bytes, totalBytes: size });
        if ((signal || onProgress) && bytes - lastPause >= BYTES_BETWEEN_PAUSES) {
          // Input in memory never waits, so without this no event could paint progress or fire the signal.
          await new Promise((resume) => setTimeout(resume));
          lastPause = bytes;
        }
      }
    }
  } finally {
    // Not awaited: a stalled source would hold up the error that ended the read.
    Promise.resolve(pieces.return?.()).catch(() => undefined);
  }
}
