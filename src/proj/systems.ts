// Coordinate systems, and conversion between them by proj4.
import proj4 from 'proj4';
import { describe, expected, invalid, unsupported } from '../../bindings/error.js';
import { checkedSrid } from '../boxes/srid.js';
import { declareUnit, unnamedSrid } from '../geometry/units.js';
import { type Datum, hasNoShift, isFigure, lookUp, needsGrid, shiftAt } from './datums.js';

/** An EPSG code, or a PROJ string or WKT, with or without the SRID that goes with it. */
export type CoordinateSystem = number | string | { readonly srid: number; readonly definition: string };

/** With the members that proj4's types leave out. */
type Projection = InstanceType<typeof proj4.Proj> & {
  a: number;
  es: number;
  to_meter?: number;
  datumCode?: string;
  datumName?: string;
  datum: { datum_type: number; grids?: ({ name: string; grid: unknown; isNull: boolean } | null)[] };
};

export interface System {
  readonly srid: number;
  /** Whether its coordinates are longitudes and latitudes. */
  readonly isAngular: boolean;
  /** Whether it has the whole world, cut open at the antimeridian. */
  readonly isWorldMap: boolean;
  /** Two systems with the same one need no shift between them. Null where that is left to proj4. */
  readonly datum: string | null;
  /** It leaves the datum as it is. */
  readonly unshifted: Projection;
  /** With the shift to WGS84 that suits a longitude and latitude. Only `shiftVaries` makes it need one. */
  shiftedAt(place: number[]): Projection;
  readonly shiftVaries: boolean;
}

/** proj4's code for the kind of datum that it does not shift. */
const NO_DATUM = 5;
const WGS84_RADIUS = 6378137;
/** proj4's names of the projections of the whole world, whose scale is far from one almost everywhere. */
const WORLD_MAPS = ['merc', 'eqc', 'cea', 'mill', 'moll', 'robin', 'sinu', 'eqearth', 'eck6', 'vandg'];

function projectionOf(definition: string): Projection {
  let projection: Projection;
  try {
    projection = new proj4.Proj(definition) as Projection;
  } catch (error) {
    throw invalid(`proj4 cannot use the definition ${describe(definition)}: ${String(error)}`);
  }
  if (projection.names.includes('geocent')) throw unsupported('Geocentric coordinates are not supported');
  if (projection.axis.includes('d')) throw unsupported('Heights stay as they are, so no axis may point down');
  // As in PostGIS, east comes before north. The axes of a polar grid are both said to point north, or south.
  if (!/^(?:[ew][ns]|[ns]w|se)/.test(projection.axis)) projection.axis = 'enu';
  return projection;
}

const withDatum = (projection: Projection, datum: Projection['datum']): Projection =>
  Object.assign(Object.create(projection), { datum, datumCode: undefined });

function shiftsOf(projection: Projection, datum: Datum): Pick<System, 'datum' | 'shiftedAt' | 'shiftVaries'> {
  const known = new Map<string, Projection>();
  const shifted = (parameters: string): Projection =>
    withDatum(projection, projectionOf(`+proj=longlat ${datum.ellipsoid} +towgs84=${parameters}`).datum);
  return {
    datum: datum.name,
    shiftVaries: datum.shifts.length > 1 || datum.grids.length > 0,
    shiftedAt(place) {
      const parameters = shiftAt(datum, place);
      return known.get(parameters) ?? (known.set(parameters, shifted(parameters)).get(parameters) as Projection);
    },
  };
}

/** proj4 passes over a datum that it cannot shift, and is then off by up to hundreds of metres. */
function ownShiftOf(projection: Projection, definition: string): Pick<System, 'datum' | 'shiftedAt'> {
  const { datum, datumCode = '', a, es } = projection;
  const refusing = (name: string, error: typeof needsGrid): Pick<System, 'datum' | 'shiftedAt'> => ({
    datum: name,
    shiftedAt() {
      throw error(name);
    },
  });
  const isNad27 = /^nad_?27$|north_american(?:_datum)?_1927/i.test(datumCode);
  if (datum.grids?.every((each) => !each?.grid && !each?.isNull))
    return refusing(isNad27 ? 'NAD27' : `of ${datum.grids.map((each) => each?.name).join()}`, needsGrid);
  if (datum.datum_type === NO_DATUM && isNad27) return refusing('NAD27', needsGrid);
  const isNamed = datumCode !== '' && datumCode !== 'none' && !/\+datum=none/.test(definition);
  if (datum.datum_type === NO_DATUM && isNamed && a !== WGS84_RADIUS && es > 0) return refusing(datumCode, hasNoShift);
  return { datum: null, shiftedAt: () => projection };
}

