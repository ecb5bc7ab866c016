// Changes of a moving point's place, shape and coordinate system.
import type { Block } from '../../../bindings/block.js';
import { sridForType } from '../../../bindings/columns.js';
import { expected, invalid } from '../../../bindings/error.js';
import * as kernels from '../../../bindings/kernels.js';
import { CurveKind, type BaseType, UnaryOperator } from '../../../bindings/layout.js';
import { finiteNumber, int32, itemsOf } from '../../base/arguments.js';
import type { GeometryInput } from '../../geometry/geometry.js';
import { follow } from './curves.js';
import { fixedPoint } from './spatial-operands.js';

/** The numbers of a vector with two or three items. A missing third is `z`. */
function vectorOf(input: readonly number[], name: string, z: number): number[] {
  const items = itemsOf(input, `${name} as [x, y] or [x, y, z]`);
  if (items.length !== 2 && items.length !== 3) throw expected(`${name} as [x, y] or [x, y, z]`, input);
  return [...items.map((item) => finiteNumber(item)), z].slice(0, 3);
}

function mapped(block: Block, map: readonly number[], origin?: GeometryInput): Block {
  const fallback = block.isGeodetic ? [block.value(0), block.value(0, 1)] : [0, 0];
  const [x, y, z = 0] = origin === undefined ? fallback : fixedPoint(block, origin);
  return kernels.affineMap(block, Float64Array.from(map), x, y, z);
}

export const translate = (block: Block, offset: readonly number[]): Block =>
  mapped(block, [1, 0, 0, 0, 1, 0, 0, 0, 1, ...vectorOf(offset, 'an offset', 0)]);

export function rotate(block: Block, angle: number, origin?: GeometryInput): Block {
  const [cos, sin] = [Math.cos(finiteNumber(angle, 'a finite angle')), Math.sin(angle)];
  return mapped(block, [cos, -sin, 0, sin, cos, 0, 0, 0, 1, 0, 0, 0], origin);
}

export function scale(block: Block, factors: number | readonly number[], origin?: GeometryInput): Block {
  const [x, y, z] = vectorOf(typeof factors === 'number' ? [factors, factors] : factors, 'factors', 1);
  return mapped(block, [x, 0, 0, 0, y, 0, 0, 0, z, 0, 0, 0], origin);
}

export function affine(block: Block, coefficients: readonly number[], origin?: GeometryInput): Block {
  const map = itemsOf(coefficients, 'an array of coefficients').map((item) => finiteNumber(item));
  if (map.length === 12) return mapped(block, map, origin);
  if (map.length !== 6) throw invalid(`An affine map has 6 or 12 coefficients, got ${map.length}`);
  const [a, b, c, d, x, y] = map;
  return mapped(block, [a, b, 0, c, d, 0, 0, 0, 1, x, y, 0], origin);
}

export const setSrid = (block: Block, srid: number): Block =>
  kernels.mapValues(
    block,
    UnaryOperator.Identity,
    0,
    block.baseType,
    sridForType(block.baseType, int32(srid, 'a whole SRID')),
  );

/** The same coordinates on the plane or on the globe. */
export const recastPoint = (block: Block, baseType: BaseType): Block =>
  kernels.recastPoint(block, baseType, sridForType(baseType, block.srid));

export function coordinate(block: Block, dim: number, tolerance?: number): Block {
  if (dim >= block.dims) throw invalid('The points have no z coordinate');
  const drawn = dim === 0 ? kernels.longitudeOf(block) : kernels.coordinateOf(block, dim);
  return follow(drawn, tolerance, { kind: CurveKind.X + dim, first: block });
}
