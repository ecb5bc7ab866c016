// Ways to cut a track. Pieces never overlap: where two meet, the later one has the time of the cut.
import { expected, invalid, overLimit } from '../../../bindings/error.js';
import * as kernels from '../../../bindings/kernels.js';
import * as trackKernels from '../../../bindings/track-kernels.js';
import { BaseType, Interpolation } from '../../../bindings/layout.js';
import { type DistanceUnit, metresPer, metresPerSecond, type SpeedUnit } from '../../geometry/units.js';
import { blockOf } from '../../temporal/operations/operand.js';
import { type CoreBins, type TimeBinOptions, TimeGrid } from '../../temporal/operations/time-grid.js';
import { nonNegativeNumber, optionsOf, positiveNumber, type UnitInput, unitOf } from '../../base/arguments.js';
import { FOREVER, nonNegativeDuration, positiveDuration } from '../../time/durations.js';
import type { IntervalInput } from '../../time/interval.js';
import { gapLimit, gapRule, type MaxGap } from '../silence.js';
import type { Measure } from '../track.js';
import { type Piece, piecesBetween, piecesCutAt, piecesIn } from './pieces.js';
import { type Movement, Subject } from './subject.js';

/** A piece takes most of a kilobyte, so this many fit the default heap. */
const MAX_PIECES = 1_000_000;

/** What counts as a gap between one fix and the next. At least one limit must be set. */
export interface GapLimits {
  /** The longest time that is no gap. */
  maxGap?: MaxGap;
  /** The longest distance that is no gap. */
  maxDistance?: number;
  /** The unit of `maxDistance`. Metres unless set. */
  unit?: DistanceUnit;
}

/** What counts as a halt. */
export interface HaltOptions {
  /** The least speed that is moving. */
  minSpeed: number;
  /** How long it must be slower. Any time at all, unless set. */
  minDuration?: IntervalInput;
  /** The unit of `minSpeed`. Metres a second unless set. */
  unit?: SpeedUnit;
}

/** What counts as a turn. */
export interface TurnOptions {
  /** The least change of direction that is a turn, in degrees: above 0 and at most 360. */
  minAngle: number;
  /** Segments that are no faster are passed over, since the direction of a point at rest is noise. 0 unless set. */
  minSpeed?: number;
  /** The unit of `minSpeed`. Metres a second unless set. */
  unit?: SpeedUnit;
}

function checkPieceCount(count: number): void {
  if (count > MAX_PIECES)
    throw overLimit(`That makes about ${Math.ceil(count)} pieces, and the limit is ${MAX_PIECES}`);
}

/** Cuts out the segments that take too long or go too far. It also cuts wherever the path already has a gap. */
export function splitAtGaps<T extends Movement>(movement: T, limits: GapLimits): Piece<T>[] {
  const subject = new Subject(movement);
  const { maxGap, maxDistance, unit } = optionsOf(limits, ['maxGap', 'maxDistance', 'unit']);
  if (maxGap === undefined && maxDistance === undefined) throw invalid('Give a maxGap, a maxDistance or both');
  const micros = maxGap === undefined ? FOREVER : gapLimit(gapRule(maxGap), subject.block.times());
  const metres =
    (maxDistance === undefined ? Infinity : positiveNumber(maxDistance, 'maxDistance')) *
    metresPer(unit, subject.block);
  const { block } = subject;
  const runs = kernels.cutAtGaps(
    block,
    block.isDiscrete ? Interpolation.Step : block.interpolation,
    micros,
    metres,
    false,
  );
  const bounds = new BigInt64Array(2 * runs.sequenceCount);
  const sides = new Uint8Array(bounds.length);
  for (let k = 0; k < runs.sequenceCount; k++) {
    bounds[2 * k] = runs.time(runs.first(k));
    bounds[2 * k + 1] = runs.time(runs.last(k));
    sides[2 * k] = +!runs.lowerInc(k);
    sides[2 * k + 1] = +runs.upperInc(k);
  }
  return piecesIn(subject, [bounds, sides]);
}

