import { invalid } from '../../bindings/error.js';
import { oneOf } from '../base/arguments.js';
import { UNIT_STEPS } from './unit-table.js';

const METRES = { m: 1, km: 1000, ft: 0.3048, yd: 0.9144, mi: 1609.344, nmi: 1852 };
const METRES_PER_SECOND = {
  'm/s': 1,
  'km/h': 1000 / 3600,
  'ft/s': METRES.ft,
  mph: METRES.mi / 3600,
  knots: METRES.nmi / 3600,
};

/** Metres, kilometres, feet, yards, statute miles or nautical miles. Planar coordinates are in the unit of their SRID, or metres without one. */
export type DistanceUnit = 'm' | 'km' | 'ft' | 'yd' | 'mi' | 'nmi';

/** A unit of speed. Planar coordinates are in the unit of their SRID, or metres without one. */
export type SpeedUnit = 'm/s' | 'km/h' | 'ft/s' | 'mph' | 'knots';

export const DISTANCE_UNITS = Object.keys(METRES) as DistanceUnit[];
export const SPEED_UNITS = Object.keys(METRES_PER_SECOND) as SpeedUnit[];

/** Where something is measured, such as a block. Null where a unit is only converted. */
export type Space = { readonly isGeodetic: boolean; readonly srid: number } | null;

/** Of the coordinates: metres, feet, US survey feet, degrees, and what is no fixed length on the ground. */
const UNIT_SIZES: Record<string, number> = { M: 1, F: METRES.ft, U: 1200 / 3937, D: 0, X: NaN };
/** SRIDs that name no system, only its unit. PostGIS leaves these numbers to its users. */
const UNNAMED_SYSTEMS = new Map([
  [998_001, UNIT_SIZES.F],
  [998_002, UNIT_SIZES.U],
  [998_003, UNIT_SIZES.D],
  [998_004, UNIT_SIZES.X],
]);

export const isUnnamed = (srid: number): boolean => srid === 0 || UNNAMED_SYSTEMS.has(srid);

/** The SRID for a system that has none, whose unit is this many metres. */
export const unnamedSrid = (metres: number): number =>
  metres === 1 ? 0 : ([...UNNAMED_SYSTEMS].find(([, size]) => Math.abs(size - metres) < 1e-9)?.[0] ?? 998_004);

/** The metres in a unit of each SRID that has been asked about, or that came with a definition. */
const unitsBySrid = new Map([[0, 1], ...UNNAMED_SYSTEMS]);

function unitOfSrid(srid: number): number {
  let size = unitsBySrid.get(srid);
  if (size !== undefined) return size;
  let code = 0;
  size = 1;
  for (const [, step, unit] of UNIT_STEPS.matchAll(/(.+?)([A-Z])/g)) {
    if ((code += parseInt(step, 36)) > srid) break;
    size = UNIT_SIZES[unit];
  }
  unitsBySrid.set(srid, size);
  return size;
}

/** For an SRID of the user's own: the metres in its unit, with 0 for degrees and NaN for no fixed length. */
export const declareUnit = (srid: number, metres: number): unknown => srid === 0 || unitsBySrid.set(srid, metres);

/** Whether an SRID is stated, and is not in degrees. */
export const isProjected = (srid: number): boolean => srid !== 0 && unitOfSrid(srid) !== 0;

function sizeOf<Unit extends string>(sizes: Record<Unit, number>, unit: Unit, name: string, space: Space): number {
  const size = sizes[oneOf(unit, Object.keys(sizes) as Unit[], name)];
  if (!space || space.isGeodetic) return size;
  const { srid } = space;
  const metres = unitOfSrid(srid);
  if (metres > 0) return size / metres;
  if (metres === 0)
    throw invalid(`SRID ${srid} is in degrees, so a planar point has no ${unit}. Use toTGeogPoint(), or no unit`);
  throw invalid(
    `The coordinates of SRID ${srid} are not metres or feet on the ground, so they give no ${unit}. ` +
      'Use toLonLat() from tempoint/proj, or no unit',
  );
}

/** How many of the space's own units, which are metres on the globe, a unit has. One if no unit is named. */
export const metresPer = (unit: DistanceUnit | undefined, space: Space): number =>
  unit === undefined ? 1 : sizeOf(METRES, unit, 'the unit of distance', space);

export const metresPerSecond = (unit: SpeedUnit | undefined, space: Space): number =>
  unit === undefined ? 1 : sizeOf(METRES_PER_SECOND, unit, 'the unit of speed', space);
