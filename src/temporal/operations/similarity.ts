import type { Block } from '../../../bindings/block.js';
import * as kernels from '../../../bindings/kernels.js';
import { optionsOf } from '../../base/arguments.js';
import type { DistanceUnit } from '../../geometry/units.js';
import { FOREVER, nonNegativeDuration } from '../../time/durations.js';
import type { IntervalInput } from '../../time/interval.js';
import { distanceOperand } from './spatial-operands.js';

/** Matched instants in order, each as its index from 0 in the first value and in the second. */
export type WarpingPath = [first: number, second: number][];

export function warpingPath(a: Block, b: Block, sums: boolean): WarpingPath {
  const pairs = kernels.warpingPath(a, b, sums).reverse();
  return Array.from({ length: pairs.length / 2 }, (_, k) => [pairs[2 * k + 1], pairs[2 * k]]);
}

export function commonSubsequence(a: Block, b: Block, distance: number, tolerance?: IntervalInput): number {
  const micros = tolerance === undefined ? FOREVER : nonNegativeDuration(tolerance, 'a time');
  return kernels.commonSubsequence(a, b, distance, micros);
}

export function commonPlaces(
  a: Block,
  b: Block,
  distance: number,
  options?: { tolerance?: IntervalInput; unit?: DistanceUnit },
): number {
  const { tolerance, unit } = optionsOf(options, ['tolerance', 'unit']);
  return commonSubsequence(a, b, distanceOperand(distance, unit, a), tolerance);
}
