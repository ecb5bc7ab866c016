// The normal form: a sequence keeps no instant that its neighbours imply.
import { durationsToFloats, fitsVector, heldSplat, pairIn, timeIn, TWO_TO_52, valueIn } from '../base/columns';
import { alongArc } from '../geodesy/sphere';
import { BaseType, Interpolation } from '../layout';
import { Builder } from './builder';
import { between } from './interpolate';

const TOLERANCE = 1e-6;

/** Below magnitude 1 the tolerance shrinks with the values, so that a small signal survives. */
@inline
function isClose(value: f64, implied: f64, before: f64, after: f64): bool {
  const error = abs(value - implied);
  return error <= TOLERANCE && error <= TOLERANCE * max(abs(value), max(abs(before), abs(after)));
}

function liesOnArc(rows: Builder, a: i32, b: i32, c: i32, fraction: f64): bool {
  const lon = valueIn(rows.column(0), a);
  const lat = valueIn(rows.column(1), a);
  const endLon = valueIn(rows.column(0), c);
  const endLat = valueIn(rows.column(1), c);
  const middleLon = valueIn(rows.column(0), b);
  const middleLat = valueIn(rows.column(1), b);
  const span = abs(endLon - lon) + abs(endLat - lat);
  if (span < 1 && abs(lat) < 84) {
    // A short arc strays from the straight line in degrees by less than this, which spares the trigonometry.
    const slack = TOLERANCE + 0.1 * span * span;
    if (abs(lat + (endLat - lat) * fraction - middleLat) > slack) return false;
    if (abs(lon) < 178 && abs(lon + (endLon - lon) * fraction - middleLon) > slack) return false;
  }
  // Antipodes have no one arc between them, so the instant that says which is meant must stay.
  if (abs(lat + endLat) < 1e-3 && (abs(abs(endLon - lon) - 180) < 1e-3 || abs(lat) > 89.999)) return false;
  const implied = rows.spare;
  alongArc(lon, lat, endLon, endLat, fraction, implied);
  const unwrapped = implied.x + 360 * nearest((middleLon - implied.x) / 360);
  return isClose(middleLon, unwrapped, lon, endLon) && isClose(middleLat, implied.y, lat, endLat);
}

/** Whether instant `b` adds nothing between `a` and `c`. */
function isRedundant(rows: Builder, a: i32, b: i32, c: i32): bool {
  if (rows.interpolation == Interpolation.Step) return rows.sameValue(a, b);
  const start = timeIn(rows.times, a);
  const elapsed = <f64>(timeIn(rows.times, b) - start);
  const duration = <f64>(timeIn(rows.times, c) - start);
  const geodetic = rows.baseType == BaseType.GeogPoint;
  for (let dim = geodetic ? 2 : 0; dim < rows.dims; dim++) {
    const column = rows.column(dim);
    const before = valueIn(column, a);
    const after = valueIn(column, c);
    if (!isClose(valueIn(column, b), between(before, after, elapsed, duration), before, after)) return false;
  }
  return !geodetic || liesOnArc(rows, a, b, c, elapsed / duration);
}

/** Skips instants that surely stay, judging by the first column. Returns the first that may not, at most `last`. */
function nextSuspect(rows: Builder, index: i32, last: i32): i32 {
  if (!ASC_FEATURE_SIMD) return index;
  const times = rows.times;
  const values = rows.column(0);
  if (rows.interpolation == Interpolation.Step) {
    while (index + 2 <= last && !v128.any_true(f64x2.eq(pairIn(values, index - 1), pairIn(values, index)))) index += 2;
    return index;
  }
  if (rows.baseType == BaseType.GeogPoint || !fitsVector(timeIn(times, index - 1), timeIn(times, last))) return index;
  const twoTo52 = heldSplat(TWO_TO_52);
  const tolerance = heldSplat(TOLERANCE);
  for (; index + 2 <= last; index += 2) {
    const start = pairIn(times, index - 1);
    const elapsed = durationsToFloats(i64x2.sub(pairIn(times, index), start), twoTo52);
    const duration = durationsToFloats(i64x2.sub(pairIn(times, index + 1), start), twoTo52);
    const before = pairIn(values, index - 1);
    // The same operations as `between`, so that the error here is the one that `isRedundant` would find.
    const change = f64x2.div(f64x2.mul(f64x2.sub(pairIn(values, index + 1), before), elapsed), duration);
    const error = f64x2.abs(f64x2.sub(pairIn(values, index), f64x2.add(before, change)));
    if (v128.any_true(f64x2.le(error, tolerance))) break;
  }
  return index;
}

/**
 * Drops the redundant instants of the sequence that starts at `first`, given that those before `read` are in normal
 * form among themselves. Dropping one rechecks the one before it, so normalising twice changes nothing.
 */
export function dropRedundant(rows: Builder, first: i32, read: i32): void {
  const count = rows.count;
  read = max(read, first + 1);
  let write = read;
  while (read < count) {
    const kept = write;
    while (write - first >= 2 && isRedundant(rows, write - 2, write - 1, read)) write--;
    const run = write == kept ? nextSuspect(rows, read, count - 1) - read + 1 : 1;
    if (write != read) rows.move(write, read, run);
    write += run;
    read += run;
  }
  rows.count = min(write, count);
}
