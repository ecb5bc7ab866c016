import type { Block } from './block.js';
import { excerpt, excerptBytes } from './excerpt.js';
import { CLIP_BYTES, ClipField, ClipTime } from './layout.js';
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

const isWhole = ({ block, from, to }: Clip): boolean => to - from === block.count;

const bytesOf = (clip: Clip): number =>
  isWhole(clip) ? clip.block.byteLength : excerptBytes(clip.block, clip.to - clip.from);

export const reelBytes = (clips: readonly Clip[]): number =>
  clips.reduce((sum, clip) => sum + CLIP_BYTES + bytesOf(clip), CLIP_BYTES);

/** Lays clips side by side, so that they enter the cache as one operand and their whole blocks need not. */
export function packReel(clips: readonly Clip[]): Reel {
  const byteLength = reelBytes(clips);
  const slab = new Slab(new ArrayBuffer(byteLength));
  const { ints, floats } = slab;
  ints.set([byteLength, clips.length]);
  let offset = (clips.length + 1) * CLIP_BYTES;
  clips.forEach((clip, index) => {
    const { track, block, from, to } = clip;
    if (isWhole(clip)) slab.bytes.set(block.bytes, offset);
    const copy = isWhole(clip) ? block : excerpt(block, from, to, block.interpolation, offset, slab);
    const entry = (index + 1) * CLIP_BYTES;
    ints[entry / 4 + ClipField.Track] = track;
    ints[entry / 4 + ClipField.Offset] = offset;
    ints[entry / 4 + ClipField.Count] = to - from;
    ints[entry / 4 + ClipField.IsOneLine] = Number(copy.isLinear && copy.sequenceCount === 1);
    floats[entry / 8 + ClipTime.Start] = Number(block.time(from));
    floats[entry / 8 + ClipTime.End] = Number(block.time(to - 1));
    offset += copy.byteLength;
  });
  return new Packed(slab, 0, byteLength);
}
