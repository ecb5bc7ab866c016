import { nonNegativeNumber, oneOf, optionsOf } from '../../base/arguments.js';
import type { Point } from '../../geometry/shape.js';
import { DISTANCE_UNITS, type DistanceUnit } from '../../geometry/units.js';
import { PeriodSet } from '../../spans/periods.js';
import { wrapPoint } from '../../temporal/registry.js';
import { Timestamp } from '../../time/timestamp.js';
import type { Encounter } from '../../tracks/fleet/encounters.js';
import { Fleet } from '../../tracks/fleet/fleet.js';
import type { Track } from '../../tracks/track.js';
import { type Job, type ShowZoneOptions, timeWriter } from './job.js';
import { slicesOf } from './slices.js';

/** Settings for the job `encounters`. */
export interface EncountersJobOptions extends ShowZoneOptions {
  /** How near two tracks must be at the same time. */
  distance: number;
  /** The unit of the distance given and of those found. Metres, or the unit of planar coordinates, by default. */
  unit?: DistanceUnit;
}

/** Two tracks that come within the distance of each other, once or more. */
export interface EncounterRow {
  /** The ids of both, in the order of the input. */
  trackIds: [string, string];
  /** When they are that near. */
  periods: { start: string; end: string }[];
  /** For how long in all. */
  durationSeconds: number;
  /** How near they come, when they first do, and where each of them is then. */
  nearest: { distance: number; time: string; points: [Point, Point] };
}

/** What one slice of time knows of a pair. Times are microseconds as text, since JSON has no bigint. */
interface Share {
  trackIds: [string, string];
  bounds: string[];
  sides: number[];
  nearest: EncounterRow['nearest'];
}

const cutsOf = ({ bounds, sides }: PeriodSet): Pick<Share, 'bounds' | 'sides'> => ({
  bounds: Array.from(bounds, String),
  sides: Array.from(sides),
});

const periodsOf = ({ bounds, sides }: Share): PeriodSet =>
  new PeriodSet(BigInt64Array.from(bounds, BigInt), Uint8Array.from(sides));

const shareOf = ({ trackIds, periods, distance, time, points }: Encounter): Share => ({
  trackIds,
  ...cutsOf(periods),
  nearest: { distance, time: String(time.epochMicroseconds), points },
});

/** Pieces are made of whole legs, so what two slices both find is the same, and counts once. */
function combine(a: Share, b: Share): Share {
  const order = a.nearest.distance - b.nearest.distance || Number(BigInt(a.nearest.time) - BigInt(b.nearest.time));
  return { ...(order <= 0 ? a : b), ...cutsOf(periodsOf(a).union(periodsOf(b))) };
}

export function createJob(options: EncountersJobOptions): Job<Track, EncounterRow, Share> {
  const { unit, showZone } = optionsOf(options, ['distance', 'unit', 'showZone']);
  const distance = nonNegativeNumber(options.distance, 'a distance');
  if (unit !== undefined) oneOf(unit, DISTANCE_UNITS, 'the unit of distance');
  const write = timeWriter(showZone);

  function finish(share: Share): EncounterRow {
    const periods = periodsOf(share);
    return {
      trackIds: share.trackIds,
      periods: periods.spans().map(({ lower, upper }) => ({ start: write(lower), end: write(upper) })),
      durationSeconds: periods.duration('seconds'),
      nearest: { ...share.nearest, time: write(new Timestamp(BigInt(share.nearest.time))) },
    };
  }

  return {
    reads: 'paths',
    fields: { trackIds: 'json', periods: 'json', durationSeconds: 'number', nearest: 'json' },
    *partition({ id, path }, borders) {
      for (const [slice, piece] of slicesOf(path.block, borders))
        yield [slice, { id, path: wrapPoint(piece), properties: {}, measures: {} }];
    },
    run: async (pieces) => (await new Fleet(pieces).encounters(distance, { unit })).map(shareOf),
    merge: {
      key: ({ trackIds }) => JSON.stringify(trackIds),
      combine,
      finish,
      sortKey: ({ bounds, trackIds }, rankOf) => [Number(bounds[0]), ...trackIds.map(rankOf)],
    },
  };
}
