import { distanceBetween } from '../geodesy/metric';
import { Block } from './block';

/** Between instants of two blocks of one type, in their first `dims` columns. */
export function distanceOfInstants(a: Block, i: i32, b: Block, j: i32, dims: i32): f64 {
  if (dims == 1) return abs(a.value(i) - b.value(j));
  const rise = dims == 3 ? b.value(j, 2) - a.value(i, 2) : 0;
  return distanceBetween(a.isGeodetic, a.value(i), a.value(i, 1), 0, b.value(j), b.value(j, 1), rise);
}
