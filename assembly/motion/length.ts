// How far and how fast a point moves. `unit` is the length of the caller's unit, in metres or in coordinates.
import {
  copyItems,
  durationsToFloats,
  fitsVector,
  heldSplat,
  pairIn,
  setValue,
  slot,
  sumOf,
  sumOfLanes,
  timeIn,
  TWO_TO_52,
  valueIn,
} from '../base/columns';
import { invalid } from '../base/errors';
import { allocate } from '../base/scratch';
import { Block } from '../block/block';
import { Builder } from '../block/builder';
import { distancesBetween } from '../geodesy/metric';
import { BaseType, Interpolation } from '../layout';

/** Lengths are measured in batches of this many, which stay in the processor's first cache. */
export const BATCH = 512;

/** The lengths of `count` segments, from instant `first` on, into the column `out`. */
export function measureSegments(block: Block, first: i32, count: i32, out: usize): void {
  const x = slot(block.column(0), first);
  const y = slot(block.column(1), first);
  const z = block.dims > 2 ? slot(block.column(2), first) : 0;
  distancesBetween(block.isGeodetic, x, y, z, x + 8, y + 8, z + 8, count, out);
}

/** The squared lengths of two segments on the plane, `k` instants past the address of an x. */
@inline
function squaredLengths(x: usize, toY: usize, k: i32): v128 {
  const east = f64x2.sub(pairIn(x, k + 1), pairIn(x, k));
  const north = f64x2.sub(pairIn(x + toY, k + 1), pairIn(x + toY, k));
  return f64x2.add(f64x2.mul(east, east), f64x2.mul(north, north));
}

/** One step of Newton's method towards the inverse square roots of twice `halves`. It doubles the right digits. */
@inline
function refined(inverses: v128, halves: v128, threeHalves: v128): v128 {
  return f64x2.mul(inverses, f64x2.sub(threeHalves, f64x2.mul(f64x2.mul(halves, inverses), inverses)));
}

/**
 * Sums a multiple of 6 segments of a 2D track as it measures them. The processor's one unit for square roots bounds
 * this loop, so a third of them go to its idle multipliers, which find them to the last place as well.
 */
function flatLength(block: Block, first: i32, count: i32): f64 {
  const toY = block.column(1) - block.column(0);
  const half = heldSplat(0.5);
  const threeHalves = heldSplat(1.5);
  const guessBits = heldSplat(reinterpret<f64>(0x5fe6eb50c7b537a9));
  let sums = f64x2.splat(0);
  let squares = sums;
  let halves = sums;
  let inverses = sums;
  for (let x = slot(block.column(0), first), end = slot(x, count); x < end; x += 48) {
    inverses = refined(refined(inverses, halves, threeHalves), halves, threeHalves);
    const roots = f64x2.mul(squares, inverses);
    const missing = f64x2.mul(f64x2.sub(squares, f64x2.mul(roots, roots)), f64x2.mul(inverses, half));
    const others = f64x2.add(f64x2.sqrt(squaredLengths(x, toY, 2)), f64x2.sqrt(squaredLengths(x, toY, 4)));
    sums = f64x2.add(sums, f64x2.add(f64x2.add(roots, missing), others));
    // Starting the next turn's roots here shortens its wait. The guess, within 3.5%, halves and negates the exponent.
    squares = squaredLengths(x, toY, 0);
    halves = f64x2.mul(squares, half);
    inverses = refined(i64x2.sub(guessBits, i64x2.shr_u(squares, 1)), halves, threeHalves);
  }
  return sumOfLanes(f64x2.add(sums, f64x2.sqrt(squares)));
}

/** The distance covered up to an instant. Jumps, between steps or between sequences, cover none. */
export function lengthUpTo(block: Block, index: i32): f64 {
  if (!block.isLinear) return 0;
  const lengths = allocate(8 * BATCH);
  let length = 0.0;
  for (let sequence = 0; sequence < block.sequenceCount && block.first(sequence) < index; sequence++) {
    const last = min(block.last(sequence), index);
    let first = block.first(sequence);
    if (ASC_FEATURE_SIMD && block.dims == 2 && !block.isGeodetic) {
      const count = last - first - ((last - first) % 6);
      length += flatLength(block, first, count);
      first += count;
    }
    for (; first < last; first += BATCH) {
      const count = min(last - first, BATCH);
      measureSegments(block, first, count, lengths);
      length += sumOf(lengths, count);
    }
  }
  if (!isFinite(length)) invalid('The coordinates are too large to measure a length');
  return length;
}

