// Turns a filter into conditions on the bounds of columns. Each may let too much pass, but never too little.
import type { Filter } from '../collect/filter.js';
import { isNumberKind, isTimeKind } from './cells.js';
import type { Bound, Condition, Field } from './source.js';

/** No clock is further from UTC. */
const MAX_OFFSET = 16 * 3600e6;

/** A value has these bounds in one column, or its least in one and its greatest in another. */
export type Extent = { field: number; axis?: 'x' | 'y' } | { least: number; greatest: number };

/** That the extent meets one of some ranges. */
function meeting(extent: Extent, ranges: number[][], convert: (bound: Bound) => number = Number): Condition[] {
  const meets = (least: number, greatest: number): boolean =>
    ranges.some(([from, to]) => !(least > to || greatest < from));
  if ('field' in extent) return [{ ...extent, allows: (least, greatest) => meets(convert(least), convert(greatest)) }];
  return [
    { field: extent.least, allows: (least) => meets(convert(least), Infinity) },
    { field: extent.greatest, allows: (_, greatest) => meets(-Infinity, convert(greatest)) },
  ];
}

/** @param fromCount What time a number in a column of numbers is, or NaN. */
export function timeConditions(
  { from, to }: Pick<Filter, 'from' | 'to'>,
  extent: Extent,
  { kind }: Field,
  hasZone: boolean,
  fromCount: (count: number) => number = () => NaN,
): Condition[] {
  if ((from === -Infinity && to === Infinity) || !(isTimeKind(kind) || isNumberKind(kind))) return [];
  const margin = hasZone && kind !== 'time' ? MAX_OFFSET : 0;
  const convert = (bound: Bound): number => (isTimeKind(kind) ? Number(bound) : fromCount(Number(bound)));
  const covers = (least: Bound, greatest: Bound): boolean => convert(least) >= from && convert(greatest) <= to;
  return meeting(extent, [[from - margin, to + margin]], convert).map((condition) => ({ ...condition, covers }));
}

/** Longitudes may be stored from 0 to 360. */
export function boxConditions([west, south, east, north]: readonly number[], x: Extent, y: Extent): Condition[] {
  const ranges = [-360, 0, 360].map((turn) => [west + turn, east + turn + (west > east ? 360 : 0)]);
  return [...meeting(x, ranges), ...meeting(y, [[south, north]])];
}

export function idConditions(ids: Iterable<string> | null, field: number, { kind }: Field): Condition[] {
  const texts = [...(ids ?? [])];
  // An id with other letters may be stored in another Unicode spelling.
  const isSought = kind === 'text' ? texts.every((id) => /^[ -~]*$/.test(id)) : kind === 'integer';
  if (ids === null || !isSought) return [];
  const wanted: Bound[] = kind === 'text' ? texts : texts.map(Number);
  return [
    {
      field,
      allows: (least, greatest) => wanted.some((id) => id >= least && id <= greatest),
      covers: (least, greatest) => least === greatest,
    },
  ];
}
