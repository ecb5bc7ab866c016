// How far a moving point is from a geometry or from another one.
import type { Block } from '../../../bindings/block.js';
import * as kernels from '../../../bindings/kernels.js';
import { BinaryOperator, CurveKind } from '../../../bindings/layout.js';
import { type DistanceUnit, metresPer } from '../../geometry/units.js';
import { combine } from './arithmetic.js';
import { type Curve, follow } from './curves.js';
import { geometryOperand, preparedAgainst, trackOperand } from './spatial-operands.js';

interface Approach {
  instant: Block;
  distance: number;
  line: number[][];
}

export function nearestApproach(block: Block, operand: unknown): Approach | null {
  const track = trackOperand(block, operand);
  const other = track ?? geometryOperand(block, operand);
  const { blocks, floats } =
    'shape' in other
      ? kernels.approachToGeometry(block, preparedAgainst(block, other))
      : kernels.approachToTrack(block, other);
  if (blocks.length === 0) return null;
  const dims = block.dims === 3 && ('shape' in other ? other.hasZ : other.dims === 3) ? 3 : 2;
  const line = [1, 4].map((start) => Array.from(floats.subarray(start, start + dims)));
  return { instant: blocks[0], distance: floats[0], line };
}

export function tDistance(block: Block, operand: unknown, unit?: DistanceUnit, tolerance?: number): Block | null {
  const metres = metresPer(unit, block);
  const finish = (drawn: Block | null, other: Partial<Curve>): Block | null => {
    const scaled = drawn && metres !== 1 ? combine(drawn, metres, BinaryOperator.Divide) : drawn;
    return follow(scaled, tolerance, { kind: CurveKind.Distance, first: block, unit: metres, ...other });
  };
  const second = trackOperand(block, operand);
  if (second) return finish(kernels.distanceToPoint(block, second, 0, 0, 0, second.dims === 3), { second });
  const other = geometryOperand(block, operand);
  if (other.isEmpty()) return null;
  // Preparing checks the coordinates, so a point needs it too.
  const geometry = preparedAgainst(block, other);
  if (other.shape.type !== 'Point') return finish(kernels.distanceToGeometry(block, geometry), { geometry });
  const fixed = other.shape.coordinates.slice(0, other.hasZ ? 3 : 2);
  return finish(kernels.distanceToPoint(block, null, fixed[0], fixed[1], fixed[2] ?? 0, other.hasZ), { fixed });
}

export function leastDistance(block: Block, operand: unknown, unit?: DistanceUnit): number | null {
  const metres = metresPer(unit, block);
  const approach = nearestApproach(block, operand);
  return approach && approach.distance / metres;
}

export function shortestLine(block: Block, operand: unknown): { type: 'LineString'; coordinates: number[][] } | null {
  const approach = nearestApproach(block, operand);
  return approach && { type: 'LineString', coordinates: approach.line };
}
