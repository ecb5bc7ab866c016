// Whether an instant lies on the segment between two others. It does when each coordinate is off by at most `absolute`,
// and by at most `relative` times its size, so that a small signal survives.
import { durationsToFloats, fitsVector, heldSplat, pairIn, TWO_TO_52 } from '../base/columns';
import { alongArc } from '../geodesy/sphere';
import { between } from './interpolate';
import { Rows } from './rows';

/**
 * An arc that changes longitude and latitude by less than a degree in all, and starts within these limits, strays from
 * the straight line in degrees by less than `BEND` times the square of that change. That spares the trigonometry.
 */
const FLAT_LATITUDE = 84.0;
const FLAT_LONGITUDE = 178.0;
const BEND = 0.02;

@inline
function isClose(value: f64, implied: f64, before: f64, after: f64, absolute: f64, relative: f64): bool {
  const error = abs(value - implied);
  return error <= absolute && error <= relative * max(abs(value), max(abs(before), abs(after)));
}

function liesOnArc(rows: Rows, a: i32, b: i32, c: i32, fraction: f64, absolute: f64, relative: f64): bool {
  const lon = rows.value(a);
  const lat = rows.value(a, 1);
  const endLon = rows.value(c);
  const endLat = rows.value(c, 1);
  const middleLon = rows.value(b);
  const middleLat = rows.value(b, 1);
  const span = abs(endLon - lon) + abs(endLat - lat);
  if (span < 1 && abs(lat) < FLAT_LATITUDE) {
    const slack = absolute + BEND * span * span;
    if (abs(lat + (endLat - lat) * fraction - middleLat) > slack) return false;
    if (abs(lon) < FLAT_LONGITUDE && abs(lon + (endLon - lon) * fraction - middleLon) > slack) return false;
  }
  // Antipodes have no one arc between them, so the instant that says which is meant must stay.
  if (abs(lat + endLat) < 1e-3 && (abs(abs(endLon - lon) - 180) < 1e-3 || abs(lat) > 89.999)) return false;
  const implied = rows.spare;
  alongArc(lon, lat, endLon, endLat, fraction, implied);
  if (!isClose(middleLat, implied.y, lat, endLat, absolute, relative)) return false;
  const unwrapped = implied.x + 360 * nearest((middleLon - implied.x) / 360);
  return abs(middleLat) == 90 || isClose(middleLon, unwrapped, lon, endLon, absolute, relative);
}

/** Whether instant `b` lies on the segment from `a` to `c`. */
export function liesBetween(rows: Rows, a: i32, b: i32, c: i32, absolute: f64, relative: f64): bool {
  const start = rows.time(a);
  const elapsed = <f64>(rows.time(b) - start);
  const duration = <f64>(rows.time(c) - start);
  const globe = rows.isGeodetic;
  for (let dim = globe ? 2 : 0; dim < rows.dims; dim++) {
    const before = rows.value(a, dim);
    const after = rows.value(c, dim);
    const implied = between(before, after, elapsed, duration);
    if (!isClose(rows.value(b, dim), implied, before, after, absolute, relative)) return false;
  }
  return !globe || liesOnArc(rows, a, b, c, elapsed / duration, absolute, relative);
}

/** For two instants, the same operations as `between`, so that the error is the one that `liesBetween` would find. */
@inline
function errorsAt(values: usize, index: i32, elapsed: v128, duration: v128): v128 {
  const before = pairIn(values, index - 1);
  const change = f64x2.div(f64x2.mul(f64x2.sub(pairIn(values, index + 1), before), elapsed), duration);
  return f64x2.abs(f64x2.sub(pairIn(values, index), f64x2.add(before, change)));
}

@inline
function changesAround(values: usize, index: i32): v128 {
  return f64x2.abs(f64x2.sub(pairIn(values, index + 1), pairIn(values, index - 1)));
}

/** Skips instants that surely are off the segment between their neighbours. Returns the first that may not be, or `last`. */
export function nextSuspect(rows: Rows, index: i32, last: i32, absolute: f64): i32 {
  if (!ASC_FEATURE_SIMD || !fitsVector(rows.time(index - 1), rows.time(last))) return index;
  const times = rows.times;
  const xs = rows.column(0);
  const ys = rows.column(min(1, rows.dims - 1));
  const globe = rows.isGeodetic;
  const twoTo52 = heldSplat(TWO_TO_52);
  const tolerance = heldSplat(absolute);
  for (; index + 2 <= last; index += 2) {
    const start = pairIn(times, index - 1);
    const elapsed = durationsToFloats(i64x2.sub(pairIn(times, index), start), twoTo52);
    const duration = durationsToFloats(i64x2.sub(pairIn(times, index + 1), start), twoTo52);
    let slack = tolerance;
    if (globe) {
      const span = f64x2.add(changesAround(xs, index), changesAround(ys, index));
      const inLatitude = f64x2.lt(f64x2.abs(pairIn(ys, index - 1)), f64x2.splat(FLAT_LATITUDE));
      const inLongitude = f64x2.lt(f64x2.abs(pairIn(xs, index - 1)), f64x2.splat(FLAT_LONGITUDE));
      if (!i64x2.all_true(v128.and(f64x2.lt(span, f64x2.splat(1)), v128.and(inLatitude, inLongitude)))) break;
      slack = f64x2.add(slack, f64x2.mul(f64x2.mul(f64x2.splat(BEND), span), span));
    }
    const suspects = f64x2.le(errorsAt(xs, index, elapsed, duration), slack);
    if (!v128.any_true(suspects)) continue;
    if (v128.any_true(v128.and(suspects, f64x2.le(errorsAt(ys, index, elapsed, duration), slack)))) break;
  }
  return index;
}
