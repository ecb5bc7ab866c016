import type { Block } from '../../../bindings/block.js';
import { describe, expected, invalid, located } from '../../../bindings/error.js';
import { Geometry, geometry, type GeometryInput } from '../../geometry/geometry.js';
import { featuresOf } from '../../geometry/geojson-reader.js';
import { EDGES, type Edges } from '../../geometry/shape.js';
import type { Prepared } from '../../geometry/prepared.js';
import { type DistanceUnit, isProjected, metresPer, type Space } from '../../geometry/units.js';
import { itemsOf, nonNegativeNumber, oneOf, optionsOf } from '../../base/arguments.js';
import { commonSrid } from '../../boxes/srid.js';
import { boundsOfGeometry, flattened, grownBy } from '../search/bounds.js';
import { BoxIndex } from '../search/box-index.js';
import { radiusOf, refuseStrayMembers } from './radius.js';

/** A named geometry. A GeoJSON feature is one. */
export interface ZoneInput {
  /** What it is called. */
  readonly id?: string | number;
  /** Where it is. GeoJSON allows null, which is an error here. */
  readonly geometry: GeometryInput | null;
  /**
   * All that lies within this distance of the geometry is in the zone: a point becomes a circle, a line a corridor, and
   * a polygon gets a margin. A `radius` among the properties counts too.
   */
  readonly radius?: number;
  /** The unit of `radius`. Metres, or the unit of planar coordinates, by default. */
  readonly unit?: DistanceUnit;
  /** How its edges run on the globe: along great circles by default, or `straight` in degrees, as a web map draws them. */
  readonly edges?: Edges;
  /** What is known about it, by name. */
  readonly properties?: Readonly<Record<string, unknown>> | null;
}

/** Zones: a GeoJSON feature collection, an array of features or geometries, or what `zones` returned. */
export type ZonesInput =
  | Zones
  | { readonly type: string; readonly features: readonly ZoneInput[] }
  | Iterable<ZoneInput | GeometryInput>
  | ZoneInput
  | GeometryInput;

/** A checked zone. */
export interface Zone {
  /** What visits and events give as `zoneId`. */
  readonly id: string;
  /** Its outline. */
  readonly geometry: Geometry;
  /** How far from the geometry the zone reaches. Left out if no farther than the geometry. */
  readonly radius?: number;
  /** Set if the radius was given with a unit. Without it, a radius on a plane is in the unit of the coordinates. */
  readonly unit?: 'm';
  /** Those of the feature that it was made of. */
  readonly properties: Readonly<Record<string, unknown>>;
}

/** Settings for `zones`. */
export interface ZonesOptions {
  /** The property that names a zone. By default its `id`, its property `id` or `name`, or else its place from 1. */
  idProperty?: string;
  /** The radius of each zone that has none of its own. */
  radius?: number;
  /** The unit of each radius that has none of its own. Metres, or the unit of planar coordinates, by default. */
  unit?: DistanceUnit;
  /** How the edges run of each zone that does not say. */
  edges?: Edges;
}

/** Zones as one space sees them. */
export interface PreparedZones {
  index: BoxIndex;
  shapes: Prepared[];
  /** How far from its shape each zone reaches. */
  reaches: number[];
}

/** Says which zone an error is about. */
const about = <T>(id: string, run: () => T): T => located(`Zone ${describe(id)}`, run);

/** @internal A zone's radius as the tests of a space take it. */
export const reachOf = ({ id, radius = 0, unit }: Zone, space: Space): number =>
  radius && radius * about(id, () => metresPer(unit, space));

/** Checked zones with distinct ids. They are indexed on first use, and keep the index. */
export class Zones implements Iterable<Zone> {
  /** @internal */
  readonly list: readonly Zone[];
  /** @internal */
  readonly srid: number;
  /** @internal By SRID, or -1 for the globe. */
  private readonly prepared = new Map<number, PreparedZones>();

  /** @internal */
  constructor(list: readonly Zone[]) {
    this.list = list;
    this.srid = list.reduce((srid, zone) => about(zone.id, () => commonSrid(srid, zone.geometry.srid)), 0);
  }

  /** How many zones there are. */
  get size(): number {
    return this.list.length;
  }

  /** The zones, in the order given. */
  [Symbol.iterator](): IterableIterator<Zone> {
    return this.list[Symbol.iterator]();
  }

  /** @internal GeoJSON states no SRID, so against a projected path it would lie around the origin and match nothing. */
  checkAgainst(path: Block): void {
    const isFarOut = [0, 1].some((dim) => Math.max(path.minimum(dim), -path.maximum(dim)) > 10_000);
    if (path.isGeodetic || this.srid !== 0 || !isFarOut || !isProjected(path.srid) || this.size === 0) return;
    const isInDegrees = ({ geometry }: Zone): boolean =>
      Array.from(boundsOfGeometry(geometry, false))
        .slice(0, 4)
        .every((side) => Math.abs(side) <= 180);
    if (!this.list.every(isInDegrees)) return;
    throw invalid(
      `The track is in SRID ${path.srid}, and the zones seem to be in degrees. Use transform(zones, ${path.srid}) from tempoint/proj, or state their SRID`,
    );
  }

