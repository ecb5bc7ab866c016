import { invalid, overLimit } from '../../../bindings/error.js';
import { type Chunks, iterateStream } from './chunks.js';

const FREE_BYTES = 2 ** 25;
const MAX_RATIO = 200;

/** What one input may expand to, through all its layers: 32 MB, and 200 times its own size. */
export class Expansion {
  /** The bytes of the input, as far as they are known. */
  packed = 0;
  private unpacked = 0;

  /** Fails if so many more bytes would pass the limit. */
  check(bytes: number): void {
    if (this.unpacked + bytes <= FREE_BYTES + MAX_RATIO * this.packed) return;
    throw overLimit(`The input expands to more than ${MAX_RATIO} times its size. If that is right, unpack it first`);
  }

  spend(bytes: number): void {
    this.check(bytes);
    this.unpacked += bytes;
  }
}

/** `damaged` is the message for data that does not unpack, or fails its checksum. */
export async function* gunzip(chunks: Chunks, damaged: string): Chunks {
  const { readable, writable } = new DecompressionStream('gzip');
  const writer = writable.getWriter();
  let sourceFailure: { error: unknown } | undefined;
  const feed = async (): Promise<void> => {
    for (;;) {
      const { done, value } = await chunks.next().catch((error: unknown) => {
        sourceFailure = { error };
        throw error;
      });
      if (done) return writer.close();
      await writer.write(new Uint8Array(value));
    }
  };
  feed().catch((error: unknown) => writer.abort(error).catch(() => undefined));
  try {
    yield* iterateStream(readable);
  } catch {
    throw sourceFailure ? sourceFailure.error : invalid(damaged);
  }
}

/** The same chunks, each told to `count` first. */
export async function* counted(chunks: Chunks, count: (bytes: number) => void): Chunks {
  for await (const chunk of chunks) {
    count(chunk.length);
    yield chunk;
  }
}
