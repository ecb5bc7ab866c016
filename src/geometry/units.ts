import { oneOf } from '../text/arguments.js';

const METRES = { m: 1, km: 1000, ft: 0.3048, mi: 1609.344, nmi: 1852 };
const METRES_PER_SECOND = { 'm/s': 1, 'km/h': 1000 / 3600, mph: METRES.mi / 3600, knots: METRES.nmi / 3600 };

/** Metres, kilometres, feet, statute miles or nautical miles. Planar coordinates are taken to be metres. */
export type DistanceUnit = 'm' | 'km' | 'ft' | 'mi' | 'nmi';

/** A unit of speed. Planar coordinates are taken to be metres. */
export type SpeedUnit = 'm/s' | 'km/h' | 'mph' | 'knots';

export const DISTANCE_UNITS = Object.keys(METRES) as DistanceUnit[];
export const SPEED_UNITS = Object.keys(METRES_PER_SECOND) as SpeedUnit[];

export const metresPer = (unit: DistanceUnit = 'm'): number =>
  METRES[oneOf(unit, DISTANCE_UNITS, 'the unit of distance')];

export const metresPerSecond = (unit: SpeedUnit = 'm/s'): number =>
  METRES_PER_SECOND[oneOf(unit, SPEED_UNITS, 'the unit of speed')];
