import { azimuthBetween, distanceBetween } from '../geodesy/metric';
import { Block } from './block';

/** Between instants of two blocks of one type, in their first `dims` columns. */
export function distanceOfInstants(a: Block, i: i32, b: Block, j: i32, dims: i32): f64 {
  if (dims == 1) return abs(a.value(i) - b.value(j));
  const rise = dims == 3 ? b.value(j, 2) - a.value(i, 2) : 0;
  return distanceBetween(a.isGeodetic, a.value(i), a.value(i, 1), 0, b.value(j), b.value(j, 1), rise);
}

/** The direction from one instant of a point to another, in radians. */
export function azimuthOfStep(block: Block, from: i32, to: i32): f64 {
  return azimuthBetween(block.isGeodetic, block.value(from), block.value(from, 1), block.value(to), block.value(to, 1));
}
