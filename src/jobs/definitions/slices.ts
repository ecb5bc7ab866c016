// Cuts a path into slices of time without making a fix of its own, so that every leg stays as it was.
import type { Block } from '../../../bindings/block.js';
import { blockFromColumns, sequenceEntry } from '../../../bindings/columns.js';
import { Subtype } from '../../../bindings/layout.js';

/** The first index from `low` to `high` for which a test that never turns false again holds, or `high`. */
function firstWhere(low: number, high: number, holds: (index: number) => boolean): number {
  while (low < high) {
    const middle = (low + high) >>> 1;
    if (holds(middle)) high = middle;
    else low = middle + 1;
  }
  return low;
}

function sequencesBetween(block: Block, first: number, last: number): Int32Array {
  const entries: number[] = [];
  const count = block.isDiscrete ? 0 : block.sequenceCount;
  for (let s = firstWhere(0, count, (k) => block.last(k) >= first); s < count && block.first(s) <= last; s++) {
    const [from, to] = [Math.max(block.first(s), first), Math.min(block.last(s), last)];
    const [lowerInc, upperInc] = [from > block.first(s) || block.lowerInc(s), to < block.last(s) || block.upperInc(s)];
    entries.push(sequenceEntry(from - first, lowerInc, upperInc));
  }
  return Int32Array.from(entries);
}

function blockLike(
  { baseType, interpolation, srid }: Block,
  times: BigInt64Array,
  values: Float64Array[],
  sequences: Int32Array,
): Block {
  const subtype = sequences.length > 1 ? Subtype.SequenceSet : Subtype.Sequence;
  return blockFromColumns({ baseType, subtype, interpolation, srid, times, values, sequences }, false);
}

/** The fixes from one index to another, both included. Neither may be a bound that its sequence leaves out, alone. */
export function fixesBetween(block: Block, first: number, last: number): Block {
  if (first === 0 && last === block.count - 1) return block;
  const values = Array.from({ length: block.dims }, (_, dim) => block.column(dim).subarray(first, last + 1));
  return blockLike(block, block.times().subarray(first, last + 1), values, sequencesBetween(block, first, last));
}

/** The index of the first fix at or after a time. */
export const fixAt = (block: Block, time: bigint): number => firstWhere(0, block.count, (i) => block.time(i) >= time);

/** One linear path and then another, which starts later or at the last fix of the first. Sequences include their bounds. */
export function appended(earlier: Block, later: Block, isJoined = true): Block {
  const skipped = Number(later.startTime === earlier.endTime);
  const count = earlier.count + later.count - skipped;
  const joined = <Column extends BigInt64Array | Float64Array>(into: Column, first: Column, second: Column): Column => {
    into.set(first as never);
    into.set(second.subarray(skipped) as never, earlier.count);
    return into;
  };
  const startsOf = (block: Block, offset: number): number[] =>
    Array.from({ length: block.sequenceCount }, (_, s) => block.first(s) + offset);
  const starts = [...startsOf(earlier, 0), ...startsOf(later, earlier.count - skipped).slice(Number(isJoined))];
  const values = Array.from({ length: earlier.dims }, (_, dim) =>
    joined<Float64Array>(new Float64Array(count), earlier.column(dim), later.column(dim)),
  );
  const times = joined<BigInt64Array>(new BigInt64Array(count), earlier.times(), later.times());
  return blockLike(
    earlier,
    times,
    values,
    Int32Array.from(starts, (first) => sequenceEntry(first, true, true)),
  );
}

/** For each slice in which a path has a position, its fixes there and one more on either side of a border it crosses. */
export function* slicesOf(block: Block, borders: BigInt64Array): Generator<[slice: number, piece: Block]> {
  const { count } = block;
  const sequenceOf = (fix: number): number => firstWhere(0, block.sequenceCount, (s) => block.last(s) >= fix);
  const sliceOf = (time: bigint): number => firstWhere(0, borders.length, (k) => borders[k] > time);
  const lastSlice = sliceOf(block.endTime);
  for (let slice = sliceOf(block.startTime), start = 0; slice <= lastSlice; slice++) {
    const end = slice === lastSlice ? count : fixAt(block, borders[slice]);
    const first = start > 0 && block.first(sequenceOf(start)) < start ? start - 1 : start;
    const last = end < count && block.first(sequenceOf(end)) < end ? end : end - 1;
    if (first <= last) yield [slice, fixesBetween(block, first, last)];
    start = end;
  }
}
