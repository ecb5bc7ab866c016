import { type Geometry, pointGeometry } from '../geometry/geometry.js';
import type { Point } from '../geometry/shape.js';
import { Figure } from '../tracks/join/figure.js';
import { distanceBetween } from '../tracks/join/relations.js';

/** Spread over the globe, and off the round numbers at which people draw borders. */
const CANDIDATES = [-89, -47, 1, 43, 89].flatMap((lat) =>
  (Math.abs(lat) > 80 ? [7] : [-173, -128, -83, -38, 7, 52, 97, 142]).map((lon) => [lon, lat]),
);

/**
 * A place on the globe that is more than some metres from a geometry, or null if none is found. The antipode of the
 * geometry's `centre` comes first, as it is least likely to be in a hole.
 */
export function placeOutside(geometry: Geometry, centre: number[], metres: number): number[] | null {
  const figure = new Figure(geometry, true);
  const clearance = (place: number[]): number =>
    distanceBetween(new Figure(pointGeometry(place as Point, 0), true), figure) - metres;
  const antipode = [centre[0] - 180 * Math.sign(centre[0] || 1), -centre[1]];
  if (clearance(antipode) > 1e6) return antipode;
  const all = [antipode, ...CANDIDATES].map((place) => ({ place, clear: clearance(place) }));
  const best = all.reduce((a, b) => (b.clear > a.clear ? b : a));
  return best.clear > 0 ? best.place : null;
}
