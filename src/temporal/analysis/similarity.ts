import type { Block } from '../../../bindings/block.js';
import * as kernels from '../../../bindings/kernels.js';
import { FOREVER, nonNegativeDuration } from '../../time/durations.js';
import type { IntervalInput } from '../../time/interval.js';

/** Matched instants in order, each as its index from 0 in the first value and in the second. */
export type WarpingPath = [first: number, second: number][];

/** @internal */
export function warpingPath(a: Block, b: Block, sums: boolean): WarpingPath {
  const pairs = kernels.warpingPath(a, b, sums).reverse();
  return Array.from({ length: pairs.length / 2 }, (_, k) => [pairs[2 * k + 1], pairs[2 * k]]);
}

/** @internal */
export function commonSubsequence(a: Block, b: Block, distance: number, tolerance: IntervalInput | undefined): number {
  const micros = tolerance === undefined ? FOREVER : nonNegativeDuration(tolerance, 'a time');
  return kernels.commonSubsequence(a, b, distance, micros);
}
