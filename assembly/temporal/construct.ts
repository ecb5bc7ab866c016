// Builds a block from columns that nobody has checked.
import { copyItems, heldSplat, pairIn, setTime, setValue, slot, timeIn, TWO_TO_52, valueIn } from '../base/columns';
import { invalid, invalidAt } from '../base/errors';
import { Floats, Ints, Micros } from '../base/list';
import { checkArc, withCheckedArcs } from '../block/arcs';
import { Block } from '../block/block';
import { checkLatitude, FIRST_TIME, LAST_TIME } from '../block/bounds';
import { Builder } from '../block/builder';
import { Position } from '../block/position';
import { BaseType, BOUND_BITS, Interpolation, LOWER_INC, Subtype, UPPER_INC } from '../layout';

/** Epoch milliseconds to the nearest microsecond. */
@inline
export function microsOf(milliseconds: f64): i64 {
  if (!(milliseconds >= <f64>(FIRST_TIME / 1000) && milliseconds < <f64>(LAST_TIME / 1000 + 1))) {
    invalid('A time must be in the years 1 to 9999, got %n epoch milliseconds', milliseconds);
  }
  const whole = floor(milliseconds);
  if (whole == milliseconds) return <i64>milliseconds * 1000;
  return <i64>whole * 1000 + <i64>((milliseconds - whole) * 1000 + 0.5);
}

/** Converts a column of epoch milliseconds to microseconds, in place. */
export function convertMilliseconds(column: usize, count: i32): void {
  let i = 0;
  if (ASC_FEATURE_SIMD && count > 0) {
    // Whole milliseconds up to 142 years after the first convert by way of the mantissa of 2^52.
    const origin = floor(valueIn(column, 0));
    const twoTo52 = heldSplat(TWO_TO_52);
    const latest = heldSplat(4.5e12);
    const thousand = heldSplat(1000);
    const zero = heldSplat(0);
    const origins = f64x2.splat(origin);
    const shift = i64x2.sub(i64x2.splat(microsOf(origin)), twoTo52);
    for (; i + 2 <= count; i += 2) {
      const elapsed = f64x2.sub(pairIn(column, i), origins);
      const clamped = f64x2.pmin(f64x2.pmax(f64x2.floor(elapsed), zero), latest);
      if (v128.any_true(f64x2.ne(elapsed, clamped))) break;
      v128.store(slot(column, i), i64x2.add(f64x2.add(f64x2.mul(elapsed, thousand), twoTo52), shift));
    }
  }
  for (; i < count; i++) setTime(column, i, microsOf(valueIn(column, i)));
}

@inline
function increases(times: usize, index: i32): v128 {
  return i64x2.gt_s(pairIn(times, index + 1), pairIn(times, index));
}

function checkIncreasing(times: usize, first: i32, last: i32): void {
  let i = first;
  if (ASC_FEATURE_SIMD) {
    for (; i + 8 <= last; i += 8) {
      const early = v128.and(increases(times, i), increases(times, i + 2));
      if (!i64x2.all_true(v128.and(early, v128.and(increases(times, i + 4), increases(times, i + 6))))) break;
    }
  }
  for (; i < last; i++) {
    const time = timeIn(times, i + 1);
    if (time == timeIn(times, i)) invalidAt('Times must increase, but %t is repeated at index %n', time, i + 1);
    if (time < timeIn(times, i)) invalidAt('Times must increase, but %t at index %n goes back', time, i + 1);
  }
}

function checkIntegers(values: Floats): void {
  for (let i = 0; i < values.length; i++) {
    if (floor(values[i]) != values[i]) invalid('Expected an integer, got %n at index %n', values[i], i);
    // Integers have no negative zero.
    values[i] += 0;
  }
}

/** Brings longitudes counted from 0 to 360 into the range from -180 to 180. */
export function checkDegrees(lons: usize, lats: usize, count: i32): void {
  for (let i = 0; i < count; i++) {
    if (abs(valueIn(lats, i)) > 90) checkLatitude(valueIn(lats, i));
    const lon = valueIn(lons, i);
    if (abs(lon) > 360) invalid('A longitude must be from -360 to 360, got %n. Are the coordinates projected?', lon);
    if (abs(lon) > 180) setValue(lons, i, lon - copysign(360.0, lon));
  }
}

/** The times are in `micros` or, when that is null, in `milliseconds`. `table` is as in a block, without its end. */
export function fromColumns(
  baseType: BaseType,
  subtype: Subtype,
  interpolation: Interpolation,
  srid: i32,
  micros: Micros | null,
  milliseconds: Floats | null,
  x: Floats,
  y: Floats | null,
  z: Floats | null,
  table: Ints,
  normalize: bool,
): Block {
  const count = x.length;
  const times = micros ? micros.data : milliseconds!.data;
  if (!micros) convertMilliseconds(times, count);
  if (baseType == BaseType.Int) checkIntegers(x);
  if (baseType == BaseType.GeogPoint) checkDegrees(x.data, y!.data, count);

  const out = new Builder(baseType, interpolation, z ? 3 : y ? 2 : 1, srid, count);
  out.normalize = out.joins = normalize;
  const discrete = interpolation == Interpolation.Discrete;
  const sequenceCount = discrete ? 1 : table.length;
  for (let s = 0; s < sequenceCount; s++) {
    const entry = discrete ? LOWER_INC | UPPER_INC : table[s];
    const first = entry >> BOUND_BITS;
    const last = (s + 1 < sequenceCount ? table[s + 1] >> BOUND_BITS : count) - 1;
    const lowerInc = (entry & LOWER_INC) != 0;
    const upperInc = (entry & UPPER_INC) != 0;
    if (first < 0 || last < first || last >= count || (s == 0 && first > 0))
      invalid('Sequence %n has no instants', s + 1);
    checkIncreasing(times, first, last);
    const start = timeIn(times, first);
    if (first == last && !(lowerInc && upperInc))
      invalidAt('A sequence of one instant, at %t, must include both bounds', start);
    if (s > 0) checkFollows(timeIn(times, first - 1), (table[s - 1] & UPPER_INC) != 0, start, lowerInc);

    const at = out.count;
    const length = last - first + 1;
    out.reserve(length);
    out.open(lowerInc);
    copyItems(slot(out.times, at), slot(times, first), length);
    copyItems(slot(out.column(0), at), slot(x.data, first), length);
    if (y) copyItems(slot(out.column(1), at), slot(y.data, first), length);
    if (z) copyItems(slot(out.column(2), at), slot(z.data, first), length);
    out.count += length;
    if (interpolation == Interpolation.Step && !upperInc && !out.sameValue(out.count - 2, out.count - 1)) {
      invalidAt('A step sequence that excludes its end, at %t, must repeat the value before it there', out.lastTime);
    }
    out.close(upperInc);
  }
  return withCheckedArcs(out.finish(subtype)!);
}

export function checkFollows(end: i64, endInc: bool, start: i64, startInc: bool): void {
  if (start < end || (start == end && endInc && startInc)) {
    invalidAt('Sequences must follow one another, but the one that starts at %t overlaps the one before', start);
  }
}

/** Refuses a fix on the globe that `fromColumns` would refuse after the one before it. */
export function checkHop(fromLon: f64, fromLat: f64, lon: f64, lat: f64, time: i64): void {
  const fix = new Position().set(lon, lat, 0);
  checkDegrees(changetype<usize>(fix), changetype<usize>(fix) + 8, 1);
  checkArc(fromLon, fromLat, lon, lat, time);
}
