import { invalid } from '../../bindings/error.js';
import { oneOf } from '../base/arguments.js';

const METRES = { m: 1, km: 1000, ft: 0.3048, yd: 0.9144, mi: 1609.344, nmi: 1852 };
const METRES_PER_SECOND = {
  'm/s': 1,
  'km/h': 1000 / 3600,
  'ft/s': METRES.ft,
  mph: METRES.mi / 3600,
  knots: METRES.nmi / 3600,
};

/** Metres, kilometres, feet, yards, statute miles or nautical miles. Planar coordinates are taken to be metres; an SRID in degrees is an error. */
export type DistanceUnit = 'm' | 'km' | 'ft' | 'yd' | 'mi' | 'nmi';

/** A unit of speed. Planar coordinates are taken to be metres; an SRID in degrees is an error. */
export type SpeedUnit = 'm/s' | 'km/h' | 'ft/s' | 'mph' | 'knots';

export const DISTANCE_UNITS = Object.keys(METRES) as DistanceUnit[];
export const SPEED_UNITS = Object.keys(METRES_PER_SECOND) as SpeedUnit[];

/** Where something is measured, such as a block. Null where a unit is only converted. */
export type Space = { readonly isGeodetic: boolean; readonly srid: number } | null;

/** The usual systems of longitude and latitude. There is no full registry here. */
const isInDegrees = (srid: number): boolean =>
  (srid >= 4120 && srid <= 4326 && srid !== 4217) ||
  [4490, 4612, 4617, 4619, 4674, 4937, 4979, 6318, 6668, 7844].includes(srid);

function sizeOf<Unit extends string>(sizes: Record<Unit, number>, unit: Unit, name: string, space: Space): number {
  const size = sizes[oneOf(unit, Object.keys(sizes) as Unit[], name)];
  if (space && !space.isGeodetic && isInDegrees(space.srid)) {
    throw invalid(`SRID ${space.srid} is in degrees, so a planar point has no ${unit}. Use toTGeogPoint(), or no unit`);
  }
  return size;
}

export const metresPer = (unit: DistanceUnit | undefined, space: Space): number =>
  unit === undefined ? 1 : sizeOf(METRES, unit, 'the unit of distance', space);

export const metresPerSecond = (unit: SpeedUnit | undefined, space: Space): number =>
  unit === undefined ? 1 : sizeOf(METRES_PER_SECOND, unit, 'the unit of speed', space);
