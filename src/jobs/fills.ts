// How a source's bytes reach the readers.
import { createReadStream, readSync } from 'node:fs';
import { open } from 'node:fs/promises';
import { type Fill, fillFrom, type NamedInput } from '../files/batches/index.js';
import { columnarFormat, type RangeSource } from '../files/columnar/detect.js';
import { latin1 } from '../files/input/text.js';
import { Scratch } from './shelf.js';
import type { Source } from './sources.js';

/** Told of the bytes that were just read. It may throw, to stop the read. */
export type Advance = (bytes: number) => Promise<void>;

const CHUNK_BYTES = 2 ** 18;
export const HEAD_BYTES = 2 ** 18;

/** A handle, unlike a bare descriptor, is closed when its worker is ended. */
export async function withFile<Result>(
  path: string,
  use: (descriptor: number) => Promise<Result> | Result,
): Promise<Result> {
  const handle = await open(path);
  try {
    return await use(handle.fd);
  } finally {
    await handle.close();
  }
}

/** Fewer bytes than asked for mean the end of the file. */
export function readAt(descriptor: number, position: number, into: Uint8Array): Uint8Array {
  let filled = 0;
  for (let count = -1; count !== 0 && filled < into.length; filled += count)
    count = readSync(descriptor, into, filled, into.length - filled, position + filled);
  return into.subarray(0, filled);
}

export const headOf = (descriptor: number, length = HEAD_BYTES): Uint8Array =>
  readAt(descriptor, 0, new Uint8Array(length));

/** Reads into one buffer, which costs far less than a stream does. */
export async function* chunksBetween(
  descriptor: number,
  start: number,
  end: number,
  scratch: Scratch,
  advance: Advance,
): AsyncGenerator<Uint8Array> {
  for (let position = start; position < end; position += CHUNK_BYTES) {
    const chunk = readAt(descriptor, position, scratch.take(Math.min(CHUNK_BYTES, end - position)));
    if (chunk.length === 0) return;
    yield chunk;
    await advance(chunk.length);
  }
}

async function* counted(
  stream: AsyncIterable<Uint8Array | string>,
  advance: Advance,
): AsyncGenerator<Uint8Array | string> {
  for await (const chunk of stream) {
    yield chunk;
    await advance(chunk.length ?? 0);
  }
}

export const isParquet = (head: Uint8Array): boolean => columnarFormat(latin1(head.subarray(0, 8))) === 'parquet';

export function rangesOf(descriptor: number, byteLength: number, advance: Advance): RangeSource {
  async function slice(start: number, end: number): Promise<Uint8Array> {
    const bytes = readAt(descriptor, start, new Uint8Array(end - start));
    await advance(bytes.length);
    return bytes;
  }
  return { byteLength, slice };
}

/** Reads a source as far as it reached when it was found, or one of so many shares of a Parquet file's row groups. */
export function fillOf({ name, size, stream }: Source, advance: Advance, share?: [index: number, count: number]): Fill {
  if (size === null) return (table) => fillFrom(counted(stream ?? createReadStream(name), advance))(table);
  return (table) =>
    withFile(name, async (descriptor) => {
      const [head, ranges] = [headOf(descriptor, 8), rangesOf(descriptor, size, advance)];
      if (share) return (await import('../files/columnar/open.js')).fillFromColumnar(table, 'parquet', ranges, share);
      const isReadFromEnd = isParquet(head) || /^(?:PK|ARROW1)/.test(latin1(head));
      return fillFrom(isReadFromEnd ? ranges : chunksBetween(descriptor, 0, size, new Scratch(), advance))(table);
    });
}

/** Where there are several sources, messages and tracks without an id are named after them. */
export const labelOf = (sources: readonly Source[], index: number): string | undefined =>
  sources.length > 1 ? sources[index].name : undefined;

export const namedInputs = (sources: readonly Source[], advance: Advance): NamedInput[] =>
  sources.map((source, index) => ({ name: labelOf(sources, index), fill: fillOf(source, advance) }));
