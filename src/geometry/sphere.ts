// Longitudes and latitudes as unit vectors.

export type Vector = readonly [x: number, y: number, z: number];

/** In a degree. */
export const RADIANS = Math.PI / 180;

export function vectorOf([lon, lat]: readonly number[]): Vector {
  const cosine = Math.abs(lat) === 90 ? 0 : Math.cos(lat * RADIANS);
  const angle = (lon - 360 * Math.floor((lon + 180) / 360)) * RADIANS;
  return [cosine * Math.cos(angle), cosine * Math.sin(angle), Math.sin(lat * RADIANS)];
}

/** The vector may have any length. */
export const lonLatOf = ([x, y, z]: Vector): number[] => [
  Math.atan2(y, x) / RADIANS,
  Math.atan2(z, Math.hypot(x, y)) / RADIANS,
];

export const dot = (a: Vector, b: Vector): number => a[0] * b[0] + a[1] * b[1] + a[2] * b[2];

export const cross = (a: Vector, b: Vector): Vector => [
  a[1] * b[2] - a[2] * b[1],
  a[2] * b[0] - a[0] * b[2],
  a[0] * b[1] - a[1] * b[0],
];

/** `a + factor × b`. */
export const plus = (a: Vector, b: Vector, factor = 1): Vector => [
  a[0] + factor * b[0],
  a[1] + factor * b[1],
  a[2] + factor * b[2],
];

export const norm = (a: Vector): number => Math.sqrt(dot(a, a));

export const angleBetween = (a: Vector, b: Vector): number => Math.atan2(norm(cross(a, b)), dot(a, b));
