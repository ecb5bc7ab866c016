// Moving points, geometries and whatever holds them, from one coordinate system to another.
import { WGS84 } from '../../bindings/columns.js';
import { invalid } from '../../bindings/error.js';
import { featuresOf } from '../geometry/geojson-reader.js';
import { withArcs } from '../geometry/arcs.js';
import { mapPositions } from '../geometry/shape.js';
import { isUnnamed, metresPer } from '../geometry/units.js';
import { Geometry, geometry, type GeometryInput, TGeogPoint, TGeomPoint } from '../index.js';
import { blockIn } from '../temporal/operations/operand.js';
import { Fleet } from '../tracks/fleet/fleet.js';
import { radiusOf } from '../tracks/geofence/radius.js';
import { Zones } from '../tracks/geofence/zones.js';
import { checkedTrack, type Path, type Track } from '../tracks/track.js';
import { convert, type CoordinateSystem, type System, systemOf } from './systems.js';

/** One call's conversion. */
export class Conversion {
  private readonly to: System;
  private readonly from: System | undefined;
  private readonly pathClass: typeof TGeomPoint;
  private readonly sources = new Map<number, System>();

  constructor(
    to: CoordinateSystem,
    from: CoordinateSystem | undefined,
    pathClass: typeof TGeomPoint | typeof TGeogPoint,
  ) {
    this.from = from === undefined ? from : systemOf(from);
    this.to = systemOf(to);
    // The two classes build their values alike.
    this.pathClass = pathClass as typeof TGeomPoint;
  }

  private sourceOf(srid: number, what: string): System {
    const { from, sources } = this;
    if (from !== undefined && !isUnnamed(from.srid) && !isUnnamed(srid) && from.srid !== srid)
      throw invalid(`The SRIDs differ: the ${what} has ${srid}, and the option from says ${from.srid}`);
    if (from !== undefined) return from;
    if (isUnnamed(srid)) {
      const like = what === 'point' ? '' : ', as for a TGeomPoint';
      throw invalid(`The ${what} has no SRID: name its coordinate system with the option from${like}`);
    }
    return sources.get(srid) ?? (sources.set(srid, systemOf(srid)).get(srid) as System);
  }

  /** Keeps every instant: one that was a corner in its own system may look implied in another. */
  private path(value: Path): Path {
    const { to, pathClass } = this;
    const from = this.sourceOf(value.srid, 'point');
    if (value instanceof TGeogPoint && !from.isAngular)
      throw invalid('A TGeogPoint holds longitudes and latitudes, but the option from is a projection');
    if (to.isWorldMap && pathClass === TGeomPoint) value = cutAtAntimeridian(value);
    const convertSequence = (part: Path): TGeomPoint => {
      const columns = part.toColumns();
      const { x, y } = columns;
      for (let i = 0; i < x.length; i++) [x[i], y[i]] = convert(from, to, x[i], y[i]);
      const bounds = { lowerInc: part.lowerInc, upperInc: part.upperInc };
      return pathClass.sequence(columns, {
        ...bounds,
        interpolation: part.interpolation,
        srid: to.srid,
        normalize: false,
      });
    };
    if (value.subtype === 'SequenceSet')
      return pathClass.sequenceSet(value.sequences().map(convertSequence), { normalize: false });
    return value.subtype === 'Instant' ? convertSequence(value).toInstant() : convertSequence(value);
  }

  /** `isLonLat` says what a geometry without an SRID is taken to be. */
  private geometry(input: unknown, isLonLat: boolean): Geometry {
    const source = geometry(input as GeometryInput);
    const { to } = this;
    const from = this.sourceOf(source.srid || (isLonLat && !this.from ? WGS84 : 0), 'geometry');
    const change = ([x, y, ...others]: number[]): number[] => [...convert(from, to, x, y), ...others];
    const shape = mapPositions(from.isAngular && !to.isAngular ? withArcs(source) : source.shape, change);
    return new Geometry({
      ...source,
      shape,
      srid: to.srid,
      edges: from.isAngular && to.isAngular ? source.edges : undefined,
    });
  }

