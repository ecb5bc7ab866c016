import { nonNegativeNumber, oneOf, optionsOf } from '../../base/arguments.js';
import type { Point } from '../../geometry/shape.js';
import { DISTANCE_UNITS, type DistanceUnit } from '../../geometry/units.js';
import { PeriodSet } from '../../spans/periods.js';
import { wrapPoint } from '../../temporal/registry.js';
import { Timestamp } from '../../time/timestamp.js';
import { type Encounter, encountersOf } from '../../tracks/fleet/encounters.js';
import { Fleet } from '../../tracks/fleet/fleet.js';
import { gapLimit, type GapRule, type MaxGap } from '../../tracks/silence.js';
import type { Track } from '../../tracks/track.js';
import { perform, type WorkOptions } from '../../tracks/work.js';
import { unitIn } from '../metres.js';
import { type Job, type ShowZoneOptions, timeWriter } from './job.js';
import { slicesOf } from './slices.js';

/** Settings for the job `encounters`. */
export interface EncountersJobOptions extends ShowZoneOptions {
  /** How near two tracks must be at the same time. */
  distance: number;
  /** The unit of the distance given and of those found. Metres by default. */
  unit?: DistanceUnit;
  /** Fixes farther apart in time are not joined. */
  maxGap?: MaxGap;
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
  /** Whether some of it falls in a silence of either track, and so is a guess. Never when `maxGap` is given. */
  restsOnSilence: boolean;
}

/** What one slice of time knows of a pair. Times are microseconds as text, since JSON has no bigint. */
interface Share {
  trackIds: [string, string];
  bounds: string[];
  sides: number[];
  nearest: EncounterRow['nearest'];
  restsOnSilence: boolean;
}

const cutsOf = ({ bounds, sides }: PeriodSet): Pick<Share, 'bounds' | 'sides'> => ({
  bounds: Array.from(bounds, String),
  sides: Array.from(sides),
});

const periodsOf = ({ bounds, sides }: Share): PeriodSet =>
  new PeriodSet(BigInt64Array.from(bounds, BigInt), Uint8Array.from(sides));

const shareOf = ({ trackIds, periods, distance, time, points, restsOnSilence }: Encounter): Share => ({
  trackIds,
  ...cutsOf(periods),
  nearest: { distance, time: String(time.epochMicroseconds), points },
  restsOnSilence,
});

/** Pieces are made of whole legs, so what two slices both find is the same, and counts once. */
function combine(a: Share, b: Share): Share {
  const order = a.nearest.distance - b.nearest.distance || Number(BigInt(a.nearest.time) - BigInt(b.nearest.time));
  return {
    ...(order <= 0 ? a : b),
    ...cutsOf(periodsOf(a).union(periodsOf(b))),
    restsOnSilence: a.restsOnSilence || b.restsOnSilence,
  };
}

export const OPTIONS = ['distance', 'unit', 'maxGap', 'showZone'] as const;

export function createJob(options: EncountersJobOptions): Job<Track, EncounterRow, Share> {
  const { unit, maxGap, showZone } = optionsOf(options, OPTIONS);
  const distance = nonNegativeNumber(options.distance, 'a distance');
  if (unit !== undefined) oneOf(unit, DISTANCE_UNITS, 'the unit of distance');
  const write = timeWriter(showZone);

  async function run(pieces: Track[], work?: WorkOptions): Promise<Share[]> {
    const fleet = new Fleet(pieces);
    const ruleOf = (id: string): GapRule => {
      const limit = fleet.get(id)?.properties.gapLimit;
      return typeof limit === 'string' ? BigInt(limit) : 'auto';
    };
    // The reader has cut the tracks at their silences.
    const rules = { unit: unitIn(pieces[0]?.path.block, unit), maxGap: maxGap === undefined ? undefined : Infinity };
    return (await perform(encountersOf(fleet.members, distance, rules, ruleOf), work)).map(shareOf);
  }

  function finish(share: Share): EncounterRow {
    const periods = periodsOf(share);
    return {
      trackIds: share.trackIds,
      periods: periods.spans().map(({ lower, upper }) => ({ start: write(lower), end: write(upper) })),
      durationSeconds: periods.duration('seconds'),
      nearest: { ...share.nearest, time: write(new Timestamp(BigInt(share.nearest.time))) },
      restsOnSilence: share.restsOnSilence,
    };
  }

  return {
    reads: 'paths',
    fields: {
      trackIds: 'json',
      periods: 'json',
      durationSeconds: 'number',
      nearest: 'json',
      restsOnSilence: 'boolean',
    },
    *partition({ id, path: { block } }, borders) {
      // What counts as a silence depends on the whole track.
      const properties = maxGap === undefined ? { gapLimit: String(gapLimit('auto', block.times())) } : {};
      for (const [slice, piece] of slicesOf(block, borders))
        yield [slice, { id, path: wrapPoint(piece), properties, measures: {} }];
    },
    run,
    merge: {
      key: ({ trackIds }) => JSON.stringify(trackIds),
      combine,
      finish,
      sortKey: ({ bounds, trackIds }, rankOf) => [Number(bounds[0]), ...trackIds.map(rankOf)],
    },
  };
}
