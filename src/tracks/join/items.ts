// The things that a join takes, in one form.
import type { Block } from '../../../bindings/block.js';
import { expected, invalid } from '../../../bindings/error.js';
import * as kernels from '../../../bindings/track-kernels.js';
import { Geometry } from '../../geometry/geometry.js';
import { Period, toTimes } from '../../spans/periods.js';
import { blockIn } from '../../temporal/operations/operand.js';
import { itemsOf, optionalFlag } from '../../base/arguments.js';
import { featuresOf } from '../../geometry/geojson-reader.js';
import { isProjected } from '../../geometry/units.js';
import type { TimeInput } from '../../time/timestamp.js';
import { toZone, type Zone, type ZoneInput } from '../geofence/zones.js';
import { fromAbove } from '../lines.js';
import { type Bounds, boundsOfGeometry, boundsOfPieces, during } from '../search/bounds.js';
import type { Track } from '../track.js';
import { blockOfTrack, blocksOfTracks } from '../track.js';
import type { Work } from '../work.js';

/** A zone or a timed point: a geometry, maybe with a time or a period. A GeoJSON feature is one. */
export interface Place extends ZoneInput {
  /** When it is there. Always, unless set. */
  readonly time?: TimeInput | Period;
}

/** What can be joined. */
export type Joinable = Track | Place;

/** @internal */
export interface Item {
  source: Joinable;
  properties: Readonly<Record<string, unknown>>;
  /** A track's path, or a place's geometry. */
  shape: Block | Geometry;
  /** Null for a place that is there at all times. */
  period: Period | null;
  /** Null for a track. */
  zone: Zone | null;
}

/** @internal */
export const isTrack = (source: Joinable): source is Track => 'path' in source && blockIn(source.path) !== null;

function periodOf(time: Place['time']): Period | null {
  if (time == null) return null;
  const times = toTimes(time);
  if (typeof times === 'bigint') return new Period(times, times, true, true);
  if (times instanceof Period) return times;
  throw expected("a place's time to be one time or one period", time);
}

function toItem(source: Joinable, place: ZoneInput, index: number, isRow: boolean): Item {
  if (isTrack(source)) {
    const shape = fromAbove(blockOfTrack(source));
    return { source, properties: source.properties ?? {}, shape, period: source.path.timeSpan(), zone: null };
  }
  // A point with a time or in a bin is a row of data, whose other members are the user's own.
  const { id, geometry, radius, unit, edges } = place;
  const properties = Object.freeze({ ...place.properties });
  const hasRadius = !isRow && Number(properties.radius) > 0;
  const row = {
    id,
    geometry,
    radius,
    unit,
    edges,
    properties: hasRadius ? properties : { ...properties, radius: null },
  };
  const zone = toZone(isRow || source.time != null ? row : place, index);
  return { source, properties, shape: zone.geometry, period: periodOf(source.time), zone };
}

/** @internal Reads a fleet, an array or a feature collection. With `areRows`, a geometry alone is a place too. */
export function* itemsIn(side: unknown, name: string, areRows = false): Work<Item[]> {
  const isCollection = typeof side === 'object' && side !== null && 'features' in side;
  const sources = itemsOf((isCollection ? side.features : side) as unknown[], name);
  const places = featuresOf({ ...(isCollection && side), features: sources }) as ZoneInput[];
  const items: Item[] = [];
  for (const [index, source] of sources.entries()) {
    const isObject = typeof source === 'object' && source !== null;
    const bare = { geometry: source } as Place;
    if (isObject && (isTrack(source as Joinable) || 'geometry' in source))
      items.push(toItem(source as Joinable, places[index], index, areRows));
    else if (areRows) items.push(toItem(bare, bare, index, true));
    else throw expected('a track as { id, path } or a place as { geometry }', source);
    yield 0;
  }
  return items;
}

