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
