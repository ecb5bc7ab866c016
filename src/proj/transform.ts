import { WGS84 } from '../../bindings/columns.js';
import { expected, invalid } from '../../bindings/error.js';
import { type GeometryInput, TGeogPoint, TGeomPoint } from '../index.js';
import { optionsOf } from '../base/arguments.js';
import { convert, type CoordinateSystem, type System, systemOf } from './systems.js';

/** Where the coordinates come from. */
export interface TransformOptions {
  /** The system that the value is in, when it has no SRID or one that proj4 does not know. */
  from?: CoordinateSystem;
}

function sourceOf(value: TGeomPoint | TGeogPoint, options: TransformOptions | undefined): System {
  if (!(value instanceof TGeomPoint || value instanceof TGeogPoint))
    throw expected('a TGeomPoint or a TGeogPoint', value);
  const { from } = optionsOf(options, ['from']);
  if (from === undefined && value.srid === 0)
    throw invalid('The point has no SRID: name its coordinate system with the option from');
  const source = systemOf(from ?? value.srid);
  if (source.srid !== 0 && value.srid !== 0 && source.srid !== value.srid) {
    throw invalid(`The SRIDs differ: the point has ${value.srid}, and the option from says ${source.srid}`);
  }
  if (value instanceof TGeogPoint && !source.isAngular)
    throw invalid('A TGeogPoint holds longitudes and latitudes, but the option from is a projection');
  return source;
}

/** Keeps every instant: one that was a corner in its own system may look implied in another. */
function converted(
  value: TGeomPoint | TGeogPoint,
  from: System,
  to: System,
  type: typeof TGeomPoint | typeof TGeogPoint,
): TGeomPoint | TGeogPoint {
  // The two classes build their values alike.
  const make = type as typeof TGeomPoint;
  const convertSequence = (part: TGeomPoint | TGeogPoint): TGeomPoint => {
    const columns = part.toColumns();
    convert(from, to, columns.x, columns.y);
    const bounds = { lowerInc: part.lowerInc, upperInc: part.upperInc };
    return make.sequence(columns, { ...bounds, interpolation: part.interpolation, srid: to.srid, normalize: false });
  };
  if (value.subtype === 'SequenceSet')
    return make.sequenceSet(value.sequences().map(convertSequence), { normalize: false });
  return value.subtype === 'Instant' ? convertSequence(value).toInstant() : convertSequence(value);
}

/** The instants in another coordinate system, joined by straight lines. Heights stay as they are. */
export function transform(
  value: TGeomPoint | TGeogPoint,
  to: CoordinateSystem,
  options?: TransformOptions,
): TGeomPoint {
  return converted(value, sourceOf(value, options), systemOf(to), TGeomPoint) as TGeomPoint;
}

/** The instants as WGS84 longitudes and latitudes, joined by great circles. */
export function toLonLat(value: TGeomPoint | TGeogPoint, options?: TransformOptions): TGeogPoint {
  return converted(value, sourceOf(value, options), systemOf(WGS84), TGeogPoint) as TGeogPoint;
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
  return transform(value, utmSrid(toLonLat(value, options).twCentroid()), options);
}
