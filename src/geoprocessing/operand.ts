// What every function here takes: a geometry or a track, and the space that it is measured in.
import { sridForType } from '../../bindings/columns.js';
import { invalid } from '../../bindings/error.js';
import { BaseType } from '../../bindings/layout.js';
import { optionalFlag, optionsOf } from '../base/arguments.js';
import { commonSrid } from '../boxes/srid.js';
import { Geometry, geometry, type GeometryInput } from '../geometry/geometry.js';
import { preparedFor, spaceOf } from '../geometry/prepared.js';
import { mapPositions } from '../geometry/shape.js';
import { isOnGlobe } from '../geometry/straight-edges.js';
import { type DistanceUnit, isProjected, metresPer } from '../geometry/units.js';
import { blockIn, blockOf } from '../temporal/operations/operand.js';
import { trajectoryOf } from '../temporal/operations/outlines.js';
import type { ZoneInput } from '../tracks/geofence/zones.js';
import type { Path, Track } from '../tracks/track.js';

/** A geometry in any form, or a zone. A moving point, or a track, stands for the line that it draws. */
export type ShapeInput = GeometryInput | ZoneInput | Path | Track;

/** Where geometries lie, and how they are measured. */
export interface SpaceOptions {
  /**
   * Whether x and y are longitude and latitude, to be measured on the WGS84 spheroid. By default they are, unless the
   * SRID is that of a projection, or a moving point is planar.
   */
  geodetic?: boolean;
  /** The unit of distances, and squared of areas. Metres, or the unit of planar coordinates, by default. */
  unit?: DistanceUnit;
}

export interface Operands {
  geometries: Geometry[];
  geodetic: boolean;
  srid: number;
  /** How many metres, or units of planar coordinates, the unit asked for has. */
  unitSize: number;
}

/** A feature or a zone stands for its geometry. */
function geometryIn(input: unknown): Geometry {
  const { geometry: member, type, edges, radius } = Object(input) as Partial<ZoneInput> & { type?: unknown };
  if (radius)
    throw invalid('A zone with a radius is more than its geometry. Draw it with buffer(zone.geometry, radius)');
  const isZone = member instanceof Geometry || (member != null && type === undefined);
  return geometry((isZone ? member : input) as GeometryInput, { edges });
}

function read(input: unknown): { read: Geometry; isGeodetic?: boolean } {
  const path = blockIn(input) === null ? (input as Partial<Track> | null)?.path : input;
  if (blockIn(path) === null) return { read: geometryIn(input) };
  const block = blockOf(path, BaseType.GeogPoint, BaseType.GeomPoint);
  const { srid, dims, isGeodetic } = block;
  return { read: new Geometry({ shape: trajectoryOf(block, false), srid, hasZ: dims > 2, hasM: false }), isGeodetic };
}

const checkedOnGlobe = new WeakSet<Geometry>();

export function checkOnGlobe(checked: Geometry): void {
  if (checkedOnGlobe.has(checked)) return;
  mapPositions(checked.shape, (position) => {
    if (isOnGlobe(position)) return position;
    const place = position.slice(0, 2).join(' ');
    throw invalid(`(${place}) is no longitude and latitude. For planar coordinates, pass geodetic: false`);
  });
  // Preparing refuses an edge between antipodes.
  if (checked.type.endsWith('Point')) return;
  preparedFor(checked, spaceOf(true, false));
  checkedOnGlobe.add(checked);
}

/** Reads geometries that must lie in one space. The caller checks the names of the options. */
export function operandsOf(inputs: readonly unknown[], options: SpaceOptions | undefined): Operands {
  const { geodetic: asked, unit } = optionsOf(options);
  const all = inputs.map(read);
  const geometries = all.map(({ read }) => read);
  const stated = geometries.reduce((srid, each) => commonSrid(srid, each.srid), 0);
  const ofPaths = all.flatMap(({ isGeodetic }) => isGeodetic ?? []);
  const geodetic = optionalFlag(asked, 'geodetic', ofPaths[0] ?? !isProjected(stated));
  if (ofPaths.includes(!geodetic))
    throw invalid(`A moving point is ${geodetic ? 'planar' : 'geodetic'}, but geodetic is ${geodetic}`);
  if (geodetic && isProjected(stated))
    throw invalid(`SRID ${stated} is a projection, so it is not geodetic. Use toLonLat() from tempoint/proj`);
  if (geodetic) geometries.forEach(checkOnGlobe);
  const srid = geodetic ? sridForType(BaseType.GeogPoint, stated) : stated;
  return { geometries, geodetic, srid, unitSize: metresPer(unit, { isGeodetic: geodetic, srid }) };
}
