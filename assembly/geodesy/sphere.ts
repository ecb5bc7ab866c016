// Great circles: the paths along which a tgeogpoint moves. Longitudes and latitudes are in degrees.
import { Position } from '../block/position';
import { cosDegrees, DEGREES_PER_RADIAN, RADIANS_PER_DEGREE, sinDegrees, wrapDegrees } from './angles';

/** Up to this many radians, the error of `alongHop` is below the rounding of a coordinate. */
const HOP: f64 = 4e-4;

/** Points this close to being opposite, in degrees, are joined by no great circle that rounding would leave alone. */
const ANTIPODE_TOLERANCE: f64 = 1e-12;

/** The point as a vector of length 1: x towards (0, 0), y towards (90, 0) and z towards the north pole. */
export function toUnitVector(lon: f64, lat: f64, out: Position): Position {
  const radius = cosDegrees(lat);
  return out.set(radius * cosDegrees(lon), radius * sinDegrees(lon), sinDegrees(lat));
}

/** Sets `out.x` and `out.y` to the longitude and the latitude that a vector of any length points to. */
export function fromVector(x: f64, y: f64, z: f64, out: Position): void {
  out.x = Math.atan2(y, x) * DEGREES_PER_RADIAN;
  out.y = Math.atan2(z, sqrt(x * x + y * y)) * DEGREES_PER_RADIAN;
}

export function areAntipodal(lon1: f64, lat1: f64, lon2: f64, lat2: f64): bool {
  if (abs(lat1 + lat2) > ANTIPODE_TOLERANCE) return false;
  return (180 - abs(wrapDegrees(lon2 - lon1))) * cosDegrees(lat1) <= ANTIPODE_TOLERANCE;
}

/** Whether two pairs of coordinates name one place: a pole has every longitude, and -180 is 180. */
@inline
export function areSamePlace(lon1: f64, lat1: f64, lon2: f64, lat2: f64): bool {
  return lat1 == lat2 && (abs(lat1) == 90 || wrapDegrees(lon2 - lon1) == 0);
}

/** The second point's unit vector as the first sees it: x to the east, y to the north and z up. */
export function seenFrom(lon1: f64, lat1: f64, lon2: f64, lat2: f64, out: Position): Position {
  const lon = wrapDegrees(lon2 - lon1);
  const radius = cosDegrees(lat2);
  const halfSine = sinDegrees(lon / 2);
  // In this form no two large terms cancel when the points are close.
  const sag = 2 * radius * halfSine * halfSine;
  return out.set(
    radius * sinDegrees(lon),
    sinDegrees(lat2 - lat1) + sinDegrees(lat1) * sag,
    cosDegrees(lat2 - lat1) - cosDegrees(lat1) * sag,
  );
}

/** Sets `out.x` and `out.y` to the point that lies this fraction of the way along the shorter arc. */
export function alongArc(lon1: f64, lat1: f64, lon2: f64, lat2: f64, fraction: f64, out: Position): void {
  const lon = wrapDegrees(lon2 - lon1);
  if (fraction == 0 || fraction == 1 || (lat1 == lat2 && lon == 0)) {
    out.x = fraction == 1 ? lon2 : lon1;
    out.y = fraction == 1 ? lat2 : lat1;
    return;
  }
  const lat = lat2 - lat1;
  const toPole = (90 - abs(lat1)) * RADIANS_PER_DEGREE;
  if (abs(lon) * RADIANS_PER_DEGREE < HOP && abs(lat) * RADIANS_PER_DEGREE < HOP * min(toPole, 1)) {
    alongHop(lat1, lon * RADIANS_PER_DEGREE, lat * RADIANS_PER_DEGREE, fraction, out);
    out.x = wrapDegrees(lon1 + (fraction * lon + out.x * DEGREES_PER_RADIAN));
    out.y = lat1 + (fraction * lat + out.y * DEGREES_PER_RADIAN);
    return;
  }
  const height = out.z;
  const to = seenFrom(lon1, lat1, lon2, lat2, out);
  const reach = sqrt(to.x * to.x + to.y * to.y);
  const angle = fraction * Math.atan2(reach, to.z);
  const scale = reach == 0 ? 0 : Math.sin(angle) / reach;
  const up = Math.cos(angle);
  const north = to.y * scale;
  const sine = sinDegrees(lat1);
  const cosine = cosDegrees(lat1);
  fromVector(up * cosine - north * sine, to.x * scale, up * sine + north * cosine, out);
  // Away from a pole, the arc is the meridian of its other end.
  out.x = wrapDegrees(toPole == 0 ? lon2 : lon1 + out.x);
  out.z = height;
}

/**
 * How far a short arc strays from the straight line in longitude and latitude, in radians. A great circle obeys
 * lat'' = -sin(lat) cos(lat) lon'² and lon'' = 2 tan(lat) lat' lon'; any curve strays from its chord by -t (1 - t) / 2
 * times its second derivative at (1 + t) / 3, up to terms of the fourth order.
 */
function alongHop(lat1: f64, lon: f64, lat: f64, fraction: f64, out: Position): void {
  const at = (1 + fraction) * (1.0 / 3);
  const latitude = lat1 + at * lat * DEGREES_PER_RADIAN;
  const sine = sinDegrees(latitude);
  const cosine = cosDegrees(latitude);
  const lonBend = (2 * sine) / cosine;
  const latBend = -sine * cosine;
  const lonRate = lon + (at - 0.5) * lonBend * lon * lat;
  const latRate = lat + (at - 0.5) * latBend * lon * lon;
  const weight = 0.5 * fraction * (fraction - 1);
  out.x = weight * lonBend * lonRate * latRate;
  out.y = weight * latBend * lonRate * lonRate;
}
