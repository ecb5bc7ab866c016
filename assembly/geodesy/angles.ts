// Trigonometry in degrees, where a whole number of right angles can be taken off without rounding.

export const RADIANS_PER_DEGREE: f64 = Math.PI / 180;
export const DEGREES_PER_RADIAN: f64 = 180 / Math.PI;

function sineOfTurned(degrees: f64, rightAngles: i32): f64 {
  const whole = nearest(degrees * (1.0 / 90));
  const rest = (degrees - 90 * whole) * RADIANS_PER_DEGREE;
  const quadrant = <i32>(<i64>whole) + rightAngles;
  const size = quadrant & 1 ? Math.cos(rest) : Math.sin(rest);
  return quadrant & 2 ? 0 - size : size;
}

@inline
export function sinDegrees(degrees: f64): f64 {
  return sineOfTurned(degrees, 0);
}

@inline
export function cosDegrees(degrees: f64): f64 {
  return sineOfTurned(degrees, 1);
}

/** The same direction, from -180 to 180. */
@inline
export function wrapDegrees(degrees: f64): f64 {
  return degrees - 360 * nearest(degrees / 360);
}

/** The direction of a vector in radians, clockwise from north: at least 0 and less than 2π. */
export function compassAngle(east: f64, north: f64): f64 {
  const angle = Math.atan2(east, north);
  if (angle >= 0) return angle + 0;
  const turned = angle + 2 * Math.PI;
  return turned < 2 * Math.PI ? turned : 0;
}
