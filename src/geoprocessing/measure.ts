import { overLimit } from '../../bindings/error.js';
import * as kernels from '../../bindings/kernels.js';
import { partsOf } from '../geometry/parts.js';
import type { ShapeInput, SpaceOptions } from './operand.js';
import { type Line, turnOf } from './plane.js';
import { areaOfStraightRing, geodesicArea } from './spheroid.js';
import { validOperands } from './validity.js';

const sumOf = <T>(items: readonly T[], size: (item: T, index: number) => number): number =>
  items.reduce((sum, item, index) => sum + size(item, index), 0);

export function finite(size: number): number {
  if (!Number.isFinite(size)) throw overLimit('The coordinates are too large to be measured');
  return size;
}

/**
 * The area of a geometry's polygons, in square metres, or in `unit` squared. Those of a collection are added up.
 *
 * @example
 * ```ts
 * import { area } from 'tempoint/geometry';
 *
 * area('POLYGON((0 0, 1 0, 1 1, 0 1, 0 0))', { unit: 'km' }); // 12308.78
 * area('POLYGON((0 0, 1 0, 1 1, 0 1, 0 0))', { geodetic: false }); // 1
 * ```
 */
export function area(geometry: ShapeInput, options?: SpaceOptions): number {
  const { geometries, geodetic, unitSize } = validOperands([geometry], options);
  const { polygons, straightPolygons } = partsOf(geometries[0], geodetic);
  const enclosed = (ring: Line): number => Math.abs(geodetic ? geodesicArea(ring) : turnOf(ring) / 2);
  const ofPolygons = sumOf(polygons, (rings) => sumOf(rings, (ring, index) => (index > 0 ? -1 : 1) * enclosed(ring)));
  return finite((ofPolygons + sumOf(straightPolygons.flat(), areaOfStraightRing)) / unitSize ** 2);
}

/**
 * The length of a geometry's lines and of the borders of its polygons, seen from above.
 *
 * @example
 * ```ts
 * import { length } from 'tempoint/geometry';
 *
 * length('LINESTRING(179 0, -179 0)', { unit: 'km' }); // 222.64
 * ```
 */
export function length(geometry: ShapeInput, options?: SpaceOptions): number {
  const { geometries, geodetic, unitSize } = validOperands([geometry], options);
  const { lines, polygons, straightBorders } = partsOf(geometries[0], geodetic);
  const ofEdge = ([x, y]: number[], [nextX, nextY]: number[]): number =>
    geodetic ? kernels.geodeticDistance(x, y, nextX, nextY) : Math.hypot(nextX - x, nextY - y);
  const ofLine = (line: Line): number => sumOf(line.slice(1), (to, index) => ofEdge(line[index], to));
  return finite(sumOf([...lines, ...polygons.flat(), ...straightBorders], ofLine) / unitSize);
}
