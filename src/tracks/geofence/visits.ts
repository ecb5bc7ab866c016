import type { Block } from '../../../bindings/block.js';
import * as kernels from '../../../bindings/track-kernels.js';
import type { Point } from '../../geometry/shape.js';
import { valueOfInstant } from '../../temporal/operations/values.js';
import { optionsOf } from '../../base/arguments.js';
import { Timestamp } from '../../time/timestamp.js';
import { inUnit, timeUnitOf, type TimeUnit } from '../../time/units.js';
import { append } from '../append.js';
import { type Feature, feature } from '../features.js';
import { type Members } from '../fleet/members.js';
import { boundsOfPieces, during } from '../search/bounds.js';
import type { Track } from '../track.js';
import { blockOfTrack } from '../track.js';
import { finish, type Work, type WorkOptions } from '../work.js';
import { type PreparedZones, type Zones, zones, type ZonesInput } from './zones.js';

/** Settings for finding visits. */
export interface VisitOptions {
  /** The unit of `duration`. Milliseconds by default. */
  timeUnit?: TimeUnit;
}

/** One end of a visit. */
export interface Passage {
  time: bigint;
  point: Point;
  /** False where the track itself starts or ends. */
  crossed: boolean;
}

/** One unbroken stay of a track in a zone or on its border. */
export class Visit {
  /** The id of the track. */
  readonly trackId: string;
  /** The id of the zone. */
  readonly zoneId: string;
  /** When it starts, interpolated between fixes. */
  readonly entry: Timestamp;
  /** When it ends. For a track that only touches the zone, that is its entry. */
  readonly exit: Timestamp;
  /** How long it lasts, in the `timeUnit` asked for. */
  readonly duration: number;
  /** Where it starts. */
  readonly entryPoint: Point;
  /** Where it ends. */
  readonly exitPoint: Point;
  /** False when the track starts in the zone, or is in it after a gap, so that the true entry is unknown. */
  readonly entered: boolean;
  /** False when the track ends in the zone, or has a gap there. */
  readonly exited: boolean;

  /** @internal */
  constructor(trackId: string, zoneId: string, entry: Passage, exit: Passage, timeUnit: TimeUnit | undefined) {
    this.trackId = trackId;
    this.zoneId = zoneId;
    this.entry = new Timestamp(entry.time);
    this.exit = new Timestamp(exit.time);
    this.duration = inUnit(exit.time - entry.time, timeUnit);
    this.entryPoint = [...entry.point];
    this.exitPoint = [...exit.point];
    this.entered = entry.crossed;
    this.exited = exit.crossed;
  }

  /** A feature with the points of entry and exit. */
  toGeoJSON(): Feature {
    const { trackId, zoneId, duration, entered, exited } = this;
    return feature(
      { type: 'MultiPoint', coordinates: [[...this.entryPoint], [...this.exitPoint]] },
      { trackId, zoneId, entry: this.entry.toJSON(), exit: this.exit.toJSON(), duration, entered, exited },
    );
  }
}

/** The first and the last instant of each stretch of time that a block covers without a break. */
function stretchesOf(block: Block): [first: number, last: number][] {
  const stretches: [number, number][] = [];
  for (let s = 0; s < block.sequenceCount; s++) {
    const first = block.first(s);
    const continues =
      s > 0 && block.time(first - 1) === block.time(first) && (block.upperInc(s - 1) || block.lowerInc(s));
    if (continues) stretches[stretches.length - 1][1] = block.last(s);
    else stretches.push([first, block.last(s)]);
  }
  return stretches;
}

/** A stay in the zone with this number. */
export interface Stay {
  zone: number;
  entry: Passage;
  exit: Passage;
}

/** The stays of a path in each zone that it may reach, a zone at a time. */
export function* staysOf(block: Block, { index, shapes }: PreparedZones): Generator<Stay[]> {
  const piecesByZone = new Map<number, number[]>();
  boundsOfPieces(block).forEach((bounds, piece) => {
    index.visitNear(during(bounds, null), 0, (zone) => append(piecesByZone, zone, piece));
  });
  if (piecesByZone.size === 0) return yield [];
  const stretches = stretchesOf(block);
  const [starts, ends] = [0, 1].map((side) => new Set(stretches.map((stretch) => block.time(stretch[side]))));
  for (const [zone, pieces] of piecesByZone) {
    const inside = kernels.piecesInZone(block, shapes[zone], Int32Array.from(pieces));
    if (inside === null) {
      yield [];
      continue;
    }
    const passage = (instant: number, edges: Set<bigint>): Passage => {
      const time = inside.time(instant);
      return { time, point: valueOfInstant(inside, instant) as Point, crossed: !edges.has(time) };
    };
    yield stretchesOf(inside).map(([first, last]) => ({
      zone,
      entry: passage(first, starts),
      exit: passage(last, ends),
    }));
  }
}

export const byEntry = (a: Stay, b: Stay): number => Number(a.entry.time - b.entry.time) || a.zone - b.zone;

function* visitsOfOne(id: string, block: Block, all: Zones, timeUnit: TimeUnit, share: number): Work<Visit[]> {
  const stays: Stay[][] = [];
  for (const some of staysOf(block, all.preparedFor(block.isGeodetic, block.srid))) {
    stays.push(some);
    yield share;
  }
  return stays
    .flat()
    .sort(byEntry)
    .map(({ zone, entry, exit }) => new Visit(id, all.list[zone].id, entry, exit, timeUnit));
}

/** Each visit of a track to each zone, in order of entry. Zones may overlap, and are seen from above. */
export function visits(track: Track, input: ZonesInput, options?: VisitOptions): Visit[] {
  optionsOf(options, ['timeUnit']);
  const block = blockOfTrack(track);
  return finish(visitsOfOne(track.id, block, zones(input), timeUnitOf(options), 0));
}

export function* visitsOfAll(
  { tracks, blocks }: Members,
  input: ZonesInput,
  options?: VisitOptions & WorkOptions,
): Work<Visit[]> {
  optionsOf(options, ['timeUnit', 'onProgress', 'signal']);
  const [all, timeUnit] = [zones(input), timeUnitOf(options)];
  const found: Visit[][] = [];
  for (const [index, { id }] of tracks.entries()) {
    found.push(yield* visitsOfOne(id, blocks[index], all, timeUnit, index / tracks.length));
  }
  return found.flat();
}
