import { sridForType } from '../../../bindings/columns.js';
import { expected, invalid } from '../../../bindings/error.js';
import * as kernels from '../../../bindings/kernels.js';
import { BaseType } from '../../../bindings/layout.js';
import { type GeometryInput, toPoint } from '../../geometry/geometry.js';
import { type Point } from '../../geometry/shape.js';
import { finiteNumber, itemsOf } from '../../base/arguments.js';
import { commonSrid } from '../../boxes/srid.js';
import { wrap } from '../registry.js';
import type { TGeogPoint, TGeomPoint } from '../tpoint.js';
import { PointShapes } from './shapes.js';

/** The numbers of a vector with two or three items. A missing third is `z`. */
function vectorOf(input: readonly number[], name: string, z: number): number[] {
  const items = itemsOf(input, `${name} as [x, y] or [x, y, z]`);
  if (items.length !== 2 && items.length !== 3) throw expected(`${name} as [x, y] or [x, y, z]`, input);
  return [...items.map((item) => finiteNumber(item)), z].slice(0, 3);
}

/**
 * Changes of place and shape. On the globe they act on metres east and north of an origin, which is the first position
 * unless given, in the projection that keeps distances and directions from there.
 */
export abstract class PointTransforms<Self> extends PointShapes<Self> {
  /** Moved by `[x, y]` or `[x, y, z]`. On the globe, the first position moves that many metres east and north. */
  translate(offset: readonly number[]): Self {
    return this.mapped([1, 0, 0, 0, 1, 0, 0, 0, 1, ...vectorOf(offset, 'an offset', 0)]);
  }

  /** Turned counter-clockwise, by radians. */
  rotate(angle: number, origin?: GeometryInput): Self {
    const [cos, sin] = [Math.cos(finiteNumber(angle, 'a finite angle')), Math.sin(angle)];
    return this.mapped([cos, -sin, 0, sin, cos, 0, 0, 0, 1, 0, 0, 0], origin);
  }

  /** Stretched by `[x, y]` or `[x, y, z]`. One number stretches x and y alike. */
  scale(factors: number | readonly number[], origin?: GeometryInput): Self {
    const [x, y, z] = vectorOf(typeof factors === 'number' ? [factors, factors] : factors, 'factors', 1);
    return this.mapped([x, 0, 0, 0, y, 0, 0, 0, z, 0, 0, 0], origin);
  }

  /** Under an affine map, given as in PostGIS: a 2 × 2 or a 3 × 3 matrix, row by row, and then the offset. */
  affine(coefficients: readonly number[], origin?: GeometryInput): Self {
    const map = itemsOf(coefficients, 'an array of coefficients').map((item) => finiteNumber(item));
    if (map.length === 12) return this.mapped(map, origin);
    if (map.length !== 6) throw invalid(`An affine map has 6 or 12 coefficients, got ${map.length}`);
    const [a, b, c, d, x, y] = map;
    return this.mapped([a, b, 0, c, d, 0, 0, 0, 1, x, y, 0], origin);
  }

  /** The same coordinates on the plane, joined by straight lines. `tempoint/proj` projects them instead. */
  toTGeomPoint(): TGeomPoint {
    return wrap(kernels.recastPoint(this.block, BaseType.GeomPoint, this.srid));
  }

  /** The same coordinates as longitudes and latitudes, joined by great circles. */
  toTGeogPoint(): TGeogPoint {
    return wrap(kernels.recastPoint(this.block, BaseType.GeogPoint, sridForType(BaseType.GeogPoint, this.srid)));
  }

  /** @internal A point argument, checked against this value's space. */
  fixedPoint(input: GeometryInput): Point {
    const { point, srid } = toPoint(input);
    commonSrid(this.srid, srid);
    if (this.block.isGeodetic) kernels.checkLatitude(point[1]);
    if (this.block.isGeodetic && Math.abs(point[0]) > 360) throw expected('a longitude from -360 to 360', point[0]);
    return point;
  }

  /** @internal */
  private mapped(map: readonly number[], origin?: GeometryInput): Self {
    const { block } = this;
    const fallback = block.isGeodetic ? [block.value(0), block.value(0, 1)] : [0, 0];
    const [x, y, z = 0] = origin === undefined ? fallback : this.fixedPoint(origin);
    return wrap(kernels.affineMap(block, Float64Array.from(map), x, y, z));
  }
}
