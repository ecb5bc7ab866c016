import { expected, invalid } from '../../../bindings/error.js';
import * as kernels from '../../../bindings/kernels.js';
import type { GeometryInput } from '../../geometry/geometry.js';
import type { Point } from '../../geometry/shape.js';
import { type DistanceUnit, metresPer, type Space } from '../../geometry/units.js';
import { nonNegativeNumber, optionsOf } from '../../base/arguments.js';
import { nonNegativeDuration } from '../../time/durations.js';
import { type IntervalInput } from '../../time/interval.js';
import { type TimeInput, Timestamp, toMicros } from '../../time/timestamp.js';
import { inUnit, type TimeUnit } from '../../time/units.js';
import { valueOfInstant } from '../values.js';
import { nearestApproach } from './distances.js';
import { PointFormats } from './formats.js';
import { distanceOperand } from './operands.js';

/** A way along a track from its start: a distance travelled, or a time that has passed. */
export type Offset = { readonly distance: number; readonly unit?: DistanceUnit } | { readonly duration: IntervalInput };

/** How to find a point on a track, and the units of the answer. */
export interface LocateOptions {
  /** How far from the track the point may lie, in `unit`. Any distance unless set. */
  maxDeviation?: number;
  /** The unit of distances. Metres, or the unit of planar coordinates, by default. */
  unit?: DistanceUnit;
  /** The unit of `duration`. Milliseconds by default. */
  timeUnit?: TimeUnit;
}

/** Where a track first comes nearest to a point. */
export interface TrackLocation {
  /** The distance travelled to there. */
  distance: number;
  /** The time that has passed since the start. */
  duration: number;
  /** When the track is there. */
  time: Timestamp;
  /** Where the track is then. */
  point: Point;
  /** How far the point lies from the track. */
  deviation: number;
}

const isDistance = (offset: Offset): offset is Extract<Offset, { distance: number }> => {
  const { distance, duration } = Object(offset) as { distance?: unknown; duration?: unknown };
  if ((distance === undefined) === (duration === undefined))
    throw expected('an offset as { distance } or { duration }', offset);
  return distance !== undefined;
};

const metresOf = ({ distance, unit }: Extract<Offset, { distance: number }>, space: Space): number =>
  distanceOperand(distance, unit, space);

/** Linear referencing. A distance is reached at the first time that the point has travelled it. */
export abstract class PointReferencing<Self> extends PointFormats<Self> {
  /** The distance travelled by a time, or null if the point is not defined then. */
  lengthAt(time: TimeInput, unit?: DistanceUnit): number | null {
    const [micros, metres] = [toMicros(time), metresPer(unit, this.block)];
    return kernels.valueAt(this.block, micros) && kernels.lengthAtTime(this.block, micros) / metres;
  }

  /** When the point has first travelled a distance, or null if it never has. */
  timeAtLength(distance: number, unit?: DistanceUnit): Timestamp | null {
    const micros = this.microsAt({ distance: nonNegativeNumber(distance, 'a distance'), unit });
    return micros === null ? null : new Timestamp(micros);
  }

  /** The position at an offset. Null past the end, and for a duration at which the point is not defined. */
  valueAtOffset(offset: Offset): Point | null {
    if (!isDistance(offset)) {
      const micros = this.microsAt(offset);
      return micros === null ? null : this.valueAt(new Timestamp(micros));
    }
    const reached = kernels.reachLength(this.block, metresOf(offset, this.block));
    return reached && (Array.from(reached.floats) as Point);
  }

  /** The part up to an offset, with the offset itself. */
  beforeOffset(offset: Offset): Self | null {
    return this.between(this.block.startTime, this.microsAt(offset));
  }

  /** The part from an offset on, with the offset itself. Null past the end. */
  afterOffset(offset: Offset): Self | null {
    return this.between(this.microsAt(offset), null);
  }

  /** The part from one offset to another, with both. Null if the first is past the end. */
  betweenOffsets(from: Offset, to: Offset): Self | null {
    const [lower, upper] = [this.microsAt(from), this.microsAt(to)];
    if (upper !== null && (lower === null || lower > upper)) throw invalid('The first offset lies past the second');
    return this.between(lower, upper);
  }

  /** How far and how long the track goes until it first comes nearest to a point. Null if that is not near enough. */
  locate(point: GeometryInput, options?: LocateOptions): TrackLocation | null {
    const { maxDeviation, unit, timeUnit } = optionsOf(options, ['maxDeviation', 'unit', 'timeUnit']);
    const metres = metresPer(unit, this.block);
    const limit = maxDeviation === undefined ? Infinity : nonNegativeNumber(maxDeviation, 'a largest deviation');
    const approach = nearestApproach(this.block, this.fixedPoint(point));
    if (approach === null) return null;
    const time = approach.instant.startTime;
    const location = {
      distance: kernels.lengthAtTime(this.block, time) / metres,
      duration: inUnit(time - this.block.startTime, timeUnit),
      time: new Timestamp(time),
      point: valueOfInstant(approach.instant, 0) as Point,
      deviation: approach.distance / metres,
    };
    return location.deviation <= limit ? location : null;
  }

  /** @internal Null past the end. */
  private microsAt(offset: Offset): bigint | null {
    const { block } = this;
    if (isDistance(offset)) return kernels.reachLength(block, metresOf(offset, block))?.times[0] ?? null;
    const time = block.startTime + nonNegativeDuration(offset.duration, 'a duration');
    return time > block.endTime ? null : time;
  }

  /** @internal */
  private between(lower: bigint | null, upper: bigint | null): Self | null {
    const { block } = this;
    if (lower === null) return null;
    return this.deriveOrNull(kernels.atPeriod(block, lower, upper ?? block.endTime, true, true));
  }
}
