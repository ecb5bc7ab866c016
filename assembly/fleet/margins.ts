// How far in x and in y a point may lie from a box and still be within a distance of it. The margins may be too large,
// but never too small. Both AssemblyScript and TypeScript compile this file.

/** Less than any degree of latitude has, or any degree of longitude divided by the cosine of its latitude. */
const LEAST_METRES_PER_DEGREE = 110_500.0;
/** More than the share of a coordinate that the exact tests put down to rounding. */
const ROUNDING = 1e-11;

/** `farthest` is the box's greatest coordinate, without its sign. */
export function marginInY(distance: number, farthest: number, geodetic: boolean): number {
  if (geodetic) return distance / LEAST_METRES_PER_DEGREE + 360 * ROUNDING;
  return distance + ROUNDING * Math.max(farthest, distance);
}

/** `farthestY` is the box's greatest y, without its sign. Within reach of a pole, the margin is a whole turn. */
export function marginInX(inY: number, farthestY: number, geodetic: boolean): number {
  if (!geodetic) return inY;
  const latitude = farthestY + inY;
  return latitude >= 90 ? 360 : inY / Math.cos((latitude * Math.PI) / 180);
}
