// How far a moving point is from a geometry or from another one.
import type { Block } from '../../../bindings/block.js';
import * as kernels from '../../../bindings/kernels.js';
import { BinaryOperator } from '../../../bindings/layout.js';
import { type DistanceUnit, metresPer } from '../../geometry/units.js';
import { combine } from './arithmetic.js';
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

function distanceOverTime(block: Block, operand: unknown): Block | null {
  const track = trackOperand(block, operand);
  if (track) return kernels.distanceToPoint(block, track, 0, 0, 0, track.dims === 3);
  const other = geometryOperand(block, operand);
  if (other.isEmpty()) return null;
  // Preparing checks the coordinates, so a point needs it too.
  const prepared = preparedAgainst(block, other);
  if (other.shape.type !== 'Point') return kernels.distanceToGeometry(block, prepared);
  const [x, y, z] = other.shape.coordinates;
  return kernels.distanceToPoint(block, null, x, y, other.hasZ ? z : 0, other.hasZ);
}

export function tDistance(block: Block, operand: unknown, unit?: DistanceUnit): Block | null {
  const metres = metresPer(unit, block);
  const distance = distanceOverTime(block, operand);
  return distance === null || metres === 1 ? distance : combine(distance, metres, BinaryOperator.Divide);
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
