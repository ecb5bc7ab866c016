import type { Slab } from './slab.js';

/**
 * An immutable flat buffer that JavaScript owns and the core's cache may hold a copy of. It starts with its length in
 * bytes, as a u32, and holds no addresses. `Name` is its class in the core.
 */
export class Packed<Name extends string = string> {
  declare private readonly brand?: Name;
  readonly slab: Slab;
  readonly offset: number;
  readonly byteLength: number;
  /** Where the copy lies, while `epoch` is the cache's. */
  address = 0;
  epoch = 0;

  constructor(slab: Slab, offset: number, byteLength: number) {
    this.slab = slab;
    this.offset = offset;
    this.byteLength = byteLength;
  }

  /** A view, which must not be changed or handed to users. */
  get bytes(): Uint8Array {
    return this.slab.bytes.subarray(this.offset, this.offset + this.byteLength);
  }
}
