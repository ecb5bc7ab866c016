// The shortest path between two points of the spheroid, at any distance.
//
// With reduced latitudes β, a geodesic is a great circle on Bessel's auxiliary sphere, with the same azimuths α. Along
// it cos β sin α is constant (Clairaut), and with σ the arc on that sphere and x = e'² sin² β:
//
//   length = b ∫ √(1 + x) dσ        longitude = ω - f cos β sin α ∫ (2 - f) / (1 + (1 - f) √(1 + x)) dσ
//
// where ω is the longitude on the sphere. The task is to find the great circle whose longitude comes out right.
import { Position } from '../block/position';
import { compassAngle, cosDegrees, DEGREES_PER_RADIAN, RADIANS_PER_DEGREE, sinDegrees, wrapDegrees } from './angles';
import { EQUATORIAL_RADIUS, FLATTENING, POLAR_RADIUS, SECOND_ECCENTRICITY_2 } from './wgs84';

// The second integrand is 1 - LAG_1 x + LAG_2 x² - LAG_3 x³ + …
const Q: f64 = (1 - FLATTENING) / (2 - FLATTENING);
const LAG_1: f64 = Q / 2;
const LAG_2: f64 = Q / 8 + (Q * Q) / 4;
const LAG_3: f64 = Q / 16 + (Q * Q) / 8 + (Q * Q * Q) / 8;

/** Beyond this cosine of the arc, correcting ω by its own error converges slowly or not at all. */
const NEARLY_ANTIPODAL: f64 = -0.99;

/** Bisection needs many steps only beside the equator, where the azimuth is within a hair of east. */
const MAX_STEPS = 160;

@unmanaged
class Geodesic {
  // The sine and cosine of β at each end.
  sin1: f64;
  cos1: f64;
  sin2: f64;
  cos2: f64;
  /** The difference in longitude to reach, from 0 to π. */
  target: f64;

  // The great circle on trial: the direction at each end, as cos β (sin α, cos α), and what it comes to.
  east: f64;
  north1: f64;
  north2: f64;
  length: f64;
  /** By how much its longitude falls short of the target. */
  shortfall: f64;

  /** Integrates along the circle on trial, which spans this arc and this longitude on the sphere. */
  measure(arc: f64, omega: f64): void {
    // The integrals of x, x² and so on to x⁵ follow from one another by parts.
    const peak = SECOND_ECCENTRICITY_2 * (1 - this.east * this.east);
    const x1 = SECOND_ECCENTRICITY_2 * this.sin1 * this.sin1;
    const x2 = SECOND_ECCENTRICITY_2 * this.sin2 * this.sin2;
    const end1 = SECOND_ECCENTRICITY_2 * this.sin1 * this.north1;
    const end2 = SECOND_ECCENTRICITY_2 * this.sin2 * this.north2;
    const first = (peak * arc - (end2 - end1)) / 2;
    const second = (3 * peak * first - (end2 * x2 - end1 * x1)) / 4;
    const third = (5 * peak * second - (end2 * x2 * x2 - end1 * x1 * x1)) * (1.0 / 6);
    const fourth = (7 * peak * third - (end2 * x2 * x2 * x2 - end1 * x1 * x1 * x1)) / 8;
    const fifth = (9 * peak * fourth - (end2 * x2 * x2 * x2 * x2 - end1 * x1 * x1 * x1 * x1)) * 0.1;
    const lag = FLATTENING * this.east * (arc - LAG_1 * first + LAG_2 * second - LAG_3 * third);
    this.shortfall = this.target - omega + lag;
    this.length = POLAR_RADIUS * (arc + first / 2 - second / 8 + third / 16 - (5 * fourth) / 128 + (7 * fifth) / 256);
  }

  /** Solves for ω until the longitude is right within this share of the arc. Fails for nearly antipodal points. */
  solveForLongitude(tolerance: f64): bool {
    const rise = this.sin2 * this.cos1 - this.cos2 * this.sin1;
    const level = this.cos1 * this.cos2 + this.sin1 * this.sin2;
    let omega = this.target;
    for (let step = 0; step < 16; step++) {
      const halfSine = Math.sin(omega / 2);
      const versine = 2 * halfSine * halfSine;
      const east = this.cos2 * Math.sin(omega);
      const north = rise + this.sin1 * this.cos2 * versine;
      const arcCosine = level - this.cos1 * this.cos2 * versine;
      if (arcCosine < NEARLY_ANTIPODAL) return false;
      const arcSine = max(sqrt(east * east + north * north), 1e-150);
      this.east = (this.cos1 * east) / arcSine;
      this.north1 = (this.cos1 * north) / arcSine;
      this.north2 = (this.cos2 * (rise - this.cos1 * this.sin2 * versine)) / arcSine;
      this.measure(Math.atan2(arcSine, arcCosine), omega);
      if (abs(this.shortfall) <= tolerance * arcSine + 1e-15) break;
      omega += this.shortfall;
    }
    return true;
  }