/** The call that brings items into an SRID. */
const mend = (what: string, srid: number, isGeodetic: boolean): string =>
  `Use ${isGeodetic ? `toLonLat(${what})` : `transform(${what}, ${srid})`} from tempoint/proj`;

/** How an item lies to the range of longitudes and latitudes, as planar coordinates. */
function amongDegrees({ shape }: Item): 'inside' | 'outside' | 'across' {
  const [west, south, east, north] =
    shape instanceof Geometry
      ? Array.from(boundsOfPlace(shape, false))
      : [shape.minimum(), shape.minimum(1), shape.maximum(), shape.maximum(1)];
  if (Math.max(-west, east) <= 180 && Math.max(-south, north) <= 90) return 'inside';
  return Math.max(west, -east, south, -north) > 10_000 ? 'outside' : 'across';
}

/** The SRID that the items state. They must not state two. */
function sridOf(items: readonly Item[]): number {
  const stated = items.filter(({ shape }) => shape.srid !== 0);
  const srid = stated[0]?.shape.srid ?? 0;
  const other = stated.find(({ shape }) => shape.srid !== srid)?.shape.srid;
  if (other !== undefined) {
    const isGeodetic = stated.some(({ shape }) => !(shape instanceof Geometry) && shape.isGeodetic);
    const [kept, moved] = isGeodetic && isProjected(srid) ? [other, srid] : [srid, other];
    throw invalid(`The SRIDs differ: ${srid} and ${other}. ${mend('items', kept, isGeodetic)} on those in ${moved}`);
  }
  // GeoJSON states no SRID, so in a projection it would lie around the origin and match nothing.
  const unstated = isProjected(srid) ? items.filter(({ shape }) => shape.srid === 0) : [];
  const areDegrees = unstated.length > 0 && unstated.every((item) => item.zone && amongDegrees(item) === 'inside');
  if (areDegrees && stated.every((item) => amongDegrees(item) === 'outside')) {
    throw invalid(
      `Some items are in SRID ${srid}, and the places without one seem to be in degrees. ${mend('places', srid, false)}, or state their SRID`,
    );
  }
  return srid;
}

/** @internal Checks that the items lie in one space, and says which. */
export function spaceOfItems(
  items: readonly Item[],
  geodetic: boolean | undefined,
): { isGeodetic: boolean; srid: number } {
  const srid = sridOf(items);
  const [block] = blocksOfTracks(items.map(({ source }) => source).filter(isTrack));
  const isGeodetic = optionalFlag(geodetic, 'geodetic', block?.isGeodetic ?? !isProjected(srid));
  if (block !== undefined && isGeodetic !== block.isGeodetic)
    throw invalid(`The tracks are ${isGeodetic ? 'planar' : 'geodetic'}, but geodetic is ${isGeodetic}`);
  if (isGeodetic && block === undefined && isProjected(srid))
    throw invalid(`SRID ${srid} is a projection, so it is not geodetic. ${mend('items', srid, true)}`);
  return { isGeodetic, srid };
}

function boundsOfPlace(place: Geometry, geodetic: boolean): Bounds {
  if (place.shape.type !== 'Point') return boundsOfGeometry(place, geodetic);
  // Points come by the million, and need no index of edges. One that is off the globe is refused by preparing it.
  const [x, y] = place.shape.coordinates;
  return geodetic && (Math.abs(x) > 180 || Math.abs(y) > 90) ? boundsOfGeometry(place, geodetic) : [x, y, x, y];
}

/** @internal The `Bound`s of each of its pieces, one after another. */
export const flatBoundsOf = ({ shape, period }: Item, geodetic: boolean): Bounds =>
  shape instanceof Geometry ? during(boundsOfPlace(shape, geodetic), period) : kernels.pieceBounds(shape);

/** @internal */
export const boundsOf = (item: Item, geodetic: boolean): Bounds[] =>
  item.shape instanceof Geometry ? [flatBoundsOf(item, geodetic)] : boundsOfPieces(item.shape);
