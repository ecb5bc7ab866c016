import { overLimit } from '../../../bindings/error.js';
import type { Chunks } from './chunks.js';

/** Bytes that wait for the rest of their row or value. */
export class ByteQueue {
  bytes = new Uint8Array(1024);
  length = 0;

  get content(): Uint8Array {
    return this.bytes.subarray(0, this.length);
  }

  push(chunk: Uint8Array): void {
    if (this.length + chunk.length > this.bytes.length) {
      const held = this.content;
      this.bytes = new Uint8Array(Math.max(this.length + chunk.length, 2 * this.bytes.length));
      this.bytes.set(held);
    }
    this.bytes.set(chunk, this.length);
    this.length += chunk.length;
  }

  drop(count: number): void {
    if (count > 0) this.bytes.copyWithin(0, count, this.length);
    this.length -= count;
  }
}

/** Chunks whose start can be looked at before they are consumed. */
export class Lookahead {
  private readonly held = new ByteQueue();
  private readonly source: Chunks;

  constructor(source: Chunks) {
    this.source = source;
  }

  /** The first bytes. Fewer than were asked for means that they are all. */
  async peek(count: number): Promise<Uint8Array> {
    while (this.held.length < count) {
      const { done, value } = await this.source.next();
      if (done) break;
      this.held.push(value);
    }
    return this.held.content.subarray(0, count);
  }

  skip(count: number): void {
    this.held.drop(count);
  }

  async *rest(): Chunks {
    yield this.held.content;
    yield* this.source;
  }
}

/** All the bytes, for a format that cannot be read as it comes. `tooLarge` is the message past the limit. */
export async function gathered(
  chunks: AsyncIterable<Uint8Array>,
  limit: number,
  tooLarge: string,
): Promise<Uint8Array> {
  const pieces: Uint8Array[] = [];
  let size = 0;
  for await (const chunk of chunks) {
    if ((size += chunk.length) > limit) throw overLimit(tooLarge);
    pieces.push(new Uint8Array(chunk));
  }
  const bytes = new Uint8Array(size);
  pieces.reduce((at, piece) => (bytes.set(piece, at), at + piece.length), 0);
  return bytes;
}