export function trackLength(block: Block): f64 {
  return lengthUpTo(block, block.count - 1);
}

/** Opens a sequence with the times of one of a block. Returns its values, for the caller to write. */
function openLike(out: Builder, block: Block, sequence: i32): usize {
  const first = block.first(sequence);
  const count = block.last(sequence) - first + 1;
  const start = out.count;
  out.open(block.lowerInc(sequence));
  out.reserve(count);
  copyItems(slot(out.times, start), slot(block.times, first), count);
  out.count += count;
  return slot(out.column(0), start);
}

export function cumulativeLength(block: Block, unit: f64): Block {
  const out = Builder.scalar(
    BaseType.Float,
    block.isDiscrete ? Interpolation.Discrete : Interpolation.Linear,
    block.count,
  );
  const scale = 1 / unit;
  let length = 0.0;
  for (let sequence = 0; sequence < block.sequenceCount; sequence++) {
    const segments = block.last(sequence) - block.first(sequence);
    const values = openLike(out, block, sequence);
    if (block.isLinear) measureSegments(block, block.first(sequence), segments, values + 8);
    else memory.fill(values + 8, 0, (<usize>segments) << 3);
    setValue(values, 0, length * scale);
    for (let i = 1; i <= segments; i++) {
      length += valueIn(values, i);
      setValue(values, i, length * scale);
    }
    out.close(block.upperInc(sequence));
  }
  return out.finish(block.subtype)!;
}

/** The speeds of the segments of a sequence, in `unit` a second, into the column `out`. */
function measureSpeeds(block: Block, sequence: i32, unit: f64, out: usize): void {
  const first = block.first(sequence);
  const count = block.last(sequence) - first;
  const times = slot(block.times, first);
  const scale = 1e6 / unit;
  measureSegments(block, first, count, out);
  let i = 0;
  if (ASC_FEATURE_SIMD && fitsVector(timeIn(times, 0), timeIn(times, count))) {
    const twoTo52 = heldSplat(TWO_TO_52);
    for (; i + 2 <= count; i += 2) {
      const durations = durationsToFloats(i64x2.sub(pairIn(times, i + 1), pairIn(times, i)), twoTo52);
      v128.store(slot(out, i), f64x2.div(f64x2.mul(pairIn(out, i), f64x2.splat(scale)), durations));
    }
  }
  for (; i < count; i++) setValue(out, i, (valueIn(out, i) * scale) / <f64>(timeIn(times, i + 1) - timeIn(times, i)));
}

/** Of a linear block. */
export function speedOf(block: Block, unit: f64): Block | null {
  const out = Builder.scalar(BaseType.Float, Interpolation.Step, block.count);
  for (let sequence = 0; sequence < block.sequenceCount; sequence++) {
    const segments = block.last(sequence) - block.first(sequence);
    if (segments == 0) continue;
    const speeds = openLike(out, block, sequence);
    measureSpeeds(block, sequence, unit, speeds);
    setValue(speeds, segments, valueIn(speeds, segments - 1));
    out.close(block.upperInc(sequence));
  }
  return out.finish(block.subtype);
}

/** Of a linear block. A segment's speed is the true one at its middle, so each change is spread from middle to middle. */
export function accelerationOf(block: Block, unit: f64): Block | null {
  const out = Builder.scalar(BaseType.Float, Interpolation.Step, block.count + 1);
  const speeds = allocate(8 * <f64>block.count);
  for (let sequence = 0; sequence < block.sequenceCount; sequence++) {
    const first = block.first(sequence);
    const last = block.last(sequence);
    if (first == last) continue;
    measureSpeeds(block, sequence, unit, speeds);
    out.open(block.lowerInc(sequence));
    let middle = (block.time(first) + block.time(first + 1)) >> 1;
    if (middle > block.time(first)) out.push(block.time(first), 0);
    for (let i = first + 1; i < last; i++) {
      const next = (block.time(i) + block.time(i + 1)) >> 1;
      out.push(middle, ((valueIn(speeds, i - first) - valueIn(speeds, i - first - 1)) * 1e6) / <f64>(next - middle));
      middle = next;
    }
    out.push(middle, 0);
    out.push(block.time(last), 0);
    out.close(block.upperInc(sequence));
  }
  return out.finish(block.subtype);
}
