// A track's episodes, summed up by the days of a calendar.
import type { Block } from '../../bindings/block.js';
import { blockFromColumns, sequenceEntry } from '../../bindings/columns.js';
import { Subtype } from '../../bindings/layout.js';
import { lastWhere } from '../../bindings/search.js';
import * as kernels from '../../bindings/kernels.js';
import * as trackKernels from '../../bindings/track-kernels.js';
import { optionsOf, positiveNumber } from '../base/arguments.js';
import { metresPer, metresPerSecond } from '../geometry/units.js';
import { Period } from '../spans/periods.js';
import { wrapPoint } from '../temporal/registry.js';
import { TimeGrid } from '../temporal/operations/time-grid.js';
import { formatTime } from '../time/format-time.js';
import type { Timestamp } from '../time/timestamp.js';
import { inUnit, timeUnitOf } from '../time/units.js';
import { visits } from './geofence/visits.js';
import type { ZonesInput } from './geofence/zones.js';
import { EPISODE_OPTIONS, type EpisodeFigures, type EpisodeOptions, findEpisodes } from './movement/episodes.js';
import { checkedTrack, type Track } from './track.js';

/** Settings for `dailyReport`. */
export interface DayOptions extends EpisodeOptions {
  /** The time zone whose days count. UTC by default. */
  zone?: string;
  /** Adds the time above this speed, which is in `speedUnit`. */
  speedLimit?: number;
  /** Adds the time in each of these places. */
  zones?: ZonesInput;
}

/** What one track did on one day. Lengths are in the `unit`, and durations in the `timeUnit`, asked for. */
export interface DayReport {
  /** The id of the track. */
  readonly trackId: string;
  /** The local date, such as `2024-05-01`. */
  readonly day: string;
  /** When the day starts. */
  readonly start: Timestamp;
  /** When it ends. That is 23 or 25 hours later if the clock changes. */
  readonly end: Timestamp;
  /** How many trips start on it. */
  readonly trips: number;
  /** The distance covered on trips. One that passes midnight is divided there. */
  readonly length: number;
  /** The time on trips. */
  readonly driven: number;
  /** The time in stops. */
  readonly stopped: number;
  /** The time in unknown stretches. The time before the track's first fix and after its last counts nowhere. */
  readonly unknown: number;
  /** With `speedLimit`, the time on legs that are faster. Silences do not count. */
  readonly aboveLimit?: number;
  /** With `zones`, the time in each that the track is in that day, by id. A silence counts only within a stop. */
  readonly inZones?: Readonly<Partial<Record<string, number>>>;
}

/** What is summed for a day. Times are microseconds, by the kind of episode. */
interface Sums {
  period: Period;
  trips: number;
  length: number;
  trip: number;
  stop: number;
  unknown: number;
  aboveLimit: number;
  inZones: Map<string, number>;
}

/** Calls `add` for each day that shares time with a span, with that time's length and its end. */
function spread(
  days: Sums[],
  start: bigint,
  end: bigint,
  add: (day: Sums, micros: number, until: bigint) => void,
): void {
  for (let k = lastWhere(days.length, (day) => days[day].period.lowerMicros <= start); start < end; k++) {
    const until = end < days[k].period.upperMicros ? end : days[k].period.upperMicros;
    add(days[k], Number(until - start), until);
    start = until;
  }
}

/** `lengthBy` gives the trip's length up to a time within it. */
function addTrip(days: Sums[], trip: EpisodeFigures, lengthBy: (time: bigint) => number): void {
  const [start, end] = [trip.start.epochMicroseconds, trip.end.epochMicroseconds];
  let covered = 0;
  spread(days, start, end, (day, micros, until) => {
    if (until - BigInt(micros) === start) day.trips++;
    const reached = until === end ? trip.length : lengthBy(until);
    day.length += reached - covered;
    covered = reached;
  });
}

/** The path with a line across each gap that lies in a stop, where the thing is known to have stayed. */
function withStopsJoined(block: Block, stops: readonly EpisodeFigures[]): Block {
  const joins = (s: number): boolean => {
    const [start, end] = [block.time(block.first(s) - 1), block.time(block.first(s))];
    const stop = stops[lastWhere(stops.length, (k) => stops[k].start.epochMicroseconds <= start)];
    return (
      start < end && stop !== undefined && stop.start.epochMicroseconds <= start && end <= stop.end.epochMicroseconds
    );
  };
  const sequences: number[] = [];
  for (let first = 0, last = 0; first < block.sequenceCount; first = ++last) {
    while (last + 1 < block.sequenceCount && joins(last + 1)) last++;
    sequences.push(sequenceEntry(block.first(first), block.lowerInc(first), block.upperInc(last)));
  }
  if (sequences.length === block.sequenceCount) return block;
  const { baseType, interpolation, srid } = block;
  const columns = { times: block.times(), values: [block.column(0), block.column(1)] };
  const shape = { subtype: Subtype.SequenceSet, interpolation, sequences: Int32Array.from(sequences) };
  return blockFromColumns({ baseType, srid, ...shape, ...columns }, false);
}

