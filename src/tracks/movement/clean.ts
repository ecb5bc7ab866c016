// Bad fixes, and noisy ones.
import type { Block } from '../../../bindings/block.js';
import { invalid } from '../../../bindings/error.js';
import * as kernels from '../../../bindings/kernels.js';
import * as trackKernels from '../../../bindings/track-kernels.js';
import { BaseType } from '../../../bindings/layout.js';
import { type DistanceUnit, metresPer, metresPerSecond, type SpeedUnit } from '../../geometry/units.js';
import { blockOf } from '../../temporal/operations/operand.js';
import { optionsOf, positiveNumber, type UnitInput, unitOf } from '../../base/arguments.js';
import { between } from '../../temporal/operations/restrict-time.js';
import { toRadians } from '../../base/angles.js';
import { isAngleName } from '../../formats/column-names.js';
import { quantile } from './quantile.js';
import { type Movement, Subject } from './subject.js';

/** What counts as unusual. */
export interface IqrOptions {
  /** The name of the track's measure to judge. The speed is judged unless set. */
  measure?: string;
  /** How many interquartile ranges a value may lie beyond the quartiles. 3 unless set. */
  factor?: number;
}

/** How noisy the fixes are, and how freely the point moves. Only the ratio of the two matters. */
export interface SmoothOptions {
  /** The standard deviation of a fix along each axis. 10 metres unless set. */
  positionNoise?: number;
  /** The standard deviation of the change in velocity over one second, in `unit` a second. 1 m/s unless set. */
  velocityNoise?: number;
  /** The unit of both. Metres unless set. */
  unit?: DistanceUnit;
}

/** Speeds that are equal but for rounding must not be told apart, even if all others are exactly equal. */
const ROUNDING = 1 + 1e-6;

function hasSameTimes(a: Block, b: Block): boolean {
  const times = b.times();
  return a.count === b.count && a.times().every((time, i) => time === times[i]);
}

/** @internal A measure that was taken at every fix loses the same instants. Any other is cut to the time that is left. */
export function withFixes<T extends Movement>(subject: Subject<T>, marks: Uint8Array): T {
  const { block } = subject;
  if (!marks.includes(0)) return subject.with(block, (measure) => measure);
  const path = kernels.keepMarked(block, marks);
  return subject.with(path, (measure) =>
    hasSameTimes(measure, block) ? kernels.keepMarked(measure, marks) : between(measure, path.startTime, path.endTime),
  );
}

/** Without the fewest fixes that must go for the speed over the ground to stay within a limit. The first may be one. */
export function dropSpeedOutliers<T extends Movement>(movement: T, maxSpeed: number, unit?: UnitInput<SpeedUnit>): T {
  const subject = new Subject(movement);
  const limit = positiveNumber(maxSpeed, 'a speed') * metresPerSecond(unitOf(unit), subject.block);
  return withFixes(subject, trackKernels.reachableFixes(subject.block, limit));
}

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
  const sumOf = (part: (radians: number) => number): number =>
    degrees.reduce((sum, one) => sum + (part(toRadians(one)) || 0), 0);
  const mean = Math.atan2(sumOf(Math.sin), sumOf(Math.cos)) / toRadians(1);
  return degrees.map((one) => one - 360 * Math.round((one - mean) / 360));
}

/** Without the fixes at which a measure is far outside its interquartile range, or which take an unusual speed to reach. */
export function dropIqrOutliers<T extends Movement>(movement: T, options?: IqrOptions): T {
  const subject = new Subject(movement);
  const { block } = subject;
  const { measure, factor = 3 } = optionsOf(options, ['measure', 'factor']);
  positiveNumber(factor, 'a factor');
  if (measure === undefined) {
    const [, maxSpeed] = fencesOf(trackKernels.betweenFixes(block, true), factor);
    return withFixes(subject, trackKernels.reachableFixes(block, maxSpeed * ROUNDING));
  }
  const judged = blockOf(subject.measure(measure), BaseType.Float, BaseType.Int);
  const read = hasSameTimes(judged, block) ? judged.column() : kernels.valuesAt(judged, block.times(), null);
  const values = isAngleName(measure) ? aroundTheirMean(read) : read;
  const [low, high] = fencesOf(values, factor);
  return withFixes(subject, new Uint8Array(values.map((value) => +!(value < low || value > high))));
}

/** With each fix moved to its most likely place, by a constant-velocity Kalman smoother. Times and measures stay. */
export function smooth<T extends Movement>(movement: T, options?: SmoothOptions): T {
  const subject = new Subject(movement);
  const metres = metresPer(optionsOf(options, ['positionNoise', 'velocityNoise', 'unit']).unit, subject.block);
  const { positionNoise = 10 / metres, velocityNoise = 1 / metres } = optionsOf(options);
  const ratio = positiveNumber(velocityNoise, 'velocityNoise') / positiveNumber(positionNoise, 'positionNoise');
  if (ratio > 1e30) throw invalid(`velocityNoise may be at most 1e30 times positionNoise, got ${ratio} times`);
  return subject.with(trackKernels.smoothPath(subject.block, ratio ** 2), (measure) => measure);
}
