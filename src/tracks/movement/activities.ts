// Figures of a run, a ride or a hike.
import { invalid } from '../../../bindings/error.js';
import { BaseType } from '../../../bindings/layout.js';
import * as kernels from '../../../bindings/track-kernels.js';
import { nonNegativeNumber, optionsOf, positiveNumber } from '../../base/arguments.js';
import { type DistanceUnit, metresPer, metresPerSecond, type SpeedUnit } from '../../geometry/units.js';
import { blockOf } from '../../temporal/operations/operand.js';
import { inUnit, type TimeUnit, timeUnitOf } from '../../time/units.js';
import { gapRule, type MaxGap } from '../silence.js';
import { type Piece, piecesIn } from './pieces.js';
import { knownPart } from './silences.js';
import { type Movement, Subject } from './subject.js';

/** Settings for `climb`. */
export interface ClimbOptions {
  /** A smaller rise or fall is noise. 5 metres by default. */
  threshold?: number;
  /** The measure with the heights, in metres. By default the path's own, or a measure such as `elevation`. */
  measure?: string;
  /** The unit of `threshold` and of the result. Metres by default. */
  unit?: DistanceUnit;
  /** The longest time between two fixes that is no silence. `'auto'` by default. Height gained in one does not count. */
  maxGap?: MaxGap;
}

/** How much height is gained and lost. */
export interface Climb {
  /** The sum of the rises. */
  readonly ascent: number;
  /** The sum of the falls, which is not negative. */
  readonly descent: number;
}

const HEIGHT_NAME = /^(?:elevation|ele|altitude|alt|height|z)(?:[ _]?\(?m\)?)?$/i;
const DEFAULT_THRESHOLD = 5;

/**
 * The height gained and lost. Each rise from a valley to a peak, and each fall, counts in full if it is at least the
 * threshold, and else not at all. Null for a track without heights.
 *
 * @example
 * ```ts
 * import { climb, trackFromFixes } from 'tempoint/tracks';
 *
 * const times = [0, 1, 2, 3, 4].map((minute) => minute * 60_000);
 * const elevation = [100, 130, 128, 150, 110];
 * const hike = trackFromFixes({ id: 'hike', times, x: [7, 7, 7, 7, 7], y: [46, 46, 46, 46, 46], measures: { elevation } });
 * climb(hike, { threshold: 5 }); // { ascent: 50, descent: 40 }
 * ```
 */
export function climb(movement: Movement, options?: ClimbOptions): Climb | null {
  const whole = new Subject(movement);
  const { threshold, measure, unit, maxGap = 'auto' } = optionsOf(options, ['threshold', 'measure', 'unit', 'maxGap']);
  const usesPath = measure === undefined && whole.block.dims > 2;
  const metres = metresPer(unit, usesPath ? whole.block : null);
  const least = threshold === undefined ? DEFAULT_THRESHOLD : nonNegativeNumber(threshold, 'a threshold') * metres;
  const known = new Subject(knownPart(whole, gapRule(maxGap)));
  if (measure !== undefined) whole.measure(measure);
  const named = known.measures.find(([name]) => (measure === undefined ? HEIGHT_NAME.test(name) : name === measure));
  const heights = usesPath ? known.block : named && blockOf(named[1], BaseType.Float, BaseType.Int);
  if (heights === undefined) return null;
  const [ascent, descent] = kernels.swingsOf(heights, usesPath ? 2 : 0, least);
  return { ascent: ascent / metres, descent: descent / metres };
}

/** Settings for `fastestStretch`. */
export interface StretchOptions {
  /** The unit of the length. Metres by default. */
  unit?: DistanceUnit;
  /** The unit of `speed`. Metres a second by default. */
  speedUnit?: SpeedUnit;
  /** The unit of `duration`. Milliseconds by default. */
  timeUnit?: TimeUnit;
  /** The longest time between two fixes that is no silence. `'auto'` by default. No stretch spans one. */
  maxGap?: MaxGap;
}

/** A part of a given length. */
export interface Stretch<T extends Movement = Movement> extends Piece<T> {
  /** The time from its start to its end, in the `timeUnit` asked for. */
  readonly duration: number;
  /** Its mean speed, in the `speedUnit` asked for. */
  readonly speed: number;
}

/**
 * The part of a given length that takes the least time, such as a run's best kilometre. It may start or end between
 * fixes. Null if the track never goes that far without a silence.
 *
 * @example
 * ```ts
 * import { fastestStretch, trackFromFixes } from 'tempoint/tracks';
 *
 * const times = [0, 5, 9, 14].map((minute) => minute * 60_000);
 * const run = trackFromFixes({ id: 'run', times, x: [0, 1000, 2000, 3000], y: [0, 0, 0, 0] }, { geodetic: false });
 * fastestStretch(run, 1500, { timeUnit: 'minutes' })?.duration; // 6.5
 * ```
 */
export function fastestStretch<T extends Movement>(
  movement: T,
  length: number,
  options?: StretchOptions,
): Stretch<T> | null {
  const whole = new Subject(movement);
  const { unit, speedUnit, maxGap = 'auto' } = optionsOf(options, ['unit', 'speedUnit', 'timeUnit', 'maxGap']);
  const metres = positiveNumber(length, 'a length') * metresPer(unit, whole.block);
  const [speedSize, timeUnit] = [metresPerSecond(speedUnit, whole.block), timeUnitOf(options)];
  whole.checkLinear('The fastest stretch');
  const known = new Subject(knownPart(whole, gapRule(maxGap)));
  const bounds = kernels.fastestPeriod(known.block, metres);
  if (bounds.length === 0) return null;
  const micros = bounds[1] - bounds[0];
  if (micros === 0n) throw invalid(`A length of ${length} is covered within a microsecond. Give a longer one`);
  const [piece] = piecesIn(known, [bounds, Uint8Array.of(0, 1)]);
  return { ...piece, duration: inUnit(micros, timeUnit), speed: metres / (Number(micros) / 1e6) / speedSize };
}
