// Areas on the WGS84 spheroid.
import geographiclib from 'geographiclib-geodesic';
import { RADIANS } from '../geometry/sphere.js';
import type { Line } from './plane.js';

export const { WGS84: SPHEROID } = geographiclib.Geodesic;
const E2 = SPHEROID.f * (2 - SPHEROID.f);
const E = Math.sqrt(E2);

/** The square metres between the equator and a parallel, for each radian of longitude. */
export function areaUpTo(latitude: number): number {
  const sine = Math.sin(latitude * RADIANS);
  return ((SPHEROID.a ** 2 * (1 - E2)) / 2) * (sine / (1 - E2 * sine ** 2) + Math.atanh(E * sine) / E);
}

/** The metres in a radian of longitude. */
export const parallelRadius = (latitude: number): number =>
  (SPHEROID.a * Math.cos(latitude * RADIANS)) / Math.sqrt(1 - E2 * Math.sin(latitude * RADIANS) ** 2);

/** Where a latitude lies on a sphere of the same area, when every area keeps its size. */
export const toAuthalic = (latitude: number): number => Math.asin(areaUpTo(latitude) / areaUpTo(90)) / RADIANS;

export function fromAuthalic(authalic: number): number {
  let latitude = authalic;
  // The two differ by 0.13 degrees at most, so each step gains two digits.
  for (let step = 0; step < 7; step++)
    latitude = Math.max(-90, Math.min(90, latitude + authalic - toAuthalic(latitude)));
  return latitude;
}

/** The area of the smaller side of a ring of geodesics. It is negative if that side is on the right. */
export function geodesicArea(ring: Line): number {
  const polygon = SPHEROID.Polygon(false);
  for (const [lon, lat] of ring.slice(1)) polygon.AddPoint(lat, lon);
  return polygon.Compute(false, true).area as number;
}

/** The area on the left of a ring whose edges are straight in degrees, by Simpson's rule in steps of a degree. */
export function areaOfStraightRing(ring: Line): number {
  const base = areaUpTo(ring[0][1]);
  let area = 0;
  for (let i = 1; i < ring.length; i++) {
    const [[lon, lat], [nextLon, nextLat]] = [ring[i - 1], ring[i]];
    const steps = 2 * Math.ceil(Math.abs(nextLat - lat)) + 2;
    let sum = 0;
    for (let step = 0; step <= steps; step++) {
      const weight = step % steps === 0 ? 1 : 2 + 2 * (step % 2);
      sum += weight * (areaUpTo(lat + ((nextLat - lat) * step) / steps) - base);
    }
    area -= ((nextLon - lon) * RADIANS * sum) / (3 * steps);
  }
  return area;
}
