import * as kernels from '../../../bindings/kernels.js';
import type { Results } from '../../../bindings/marshal.js';
import type { Point } from '../../geometry/shape.js';
import { type DistanceUnit, metresPer } from '../../geometry/units.js';
import { distanceOperand } from '../../temporal/points/operands.js';
import { optionsOf } from '../../text/arguments.js';
import { PeriodSet } from '../../time/periods.js';
import { Timestamp } from '../../time/timestamp.js';
import type { TimeUnit } from '../../time/units.js';
import { timeUnitOf } from '../geofence/visits.js';
import { margins } from './bounds.js';
import { type Feature, feature } from './features.js';
import type { Members } from './members.js';
import { append, byNumber } from './pieces.js';
import type { Work, WorkOptions } from './work.js';

/** Settings for `Fleet.encounters`. */
export interface EncounterOptions extends WorkOptions {
  /** The unit of the distance given and of those found. Metres, or the unit of planar coordinates, by default. */
  unit?: DistanceUnit;
  /** The unit of `duration`. Milliseconds by default. */
  timeUnit?: TimeUnit;
}

/** Two tracks that come within a distance of each other, once or more. */
export class Encounter {
  /** The ids of both, in the order of the fleet. */
  readonly tracks: [string, string];
  /** When they are that near. */
  readonly periods: PeriodSet;
  /** For how long in all, in the `timeUnit` asked for. */
  readonly duration: number;
  /** How near they come, in the `unit` asked for. */
  readonly distance: number;
  /** When they first are nearest. */
  readonly time: Timestamp;
  /** Where each of them is then. */
  readonly points: [Point, Point];

  /** @internal */
  constructor(tracks: [string, string], found: Results, dims: number, metres: number, timeUnit: TimeUnit) {
    const point = (start: number): Point => Array.from(found.floats.subarray(start, start + dims)) as Point;
    this.tracks = tracks;
    this.periods = new PeriodSet(found.times, Uint8Array.from(found.ints));
    this.duration = this.periods.duration(timeUnit);
    this.distance = found.floats[0] / metres;
    this.time = new Timestamp(found.blocks[0].time(0));
    this.points = [point(1), point(4)];
  }

  /** A feature with both points at the nearest approach. */
  toGeoJSON(): Feature {
    const { duration, distance } = this;
    const periods = this.periods.spans().map(({ lower, upper }) => [lower.toJSON(), upper.toJSON()]);
    return feature(
      { type: 'MultiPoint', coordinates: this.points.map((point) => [...point]) },
      { tracks: [...this.tracks], periods, duration, distance, time: this.time.toJSON() },
    );
  }
}

export function* encountersOf(members: Members, within: number, options?: EncounterOptions): Work<Encounter[]> {
  const { unit } = optionsOf(options);
  const [distance, metres, timeUnit] = [distanceOperand(within, unit), metresPer(unit), timeUnitOf(options)];
  const { tracks, blocks, pieces, geodetic } = members;
  const { index, owners, firsts } = pieces;
  const encounters: Encounter[] = [];
  for (let a = 0; a < tracks.length; a++) {
    const share = firsts[a] / index.size;
    const pairsByTrack = new Map<number, number[]>();
    let [marginX, marginY] = [0, 0];
    for (let box = firsts[a]; box < firsts[a + 1]; box++) {
      const bounds = index.boundsOf(box);
      const [x, y] = margins(bounds, distance, geodetic);
      [marginX, marginY] = [Math.max(marginX, x), Math.max(marginY, y)];
      for (const other of index.search(bounds, distance, firsts[a + 1])) {
        append(pairsByTrack, owners[other], box - firsts[a], pieces.pieceOf(other));
      }
      yield share;
    }
    for (const [b, pairs] of byNumber(pairsByTrack)) {
      const found = kernels.encounterOf(blocks[a], blocks[b], new Int32Array(pairs), distance, marginX, marginY);
      const dims = Math.min(blocks[a].dims, blocks[b].dims);
      if (found) encounters.push(new Encounter([tracks[a].id, tracks[b].id], found, dims, metres, timeUnit));
      yield share;
    }
  }
  return encounters;
}
