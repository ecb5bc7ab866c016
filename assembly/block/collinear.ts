// How closely an instant fits the segment between two others.
import { durationsToFloats, fitsVector, heldSplat, pairIn, TWO_TO_52, valueIn } from '../base/columns';
import { wrapDegrees } from '../geodesy/angles';
import { alongArc } from '../geodesy/sphere';
import { between } from './interpolate';
import { Rows } from './rows';

/** Each is judged for every coordinate. The tolerances shrink with a size below 1, so that a small signal survives. */
export const enum Fit {
  Off,
  /** Within `NEAR_TOLERANCE`. */
  Near,
  /** Within `CLOSE_TOLERANCE`. */
  Close,
  /** Close, and off by no more than rounding. */
  Exact,
}

/** The normal form's 1e-6, shared out among its two rounds. */
export const CLOSE_TOLERANCE = 1e-6 / 128;
const NEAR_TOLERANCE = 1e-6 - 2 * CLOSE_TOLERANCE;

/** What rounding does to an interpolated number, as a share of its size, and to a place on the globe, in degrees. */
export const ROUNDING_SHARE = 2e-15;
export const ROUNDING_DEGREES = 3e-13;

/**
 * An arc that changes longitude and latitude by less than a degree in all, and starts within these limits, strays from
 * the straight line in degrees by less than `BEND` times the square of that change. That spares the trigonometry.
 */
const FLAT_LATITUDE = 84.0;
const FLAT_LONGITUDE = 178.0;
const BEND = 0.02;

/** The most that a coordinate with this fit is off. */
@inline
function toleranceOf(fit: Fit, globe: bool): f64 {
  return fit == Fit.Near ? NEAR_TOLERANCE : fit == Fit.Exact && globe ? ROUNDING_DEGREES : CLOSE_TOLERANCE;
}

/** `max` without its care for NaN and -0, which takes longer than the rest of a fit. */
@inline
function larger(a: f64, b: f64): f64 {
  return a > b ? a : b;
}

@inline
function fitOfError(error: f64, value: f64, before: f64, after: f64, globe: bool): Fit {
  if (!(error <= NEAR_TOLERANCE)) return Fit.Off;
  if (error == 0) return Fit.Exact;
  const size = larger(abs(value), larger(abs(before), abs(after)));
  if (error > CLOSE_TOLERANCE || error > CLOSE_TOLERANCE * size)
    return error > NEAR_TOLERANCE * size ? Fit.Off : Fit.Near;
  return error <= (globe ? ROUNDING_DEGREES : ROUNDING_SHARE * size) ? Fit.Exact : Fit.Close;
}

function fitToArc(rows: Rows, a: i32, b: i32, c: i32, fraction: f64, least: Fit): Fit {
  const lon = rows.value(a);
  const lat = rows.value(a, 1);
  const endLon = rows.value(c);
  const endLat = rows.value(c, 1);
  const middleLon = rows.value(b);
  const middleLat = rows.value(b, 1);
  const span = abs(endLon - lon) + abs(endLat - lat);
  if (span < 1 && abs(lat) < FLAT_LATITUDE) {
    const bend = BEND * span * span;
    const latError = abs(lat + (endLat - lat) * fraction - middleLat);
    const lonError = abs(lon + (endLon - lon) * fraction - middleLon);
    const error = abs(lon) < FLAT_LONGITUDE ? larger(latError, lonError) : latError;
    if (error > toleranceOf(least, true) + bend) return Fit.Off;
    const worst = larger(latError, lonError) + bend;
    if (worst == 0) return Fit.Exact;
    if (least == Fit.Near && worst <= NEAR_TOLERANCE && abs(lon) >= 1 && abs(lat) >= 1) return Fit.Near;
  }
  // Antipodes have no one arc between them, so the instant that says which is meant must stay.
  if (abs(lat + endLat) < 1e-3 && (abs(abs(endLon - lon) - 180) < 1e-3 || abs(lat) > 89.999)) return Fit.Off;
  const implied = rows.spare;
  alongArc(lon, lat, endLon, endLat, fraction, implied);
  const lonError = abs(wrapDegrees(middleLon - implied.x));
  // Towards a pole, rounding moves a longitude ever more.
  const isRounding = abs(middleLat) > 80 && lonError * (90 - abs(middleLat)) * 0.1 <= ROUNDING_DEGREES;
  const lonFit = isRounding ? Fit.Exact : fitOfError(lonError, middleLon, lon, endLon, true);
  return min(lonFit, fitOfError(abs(middleLat - implied.y), middleLat, lat, endLat, true));
}

