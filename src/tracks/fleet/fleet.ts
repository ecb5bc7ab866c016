import type { GeometryInput } from '../../geometry/geometry.js';
import { Period } from '../../spans/periods.js';
import { itemsOf } from '../../base/arguments.js';
import { type TimeInput, toMicros } from '../../time/timestamp.js';
import { onlyZone, type ZoneOptions } from '../../time/zones.js';
import { type FlowOptions, flowsOf } from '../flows/flows.js';
import type { FlowMap } from '../flows/results.js';
import { type Visit, type VisitOptions, visitsOfAll } from '../geofence/visits.js';
import type { ZonesInput } from '../geofence/zones.js';
import type { Path, Track } from '../track.js';
import { perform, type WorkOptions } from '../work.js';
import { densityOf, type DensityOptions, type SquareCell } from './density.js';
import { type Encounter, type EncounterOptions, encountersOf } from './encounters.js';
import { Members } from './members.js';
import { type Positions, Projector } from './positions.js';
import { type FleetQuery, nearestOf, type NearestOptions, type Neighbor, queryOf } from './query.js';

/**
 * Many tracks, with an index of their pieces in space and time that is built as questions need it. A fleet never
 * changes. Work that reads every track is asynchronous, so that it can report its progress and be stopped.
 */
export class Fleet<P extends Path = Path> implements Iterable<Track<P>> {
  /** @internal */
  readonly members: Members<P>;
  /** @internal */
  private projector: Projector | undefined;

  /** The tracks must have distinct ids, and be all geodetic or all planar, in one SRID. */
  constructor(tracks: Iterable<Track<P>>) {
    this.members = new Members(itemsOf(tracks, 'an array of tracks'));
  }

  /** Frozen copies of the tracks, in the order given. */
  get tracks(): readonly Track<P>[] {
    return this.members.tracks;
  }

  /** How many tracks there are. */
  get size(): number {
    return this.tracks.length;
  }

  /** The tracks, in the order given. */
  [Symbol.iterator](): IterableIterator<Track<P>> {
    return this.tracks[Symbol.iterator]();
  }

  /** The track with an id, or null. */
  get(id: string): Track<P> | null {
    return this.members.byId.get(id) ?? null;
  }

  /** From the first fix of any track to the last, both included. Null for a fleet without tracks. */
  timeSpan(): Period | null {
    const { blocks } = this.members;
    if (blocks.length === 0) return null;
    const start = blocks.map((block) => block.startTime).reduce((a, b) => (a < b ? a : b));
    const end = blocks.map((block) => block.endTime).reduce((a, b) => (a > b ? a : b));
    return new Period(start, end, true, true);
  }

  /** Where every track is at a time, from one call into the core. */
  positionsAt(time: TimeInput, options?: ZoneOptions): Positions {
    return (this.projector ??= new Projector(this.members)).positionsAt(toMicros(time, onlyZone(options)));
  }

  /** The tracks that are in a place, at a time, or both, in the order of the fleet. */
  query(query: FleetQuery): Track<P>[] {
    return queryOf(this.members, query);
  }

  /**
   * The tracks that come nearest to a geometry, or to a moving point at the same time, nearest first. A track of the
   * fleet is not its own neighbour.
   */
  nearest(target: GeometryInput | P | Track<P>, options?: NearestOptions): Neighbor<P>[] {
    return nearestOf(this.members, target, options);
  }

  /** Each visit of each track to each zone: track by track, and in order of entry. */
  visits(zones: ZonesInput, options?: VisitOptions & WorkOptions): Promise<Visit[]> {
    return perform(visitsOfAll(this.members, zones, options), options);
  }

  /** The pairs of tracks that come within a distance of each other, in the order of the fleet. */
  encounters(distance: number, options?: EncounterOptions): Promise<Encounter[]> {
    return perform(encountersOf(this.members, distance, options), options);
  }

  /** The main flows of movement: the tracks' significant points, their clusters, and the moves between those. */
  flows(options: FlowOptions): Promise<FlowMap> {
    return perform(flowsOf(this.members, options), options);
  }

  /** The fixes, tracks and time spent in each square cell that a track reaches, from south-west to north-east. */
  density(cellSize: number, options?: DensityOptions): Promise<SquareCell[]> {
    return perform(densityOf(this.members, cellSize, options), options);
  }
}
