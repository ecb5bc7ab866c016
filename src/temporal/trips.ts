// Moving points as deck.gl's TripsLayer takes them.
import { invalid } from '../../bindings/error.js';
import { BaseType } from '../../bindings/layout.js';
import { itemsOf, optionsOf } from '../base/arguments.js';
import { mapLines } from '../formats/map-lines.js';
import { type TimeInput, Timestamp, toMicros } from '../time/timestamp.js';
import { microsPer, type TimeUnit } from '../time/units.js';
import { blockOf } from './operations/operand.js';
import type { TGeogPoint, TGeomPoint } from './tpoint.js';

/** One unbroken line of a moving point. */
export interface Trip {
  /** Which of the given paths it belongs to, from 0. */
  index: number;
  /** Its positions. */
  path: number[][];
  /** The time at each position, counted from the origin. */
  timestamps: number[];
}

/** What a `TripsLayer` needs. */
export interface Trips {
  /** The layer's `data`. */
  trips: Trip[];
  /** The time that counts as 0. */
  origin: Timestamp;
  /** The last time of any path, counted from the origin. */
  end: number;
}

/** How the times of trips are counted. */
export interface TripsOptions {
  /** The default is the earliest time of any path. */
  origin?: TimeInput;
  /** The default is milliseconds. */
  timeUnit?: TimeUnit;
}

/**
 * Paths for deck.gl's `TripsLayer`, which holds times as float32: so they count from an origin. Gaps and the
 * antimeridian end a trip. What has no duration, such as a single fix, gives none.
 */
export function toTrips(paths: Iterable<TGeogPoint | TGeomPoint>, options?: TripsOptions): Trips {
  const blocks = itemsOf(paths, 'an array of moving points').map((path) =>
    blockOf(path, BaseType.GeomPoint, BaseType.GeogPoint),
  );
  const { origin: given, timeUnit = 'milliseconds' } = optionsOf(options, ['origin', 'timeUnit']);
  if (given === undefined && blocks.length === 0) throw invalid('With no paths, an origin must be given');
  const origin =
    given === undefined ? blocks.map((block) => block.startTime).reduce((a, b) => (a < b ? a : b)) : toMicros(given);
  const perUnit = microsPer(timeUnit);
  const elapsed = (time: bigint): number => Number(time - origin) / perUnit;
  const trips = blocks.flatMap((block, index) =>
    (block.isDiscrete ? [] : mapLines(block))
      .filter(({ points }) => points.length > 1)
      .map(({ points, times }) => ({ index, path: points, timestamps: times.map(elapsed) })),
  );
  const end = blocks.reduce((latest, block) => Math.max(latest, elapsed(block.endTime)), 0);
  return { trips, origin: new Timestamp(origin), end };
}
