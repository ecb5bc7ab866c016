// The other operand of a spatial method: a geometry or a moving point, checked against the first.
import type { Block } from '../../../bindings/block.js';
import { expected, invalid } from '../../../bindings/error.js';
import * as kernels from '../../../bindings/kernels.js';
import { BaseType } from '../../../bindings/layout.js';
import { nonNegativeNumber } from '../../base/arguments.js';
import { commonSrid } from '../../boxes/srid.js';
import { type Geometry, geometry, type GeometryInput, toPoint } from '../../geometry/geometry.js';
import { type Prepared, preparedFor, spaceOf } from '../../geometry/prepared.js';
import type { Point } from '../../geometry/shape.js';
import { type DistanceUnit, metresPer, type Space } from '../../geometry/units.js';
import { blockIn, blockOf } from './operand.js';

/** The block of an operand that is a temporal value, or null for any other. */
export function trackOperand(block: Block, operand: unknown): Block | null {
  if (blockIn(operand) === null) return null;
  const other = blockOf(operand, BaseType.GeomPoint, BaseType.GeogPoint);
  if (other.baseType !== block.baseType) throw invalid('A planar point and a geodetic one cannot be mixed');
  if (other.srid !== block.srid) throw invalid(`The SRIDs differ: ${block.srid} and ${other.srid}`);
  return other;
}

export function geometryOperand(block: Block, operand: unknown): Geometry {
  const checked = geometry(operand as GeometryInput);
  const { radius, properties } = operand as { radius?: unknown; properties?: { radius?: unknown } | null };
  if (Number(radius ?? (checked.type === 'Point' && properties?.radius)) > 0)
    throw invalid('A zone with a radius is more than its geometry. Use tDwithin with the radius, or visits');
  commonSrid(block.srid, checked.srid);
  return checked;
}

/** With `flat`, heights are left out even when both operands have them. */
export const preparedAgainst = (block: Block, other: Geometry, flat = false): Prepared =>
  preparedFor(other, spaceOf(block.isGeodetic, !flat && block.dims === 3 && other.hasZ));

export const distanceOperand = (distance: unknown, unit: DistanceUnit | undefined, space: Space): number =>
  nonNegativeNumber(distance, 'a distance') * metresPer(unit, space);

/** A moving point that must be one. */
export function movingOperand(block: Block, operand: unknown): Block {
  const other = trackOperand(block, operand);
  if (other === null) throw expected('a moving point', operand);
  return other;
}

export function fixedPoint(block: Block, input: GeometryInput): Point {
  const { point, srid } = toPoint(input);
  commonSrid(block.srid, srid);
  if (block.isGeodetic) kernels.checkLatitude(point[1]);
  if (block.isGeodetic && Math.abs(point[0]) > 360) throw expected('a longitude from -360 to 360', point[0]);
  return point;
}
