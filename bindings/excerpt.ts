// Small parts of a block, cut out in JavaScript so that the whole of it need not enter the cache.
import { Block } from './block.js';
import { fitsCache, isCached } from './cache.js';
import { sequenceEntry } from './columns.js';
import * as kernels from './kernels.js';
import { BOUND_BITS, Field, HEADER_BYTES, Interpolation, MAXIMA_OFFSET, MINIMA_OFFSET, Subtype } from './layout.js';
import type { Position } from './marshal.js';
import { lastWhere } from './search.js';
import { cutShared, sharedSlab } from './slab.js';

/** Room enough for an excerpt of this many instants. */
export const excerptBytes = (block: Block, count: number, interpolation = block.interpolation): number =>
  HEADER_BYTES +
  8 * count * (block.dims + 1) +
  (interpolation === Interpolation.Discrete ? 0 : 8 * ((Math.min(count, block.sequenceCount) + 2) >> 1));

/** The instants `[from, to)`, in a shared slab unless given a place. Its bounds in value are its first instant's. */
export function excerpt(
  block: Block,
  from: number,
  to: number,
  interpolation: Interpolation,
  offset = cutShared(excerptBytes(block, to - from, interpolation)),
  slab = sharedSlab,
): Block {
  const count = to - from;
  const { dims } = block;
  const discrete = interpolation === Interpolation.Discrete;
  const byteLength = excerptBytes(block, count, interpolation);
  const { ints, floats } = slab;
  const header = offset >>> 2;
  ints[header + Field.ByteLength] = byteLength;
  ints[header + Field.BaseType] = block.baseType;
  ints[header + Field.Subtype] = discrete ? Subtype.Instant : Subtype.SequenceSet;
  ints[header + Field.Interpolation] = interpolation;
  ints[header + Field.Srid] = block.srid;
  ints[header + Field.Dims] = dims;
  ints[header + Field.Count] = count;
  ints[header + Field.Normal] = +discrete;
  const sources = block.slab.ints;
  let word = (offset + HEADER_BYTES) >>> 2;
  for (let dim = -1; dim < dims; dim++) {
    const source = 2 * (block.columnStart(dim) + from);
    // A view costs more to make than a few words do to copy.
    if (count > 16) ints.set(sources.subarray(source, source + 2 * count), word);
    else for (let k = 0; k < 2 * count; k++) ints[word + k] = sources[source + k];
    word += 2 * count;
    if (dim >= 0)
      floats[(offset + MINIMA_OFFSET) / 8 + dim] = floats[(offset + MAXIMA_OFFSET) / 8 + dim] = block.value(from, dim);
  }
  if (!discrete) {
    for (let s = lastWhere(block.sequenceCount, (k) => block.first(k) <= from); block.first(s) < to; s++) {
      ints[word++] = sequenceEntry(Math.max(0, block.first(s) - from), block.lowerInc(s), block.upperInc(s));
      ints[header + Field.SequenceCount]++;
    }
    ints[word] = count << BOUND_BITS;
  }
  return new Block(slab, offset, byteLength);
}

export const instantOf = (block: Block, index: number): Block =>
  excerpt(block, index, index + 1, Interpolation.Discrete);

/** About as many bytes as can be copied into the cache in the time of one lookup outside it. */
const BYTES_PER_LOOKUP = 4096;

/**
 * Whether a lookup should use the cache. A block enters it once the lookups that it was refused have cost as much as
 * the copy will, so that a lookup stays logarithmic however often the cache is emptied.
 */
export function looksUpInCache(block: Block): boolean {
  if (isCached(block)) return true;
  if (++block.uncachedLookups * BYTES_PER_LOOKUP < block.byteLength || !fitsCache(block)) return false;
  block.uncachedLookups = 0;
  return true;
}

export function valueOutsideCache(block: Block, time: bigint): Position | null {
  const { longs } = block.slab;
  const times = block.columnStart(-1);
  const index = lastWhere(block.count, (i) => longs[times + i] <= time);
  // Up to three sequences meet at one time, and the one that includes it may be an earlier one.
  const from = longs[times + index] === time ? Math.max(0, index - 3) : index;
  const near = excerpt(block, from, Math.min(block.count, index + 2), block.interpolation);
  return kernels.valueInExcerpt(near.bytes, time);
}
