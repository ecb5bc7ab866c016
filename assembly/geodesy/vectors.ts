// Positions as vectors of three dimensions.

import { Position } from '../block/position';

/** (b - a) · (d - c) */
@inline
export function dotOfSteps(a: Position, b: Position, c: Position, d: Position): f64 {
  return (b.x - a.x) * (d.x - c.x) + (b.y - a.y) * (d.y - c.y) + (b.z - a.z) * (d.z - c.z);
}

@inline
export function norm(x: f64, y: f64, z: f64): f64 {
  return sqrt(x * x + y * y + z * z);
}

export function chord(a: Position, b: Position): f64 {
  return norm(b.x - a.x, b.y - a.y, b.z - a.z);
}

export function dot(a: Position, b: Position): f64 {
  return a.x * b.x + a.y * b.y + a.z * b.z;
}

export function cross(ax: f64, ay: f64, az: f64, bx: f64, by: f64, bz: f64, out: Position): Position {
  return out.set(ay * bz - az * by, az * bx - ax * bz, ax * by - ay * bx);
}
