// Fills a new block's bounds, and refuses what no value may hold.
import { pairIn, setValue, valueIn } from '../base/columns';
import { invalid, invalidAt } from '../base/errors';
import { BaseType, MAXIMA_OFFSET, MINIMA_OFFSET } from '../layout';
import { Block } from './block';

/** The first microsecond of year 1 and the last of year 9999. */
export const FIRST_TIME: i64 = -62_135_596_800_000_000;
export const LAST_TIME: i64 = 253_402_300_799_999_999;

function measureColumn(block: Block, dim: i32): void {
  const values = block.column(dim);
  const count = block.count;
  let least = Infinity;
  let most = -Infinity;
  let i = 0;
  if (ASC_FEATURE_SIMD && count >= 8) {
    let lows = f64x2.splat(least);
    let highs = f64x2.splat(most);
    // The sum is NaN or infinite when an item is. It also is when it overflows, which only costs the slow loop.
    let sums = f64x2.splat(0);
    for (; i + 4 <= count; i += 4) {
      const a = pairIn(values, i);
      const b = pairIn(values, i + 2);
      lows = f64x2.pmin(lows, f64x2.pmin(a, b));
      highs = f64x2.pmax(highs, f64x2.pmax(a, b));
      sums = f64x2.add(sums, f64x2.add(a, b));
    }
    least = min(f64x2.extract_lane(lows, 0), f64x2.extract_lane(lows, 1));
    most = max(f64x2.extract_lane(highs, 0), f64x2.extract_lane(highs, 1));
    if (!isFinite(f64x2.extract_lane(sums, 0) + f64x2.extract_lane(sums, 1))) i = 0;
  }
  for (; i < count; i++) {
    const value = valueIn(values, i);
    if (!isFinite(value)) invalidAt('A value must be finite, got %n at %t', block.time(i), value);
    if (value < least) least = value;
    if (value > most) most = value;
  }
  setValue(changetype<usize>(block) + MINIMA_OFFSET, dim, least);
  setValue(changetype<usize>(block) + MAXIMA_OFFSET, dim, most);
}

@inline
function farthestFromZero(block: Block, dim: i32): f64 {
  return -block.minimum(dim) > block.maximum(dim) ? block.minimum(dim) : block.maximum(dim);
}

export function checkLatitude(latitude: f64): void {
  if (abs(latitude) > 90) {
    invalid('A latitude must be from -90 to 90, got %n. Are the axes swapped? Longitude comes first', latitude);
  }
}

export function measureBounds(block: Block): void {
  if (block.startTime < FIRST_TIME || block.endTime > LAST_TIME) {
    invalidAt(
      'A time must be in the years 1 to 9999, got %t',
      block.startTime < FIRST_TIME ? block.startTime : block.endTime,
    );
  }
  for (let dim = 0; dim < block.dims; dim++) measureColumn(block, dim);
  if (block.isGeodetic) checkLatitude(farthestFromZero(block, 1));
  if (
    block.baseType == BaseType.Int &&
    (block.minimum(0) < <f64>i32.MIN_VALUE || block.maximum(0) > <f64>i32.MAX_VALUE)
  ) {
    invalid('%n is out of range for a 32-bit integer', farthestFromZero(block, 0));
  }
}
