// Short geodesics, by Gauss's mid-latitude series: one cosine and one division each. `T` is f64, or v128 for two at once.
import { RADIANS_PER_DEGREE } from './angles';
import { GREATEST_CURVATURE_RADIUS, SECOND_ECCENTRICITY_2 } from './wgs84';

/** While longitude and latitude each change by less than this many degrees, the series is right to 3e-11. */
export const HOP_DEGREES: f64 = 0.4;

@inline
function constant<T>(value: f64): T {
  if (isFloat<T>()) return <T>value;
  else return <T>f64x2.splat(value);
}

@inline
function sum<T>(a: T, b: T): T {
  if (isFloat<T>()) return <T>(<f64>a + <f64>b);
  else return <T>f64x2.add(<v128>a, <v128>b);
}

@inline
function product<T>(a: T, b: T): T {
  if (isFloat<T>()) return <T>(<f64>a * <f64>b);
  else return <T>f64x2.mul(<v128>a, <v128>b);
}

@inline
function reciprocal<T>(a: T): T {
  if (isFloat<T>()) return <T>(1 / <f64>a);
  else return <T>f64x2.div(f64x2.splat(1), <v128>a);
}

@inline
function degreesToPole<T>(lat: T): T {
  if (isFloat<T>()) return <T>(90 - abs(<f64>lat));
  else return <T>f64x2.sub(f64x2.splat(90), f64x2.abs(<v128>lat));
}

@inline
function scaled<T>(a: T, factor: f64): T {
  return product(a, constant<T>(factor));
}

/** One step of Horner's rule: x × inner + outer. */
@inline
function horner<T>(x: T, inner: T, outer: f64): T {
  return sum(product(x, inner), constant<T>(outer));
}

/** The cosine of a latitude, as the sine of its distance from the pole, which keeps it precise there. */
@inline
function cosineOfLatitude<T>(lat: T): T {
  const x = scaled(degreesToPole(lat), RADIANS_PER_DEGREE);
  const x2 = product(x, x);
  const x4 = product(x2, x2);
  // Taylor's series, in two halves that the processor can work on at once.
  let even = horner(x4, constant<T>(1.0 / 355687428096000), 1.0 / 6227020800);
  let odd = horner(x4, constant<T>(-1.0 / 121645100408832000), -1.0 / 1307674368000);
  even = horner(x4, horner(x4, horner(x4, even, 1.0 / 362880), 1.0 / 120), 1);
  odd = horner(x4, horner(x4, horner(x4, odd, -1.0 / 39916800), -1.0 / 5040), -1.0 / 6);
  return product(x, sum(even, product(x2, odd)));
}

/** The square of the length in metres, from the changes in longitude and latitude and the mean latitude. */
@inline
export function squaredHop<T>(lonChange: T, latChange: T, meanLat: T): T {
  const e2 = SECOND_ECCENTRICITY_2;
  const cosine = cosineOfLatitude(meanLat);
  const cos2 = product(cosine, cosine);
  // 1 / V², the ratio of the radius of the meridian to that of the prime vertical.
  const ratio = reciprocal(horner(cos2, constant<T>(e2), 1));
  const lon = scaled(lonChange, RADIANS_PER_DEGREE);
  const lon2 = product(lon, lon);
  const north = product(scaled(latChange, RADIANS_PER_DEGREE), ratio);
  const north2 = product(north, north);
  // The terms of the fourth order: in east² × lon², in north⁴, and in north² × lon².
  const ofEast = horner(lon2, horner(cos2, constant<T>(1.0 / 12), -1.0 / 12), 1);
  const ofNorth = horner(
    north2,
    horner(cos2, horner(cos2, constant<T>(-0.75 * e2 * e2), e2 / 2 + e2 * e2), -e2 / 4),
    1,
  );
  const mixed = horner(cos2, horner(cos2, constant<T>((2 * e2) / 3), (2 - 9 * e2) / 12), -0.25);
  const angle2 = sum(product(product(lon2, cos2), ofEast), product(north2, sum(ofNorth, product(lon2, mixed))));
  return product(angle2, scaled(ratio, GREATEST_CURVATURE_RADIUS * GREATEST_CURVATURE_RADIUS));
}
