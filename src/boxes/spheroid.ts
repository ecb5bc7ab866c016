// The size of the part of the WGS84 spheroid between two meridians and two parallels.
import { invalid } from '../../bindings/error.js';
import { geodeticDistance } from '../../bindings/kernels.js';
import { EQUATORIAL_RADIUS, FLATTENING } from '../../bindings/layout.js';
import type { FloatSpan } from '../spans/numbers.js';
import { toRadians } from '../base/angles.js';

const ECCENTRICITY = Math.sqrt(FLATTENING * (2 - FLATTENING));

function sineOf(latitude: number): number {
  if (Math.abs(latitude) > 90) throw invalid(`A latitude lies between -90 and 90, got ${latitude}`);
  return Math.sin(toRadians(latitude));
}

/** The area from the equator to a latitude, per radian of longitude. */
function zoneArea(latitude: number): number {
  const s = ECCENTRICITY * sineOf(latitude);
  return ((EQUATORIAL_RADIUS ** 2 * (1 - ECCENTRICITY ** 2)) / (2 * ECCENTRICITY)) * (s / (1 - s * s) + Math.atanh(s));
}

function parallelRadius(latitude: number): number {
  return (EQUATORIAL_RADIUS * Math.cos(toRadians(latitude))) / Math.sqrt(1 - (ECCENTRICITY * sineOf(latitude)) ** 2);
}

const turnOf = (longitudes: FloatSpan): number => toRadians(Math.min(360, longitudes.width()));

export function areaOnSpheroid(longitudes: FloatSpan, { lower, upper }: FloatSpan): number {
  return turnOf(longitudes) * (zoneArea(upper) - zoneArea(lower));
}

export function perimeterOnSpheroid(longitudes: FloatSpan, { lower, upper }: FloatSpan): number {
  return (
    turnOf(longitudes) * (parallelRadius(lower) + parallelRadius(upper)) + 2 * geodeticDistance(0, lower, 0, upper)
  );
}
