/** A buffer with a view for each type of item. Small values share one, because a new ArrayBuffer is slow to make. */
export class Slab {
  readonly bytes: Uint8Array;
  readonly ints: Int32Array;
  readonly floats: Float64Array;
  readonly longs: BigInt64Array;

  constructor(buffer: ArrayBufferLike) {
    this.bytes = new Uint8Array(buffer);
    this.ints = new Int32Array(buffer);
    this.floats = new Float64Array(buffer);
    this.longs = new BigInt64Array(buffer);
  }
}

/** A value keeps its whole slab alive, so slabs stay small. */
const SLAB_BYTES = 64 * 1024;
export const MAX_SHARED_BYTES = SLAB_BYTES / 4;

export let sharedSlab = new Slab(new ArrayBuffer(0));
let used = SLAB_BYTES;

/** The offset in `sharedSlab` of this many unused bytes, a multiple of 8. */
export function cutShared(byteLength: number): number {
  if (used + byteLength > SLAB_BYTES) {
    sharedSlab = new Slab(new ArrayBuffer(SLAB_BYTES));
    used = 0;
  }
  used += byteLength;
  return used - byteLength;
}

/** Just under the largest size that glibc adapts to. */
const PRIMING_BYTES = 2 ** 25 - 2 ** 16;
let bytesBeforePriming = globalThis.process?.platform === 'linux' ? PRIMING_BYTES : Infinity;

/** For work that must stay within a limit of memory. */
export function forgoPriming(): void {
  bytesBeforePriming = Infinity;
}

/**
 * A slab for one large value. When the collector frees a batch of those, glibc gives their memory back, and each page of
 * the next batch has to be mapped anew, which costs more than most kernels do. It keeps twice as much as the largest
 * block that it has seen freed, so once results are many it is shown one, which is never touched.
 */
export function slabOf(bytes: Uint8Array): Slab {
  if ((bytesBeforePriming -= bytes.length) < 0) {
    forgoPriming();
    new ArrayBuffer(PRIMING_BYTES);
  }
  // Copying by the constructor spares the engine from zeroing the new buffer.
  return new Slab(new Uint8Array(bytes).buffer);
}
