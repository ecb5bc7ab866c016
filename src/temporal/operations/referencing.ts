// Linear referencing. A distance is reached at the first time that the point has travelled it.
import type { Block } from '../../../bindings/block.js';
import { expected, invalid } from '../../../bindings/error.js';
import * as kernels from '../../../bindings/kernels.js';
import type { Results } from '../../../bindings/marshal.js';
import { nonNegativeNumber, optionsOf, type UnitOptions } from '../../base/arguments.js';
import type { GeometryInput } from '../../geometry/geometry.js';
import type { Point } from '../../geometry/shape.js';
import { type DistanceUnit, metresPer } from '../../geometry/units.js';
import { nonNegativeDuration } from '../../time/durations.js';
import type { IntervalInput } from '../../time/interval.js';
import { type TimeInput, Timestamp, toMicros } from '../../time/timestamp.js';
import { inUnit, type TimeUnit } from '../../time/units.js';
import { zoneOption, type ZoneOptions } from '../../time/zones.js';
import { valueAt } from './access.js';
import { nearestApproach } from './distance.js';
import { between } from './restrict-time.js';
import { distanceOperand, fixedPoint } from './spatial-operands.js';
import { valueOfInstant } from './values.js';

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

const reach = (block: Block, { distance, unit }: Extract<Offset, { distance: number }>): Results | null =>
  kernels.reachLength(block, distanceOperand(distance, unit, block));

/** Null past the end. */
function microsAt(block: Block, offset: Offset): bigint | null {
  if (isDistance(offset)) return reach(block, offset)?.times[0] ?? null;
  const time = block.startTime + nonNegativeDuration(offset.duration, 'a duration');
  return time > block.endTime ? null : time;
}

export function lengthAt(
  block: Block,
  time: TimeInput,
  units?: DistanceUnit | (UnitOptions<DistanceUnit> & ZoneOptions),
): number | null {
  const options = typeof units === 'object' ? optionsOf(units, ['unit', 'zone']) : { unit: units };
  const [micros, metres] = [toMicros(time, zoneOption(options)), metresPer(options.unit, block)];
  return kernels.valueAt(block, micros) && kernels.lengthAtTime(block, micros) / metres;
}

export function timeAtLength(block: Block, distance: number, unit?: DistanceUnit): Timestamp | null {
  const micros = microsAt(block, { distance: nonNegativeNumber(distance, 'a distance'), unit });
  return micros === null ? null : new Timestamp(micros);
}

export function valueAtOffset(block: Block, offset: Offset): Point | null {
  if (isDistance(offset)) {
    const reached = reach(block, offset);
    return reached && (Array.from(reached.floats) as Point);
  }
  const micros = microsAt(block, offset);
  return micros === null ? null : (valueAt(block, micros) as Point | null);
}

export function betweenOffsets(block: Block, from: Offset, to: Offset): Block | null {
  const [lower, upper] = [microsAt(block, from), microsAt(block, to)];
  if (upper !== null && (lower === null || lower > upper)) throw invalid('The first offset lies past the second');
  return lower === null ? null : between(block, lower, upper ?? block.endTime);
}

export const beforeOffset = (block: Block, offset: Offset): Block | null =>
  between(block, block.startTime, microsAt(block, offset) ?? block.endTime);

export function afterOffset(block: Block, offset: Offset): Block | null {
  const lower = microsAt(block, offset);
  return lower === null ? null : between(block, lower, block.endTime);
}

export function locate(block: Block, point: GeometryInput, options?: LocateOptions): TrackLocation | null {
  const { maxDeviation, unit, timeUnit } = optionsOf(options, ['maxDeviation', 'unit', 'timeUnit']);
  const metres = metresPer(unit, block);
  const limit = maxDeviation === undefined ? Infinity : nonNegativeNumber(maxDeviation, 'a largest deviation');
  const approach = nearestApproach(block, fixedPoint(block, point));
  if (approach === null) return null;
  const time = approach.instant.startTime;
  const location = {
    distance: kernels.lengthAtTime(block, time) / metres,
    duration: inUnit(time - block.startTime, timeUnit),
    time: new Timestamp(time),
    point: valueOfInstant(approach.instant, 0) as Point,
    deviation: approach.distance / metres,
  };
  return location.deviation <= limit ? location : null;
}
