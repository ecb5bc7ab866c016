import type { Block } from '../../../bindings/block.js';
import * as kernels from '../../../bindings/kernels.js';
import { BaseType } from '../../../bindings/layout.js';
import { nonNegativeNumber, optionsOf } from '../../base/arguments.js';
import type { IntervalInput } from '../../time/interval.js';
import { TOrdered } from '../layers/ordered.js';
import { blockOf } from '../registry.js';
import { commonSubsequence, warpingPath, type WarpingPath } from './similarity.js';

const numbersOf = (other: unknown): Block => blockOf(other, BaseType.Int, BaseType.Float);

/** How alike two numbers are, judged by their instants in order. They need share no time. */
export abstract class NumberSimilarity<Self, Values, Peer> extends TOrdered<number, Self, Values, Peer> {
  /** The discrete Fréchet distance: the least greatest difference when stepping through both. Quadratic in time. */
  frechetDistance(other: Peer): number {
    return kernels.warpingDistance(this.block, numbersOf(other), false);
  }

  /** The least sum of differences when stepping through both. Quadratic in time. */
  dynTimeWarpDistance(other: Peer): number {
    return kernels.warpingDistance(this.block, numbersOf(other), true);
  }

  /** The farthest that the value of an instant of either is from all those of the other. */
  hausdorffDistance(other: Peer): number {
    return kernels.hausdorff(this.block, numbersOf(other));
  }

  /** The pairs of instants that give `frechetDistance`. */
  frechetDistancePath(other: Peer): WarpingPath {
    return warpingPath(this.block, numbersOf(other), false);
  }

  /** The pairs of instants that give `dynTimeWarpDistance`. */
  dynTimeWarpPath(other: Peer): WarpingPath {
    return warpingPath(this.block, numbersOf(other), true);
  }

  /** How many instants can be paired off in order, differing by at most `difference` and, if set, `tolerance` apart in time. */
  longestCommonSubsequence(other: Peer, difference: number, options?: { tolerance?: IntervalInput }): number {
    const most = nonNegativeNumber(difference, 'a difference');
    return commonSubsequence(this.block, numbersOf(other), most, optionsOf(options, ['tolerance']).tolerance);
  }
}
