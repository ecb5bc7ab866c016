// Boxes in space and time, as the index takes them. They may be too large, but never too small.
import type { Block } from '../../../bindings/block.js';
import * as kernels from '../../../bindings/kernels.js';
import * as trackKernels from '../../../bindings/track-kernels.js';
import { Bound } from '../../../bindings/layout.js';
import { marginInX, marginInY } from '../../../bindings/track-layout.js';
import type { Geometry } from '../../geometry/geometry.js';
import { type Prepared, preparedFor, spaceOf } from '../../geometry/prepared.js';
import { type Period } from '../../spans/periods.js';

/** Indexed by `Bound`. */
export type Bounds = ArrayLike<number>;

export const EVERYWHERE: Bounds = [-Infinity, -Infinity, Infinity, Infinity, -Infinity, Infinity];

/** A geometry as it is seen from above. */
export const flattened = (geometry: Geometry, geodetic: boolean): Prepared =>
  preparedFor(geometry, spaceOf(geodetic, false));

export function boundsOfGeometry(geometry: Geometry, geodetic: boolean): Bounds {
  const [minX, minY, , maxX, maxY] = kernels.geometryExtent(flattened(geometry, geodetic));
  return [minX, minY, maxX, maxY, -Infinity, Infinity];
}

/** The bounds of each piece of a path. */
export function boundsOfPieces(block: Block): Bounds[] {
  const all = trackKernels.pieceBounds(block);
  const pieces: Bounds[] = [];
  for (let at = 0; at < all.length; at += Bound.Count) {
    pieces.push([all[at], all[at + 1], all[at + 2], all[at + 3], all[at + Bound.Start], all[at + Bound.End]]);
  }
  return pieces;
}

export const between = (bounds: Bounds, start: number, end: number): Bounds => [
  bounds[Bound.MinX],
  bounds[Bound.MinY],
  bounds[Bound.MaxX],
  bounds[Bound.MaxY],
  start,
  end,
];

/** The same place for a period, or for all time. */
export const during = (bounds: Bounds, period: Period | null): Bounds =>
  period === null
    ? between(bounds, -Infinity, Infinity)
    : between(bounds, Number(period.lowerMicros), Number(period.upperMicros));

/** How far in x and in y a point may lie from the box and still be within a distance of it. */
export function margins(bounds: Bounds, distance: number, geodetic: boolean): { x: number; y: number } {
  const farthestY = Math.max(-bounds[Bound.MinY], bounds[Bound.MaxY]);
  const y = marginInY(distance, Math.max(-bounds[Bound.MinX], bounds[Bound.MaxX], farthestY), geodetic);
  return { x: marginInX(y, farthestY, geodetic), y };
}

/** Bounds around all that is within a distance of others. */
export function grownBy(bounds: Bounds, distance: number, geodetic: boolean): Bounds {
  if (distance === 0) return bounds;
  const { x, y } = margins(bounds, distance, geodetic);
  const isRound = geodetic && bounds[Bound.MaxX] - bounds[Bound.MinX] + 2 * x >= 360;
  const [west, east] = isRound ? [-180, 180] : [bounds[Bound.MinX] - x, bounds[Bound.MaxX] + x];
  return [west, bounds[Bound.MinY] - y, east, bounds[Bound.MaxY] + y, bounds[Bound.Start], bounds[Bound.End]];
}