function piecesInBins<T extends Movement>(subject: Subject<T>, bins: CoreBins): Piece<T>[] {
  const starts = trackKernels.startsOfBins(subject.block, ...bins);
  checkPieceCount(starts.length);
  return piecesCutAt(subject, starts);
}

/** Cuts every so much time from the start. */
export function splitByDuration<T extends Movement>(movement: T, duration: IntervalInput): Piece<T>[];
export function splitByDuration<T extends Movement>(
  movement: T,
  duration: IntervalInput,
  options?: object,
): Piece<T>[] {
  if (Object.keys(optionsOf(options)).length > 0)
    throw invalid('splitByDuration takes no options. For an origin or a zone, use splitByCalendar');
  const subject = new Subject(movement);
  return piecesInBins(subject, [subject.block.startTime, positiveDuration(duration, 'a duration'), null]);
}

/** Cuts at the bounds of a calendar, such as each `'1 day'` or `'1 month'` in a zone. Weeks start on Monday. */
export function splitByCalendar<T extends Movement>(
  movement: T,
  every: IntervalInput,
  options?: TimeBinOptions,
): Piece<T>[] {
  optionsOf(options, ['origin', 'zone']);
  const subject = new Subject(movement);
  return piecesInBins(subject, new TimeGrid(every, options).binsFor(subject.block));
}

/** Cuts every so much distance along the way. It needs linear interpolation. */
export function splitByDistance<T extends Movement>(
  movement: T,
  distance: number,
  unit?: UnitInput<DistanceUnit>,
): Piece<T>[] {
  const subject = new Subject(movement);
  const step = positiveNumber(distance, 'a distance') * metresPer(unitOf(unit), subject.block);
  subject.checkLinear('A split by distance');
  checkPieceCount(subject.path.length() / step);
  return piecesCutAt(subject, trackKernels.timesAtDistances(subject.block, step));
}

/** Cuts out the stretches that are slower than a speed for long enough. It needs linear interpolation. */
export function splitBySpeed<T extends Movement>(movement: T, options: HaltOptions): Piece<T>[] {
  const subject = new Subject(movement);
  const { minSpeed, minDuration = 0, unit } = optionsOf(options, ['minSpeed', 'minDuration', 'unit']);
  const least = positiveNumber(minSpeed, 'minSpeed') * metresPerSecond(unit, subject.block);
  const micros = nonNegativeDuration(minDuration, 'minDuration');
  subject.checkLinear('A split by speed');
  const slow = subject.block.isLinear ? subject.path.speed()?.tLt(least).whenTrue() : null;
  const { bounds, sides } = slow ?? { bounds: new BigInt64Array(0), sides: new Uint8Array(0) };
  const lasts = (_: unknown, k: number): boolean => bounds[k | 1] - bounds[k & ~1] >= micros;
  return piecesBetween(subject, [bounds.filter(lasts), sides.filter(lasts)]);
}

/** Cuts at each fix where the direction has changed by some degrees since the last cut, at once or bit by bit. */
export function splitAtTurns<T extends Movement>(movement: T, options: TurnOptions): Piece<T>[] {
  const subject = new Subject(movement);
  const { minAngle, minSpeed = 0, unit } = optionsOf(options, ['minAngle', 'minSpeed', 'unit']);
  const angle = positiveNumber(minAngle, 'minAngle');
  if (angle > 360) throw expected('at most 360 degrees', minAngle);
  const least = nonNegativeNumber(minSpeed, 'minSpeed') * metresPerSecond(unit, subject.block);
  return piecesCutAt(subject, trackKernels.timesOfTurns(subject.block, angle, least));
}

/** Cuts wherever a value changes: that of the track's measure of this name, or of any other temporal value. */
export function splitAtChanges<T extends Movement>(movement: T, measure: string | Measure): Piece<T>[] {
  const subject = new Subject(movement);
  const value = typeof measure === 'string' ? subject.measure(measure) : measure;
  const block = blockOf(value, BaseType.Float, BaseType.Int, BaseType.Bool, BaseType.Text);
  return piecesCutAt(subject, trackKernels.timesOfChanges(block), true);
}