  /** @internal */
  preparedFor(geodetic: boolean, srid: number): PreparedZones {
    const space = { isGeodetic: geodetic, srid: commonSrid(srid, this.srid) };
    const key = geodetic ? -1 : space.srid;
    let prepared = this.prepared.get(key);
    if (prepared === undefined) {
      const shapes = this.list.map((zone) => about(zone.id, () => flattened(zone.geometry, geodetic)));
      const reaches = this.list.map((zone) => reachOf(zone, space));
      const bounds = this.list.map((zone, k) =>
        grownBy(boundsOfGeometry(zone.geometry, geodetic), reaches[k], geodetic),
      );
      const index = new BoxIndex(Float64Array.from(bounds.flatMap((box) => Array.from(box))), geodetic);
      this.prepared.set(key, (prepared = { shapes, reaches, index }));
    }
    return prepared;
  }
}

function membersOf(input: unknown): readonly unknown[] {
  if (typeof input === 'string' && input.trimStart().startsWith('{')) {
    try {
      input = JSON.parse(input);
    } catch (error) {
      throw invalid(`The zones are not valid GeoJSON: ${(error as Error).message}`);
    }
  }
  if (typeof input === 'string' || input instanceof Uint8Array) return [input];
  if (typeof input !== 'object' || input === null) throw expected('zones as GeoJSON or as an array', input);
  if ('features' in input) return featuresOf(input);
  if (Array.isArray(input) && typeof input[0] === 'number') return [input];
  return Symbol.iterator in input ? itemsOf(input as Iterable<unknown>, 'zones') : [input];
}

const isName = (value: unknown): boolean => (typeof value === 'string' && value !== '') || typeof value === 'number';

/** Properties are the user's own, so only a known value counts there. */
function edgesOf({ edges, geometry: shape, properties }: ZoneInput): Edges | undefined {
  const own = shape instanceof Geometry ? undefined : (shape as { edges?: Edges } | null)?.edges;
  return edges ?? own ?? EDGES.find((name) => name === properties?.edges);
}

/** Checks one zone. `place` counts from 0. */
export function toZone(member: unknown, place: number, options: ZonesOptions = {}): Zone {
  const { idProperty } = options;
  const input = (
    typeof member === 'object' && member !== null && 'geometry' in member ? member : { geometry: member }
  ) as ZoneInput;
  const properties = Object.freeze({ ...input.properties });
  const names =
    idProperty === undefined ? [input.id, properties.id, properties.name, place + 1] : [properties[idProperty]];
  if (!names.some(isName))
    throw invalid(`Zone ${place + 1} has no text or number as its property ${describe(idProperty)}`);
  const id = String(names.find(isName));
  // A place in a join is the user's own record, which may well have a `distance` or a `margin`.
  about(id, () => refuseStrayMembers(input, ['buffer']));
  const checked = about(id, () =>
    geometry(input.geometry as GeometryInput, { edges: edgesOf(input) ?? options.edges }),
  );
  if (checked.isEmpty()) throw invalid(`Zone ${describe(id)} is empty`);
  return Object.freeze({ id, geometry: checked, properties, ...about(id, () => radiusOf(input, options)) });
}

/**
 * Checks and indexes zones once, for use in many calls. A repeated id gets a number: `Depot`, `Depot (2)`.
 *
 * @example
 * ```ts
 * import { zones } from 'tempoint/tracks';
 *
 * const places = zones([
 *   { id: 'depot', geometry: [4.35, 50.85], radius: 150 },
 *   { id: 'route', geometry: 'LINESTRING(4.35 50.85, 4.7 50.88)', radius: 0.5, unit: 'km' },
 * ]);
 * places.size; // 2
 * ```
 */
export function zones(input: ZonesInput, options?: ZonesOptions): Zones {
  const { idProperty, radius, unit, edges } = optionsOf(options, ['idProperty', 'radius', 'unit', 'edges']);
  if (edges !== undefined) oneOf(edges, EDGES, 'edges');
  nonNegativeNumber(radius === undefined ? 0 : radius, 'a radius');
  metresPer(unit, null);
  if (idProperty !== undefined && typeof idProperty !== 'string')
    throw expected('idProperty to be a string', idProperty);
  if (input instanceof Zones && Object.values(options ?? {}).every((value) => value === undefined)) return input;
  const repeats = new Map<string, number>();
  const list = membersOf(input).map((member, place) => {
    const zone = toZone(member, place, options);
    about(zone.id, () => refuseStrayMembers(member));
    if ((member as { time?: unknown }).time != null)
      throw invalid(`Zone ${describe(zone.id)} has a time, which visits do not take. Use join, or restrict the track`);
    let { id } = zone;
    for (let count = repeats.get(id) ?? 1; repeats.has(id); repeats.set(zone.id, count)) id = `${zone.id} (${++count})`;
    repeats.set(id, 1);
    return id === zone.id ? zone : Object.freeze({ ...zone, id });
  });
  return new Zones(list);
}
