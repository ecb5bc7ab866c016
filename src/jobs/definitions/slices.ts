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

/** The fixes from one index to another, both included. Neither may be a bound that its sequence leaves out, alone. */
export function fixesBetween(block: Block, first: number, last: number): Block {
  if (first === 0 && last === block.count - 1) return block;
  const { baseType, interpolation, srid } = block;
  const sequences = sequencesBetween(block, first, last);
  const columns = {
    baseType,
    subtype: sequences.length > 1 ? Subtype.SequenceSet : Subtype.Sequence,
    interpolation,
    srid,
    times: block.times().subarray(first, last + 1),
    values: Array.from({ length: block.dims }, (_, dim) => block.column(dim).subarray(first, last + 1)),
    sequences,
  };
  return blockFromColumns(columns, false);
}

/** For each slice in which a path has a position, its fixes there and one more on either side of a border it crosses. */
export function* slicesOf(block: Block, borders: BigInt64Array): Generator<[slice: number, piece: Block]> {
  const { count } = block;
  const sequenceOf = (fix: number): number => firstWhere(0, block.sequenceCount, (s) => block.last(s) >= fix);
  const sliceOf = (time: bigint): number => firstWhere(0, borders.length, (k) => borders[k] > time);
  const lastSlice = sliceOf(block.endTime);
  for (let slice = sliceOf(block.startTime), start = 0; slice <= lastSlice; slice++) {
    const end = slice === lastSlice ? count : firstWhere(start, count, (i) => block.time(i) >= borders[slice]);
    const first = start > 0 && block.first(sequenceOf(start)) < start ? start - 1 : start;
    const last = end < count && block.first(sequenceOf(end)) < end ? end : end - 1;
    if (first <= last) yield [slice, fixesBetween(block, first, last)];
    start = end;
  }
}