function definitionOf(system: CoordinateSystem): { srid: number; definition: string } {
  if (typeof system === 'string') {
    const code = /^EPSG:(\d+)$/i.exec(system);
    return code ? definitionOf(Number(code[1])) : { srid: 0, definition: system };
  }
  if (typeof system === 'number' && Number.isInteger(system)) {
    // What proj4 was taught comes first.
    const definition = proj4.defs(`EPSG:${system}`) ? `EPSG:${system}` : lookUp(system)?.definition;
    if (definition !== undefined) return { srid: system, definition };
    throw unsupported(`tempoint does not know EPSG:${system}: pass { srid, definition }, with a PROJ string or WKT`);
  }
  const { srid, definition } = Object(system) as { srid?: unknown; definition?: unknown };
  if (Number.isInteger(srid) && typeof definition === 'string')
    return { srid: checkedSrid(srid as number), definition };
  throw expected('a coordinate system: an EPSG code, a definition or { srid, definition }', system);
}

export function systemOf(input: CoordinateSystem): System {
  const { srid, definition } = definitionOf(input);
  const projection = projectionOf(definition);
  const { names, datum, a } = projection;
  const isAngular = names.includes('longlat');
  const listed = lookUp(srid)?.datum;
  const metres = isAngular ? 0 : WORLD_MAPS.some((name) => names.includes(name)) ? NaN : (projection.to_meter ?? 1);
  if (listed === undefined && typeof input === 'object') declareUnit(srid, metres);
  // A definition that names no shift has that of its code.
  const usesListed =
    listed !== undefined &&
    !isFigure(listed) &&
    datum.datum_type === NO_DATUM &&
    Math.abs(parseFloat(listed.ellipsoid.slice(3)) - a) < 0.01;
  return {
    srid: srid || unnamedSrid(metres),
    isAngular,
    isWorldMap: !(metres > 0),
    unshifted: withDatum(projection, { ...datum, datum_type: NO_DATUM }),
    ...(usesListed ? shiftsOf(projection, listed) : { shiftVaries: false, ...ownShiftOf(projection, definition) }),
  };
}

const LON_LAT = projectionOf('+proj=longlat +ellps=WGS84');

function through(from: Projection, to: Projection, x: number, y: number): number[] {
  let point: { x: number; y: number } | null | undefined;
  try {
    point = proj4.transform(from, to, { x, y }, true);
  } catch {
    // proj4 throws for some points that it cannot convert, and gives NaN for others.
  }
  if (point && Number.isFinite(point.x) && Number.isFinite(point.y)) return [point.x + 0, point.y + 0];
  throw invalid(`The point (${x} ${y}) cannot be converted between these coordinate systems`);
}

/** One point's x and y in another system. */
export function convert(from: System, to: System, x: number, y: number): number[] {
  if (from.isAngular && Math.abs(y) > 90)
    throw invalid(`A latitude must be from -90 to 90, got ${y}. Are the axes swapped? Longitude comes first`);
  if (from.isAngular && Math.abs(x) > 360)
    throw invalid(`A longitude must be from -360 to 360, got ${x}. Are the coordinates projected?`);
  if (from.datum !== null && from.datum === to.datum) return through(from.unshifted, to.unshifted, x, y);
  const place = from.shiftVaries || to.shiftVaries ? through(from.unshifted, LON_LAT, x, y) : [0, 0];
  place[0] -= 360 * Math.round(place[0] / 360);
  return through(from.shiftedAt(place), to.shiftedAt(place), x, y);
}
