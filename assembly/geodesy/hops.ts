// Short geodesics, two at a time, by Gauss's mid-latitude series. One cosine and one division serve for each.
import { RADIANS_PER_DEGREE } from './angles';
import { GREATEST_CURVATURE_RADIUS, SECOND_ECCENTRICITY_2 } from './wgs84';

/** While longitude and latitude each change by less than this many degrees, the series is right to 1e-11. */
export const HOP_DEGREES: f64 = 0.4;

/** a × b + c */
@inline
function mulAdd(a: v128, b: v128, c: f64): v128 {
  return f64x2.add(f64x2.mul(a, b), f64x2.splat(c));
}

@inline
function times(a: v128, factor: f64): v128 {
  return f64x2.mul(a, f64x2.splat(factor));
}

/** The cosine of a latitude, as the sine of its distance from the pole, which keeps it precise there. */
@inline
function cosineOfLatitude(degrees: v128): v128 {
  const x = times(f64x2.sub(f64x2.splat(90), f64x2.abs(degrees)), RADIANS_PER_DEGREE);
  const x2 = f64x2.mul(x, x);
  const x4 = f64x2.mul(x2, x2);
  // Taylor's series, in two halves that the processor can work on at once.
  let even = mulAdd(x4, f64x2.splat(1.0 / 355687428096000), 1.0 / 6227020800);
  let odd = mulAdd(x4, f64x2.splat(-1.0 / 121645100408832000), -1.0 / 1307674368000);
  even = mulAdd(x4, mulAdd(x4, mulAdd(x4, even, 1.0 / 362880), 1.0 / 120), 1);
  odd = mulAdd(x4, mulAdd(x4, mulAdd(x4, odd, -1.0 / 39916800), -1.0 / 5040), -1.0 / 6);
  return f64x2.mul(x, f64x2.add(even, f64x2.mul(x2, odd)));
}

/** The squares of two lengths in metres, from the changes in longitude and latitude and the mean latitudes. */
@inline
export function squaredHops(lonChange: v128, latChange: v128, meanLat: v128): v128 {
  const e2 = SECOND_ECCENTRICITY_2;
  const cosine = cosineOfLatitude(meanLat);
  const cos2 = f64x2.mul(cosine, cosine);
  // 1 / V², the ratio of the radius of the meridian to that of the prime vertical.
  const ratio = f64x2.div(f64x2.splat(1), mulAdd(cos2, f64x2.splat(e2), 1));
  const lon = times(lonChange, RADIANS_PER_DEGREE);
  const lon2 = f64x2.mul(lon, lon);
  const north = f64x2.mul(times(latChange, RADIANS_PER_DEGREE), ratio);
  const north2 = f64x2.mul(north, north);
  const east2 = f64x2.mul(lon2, cos2);
  // The terms of the fourth order: in east² × lon², in north⁴, and in north² × lon².
  const ofEast = mulAdd(f64x2.sub(east2, lon2), f64x2.splat(1.0 / 12), 1);
  const ofNorth = mulAdd(
    north2,
    mulAdd(cos2, mulAdd(cos2, f64x2.splat(-0.75 * e2 * e2), e2 / 2 + e2 * e2), -e2 / 4),
    1,
  );
  const mixed = mulAdd(cos2, mulAdd(cos2, f64x2.splat((2 * e2) / 3), (2 - 9 * e2) / 12), -0.25);
  const sum = f64x2.add(f64x2.mul(east2, ofEast), f64x2.mul(north2, f64x2.add(ofNorth, f64x2.mul(lon2, mixed))));
  return f64x2.mul(sum, times(ratio, GREATEST_CURVATURE_RADIUS * GREATEST_CURVATURE_RADIUS));
}
