import type { Block } from './block.js';
import { excerpt, excerptBytes } from './excerpt.js';
import { REEL_ENTRY_BYTES } from './layout.js';
import { Packed } from './packed.js';
import { Slab } from './slab.js';

export type Reel = Packed<'Reel'>;

/** The instants `[from, to)` of the track with an index. */
export interface Clip {
  track: number;
  block: Block;
  from: number;
  to: number;
}

/** Lays clips side by side, so that they enter the cache as one operand and their whole blocks need not. */
export function packReel(clips: readonly Clip[]): Reel {
  let offset = (clips.length + 1) * REEL_ENTRY_BYTES;
  const byteLength = clips.reduce((sum, { block, from, to }) => sum + excerptBytes(block, to - from), offset);
  const slab = new Slab(new ArrayBuffer(byteLength));
  slab.ints.set([byteLength, clips.length]);
  clips.forEach(({ track, block, from, to }, index) => {
    slab.ints[2 * index + 2] = track;
    slab.ints[2 * index + 3] = offset;
    offset += excerpt(block, from, to, block.interpolation, offset, slab).byteLength;
  });
  return new Packed(slab, 0, byteLength);
}
