import type { Block } from '../../../bindings/block.js';
import * as kernels from '../../../bindings/kernels.js';
import type { GeometryInput } from '../../geometry/geometry.js';
import { type DistanceUnit, metresPer } from '../../geometry/units.js';
import { wrapOrNull } from '../registry.js';
import type { TFloat } from '../tfloat.js';
import type { TInstant } from '../types.js';
import { geometryOperand, preparedAgainst, trackOperand } from './operands.js';
import { PointRestrictions } from './restrictions.js';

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

/**
 * How far a moving point is from a geometry or from another one. Each result is null when the two share no time, or
 * the geometry is empty.
 */
export abstract class PointDistances<Self> extends PointRestrictions<Self> {
  /** The distance over time. It is exact at each instant and where it turns, and linear in between. */
  tDistance(other: GeometryInput | Self, unit?: DistanceUnit): TFloat | null {
    const metres = metresPer(unit, this.block);
    const distance = wrapOrNull<TFloat>(distanceOverTime(this.block, other));
    return distance === null || metres === 1 ? distance : distance.div(metres);
  }

  /** The least distance ever, even at an excluded bound. */
  nearestApproachDistance(other: GeometryInput | Self, unit?: DistanceUnit): number | null {
    const metres = metresPer(unit, this.block);
    const approach = nearestApproach(this.block, other);
    return approach && approach.distance / metres;
  }

  /** Where and when this point first is nearest to the other. */
  nearestApproachInstant(other: GeometryInput | Self): TInstant<Self> | null {
    return wrapOrNull(nearestApproach(this.block, other)?.instant ?? null);
  }

  /** The line from this point to the other at their first nearest approach, as GeoJSON. */
  shortestLine(other: GeometryInput | Self): { type: 'LineString'; coordinates: number[][] } | null {
    const approach = nearestApproach(this.block, other);
    return approach && { type: 'LineString', coordinates: approach.line };
  }
}
