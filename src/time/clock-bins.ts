// Bins that divide a day, on the clock of a zone. When the clock changes, the bin around the change is shorter or longer.
import { floorDivide } from './calendar.js';
import type { Zone } from './zones.js';

const SECOND = 1_000_000n;

export const offsetAt = (zone: Zone, time: bigint): bigint => BigInt(zone(Number(floorDivide(time, SECOND)))) * SECOND;

/** The first time after `from` that has the offset of `to`. */
function changeBetween(zone: Zone, from: bigint, to: bigint): bigint {
  const before = offsetAt(zone, from);
  while (to - from > 1n) {
    const middle = (from + to) / 2n;
    if (offsetAt(zone, middle) === before) from = middle;
    else to = middle;
  }
  return to;
}

/** The start of the next bin. An hour that the clock repeats is two bins of an hour, but part of one longer bin. */
export function edgeAfter(zone: Zone, step: bigint, time: bigint): bigint {
  const offset = offsetAt(zone, time);
  const bin = floorDivide(time + offset, step);
  const edge = (bin + 1n) * step - offset;
  if (offsetAt(zone, edge) === offset) return edge;
  const change = changeBetween(zone, time, edge);
  const newOffset = offsetAt(zone, change);
  const startsBin = floorDivide(change + newOffset, step) !== bin || offset - newOffset >= step;
  return startsBin ? change : edgeAfter(zone, step, change);
}

/** The start of the bin that holds a time. */
export function edgeAtOrBefore(zone: Zone, step: bigint, time: bigint): bigint {
  let edge = edgeAfter(zone, step, time - step);
  for (let back = 2n; edge > time; back++) edge = edgeAfter(zone, step, time - back * step);
  for (let next; (next = edgeAfter(zone, step, edge)) <= time;) edge = next;
  return edge;
}
