// How far, how fast and which way a point moves.
import type { Block } from '../../../bindings/block.js';
import { invalid } from '../../../bindings/error.js';
import * as kernels from '../../../bindings/kernels.js';
import { CurveKind } from '../../../bindings/layout.js';
import { oneOf } from '../../base/arguments.js';
import type { GeometryInput } from '../../geometry/geometry.js';
import type { Point } from '../../geometry/shape.js';
import { type DistanceUnit, metresPer, metresPerSecond, type SpeedUnit } from '../../geometry/units.js';
import { checkLinear } from './create.js';
import { follow, type UnitAndTolerance, unitAndTolerance } from './curves.js';
import { fixedPoint, trackOperand } from './spatial-operands.js';
import { valueFrom } from './values.js';

/** A unit of angle. Directions run clockwise from north, which on the plane is the y axis. */
export type AngleUnit = 'radians' | 'degrees';

const radiansPer = (unit: AngleUnit = 'radians'): number =>
  oneOf(unit, ['radians', 'degrees'], 'the unit of angle') === 'degrees' ? Math.PI / 180 : 1;

export const length = (block: Block, unit?: DistanceUnit): number =>
  kernels.trackLength(block) / metresPer(unit, block);

export const cumulativeLength = (block: Block, unit?: DistanceUnit): Block =>
  kernels.cumulativeLength(block, metresPer(unit, block));

export function speed(block: Block, unit?: SpeedUnit): Block | null {
  checkLinear(block, 'A speed');
  return kernels.speedOf(block, metresPerSecond(unit, block));
}

export function acceleration(block: Block, unit?: SpeedUnit): Block | null {
  checkLinear(block, 'An acceleration');
  return kernels.accelerationOf(block, metresPerSecond(unit, block));
}

export const azimuth = (block: Block, unit?: AngleUnit): Block | null => kernels.azimuthOf(block, radiansPer(unit));

export function direction(block: Block, unit?: AngleUnit): number | null {
  const angle = kernels.azimuthOfInstants(block, 0, block.count - 1) / radiansPer(unit);
  return Number.isNaN(angle) ? null : angle;
}

/** Towards the other point or, `reversed`, from it. */
export function bearing(
  block: Block,
  other: unknown,
  reversed: boolean,
  options?: UnitAndTolerance<AngleUnit>,
): Block | null {
  const { unit: name, tolerance } = unitAndTolerance(options);
  const unit = radiansPer(name);
  const second = trackOperand(block, other);
  const fixed = second ? [0, 0] : fixedPoint(block, other as GeometryInput);
  const drawn = kernels.bearingOf(block, second, fixed[0], fixed[1], reversed, unit);
  return follow(drawn, tolerance, { kind: CurveKind.Bearing, first: block, second, fixed, reversed, unit });
}

export function centroid(block: Block): Point {
  const position = kernels.timeWeightedCentroid(block);
  if (position === null)
    throw invalid('The positions balance around the centre of the globe, so they have no centroid');
  return valueFrom(block, position) as Point;
}
