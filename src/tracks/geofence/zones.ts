import { describe, expected, invalid, located } from '../../../bindings/error.js';
import { type Geometry, geometry, type GeometryInput } from '../../geometry/geometry.js';
import type { Prepared } from '../../geometry/prepared.js';
import { itemsOf, optionsOf } from '../../base/arguments.js';
import { commonSrid } from '../../boxes/srid.js';
import { boundsOfGeometry, flattened } from '../search/bounds.js';
import { BoxIndex } from '../search/box-index.js';

/** A named geometry. A GeoJSON feature is one. */
export interface ZoneInput {
  /** What it is called. */
  readonly id?: string | number;
  /** Where it is. GeoJSON allows null, which is an error here. */
  readonly geometry: GeometryInput | null;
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
  /** Those of the feature that it was made of. */
  readonly properties: Readonly<Record<string, unknown>>;
}

/** Settings for `zones`. */
export interface ZonesOptions {
  /** The property that names a zone. By default its `id`, its property `id` or `name`, or else its place from 1. */
  idProperty?: string;
}

/** Zones as one space sees them. */
export interface PreparedZones {
  index: BoxIndex;
  shapes: Prepared[];
}

/** Says which zone an error is about. */
const about = <T>(id: string, run: () => T): T => located(`Zone ${describe(id)}`, run);

/** Checked zones with distinct ids. They are indexed on first use, and keep the index. */
export class Zones implements Iterable<Zone> {
  /** @internal */
  readonly list: readonly Zone[];
  /** @internal */
  readonly srid: number;
  /** @internal Planar, and then geodetic. */
  private readonly prepared: (PreparedZones | undefined)[] = [];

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

  /** @internal */
  preparedFor(geodetic: boolean, srid: number): PreparedZones {
    commonSrid(srid, this.srid);
    return (this.prepared[Number(geodetic)] ??= {
      shapes: this.list.map((zone) => about(zone.id, () => flattened(zone.geometry, geodetic))),
      index: new BoxIndex(
        Float64Array.from(this.list.flatMap((zone) => Array.from(boundsOfGeometry(zone.geometry, geodetic)))),
        geodetic,
      ),
    });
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
  if ('features' in input) return itemsOf(input.features as unknown[], 'features to be an array');
  if (Array.isArray(input) && typeof input[0] === 'number') return [input];
  return Symbol.iterator in input ? itemsOf(input as Iterable<unknown>, 'zones') : [input];
}

const isName = (value: unknown): boolean => (typeof value === 'string' && value !== '') || typeof value === 'number';

/** Checks one zone. `place` counts from 0. */
export function toZone(member: unknown, place: number, idProperty?: string): Zone {
  const input = (
    typeof member === 'object' && member !== null && 'geometry' in member ? member : { geometry: member }
  ) as ZoneInput;
  const properties = Object.freeze({ ...input.properties });
  const names =
    idProperty === undefined ? [input.id, properties.id, properties.name, place + 1] : [properties[idProperty]];
  if (!names.some(isName))
    throw invalid(`Zone ${place + 1} has no text or number as its property ${describe(idProperty)}`);
  const id = String(names.find(isName));
  const checked = about(id, () => geometry(input.geometry as GeometryInput));
  if (checked.isEmpty()) throw invalid(`Zone ${describe(id)} is empty`);
  return Object.freeze({ id, geometry: checked, properties });
}

/** Checks and indexes zones once, for use in many calls. A repeated id gets a number: `Depot`, `Depot (2)`. */
export function zones(input: ZonesInput, options?: ZonesOptions): Zones {
  const { idProperty } = optionsOf(options, ['idProperty']);
  if (idProperty !== undefined && typeof idProperty !== 'string')
    throw expected('idProperty to be a string', idProperty);
  if (input instanceof Zones && idProperty === undefined) return input;
  const repeats = new Map<string, number>();
  const list = membersOf(input).map((member, place) => {
    const zone = toZone(member, place, idProperty);
    let { id } = zone;
    for (let count = repeats.get(id) ?? 1; repeats.has(id); repeats.set(zone.id, count)) id = `${zone.id} (${++count})`;
    repeats.set(id, 1);
    return id === zone.id ? zone : Object.freeze({ ...zone, id });
  });
  return new Zones(list);
}
