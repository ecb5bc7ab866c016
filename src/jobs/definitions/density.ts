import { oneOf, optionsOf, positiveNumber } from '../../base/arguments.js';
import { DISTANCE_UNITS, type DistanceUnit } from '../../geometry/units.js';
import { inUnit } from '../../time/units.js';
import { Fleet } from '../../tracks/fleet/fleet.js';
import type { Track } from '../../tracks/track.js';
import type { WorkOptions } from '../../tracks/work.js';
import { unitIn } from '../metres.js';
import type { Job, Survey } from './job.js';

/** Settings for the job `density`. */
export interface DensityJobOptions {
  /** The side of a square cell. */
  cellSize: number;
  /** Its unit. Metres by default. */
  unit?: DistanceUnit | 'degrees';
  /** Where cells have that size. By default midway between the least and the greatest, which takes one more pass. */
  latitude?: number;
}

/** A cell that a track reaches. It holds its west and south sides, and not the other two. */
export interface DensityRow {
  /** Its least x. */
  west: number;
  /** Its least y. */
  south: number;
  /** Its greatest x. */
  east: number;
  /** Its greatest y. */
  north: number;
  /** How many fixes lie in it. */
  fixCount: number;
  /** How many tracks are ever in it. */
  trackCount: number;
  /** The time that all tracks spend in it. */
  durationSeconds: number;
}

/** Whole microseconds add up to the same in any order. */
type Share = [west: number, south: number, east: number, north: number, fixes: number, tracks: number, micros: number];

const key = ([west, south]: Share): string => `${west} ${south}`;

const combine = ([west, south, east, north, fixes, tracks, micros]: Share, other: Share): Share => [
  west,
  south,
  east,
  north,
  fixes + other[4],
  tracks + other[5],
  micros + other[6],
];

function finish([west, south, east, north, fixCount, trackCount, micros]: Share): DensityRow {
  return { west, south, east, north, fixCount, trackCount, durationSeconds: inUnit(micros, 'seconds') };
}

/** Partitions that each chose a latitude would have no cell in common. */
const latitudes: Survey<[south: number, north: number] | null> = {
  factOf: ({ path: { block } }) => (block.isGeodetic ? [block.minimum(1), block.maximum(1)] : null),
  settle(facts) {
    let [south, north] = [90, -90];
    for (const fact of facts) {
      if (fact === null) return {};
      [south, north] = [Math.min(south, fact[0]), Math.max(north, fact[1])];
    }
    return { latitude: (south + north) / 2 };
  },
};

export const OPTIONS = ['cellSize', 'unit', 'latitude'] as const;

export function createJob(options: DensityJobOptions): Job<Track, DensityRow, Share> {
  const { unit, latitude } = optionsOf(options, OPTIONS);
  const cellSize = positiveNumber(options.cellSize, "a cell's size");
  if (unit !== undefined) oneOf(unit, [...DISTANCE_UNITS, 'degrees'], "the unit of a cell's size");

  async function run(tracks: Track[], work?: WorkOptions): Promise<Share[]> {
    const cells = await new Fleet(tracks).density(cellSize, {
      ...work,
      unit: unit ?? unitIn(tracks[0]?.path.block),
      latitude,
      timeUnit: 'microseconds',
    });
    return cells.map(({ box, fixCount, trackCount, duration }) => [...box, fixCount, trackCount, duration]);
  }

  return {
    reads: 'paths',
    effort: 2,
    fields: {
      west: 'number',
      south: 'number',
      east: 'number',
      north: 'number',
      fixCount: 'integer',
      trackCount: 'integer',
      durationSeconds: 'number',
    },
    survey: latitude === undefined && unit !== 'degrees' ? latitudes : undefined,
    run,
    merge: { key, combine, finish, sortKey: ([west, south]) => [south, west] },
    async join(earlier, later, seam) {
      const twice = (await run([seam.fix])).map(([west, south, east, north]): Share => [
        west,
        south,
        east,
        north,
        -1,
        0,
        0,
      ]);
      const cells = new Map<string, Share>();
      for (const share of [...earlier, ...later, ...twice]) {
        const known = cells.get(key(share));
        cells.set(key(share), known ? combine(known, share) : share);
      }
      // However many stretches reach a cell, they are one track.
      for (const cell of cells.values()) cell[5] = 1;
      return [...cells.values()];
    },
  };
}
