import type { Block } from '../../../bindings/block.js';
import { expected } from '../../../bindings/error.js';
import * as kernels from '../../../bindings/kernels.js';
import { type DistanceUnit, metresPer } from '../../geometry/units.js';
import { optionsOf } from '../../base/arguments.js';
import type { IntervalInput } from '../../time/interval.js';
import { distanceOperand, trackOperand } from '../points/operands.js';
import { PointReferencing } from '../points/referencing.js';
import { commonSubsequence, warpingPath, type WarpingPath } from './similarity.js';
import { apartInSpace, apartInTime, type SimplifyOptions, withinDistance, withoutSmallTriangles } from './simplify.js';
import { atStops } from './stops.js';

function pairOf(block: Block, other: unknown): [Block, Block] {
  const second = trackOperand(block, other);
  if (second === null) throw expected('a moving point', other);
  return [block, second];
}

/** Simplification, stops and similarity of moving points. Only `minDistSimplify` changes one that is not linear. */
export abstract class PointAnalysis<Self> extends PointReferencing<Self> {
  /** With only the instants that it takes to stay within a distance of this point: by default, at the same time. */
  douglasPeuckerSimplify(distance: number, options?: SimplifyOptions): Self {
    return this.derive(withinDistance(this.block, distance, false, options));
  }

  /** Like `douglasPeuckerSimplify`, with the same bound, but it chooses instants in one pass from the start. */
  maxDistSimplify(distance: number, options?: SimplifyOptions): Self {
    return this.derive(withinDistance(this.block, distance, true, options));
  }

  /** Without the instants that lie at most this far from the last one kept. */
  minDistSimplify(distance: number, unit?: DistanceUnit): Self {
    return this.derive(apartInSpace(this.block, distance, unit));
  }

  /** Without the instants that come at most this long after the last one kept. */
  minTimeDeltaSimplify(duration: IntervalInput): Self {
    return this.derive(apartInTime(this.block, duration));
  }

  /** Visvalingam-Whyatt: every instant left spans more than this area, in square `unit`, with its neighbours. */
  visvalingamSimplify(area: number, unit?: DistanceUnit): Self {
    return this.derive(withoutSmallTriangles(this.block, area, unit));
  }

  /**
   * The stretches in which no two instants are more than a diameter apart, seen from above, for a least duration. It
   * needs linear interpolation. `findStops` of `tempoint/tracks` lists the same stops with their centres.
   */
  stops(diameter = 0, minDuration: IntervalInput = 0, unit?: DistanceUnit): Self | null {
    return this.deriveOrNull(atStops(this.block, distanceOperand(diameter, unit, this.block), minDuration));
  }

  /** The discrete Fréchet distance: the shortest leash when stepping through the instants of both. Quadratic in time. */
  frechetDistance(other: Self, unit?: DistanceUnit): number {
    return kernels.warpingDistance(...pairOf(this.block, other), false) / metresPer(unit, this.block);
  }

  /** The least sum of distances when stepping through the instants of both. Quadratic in time. */
  dynTimeWarpDistance(other: Self, unit?: DistanceUnit): number {
    return kernels.warpingDistance(...pairOf(this.block, other), true) / metresPer(unit, this.block);
  }

  /** The farthest that an instant of either is from all those of the other. */
  hausdorffDistance(other: Self, unit?: DistanceUnit): number {
    return kernels.hausdorff(...pairOf(this.block, other)) / metresPer(unit, this.block);
  }

  /** The pairs of instants that give `frechetDistance`. */
  frechetDistancePath(other: Self): WarpingPath {
    return warpingPath(...pairOf(this.block, other), false);
  }

  /** The pairs of instants that give `dynTimeWarpDistance`. */
  dynTimeWarpPath(other: Self): WarpingPath {
    return warpingPath(...pairOf(this.block, other), true);
  }

  /** How many instants can be paired off in order, at most `distance` apart and, if set, `tolerance` apart in time. */
  longestCommonSubsequence(
    other: Self,
    distance: number,
    options?: { tolerance?: IntervalInput; unit?: DistanceUnit },
  ): number {
    const { tolerance, unit } = optionsOf(options, ['tolerance', 'unit']);
    return commonSubsequence(...pairOf(this.block, other), distanceOperand(distance, unit, this.block), tolerance);
  }
}
