// A total order and a hash. Both look at the normal form and ignore the subtype, so they agree with equality.
import { Floats } from '../base/list';
import { Block } from '../block/block';
import { BaseType } from '../layout';
import { normalized, withOneNamePerPlace } from './reshape';

@inline
function sign<T>(a: T, b: T): i32 {
  return <i32>(a > b) - <i32>(a < b);
}

/** With no segment, the interpolation says nothing. */
@inline
function interpolationOf(block: Block): i32 {
  return block.count > block.sequenceCount ? block.interpolation : 0;
}

@inline
function entryOf(block: Block, sequence: i32): i32 {
  return (block.last(sequence) << 2) | ((<i32>!block.lowerInc(sequence)) << 1) | (<i32>block.upperInc(sequence));
}

/** By period, then by bounds in value, then instant by instant. Text must be indices into one dictionary. */
export function compareBlocks(first: Block, second: Block): i32 {
  const a = normalized(withOneNamePerPlace(first));
  const b = normalized(withOneNamePerPlace(second));
  let order = sign(a.startTime, b.startTime);
  if (!order) order = sign(<i32>b.lowerInc(0), <i32>a.lowerInc(0));
  if (!order) order = sign(a.endTime, b.endTime);
  if (!order) order = sign(<i32>a.upperInc(a.sequenceCount - 1), <i32>b.upperInc(b.sequenceCount - 1));
  if (!order) order = sign(a.srid, b.srid);
  if (!order) order = sign(a.dims, b.dims);
  if (a.baseType != BaseType.Bool && a.baseType != BaseType.Text) {
    for (let dim = 0; !order && dim < a.dims; dim++) order = sign(a.minimum(dim), b.minimum(dim));
    for (let dim = 0; !order && dim < a.dims; dim++) order = sign(a.maximum(dim), b.maximum(dim));
  }
  for (let i = 0; !order && i < min(a.count, b.count); i++) {
    order = sign(a.time(i), b.time(i));
    for (let dim = 0; !order && dim < a.dims; dim++) order = sign(a.value(i, dim), b.value(i, dim));
  }
  if (!order) order = sign(a.count, b.count);
  if (!order) order = sign(a.sequenceCount, b.sequenceCount);
  for (let s = 0; !order && s < a.sequenceCount; s++) order = sign(entryOf(a, s), entryOf(b, s));
  return order ? order : sign(interpolationOf(a), interpolationOf(b));
}

@inline
function mix(hash: u64, item: u64): u64 {
  const product = (hash ^ item) * 0x9e3779b97f4a7c15;
  return product ^ (product >> 32);
}

/** For text, `textHashes` has the hash of each string of the dictionary. */
export function hashBlock(source: Block, textHashes: Floats | null): u32 {
  const block = normalized(withOneNamePerPlace(source));
  let hash = mix(block.srid, interpolationOf(block));
  for (let i = 0; i < block.count; i++) {
    hash = mix(hash, block.time(i));
    for (let dim = 0; dim < block.dims; dim++) {
      const value = block.value(i, dim);
      // Adding zero turns -0 into 0.
      hash = mix(hash, reinterpret<u64>(textHashes ? textHashes[<i32>value] : value + 0));
    }
  }
  for (let s = 0; s < block.sequenceCount; s++) hash = mix(hash, entryOf(block, s));
  return <u32>mix(hash, 0);
}
