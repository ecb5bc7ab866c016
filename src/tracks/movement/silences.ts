import type { Block } from '../../../bindings/block.js';
import * as kernels from '../../../bindings/kernels.js';
import { optionsOf } from '../../base/arguments.js';
import type { Point } from '../../geometry/shape.js';
import { type DistanceUnit, metresPer } from '../../geometry/units.js';
import { PeriodSet } from '../../spans/periods.js';
import { minusTime } from '../../temporal/operations/restrict-time.js';
import { valueOfInstant } from '../../temporal/operations/values.js';
import { Timestamp } from '../../time/timestamp.js';
import { inUnit, type TimeUnit, timeUnitOf } from '../../time/units.js';
import { gapLimit, type GapRule, gapRule, type MaxGap, startsAfterSilences } from '../silence.js';
import { type Movement, Subject } from './subject.js';

/** Settings for `silences`. */
export interface SilenceOptions {
  /** The longest time between two fixes that is no silence. `'auto'` by default. */
  maxGap?: MaxGap;
  /** The unit of `distance`. Metres by default. */
  unit?: DistanceUnit;
  /** The unit of `duration`. Milliseconds by default. */
  timeUnit?: TimeUnit;
}

/** A stretch between two fixes in which nobody knows where the thing was. */
export interface Silence {
  /** The time of the fix before it. */
  readonly start: Timestamp;
  /** The time of the fix after it. */
  readonly end: Timestamp;
  /** How long it lasts, in the `timeUnit` asked for. */
  readonly duration: number;
  /** The fix before it. */
  readonly from: Point;
  /** The fix after it. */
  readonly to: Point;
  /** The straight way between the two, seen from above, in the `unit` asked for. */
  readonly distance: number;
}

/** @internal The instants at which a silence ends, or a gap that the block already has. */
export function endsOfSilences(block: Block, rule: GapRule): number[] {
  const starts = Array.from({ length: block.isDiscrete ? 1 : block.sequenceCount }, (_, s) => block.first(s));
  return startsAfterSilences(block.times(), starts, rule).filter((i) => i > 0 && block.time(i - 1) < block.time(i));
}

/** @internal The start and the end of each silence, in turn. */
export const boundsOfSilences = (block: Block, rule: GapRule): bigint[] =>
  endsOfSilences(block, rule).flatMap((end) => [block.time(end - 1), block.time(end)]);

/** @internal The silences, without the fixes at their ends. Null if there is none. */
export function periodsOfSilences(block: Block, rule: GapRule): PeriodSet | null {
  const bounds = BigInt64Array.from(boundsOfSilences(block, rule));
  const sides = new Uint8Array(bounds.length).map((_, k) => 1 - (k % 2));
  return bounds.length === 0 ? null : new PeriodSet(bounds, sides);
}

/** @internal A path with no position in its silences. Without any, it is the same block. */
export function cutAtSilences(block: Block, rule: GapRule): Block {
  if (block.isDiscrete || startsAfterSilences(block.times(), [], rule).length === 0) return block;
  return kernels.cutAtGaps(block, block.interpolation, gapLimit(rule, block.times()), Infinity, false);
}

/** @internal */
export function knownPart<T extends Movement>(subject: Subject<T>, rule: GapRule): T {
  const path = cutAtSilences(subject.block, rule);
  if (path === subject.block || subject.measures.length === 0) return subject.with(path, (measure) => measure);
  const silent = periodsOfSilences(subject.block, rule) as PeriodSet;
  return subject.with(path, (measure) => minusTime(measure, silent));
}

/**
 * The same fixes, with no position and no measure in a silence: the path is a sequence set if it has one.
 *
 * @example
 * ```ts
 * import { trackFromFixes, withoutSilences } from 'tempoint/tracks';
 *
 * const times = ['08:00', '08:10', '14:00', '14:10'].map((time) => `2024-05-01 ${time}`);
 * const van = trackFromFixes({ id: 'van', times, x: [4.3, 4.4, 5.3, 5.4], y: [50, 50, 50, 50] });
 * withoutSilences(van, { maxGap: '1 hour' }).path.duration('minutes'); // 20
 * ```
 */
export function withoutSilences<T extends Movement>(movement: T, options?: Pick<SilenceOptions, 'maxGap'>): T {
  const { maxGap = 'auto' } = optionsOf(options, ['maxGap']);
  return knownPart(new Subject(movement), gapRule(maxGap));
}

/**
 * The legs that last longer than `maxGap`, and the gaps that the path already has, in order of time.
 *
 * @example
 * ```ts
 * import { silences, trackFromFixes } from 'tempoint/tracks';
 *
 * const times = ['08:00', '08:10', '14:10', '14:20'].map((time) => `2024-05-01 ${time}`);
 * const van = trackFromFixes({ id: 'van', times, x: [4.3, 4.4, 5.3, 5.4], y: [50, 50, 50, 50] });
 * silences(van, { timeUnit: 'hours' }).map(({ duration }) => duration); // [6]
 * ```
 */
export function silences(movement: Movement, options?: SilenceOptions): Silence[] {
  const { block } = new Subject(movement);
  const { maxGap = 'auto', unit } = optionsOf(options, ['maxGap', 'unit', 'timeUnit']);
  const [metres, timeUnit] = [metresPer(unit, block), timeUnitOf(options)];
  return endsOfSilences(block, gapRule(maxGap)).map((last) => {
    const [start, end] = [block.time(last - 1), block.time(last)];
    const [from, to] = [last - 1, last].map((instant) => valueOfInstant(block, instant) as Point);
    const distance = block.isGeodetic
      ? kernels.geodeticDistance(from[0], from[1], to[0], to[1])
      : Math.hypot(to[0] - from[0], to[1] - from[1]);
    const times = { start: new Timestamp(start), end: new Timestamp(end), duration: inUnit(end - start, timeUnit) };
    return { ...times, from, to, distance: distance / metres };
  });
}
