// The things that a join takes, in one form.
import type { Block } from '../../../bindings/block.js';
import { expected, invalid } from '../../../bindings/error.js';
import * as kernels from '../../../bindings/track-kernels.js';
import { Geometry } from '../../geometry/geometry.js';
import { Period, toTimes } from '../../spans/periods.js';
import { blockIn } from '../../temporal/operations/operand.js';
import { optionalFlag } from '../../base/arguments.js';
import { commonSrid } from '../../boxes/srid.js';
import type { TimeInput } from '../../time/timestamp.js';
import { toZone, type ZoneInput } from '../geofence/zones.js';
import { fromAbove } from '../lines.js';
import { type Bounds, boundsOfGeometry, boundsOfPieces, during } from '../search/bounds.js';
import type { Track } from '../track.js';
import { blockOfTrack, blocksOfTracks } from '../track.js';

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

/** @internal */
export function toItem(source: Joinable, index: number): Item {
  if (typeof source !== 'object' || source === null || !(isTrack(source) || 'geometry' in source)) {
    throw expected('a track as { id, path } or a place as { geometry }', source);
  }
  if (isTrack(source))
    return {
      source,
      properties: source.properties ?? {},
      shape: fromAbove(blockOfTrack(source)),
      period: source.path.timeSpan(),
    };
  const { geometry, properties } = toZone(source, index);
  return { source, properties, shape: geometry, period: periodOf(source.time) };
}

/** @internal Checks that the items lie in one space, and says whether that is the globe. */
export function isOnGlobe(items: readonly Item[], geodetic: boolean | undefined): boolean {
  const [block] = blocksOfTracks(items.map(({ source }) => source).filter(isTrack));
  const result = optionalFlag(geodetic, 'geodetic', block === undefined || block.isGeodetic);
  if (block !== undefined && result !== block.isGeodetic)
    throw invalid(`The tracks are ${result ? 'planar' : 'geodetic'}, but geodetic is ${result}`);
  return result;
}

/** The SRID that the items state. They must not state two. */
export const sridOf = (items: readonly Item[]): number =>
  items.reduce((srid, { shape }) => commonSrid(srid, shape.srid), 0);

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