/**
 * How instant `b` fits the segment from `a` to `c`. On the globe that costs trigonometry, so there the answer may be too
 * low, but is right about whether the fit is at least `least`.
 */
export function fitOf(rows: Rows, a: i32, b: i32, c: i32, least: Fit): Fit {
  const start = rows.time(a);
  const elapsed = <f64>(rows.time(b) - start);
  const duration = <f64>(rows.time(c) - start);
  const globe = rows.isGeodetic;
  let fit = Fit.Exact;
  for (let dim = globe ? 2 : 0; dim < rows.dims; dim++) {
    const column = rows.column(dim);
    const before = valueIn(column, a);
    const value = valueIn(column, b);
    const after = valueIn(column, c);
    fit = min(fit, fitOfError(abs(value - between(before, after, elapsed, duration)), value, before, after, false));
    if (fit == Fit.Off) return fit;
  }
  return globe ? min(fit, fitToArc(rows, a, b, c, elapsed / duration, least)) : fit;
}

/** For two instants, the same operations as `between`, so that the error is the one that `fitOf` would find. */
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

/** What arcs may add to the error of two instants. Infinite where no bound is known. */
@inline
function bendsAt(xs: usize, ys: usize, index: i32): v128 {
  const span = f64x2.add(changesAround(xs, index), changesAround(ys, index));
  const inLatitude = f64x2.lt(f64x2.abs(pairIn(ys, index - 1)), f64x2.splat(FLAT_LATITUDE));
  const inLongitude = f64x2.lt(f64x2.abs(pairIn(xs, index - 1)), f64x2.splat(FLAT_LONGITUDE));
  const isFlat = v128.and(f64x2.lt(span, f64x2.splat(1)), v128.and(inLatitude, inLongitude));
  return v128.bitselect(f64x2.mul(f64x2.mul(f64x2.splat(BEND), span), span), f64x2.splat(Infinity), isFlat);
}

@inline
function skipUnfit(rows: Rows, index: i32, last: i32, least: Fit, globe: bool): i32 {
  const times = rows.times;
  const xs = rows.column(0);
  const ys = rows.column(min(1, rows.dims - 1));
  const twoTo52 = heldSplat(TWO_TO_52);
  const tolerance = heldSplat(toleranceOf(least, globe));
  for (; index + 2 <= last; index += 2) {
    const start = pairIn(times, index - 1);
    const elapsed = durationsToFloats(i64x2.sub(pairIn(times, index), start), twoTo52);
    const duration = durationsToFloats(i64x2.sub(pairIn(times, index + 1), start), twoTo52);
    const slack = globe ? f64x2.add(tolerance, bendsAt(xs, ys, index)) : tolerance;
    const suspects = f64x2.le(errorsAt(xs, index, elapsed, duration), slack);
    if (!v128.any_true(suspects)) continue;
    const lanes = i64x2.bitmask(
      xs == ys ? suspects : v128.and(suspects, f64x2.le(errorsAt(ys, index, elapsed, duration), slack)),
    );
    if (lanes) return index + ctz(lanes);
  }
  return index;
}

/** Skips instants that surely fit their neighbours worse than `least`. Returns the first that may not, or `last`. */
export function nextSuspect(rows: Rows, index: i32, last: i32, least: Fit): i32 {
  if (!ASC_FEATURE_SIMD || !fitsVector(rows.time(index - 1), rows.time(last))) return index;
  return rows.isGeodetic ? skipUnfit(rows, index, last, least, true) : skipUnfit(rows, index, last, least, false);
}
