// The one measure of distance and direction: Euclid's on the plane, and metres along WGS84 geodesics on the globe.
import { pairIn, setValue, slot, valueIn } from '../base/columns';
import { compassAngle, wrapDegrees } from './angles';
import { geodesicAzimuth, geodesicLength } from './geodesic';
import { HOP_DEGREES, squaredHop } from './hops';

/** On the globe, by the shorter way round. */
@inline
export function changeOfX(globe: bool, from: f64, to: f64): f64 {
  return globe && abs(to - from) > 180 ? wrapDegrees(to - from) : to - from;
}

function squaredOnGlobe(lon1: f64, lat1: f64, lon2: f64, lat2: f64): f64 {
  const lonChange = changeOfX(true, lon1, lon2);
  if (abs(lonChange) < HOP_DEGREES && abs(lat2 - lat1) < HOP_DEGREES) {
    return squaredHop<f64>(lonChange, lat2 - lat1, (lat1 + lat2) * 0.5);
  }
  const length = geodesicLength(lon1, lat1, lon2, lat2);
  // Two longitudes of one pole are a hair apart.
  return length < 1e-12 ? 0 : length * length;
}

/** A difference in height counts, by Pythagoras, on the globe too. Pass 0 for points without one. */
export function distanceBetween(geodetic: bool, x1: f64, y1: f64, z1: f64, x2: f64, y2: f64, z2: f64): f64 {
  const flat = geodetic ? squaredOnGlobe(x1, y1, x2, y2) : (x2 - x1) * (x2 - x1) + (y2 - y1) * (y2 - y1);
  return sqrt(flat + (z2 - z1) * (z2 - z1));
}

/** The direction in which the shortest path leaves the first point, in radians clockwise from north. */
export function azimuthBetween(geodetic: bool, x1: f64, y1: f64, x2: f64, y2: f64): f64 {
  return geodetic ? geodesicAzimuth(x1, y1, x2, y2) : compassAngle(x2 - x1, y2 - y1);
}

/**
 * `distanceBetween` for each of `count` rows of columns, into the column `out`. `z1` and `z2` are 0 for points without
 * height. For the segments of one track, pass its columns and the same columns one item on.
 */
export function distancesBetween(
  geodetic: bool,
  x1: usize,
  y1: usize,
  z1: usize,
  x2: usize,
  y2: usize,
  z2: usize,
  count: i32,
  out: usize,
): void {
  let i = 0;
  while (i < count) {
    if (ASC_FEATURE_SIMD) {
      for (; i + 2 <= count; i += 2) {
        const xChange = f64x2.sub(pairIn(x2, i), pairIn(x1, i));
        const yChange = f64x2.sub(pairIn(y2, i), pairIn(y1, i));
        let squares: v128;
        if (geodetic) {
          const larger = f64x2.pmax(f64x2.abs(xChange), f64x2.abs(yChange));
          if (v128.any_true(f64x2.ge(larger, f64x2.splat(HOP_DEGREES)))) break;
          const meanLat = f64x2.mul(f64x2.add(pairIn(y1, i), pairIn(y2, i)), f64x2.splat(0.5));
          squares = squaredHop<v128>(xChange, yChange, meanLat);
        } else {
          squares = f64x2.add(f64x2.mul(xChange, xChange), f64x2.mul(yChange, yChange));
        }
        if (z1) {
          const zChange = f64x2.sub(pairIn(z2, i), pairIn(z1, i));
          squares = f64x2.add(squares, f64x2.mul(zChange, zChange));
        }
        v128.store(slot(out, i), f64x2.sqrt(squares));
      }
      if (i == count) return;
    }
    const rise = z1 ? valueIn(z2, i) - valueIn(z1, i) : 0;
    const distance = distanceBetween(geodetic, valueIn(x1, i), valueIn(y1, i), 0, valueIn(x2, i), valueIn(y2, i), rise);
    setValue(out, i, distance);
    i++;
  }
}

/** Between two fixed points of the globe, for JavaScript. */
export function geodeticDistance(lon1: f64, lat1: f64, lon2: f64, lat2: f64): f64 {
  return distanceBetween(true, lon1, lat1, 0, lon2, lat2, 0);
}
