// Integrals, rates and magnitudes of numbers.
import {
  durationsToFloats,
  fitsVector,
  heldSplat,
  slot,
  sumOf,
  sumOfLanes,
  timeIn,
  TWO_TO_52,
  valueIn,
} from '../base/columns';
import { Block } from '../block/block';
import { Builder } from '../block/builder';
import { crossingTime } from '../block/interpolate';
import { BaseType, Interpolation } from '../layout';

/**
 * The area under one sequence of a column, in value × microseconds × `scale`. A step's value counts for the time to the
 * next instant, and a linear one for half the time between its neighbours.
 */
function areaOf(block: Block, sequence: i32, dim: i32, scale: f64): f64 {
  const times = block.times;
  const values = block.column(dim);
  const first = block.first(sequence);
  const last = block.last(sequence);
  if (first == last) return 0;
  const lag = <i32>block.isLinear;
  const share = lag ? 0.5 : 1.0;
  const weight = scale * share;
  let area = valueIn(values, first) * weight * <f64>(timeIn(times, first + 1) - timeIn(times, first));
  area += valueIn(values, last) * weight * <f64>(timeIn(times, last) - timeIn(times, last - lag));
  let i = first + 1;
  if (ASC_FEATURE_SIMD && scale == 1 && fitsVector(timeIn(times, first), timeIn(times, last))) {
    const twoTo52 = heldSplat(TWO_TO_52);
    let even = f64x2.splat(0);
    let odd = even;
    for (; i + 8 <= last; i += 8) {
      const value = slot(values, i);
      const from = slot(times, i - lag);
      const to = slot(times, i + 1);
      even = f64x2.add(even, f64x2.add(weighed(value, from, to, twoTo52, 0), weighed(value, from, to, twoTo52, 16)));
      odd = f64x2.add(odd, f64x2.add(weighed(value, from, to, twoTo52, 32), weighed(value, from, to, twoTo52, 48)));
    }
    area += sumOfLanes(f64x2.add(even, odd)) * share;
  }
  for (; i < last; i++) area += valueIn(values, i) * weight * <f64>(timeIn(times, i + 1) - timeIn(times, i - lag));
  return area;
}

/** Two values, each times a duration, `offset` bytes past three addresses. */
@inline
function weighed(value: usize, from: usize, to: usize, twoTo52: v128, offset: usize): v128 {
  const durations = durationsToFloats(i64x2.sub(v128.load(to + offset), v128.load(from + offset)), twoTo52);
  return f64x2.mul(v128.load(value + offset), durations);
}

function scaledIntegral(block: Block, dim: i32, scale: f64): f64 {
  let area = 0.0;
  if (!block.isDiscrete) for (let s = 0; s < block.sequenceCount; s++) area += areaOf(block, s, dim, scale);
  return area;
}

/** In value × microseconds. */
export function integral(block: Block): f64 {
  return scaledIntegral(block, 0, 1);
}

/** The microseconds on which a block is defined. */
export function definedDuration(block: Block): i64 {
  let duration: i64 = 0;
  if (block.isDiscrete) return 0;
  for (let s = 0; s < block.sequenceCount; s++) duration += block.time(block.last(s)) - block.time(block.first(s));
  return duration;
}

export function meanOfInstants(block: Block, dim: i32): f64 {
  const mean = sumOf(block.column(dim), block.count) / block.count;
  return isFinite(mean) ? mean : sumOf(block.column(dim), block.count, 1.0 / block.count);
}

/** The time-weighted average of a column, or the plain one when the value lasts no time. */
export function timeWeightedAverage(block: Block, dim: i32): f64 {
  const duration = <f64>definedDuration(block);
  if (duration == 0) return meanOfInstants(block, dim);
  const average = scaledIntegral(block, dim, 1) / duration;
  return isFinite(average) ? average : scaledIntegral(block, dim, 1 / duration);
}

/** Each segment's change: for each `perMicros` of its duration or, when that is 0, in all. */
export function changes(block: Block, perMicros: f64): Block | null {
  const baseType = perMicros ? BaseType.Float : block.baseType;
  const out = Builder.scalar(baseType, block.isDiscrete ? Interpolation.Discrete : Interpolation.Step, block.count);
  const sequenceCount = block.isDiscrete ? 1 : block.sequenceCount;
  for (let sequence = 0; sequence < sequenceCount; sequence++) {
    const first = block.first(sequence);
    const last = block.endOfSequence(first);
    if (first == last) continue;
    let change = 0.0;
    out.open(block.lowerInc(sequence));
    for (let i = first; i < last; i++) {
      change = block.value(i + 1) - block.value(i);
      if (perMicros) change /= <f64>(block.time(i + 1) - block.time(i)) / perMicros;
      out.push(block.time(i), change);
    }
    out.push(block.time(last), change);
    out.close(perMicros != 0 && block.upperInc(sequence));
  }
  return out.finish(block.subtype);
}

export function magnitude(block: Block): Block {
  const out = Builder.piecesOf(block, block.count + (block.count >> 2));
  for (let sequence = 0; sequence < block.sequenceCount; sequence++) {
    const first = block.first(sequence);
    const last = block.last(sequence);
    out.open(block.lowerInc(sequence));
    for (let i = first; i <= last; i++) {
      const value = block.value(i);
      if (block.isLinear && i > first && min(value, block.value(i - 1)) < 0 && max(value, block.value(i - 1)) > 0) {
        const time = crossingTime(block.time(i - 1), block.time(i), block.value(i - 1), value, 0);
        if (time < block.time(i)) out.push(time, 0);
      }
      out.push(block.time(i), abs(value));
    }
    out.close(block.upperInc(sequence));
  }
  return out.finish(block.subtype)!;
}
