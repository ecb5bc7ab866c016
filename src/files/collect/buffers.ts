// A job builds one table after another. Using their buffers again spares it fresh memory, which is slow to touch.

const MOST_BYTES = 2 ** 24;

const spare = new Map<number, ArrayBuffer[]>();
let spareBytes = 0;

/** At least this many bytes, with any content. */
export function takeBuffer(bytes: number): ArrayBuffer {
  const size = bytes > MOST_BYTES / 8 ? bytes : 2 ** (32 - Math.clz32(Math.max(bytes, 8) - 1));
  const buffer = spare.get(size)?.pop();
  spareBytes -= buffer?.byteLength ?? 0;
  return buffer ?? new ArrayBuffer(size);
}

/** Nothing may use it afterwards. */
export function giveBuffer(buffer: ArrayBufferLike): void {
  const size = buffer.byteLength;
  if (size > MOST_BYTES / 8 || spareBytes + size > MOST_BYTES) return;
  spareBytes += size;
  if (spare.get(size)?.push(buffer as ArrayBuffer) === undefined) spare.set(size, [buffer as ArrayBuffer]);
}

export const takeFloats = (length: number): Float64Array => new Float64Array(takeBuffer(8 * length), 0, length);
export const takeInts = (length: number): Int32Array => new Int32Array(takeBuffer(4 * length), 0, length);