  /**
   * Bisects the first azimuth. The first point must be south of the equator and at least as far from it as the second:
   * then the longitude at which the path first climbs through the second latitude grows from 0 to π with the azimuth.
   */
  solveForAzimuth(): void {
    const widening =
      this.cos1 < 0.5
        ? (this.cos2 - this.cos1) * (this.cos2 + this.cos1)
        : (this.sin1 - this.sin2) * (this.sin1 + this.sin2);
    // Angles are counted from east towards south, so that those close to east keep their precision.
    let low = -Math.PI / 2;
    let high = Math.PI / 2;
    for (let step = 0; step < MAX_STEPS; step++) {
      const angle = step == 0 ? 1e-30 : (low + high) / 2;
      if (angle == low || angle == high) break;
      this.east = this.cos1 * Math.cos(angle);
      this.north1 = -this.cos1 * Math.sin(angle);
      this.north2 = sqrt(max(0, this.north1 * this.north1 + widening));
      const across = max(0, this.north1 * this.sin2 - this.sin1 * this.north2);
      const along = this.north1 * this.north2;
      const heights = this.sin1 * this.sin2;
      this.measure(
        Math.atan2(across, along + heights),
        Math.atan2(this.east * across, along + this.east * this.east * heights),
      );
      if (this.shortfall > 0) low = angle;
      else high = angle;
    }
  }
}

/** Sets `out.x` and `out.y` to the cosine and the sine of the reduced latitude. */
function reduce(lat: f64, out: Position): void {
  // A pole stays a hair off the axis, so that its longitude still says which way is north.
  const x = max(cosDegrees(lat), 1e-20);
  const y = (1 - FLATTENING) * sinDegrees(lat);
  const norm = sqrt(x * x + y * y);
  out.set(x / norm, y / norm, 0);
}

const reduced = changetype<Position>(memory.data(24, 8));
/** Static, so that a loop over many distances takes no scratch space. */
const path = changetype<Geodesic>(memory.data(offsetof<Geodesic>(), 8));

function startAt(lat: f64): void {
  reduce(lat, reduced);
  path.cos1 = reduced.x;
  path.sin1 = reduced.y;
}

function solve(lon1: f64, lat1: f64, lon2: f64, lat2: f64, forAzimuth: bool): f64 {
  // Mirror the problem into the form that `solveForAzimuth` needs.
  const reversed = abs(lat1) < abs(lat2);
  const from = reversed ? lat2 : lat1;
  const to = reversed ? lat1 : lat2;
  const northSign = from >= 0 ? -1.0 : 1.0;
  const lon = wrapDegrees(lon2 - lon1);

  path.target = abs(lon) * RADIANS_PER_DEGREE;
  startAt(northSign * from);
  reduce(northSign * to, reduced);
  path.cos2 = reduced.x;
  path.sin2 = reduced.y;
  // The length's error is of the second order in the shortfall, and the azimuth's of the first.
  if (!path.solveForLongitude(forAzimuth ? 1e-14 : 1e-7)) path.solveForAzimuth();
  const north = northSign * (reversed ? -path.north2 : path.north1);
  if (forAzimuth) return compassAngle(lon < 0 ? -path.east : path.east, north);
  // Moving the end along its parallel lengthens the path by a cos β sin α per radian.
  return path.length + EQUATORIAL_RADIUS * path.east * path.shortfall;
}

/** The length in metres. Callers use `distanceBetween`, which has a fast path for short hops. */
@inline
export function geodesicLength(lon1: f64, lat1: f64, lon2: f64, lat2: f64): f64 {
  return solve(lon1, lat1, lon2, lat2, false);
}

@inline
export function geodesicAzimuth(lon1: f64, lat1: f64, lon2: f64, lat2: f64): f64 {
  return solve(lon1, lat1, lon2, lat2, true);
}

/** Sets `out.x` and `out.y` to where a geodesic ends that goes this many metres east and north as it sets out. */
export function geodesicEnd(lon: f64, lat: f64, east: f64, north: f64, out: Position): void {
  const length = sqrt(east * east + north * north);
  out.x = lon;
  out.y = lat;
  if (length == 0) return;
  startAt(lat);
  path.east = (path.cos1 * east) / length;
  path.north1 = (path.cos1 * north) / length;
  path.target = 0;
  // Newton's method on the arc, which starts within 0.4% and doubles its digits at each step.
  let arc = length / POLAR_RADIUS;
  for (let step = 0; step < 4; step++) {
    const sine = Math.sin(arc);
    const cosine = Math.cos(arc);
    path.sin2 = path.sin1 * cosine + path.north1 * sine;
    path.north2 = path.north1 * cosine - path.sin1 * sine;
    path.measure(arc, Math.atan2((east / length) * sine, path.cos1 * cosine - path.sin1 * (north / length) * sine));
    arc += (length - path.length) / (POLAR_RADIUS * sqrt(1 + SECOND_ECCENTRICITY_2 * path.sin2 * path.sin2));
  }
  const cos2 = sqrt(path.east * path.east + path.north2 * path.north2);
  out.x = wrapDegrees(lon - path.shortfall * DEGREES_PER_RADIAN);
  out.y = Math.atan2(path.sin2, (1 - FLATTENING) * cos2) * DEGREES_PER_RADIAN;
}
