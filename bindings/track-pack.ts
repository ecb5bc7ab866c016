import type { Block } from './block.js';
import { excerpt, excerptBytes } from './excerpt.js';
import { ENTRY_BYTES, EntryField, EntryTime } from './layout.js';
import { Packed } from './packed.js';
import { Slab } from './slab.js';

export type TrackPack = Packed<'TrackPack'>;

/** The instants `[from, to)` of the track with an index. */
export interface TrackPart {
  track: number;
  block: Block;
  from: number;
  to: number;
}

const isWhole = ({ block, from, to }: TrackPart): boolean => to - from === block.count;

const bytesOf = (part: TrackPart): number =>
  isWhole(part) ? part.block.byteLength : excerptBytes(part.block, part.to - part.from);

export const packBytes = (parts: readonly TrackPart[]): number =>
  parts.reduce((sum, part) => sum + ENTRY_BYTES + bytesOf(part), ENTRY_BYTES);

/**
 * Lays parts side by side, so that they enter the cache as one operand and their whole blocks need not. The pack may
 * take over the memory of one that is `spent`, since fresh pages cost more than the copy.
 */
export function packTracks(parts: readonly TrackPart[], spent?: TrackPack): TrackPack {
  const byteLength = packBytes(parts);
  const isReused = spent !== undefined && spent.slab.bytes.length >= byteLength;
  const slab = isReused ? spent.slab : new Slab(new ArrayBuffer(spent ? 8 * Math.ceil(byteLength / 6) : byteLength));
  if (isReused) slab.bytes.fill(0, 0, byteLength);
  const { ints, floats } = slab;
  ints.set([byteLength, parts.length]);
  let offset = (parts.length + 1) * ENTRY_BYTES;
  parts.forEach((part, index) => {
    const { track, block, from, to } = part;
    if (isWhole(part)) slab.bytes.set(block.bytes, offset);
    const copy = isWhole(part) ? block : excerpt(block, from, to, block.interpolation, offset, slab);
    const entry = (index + 1) * ENTRY_BYTES;
    ints[entry / 4 + EntryField.Track] = track;
    ints[entry / 4 + EntryField.Offset] = offset;
    ints[entry / 4 + EntryField.Count] = to - from;
    ints[entry / 4 + EntryField.IsOneLine] = Number(copy.isLinear && copy.sequenceCount === 1);
    floats[entry / 8 + EntryTime.Start] = Number(block.time(from));
    floats[entry / 8 + EntryTime.End] = Number(block.time(to - 1));
    offset += copy.byteLength;
  });
  return new Packed(slab, 0, byteLength);
}
