// What OGC Moving Features Access asks of a trajectory, beyond the methods of a moving point.
import type { Block } from '../../../bindings/block.js';
import * as kernels from '../../../bindings/track-kernels.js';
import { type UnitInput, unitOf } from '../../base/arguments.js';
import { type DistanceUnit, metresPerSecond, type SpeedUnit } from '../../geometry/units.js';
import type { PeriodSet } from '../../spans/periods.js';
import type { TFloat } from '../../temporal/index.js';
import { definedTimes } from '../../temporal/operations/access.js';
import { timeAtLength } from '../../temporal/operations/referencing.js';
import { between } from '../../temporal/operations/restrict-time.js';
import { wrapFloat } from '../../temporal/registry.js';
import { type Movement, Subject } from './subject.js';

/** A vector that changes over time, with a step value for each axis. */
export interface MotionVector {
  /** Along x, or on the globe to the east. */
  readonly x: TFloat;
  /** Along y, or on the globe to the north. */
  readonly y: TFloat;
  /** Upwards. Left out for a path without heights. */
  readonly z?: TFloat;
}

function vectorOf(movement: Movement, unit: UnitInput<SpeedUnit> | undefined, changes: boolean): MotionVector | null {
  const subject = new Subject(movement);
  const size = metresPerSecond(unitOf(unit), subject.block);
  subject.checkLinear(changes ? 'An acceleration' : 'A velocity');
  const [x, y, z] = kernels.motionVectors(subject.block, size, changes).map((block) => wrapFloat(block));
  return x === undefined ? null : { x, y, ...(z && { z }) };
}

/**
 * The velocity on each leg, in metres a second by default. Its length is the path's `speed()`, and on the globe its
 * direction is the one in which the leg starts. Null if the path has no leg.
 *
 * @example
 * ```ts
 * import { tgeompoint } from 'tempoint';
 * import { velocity } from 'tempoint/tracks';
 *
 * const path = tgeompoint('[Point(0 0)@2024-05-01 08:00, Point(180 -240)@2024-05-01 08:01]');
 * velocity(path)?.y.startValue(); // -4
 * ```
 */
export function velocity(movement: Movement, unit?: UnitInput<SpeedUnit>): MotionVector | null {
  return vectorOf(movement, unit, false);
}

/**
 * The change of `velocity` in a second, spread from the middle of each leg to that of the next. On a straight way it is
 * the path's `acceleration()`; unlike that, it also shows turns. Null if the path has no leg.
 */
export function accelerationVector(movement: Movement, unit?: UnitInput<SpeedUnit>): MotionVector | null {
  return vectorOf(movement, unit, true);
}

/**
 * Every time at which the distance covered is the one given: an instant, or as long as the point rests there. Null if
 * there is none. The path's `timeAtLength` gives the first.
 *
 * @example
 * ```ts
 * import { tgeompoint } from 'tempoint';
 * import { timesAtLength } from 'tempoint/tracks';
 *
 * const path = tgeompoint('[Point(0 0)@2024-05-01 08:00, Point(500 0)@2024-05-01 08:01, Point(500 0)@2024-05-01 08:06]');
 * timesAtLength(path, 500)?.duration('minutes'); // 5
 * ```
 */
export function timesAtLength(movement: Movement, distance: number, unit?: UnitInput<DistanceUnit>): PeriodSet | null {
  const subject = new Subject(movement);
  subject.checkLinear('A search by distance');
  const { block } = subject;
  const first = timeAtLength(block, distance, unitOf(unit))?.epochMicroseconds;
  const rest = first === undefined ? null : between(block, first, kernels.endOfRest(block, first));
  return rest && definedTimes(rest);
}

/** @internal The figures of a summary, in one pass. They are those that `length()` and `speed()` lead to. */
export function paceOf(
  block: Block,
  movingSpeed: number,
): { length: number; meanSpeed: number | null; movingMicros: number } {
  const [length, micros, movingMicros] = kernels.paceOfPath(block, movingSpeed);
  return { length, meanSpeed: micros > 0 ? (length * 1e6) / micros : null, movingMicros };
}
