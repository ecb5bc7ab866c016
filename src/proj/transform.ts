import { WGS84 } from '../../bindings/columns.js';
import { expected } from '../../bindings/error.js';
import { optionsOf } from '../base/arguments.js';
import { type Geometry, type GeometryInput, TGeogPoint, TGeomPoint } from '../index.js';
import type { Fleet } from '../tracks/fleet/fleet.js';
import type { ZoneInput, Zones } from '../tracks/geofence/zones.js';
import type { Path, Track } from '../tracks/track.js';
import { Conversion } from './convert.js';
import type { CoordinateSystem } from './systems.js';

/** Where the coordinates come from. */
export interface TransformOptions {
  /**
   * The system that the input is in, when it has no SRID or one that is not known. Without either, GeoJSON, `[x, y]`
   * and zones are in WGS84 longitude and latitude.
   */
  from?: CoordinateSystem;
}

/** What can change its coordinate system, besides a moving point: a geometry, a zone or a track, alone or with others. */
export type Transformable =
  GeometryInput | ZoneInput | Track | Zones | Fleet | readonly (Path | GeometryInput | ZoneInput | Track)[];

/** What an input becomes, when its moving points become `P`. Features stay features, and other geometries are checked. */
export type Transformed<Input, P extends Path> = Input extends Path
  ? P
  : Input extends Fleet
    ? Fleet<P>
    : Input extends Track
      ? Omit<Input, 'path'> & Track<P>
      : Input extends Zones | { readonly features: unknown }
        ? Input
        : Input extends { readonly geometry: infer Shape }
          ? Omit<Input, 'geometry'> & { geometry: Shape extends { readonly type: string } | null ? Shape : Geometry }
          : Input extends readonly number[]
            ? Geometry
            : Input extends readonly (infer Item)[]
              ? Transformed<Item, P>[]
              : Geometry;

const fromOf = (options: TransformOptions | undefined): CoordinateSystem | undefined =>
  optionsOf(options, ['from']).from;

/** The instants in another coordinate system, joined by straight lines. Heights stay as they are. */
export function transform(value: TGeomPoint | TGeogPoint, to: CoordinateSystem, options?: TransformOptions): TGeomPoint;
/**
 * A geometry, a zone, a track or many of them in another coordinate system. All else that they hold is kept.
 *
 * @example
 * ```ts
 * import { transform } from 'tempoint/proj';
 *
 * transform([-71.0636, 42.3588], 2249).round().asEWKT(); // 'SRID=2249;POINT(774116 2956078)'
 * ```
 */
export function transform<Input extends Transformable>(
  value: Input,
  to: CoordinateSystem,
  options?: TransformOptions,
): Transformed<Input, TGeomPoint>;
export function transform(value: unknown, to: CoordinateSystem, options?: TransformOptions): unknown {
  return new Conversion(to, fromOf(options), TGeomPoint).any(value);
}

/** The instants as WGS84 longitudes and latitudes, joined by great circles. */
export function toLonLat(value: TGeomPoint | TGeogPoint, options?: TransformOptions): TGeogPoint;
/** A geometry, a zone, a track or many of them in WGS84 longitudes and latitudes. Paths become geodetic. */
export function toLonLat<Input extends Transformable>(
  value: Input,
  options?: TransformOptions,
): Transformed<Input, TGeogPoint>;
export function toLonLat(value: unknown, options?: TransformOptions): unknown {
  return new Conversion(WGS84, fromOf(options), TGeogPoint).any(value);
}

/** The EPSG code of the UTM zone of a longitude and latitude; north of 84° and south of 80°, of the polar grid. */
export function utmSrid(point: GeometryInput): number {
  const [lon, lat] = TGeogPoint.instant(point, 0).startValue();
  if (lat > 84) return 5041;
  if (lat < -80) return 5042;
  return (lat >= 0 ? 32601 : 32701) + Math.min(Math.floor((lon + 180) / 6), 59);
}

/** In metres, in the UTM zone of its time-weighted centroid. The result's `srid` names the zone. */
export function toUTM(value: TGeomPoint | TGeogPoint, options?: TransformOptions): TGeomPoint {
  if (!(value instanceof TGeomPoint || value instanceof TGeogPoint))
    throw expected('a TGeomPoint or a TGeogPoint', value);
  return transform(value, utmSrid(toLonLat(value, options).twCentroid()), options);
}
