// The simplifiers, for floats and points alike. As in MobilityDB, all but `apartInSpace` need a linear value to act.
import type { Block } from '../../../bindings/block.js';
import * as kernels from '../../../bindings/kernels.js';
import { type DistanceUnit, metresPer } from '../../geometry/units.js';
import { optionalFlag, optionsOf, positiveNumber } from '../../base/arguments.js';
import { positiveDuration } from '../../time/durations.js';
import type { IntervalInput } from '../../time/interval.js';

/** How to measure the distance of an instant from a simplified path. */
export interface SimplifyOptions {
  /** To where the path is at the same time, unless false: then to its nearest point, which keeps only the shape. */
  synchronized?: boolean;
  /** The unit of the distance. Metres unless set. */
  unit?: DistanceUnit;
}

export function withinDistance(block: Block, distance: number, singlePass: boolean, options?: SimplifyOptions): Block {
  const { synchronized, unit } = optionsOf(options, ['synchronized', 'unit']);
  const tolerance = positiveNumber(distance, 'a distance') * metresPer(unit, block);
  const inTime = optionalFlag(synchronized, 'synchronized', true);
  return block.isLinear ? kernels.douglasPeucker(block, tolerance, inTime, singlePass) : block;
}

export function apartInSpace(block: Block, distance: number, unit?: DistanceUnit): Block {
  return kernels.thinOut(block, positiveNumber(distance, 'a distance') * metresPer(unit, block), 0n);
}

export function apartInTime(block: Block, duration: IntervalInput): Block {
  const least = positiveDuration(duration, 'a duration');
  return block.isLinear ? kernels.thinOut(block, 0, least) : block;
}

export function withoutSmallTriangles(block: Block, area: number, unit?: DistanceUnit): Block {
  const most = positiveNumber(area, 'an area') * metresPer(unit, block) ** 2;
  return block.isLinear ? kernels.visvalingam(block, most) : block;
}
