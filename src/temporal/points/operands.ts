// The other operand of a spatial method: a geometry or a moving point, checked against the first.
import type { Block } from '../../../bindings/block.js';
import { invalid } from '../../../bindings/error.js';
import * as kernels from '../../../bindings/kernels.js';
import { BaseType, type Question, Relation } from '../../../bindings/layout.js';
import { type Geometry, geometry, type GeometryInput } from '../../geometry/geometry.js';
import { type Prepared, preparedFor, spaceOf } from '../../geometry/prepared.js';
import { type DistanceUnit, metresPer, type Space } from '../../geometry/units.js';
import { nonNegativeNumber } from '../../base/arguments.js';
import { commonSrid } from '../../boxes/srid.js';
import { blockIn, blockOf } from '../registry.js';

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
  commonSrid(block.srid, checked.srid);
  return checked;
}

/** With `flat`, heights are left out even when both operands have them. */
export const preparedAgainst = (block: Block, other: Geometry, flat = false): Prepared =>
  preparedFor(other, spaceOf(block.isGeodetic, !flat && block.dims === 3 && other.hasZ));

export const distanceOperand = (distance: unknown, unit: DistanceUnit | undefined, space: Space): number =>
  nonNegativeNumber(distance, 'a distance') * metresPer(unit, space);

/** When a moving point is within a distance of a geometry or of another one. */
export function whenNear(
  block: Block,
  operand: unknown,
  distance: number,
  question: Question,
  negated = false,
): Block | null {
  const track = trackOperand(block, operand);
  if (track) return kernels.relateToTrack(block, track, distance, false, question, negated);
  const prepared = preparedAgainst(block, geometryOperand(block, operand));
  return kernels.relateToGeometry(block, prepared, Relation.Near, distance, question, negated);
}

/** When a moving point stands in a relation to a geometry, seen from above. */
export function whenOver(block: Block, operand: unknown, relation: Relation, question: Question): Block | null {
  const prepared = preparedAgainst(block, geometryOperand(block, operand), true);
  return kernels.relateToGeometry(block, prepared, relation, 0, question, false);
}