  /** GeoJSON stays GeoJSON, with the `crs` member that carries an SRID. */
  private place(place: Record<string, unknown>): Record<string, unknown> {
    const [{ geometry: given, edges }] = featuresOf({ features: [place] }) as Record<string, unknown>[];
    const rest = without(place, 'bbox', 'crs');
    if (given === null) return rest;
    // A radius without a unit is in metres on the globe, and would be taken for the feet of a projection.
    const { radius, unit } = radiusOf(place, {});
    const from = this.sourceOf(geometry(given as GeometryInput).srid || (this.from ? 0 : WGS84), 'geometry');
    if (radius !== undefined && unit === undefined) {
      const metres = from.isAngular ? radius : radius / metresPer('m', { isGeodetic: false, srid: from.srid });
      Object.assign(rest, { radius: metres, unit: 'm' });
    }
    const moved = this.geometry(geometry(given as GeometryInput, { edges } as never), true);
    if (given instanceof Geometry || !isGeoJsonObject(given)) return { ...rest, geometry: moved };
    const { srid } = this.to;
    const crs = srid === 0 || srid === WGS84 ? {} : { crs: { type: 'name', properties: { name: `EPSG:${srid}` } } };
    return { ...rest, geometry: { ...without(given as object, 'bbox', 'crs'), ...moved.toGeoJSON(), ...crs } };
  }

  /** A result of the same kind as the input. */
  any(input: unknown, isMember = false): unknown {
    if (input instanceof TGeomPoint || input instanceof TGeogPoint) return this.path(input);
    if (blockIn(input) !== null) throw invalid('Expected a TGeomPoint or a TGeogPoint, got another temporal value');
    if (typeof input !== 'object' || input === null)
      return this.geometry(input, /^\s*\{/.test(typeof input === 'string' ? input : ''));
    if ('path' in input) return { ...input, path: this.path(checkedTrack(input as Track).path) };
    if ('geometry' in input) return this.place(input);
    const each = (items: Iterable<unknown>): never[] => Array.from(items, (item) => this.any(item, true) as never);
    if (!isMember) {
      if (input instanceof Fleet) return new Fleet(each(input));
      if (input instanceof Zones) return new Zones(each(input).map((zone) => Object.freeze(zone)));
      if ('features' in input) return { ...without(input, 'bbox', 'crs'), features: each(featuresOf(input)) };
      if (Array.isArray(input) && typeof input[0] !== 'number') return each(input);
    }
    return this.geometry(input, Array.isArray(input) || isGeoJsonObject(input));
  }
}

const isGeoJsonObject = (value: unknown): boolean =>
  typeof value === 'object' && value !== null && 'type' in value && !(value instanceof Geometry);

const without = (members: object, ...names: string[]): Record<string, unknown> =>
  Object.fromEntries(Object.entries(members).filter(([name]) => !names.includes(name)));

/** On a map of the world, a path that crosses the antimeridian leaves at one edge and comes back at the other. */
function cutAtAntimeridian(path: Path): Path {
  if (path.type !== 'tgeogpoint' || path.interpolation !== 'linear') return path;
  const longitudes = path.getX().sequences();
  if (longitudes.length === path.numSequences()) return path;
  const sequences = longitudes.flatMap((longitude) => {
    const part = path.atTime(longitude.timeSpan());
    if (part === null) return [];
    const columns = part.toColumns();
    [columns.x[0], columns.x[columns.x.length - 1]] = [longitude.startValue(), longitude.endValue()];
    const { lowerInc, upperInc, srid } = part;
    return TGeomPoint.sequence(columns, { lowerInc, upperInc, srid, normalize: false });
  });
  return TGeomPoint.sequenceSet(sequences, { normalize: false });
}