/**
 * A row for each day from a track's first fix to its last, with the sums of its `episodes`. The rows add up to the whole.
 *
 * @example
 * ```ts
 * import { dailyReport, trackFromFixes } from 'tempoint/tracks';
 *
 * const times = ['2024-05-01 23:30', '2024-05-02 00:30', '2024-05-02 07:30'];
 * const fixes = { id: 'van', times, x: [10, 11, 11], y: [60, 60, 60] };
 * const van = trackFromFixes(fixes, { zone: 'Europe/Oslo' });
 * const days = dailyReport(van, { diameter: 100, minDuration: '5 minutes', zone: 'Europe/Oslo', timeUnit: 'hours' });
 * days.map(({ day, driven, stopped }) => [day, driven, stopped]); // [['2024-05-01', 0.5, 0], ['2024-05-02', 0.5, 7]]
 * ```
 */
export function dailyReport(track: Track, options: DayOptions): DayReport[] {
  const { zone, speedLimit, zones } = optionsOf(options, [...EPISODE_OPTIONS, 'zone', 'speedLimit', 'zones']);
  const { known, figures, instants } = findEpisodes({ ...checkedTrack(track), measures: {} }, optionsOf(options));
  const { block } = known;
  const [metres, speed] = [metresPer(options.unit, block), metresPerSecond(options.speedUnit, block)];
  const timeUnit = timeUnitOf(options);
  const days = new TimeGrid('1 day', { zone })
    .cover(new Period(block.startTime, block.endTime, true, block.count === 1))
    .map((period): Sums => ({
      period,
      trips: 0,
      length: 0,
      trip: 0,
      stop: 0,
      unknown: 0,
      aboveLimit: 0,
      inZones: new Map(),
    }));

  figures.forEach((episode, k) => {
    const { kind, start, end } = episode;
    spread(days, start.epochMicroseconds, end.epochMicroseconds, (day, micros) => (day[kind] += micros));
    if (kind !== 'trip') return;
    let part: Block | undefined;
    addTrip(days, episode, (time) => {
      part ??= trackKernels.partsOfPath(block, instants.subarray(2 * k, 2 * k + 2))[0];
      return kernels.lengthAtTime(part, time) / metres;
    });
  });
  if (speedLimit !== undefined) {
    const limit = positiveNumber(speedLimit, 'speedLimit to be a number') * speed;
    const fast = block.isLinear ? known.path.speed()?.tGt(limit).whenTrue() : null;
    for (const { lowerMicros, upperMicros } of fast?.spans() ?? [])
      spread(days, lowerMicros, upperMicros, (day, micros) => (day.aboveLimit += micros));
  }
  if (zones !== undefined) {
    const stops = figures.filter(({ kind }) => kind === 'stop');
    const path = wrapPoint(withStopsJoined(block, stops));
    for (const { zoneId, entry, exit } of visits({ ...track, path }, zones, { maxGap: Infinity })) {
      spread(days, entry.epochMicroseconds, exit.epochMicroseconds, ({ inZones }, micros) =>
        inZones.set(zoneId, (inZones.get(zoneId) ?? 0) + micros),
      );
    }
  }

  return days.map(({ period, trips, length, trip, stop, unknown, aboveLimit, inZones }) => ({
    trackId: track.id,
    day: formatTime(period.lowerMicros, zone).slice(0, 10),
    start: period.lower,
    end: period.upper,
    trips,
    length,
    driven: inUnit(trip, timeUnit),
    stopped: inUnit(stop, timeUnit),
    unknown: inUnit(unknown, timeUnit),
    ...(speedLimit !== undefined && { aboveLimit: inUnit(aboveLimit, timeUnit) }),
    ...(zones !== undefined && {
      inZones: Object.fromEntries(Array.from(inZones, ([id, micros]) => [id, inUnit(micros, timeUnit)])),
    }),
  }));
}
