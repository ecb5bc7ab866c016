// Fixes that are unusual among the others of their track.
import * as kernels from '../../../bindings/kernels.js';
import { BaseType } from '../../../bindings/layout.js';
import { betweenFixes } from '../../../bindings/track-kernels.js';
import { meanDirection } from '../../base/angles.js';
import { optionsOf, positiveNumber } from '../../base/arguments.js';
import { isAngleName } from '../../formats/column-names.js';
import { blockOf } from '../../temporal/operations/operand.js';
import { hasSameTimes, withFixes } from './clean.js';
import { quantile } from './quantile.js';
import { type Movement, Subject } from './subject.js';

/** What counts as unusual. */
export interface IqrOptions {
  /** The name of the track's measure to judge. The speed is judged unless set. */
  measure?: string;
  /** How many interquartile ranges a value may lie beyond the quartiles. 3 unless set. */
  factor?: number;
}

/** Speeds that are equal but for rounding must not be told apart, even if all others are exactly equal. */
const ROUNDING = 1 + 1e-6;

/** Tukey's fences, which always let a middle value through. Without values they let all through. */
function fencesOf(values: Float64Array, factor: number): [low: number, high: number] {
  const sorted = values.filter(Number.isFinite).sort();
  if (sorted.length === 0) return [-Infinity, Infinity];
  const [first, third] = [quantile(sorted, 0.25), quantile(sorted, 0.75)];
  const reach = factor * (third - first);
  return [first - reach, Math.max(third + reach, sorted[sorted.length >> 1])];
}

/** Degrees, each moved by whole turns to lie near their mean direction, so that 359 is no outlier among ones. */
function aroundTheirMean(degrees: Float64Array): Float64Array {
  const mean = meanDirection(degrees);
  return degrees.map((one) => one - 360 * Math.round((one - mean) / 360));
}

/** Without the fixes at which a measure is far outside its interquartile range, or which take an unusual speed to reach. */
export function dropIqrOutliers<T extends Movement>(movement: T, options?: IqrOptions): T {
  const subject = new Subject(movement);
  const { block } = subject;
  const { measure, factor = 3 } = optionsOf(options, ['measure', 'factor']);
  positiveNumber(factor, 'a factor');
  if (measure === undefined) {
    const [, maxSpeed] = fencesOf(betweenFixes(block, true), factor);
    return withFixes(subject, kernels.reachableFixes(block, maxSpeed * ROUNDING));
  }
  const judged = blockOf(subject.measure(measure), BaseType.Float, BaseType.Int);
  const read = hasSameTimes(judged, block) ? judged.column() : kernels.valuesAt(judged, block.times(), null);
  const values = isAngleName(measure) ? aroundTheirMean(read) : read;
  const [low, high] = fencesOf(values, factor);
  return withFixes(subject, new Uint8Array(values.map((value) => +!(value < low || value > high))));
}
