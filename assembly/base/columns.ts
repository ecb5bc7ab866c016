// A column is the address of consecutive 8-byte items: times in microseconds, or values.

@inline
export function slot(column: usize, index: i32): usize {
  return column + ((<usize>index) << 3);
}

@inline
export function timeIn(times: usize, index: i32): i64 {
  return load<i64>(slot(times, index));
}

@inline
export function valueIn(values: usize, index: i32): f64 {
  return load<f64>(slot(values, index));
}

@inline
export function setTime(times: usize, index: i32, time: i64): void {
  store<i64>(slot(times, index), time);
}

@inline
export function setValue(values: usize, index: i32, value: f64): void {
  store<f64>(slot(values, index), value);
}

/** The items at `index` and `index + 1`. */
@inline
export function pairIn(column: usize, index: i32): v128 {
  return v128.load(slot(column, index));
}

export function copyItems(to: usize, from: usize, count: i32): void {
  const bytes = (<usize>count) << 3;
  // memory.copy is a call into the engine, which costs more than a short loop. The loop cannot copy onto its own source.
  if (count > 64 || to - from < bytes) {
    memory.copy(to, from, bytes);
    return;
  }
  let done: usize = 0;
  if (ASC_FEATURE_SIMD) for (; done + 16 <= bytes; done += 16) v128.store(to + done, v128.load(from + done));
  for (; done < bytes; done += 8) store<i64>(to + done, load<i64>(from + done));
}

/** The sum of a column, each item times `scale`. */
export function sumOf(values: usize, count: i32, scale: f64 = 1): f64 {
  let i = 0;
  let sum = 0.0;
  if (ASC_FEATURE_SIMD && scale == 1) {
    let even = f64x2.splat(0);
    let odd = even;
    for (let at = values; i + 8 <= count; i += 8, at += 64) {
      even = f64x2.add(even, f64x2.add(v128.load(at), v128.load(at, 16)));
      odd = f64x2.add(odd, f64x2.add(v128.load(at, 32), v128.load(at, 48)));
    }
    sum = sumOfLanes(f64x2.add(even, odd));
  }
  for (; i < count; i++) sum += valueIn(values, i) * scale;
  return sum;
}

/**
 * A constant for both lanes, to be read before a hot loop. V8 builds a literal vector anew in every turn of a loop, with
 * up to four instructions, but keeps one that came from memory in a register.
 */
@inline
export function heldSplat(constant: f64): v128 {
  const cell = memory.data(8, 8);
  store<f64>(cell, constant);
  return v128.load64_splat(cell);
}

/** Whether `durationsToFloats` is exact for every duration within these times: up to 142 years. */
@inline
export function fitsVector(first: i64, last: i64): bool {
  return last - first < (<i64>1) << 52;
}

export const TWO_TO_52: f64 = 4503599627370496;

/** SIMD has no conversion from i64x2, but a small integer placed in the mantissa of 2^52 is that integer plus 2^52. */
@inline
export function durationsToFloats(durations: v128, twoTo52: v128): v128 {
  return f64x2.sub(v128.or(durations, twoTo52), twoTo52);
}

@inline
export function sumOfLanes(pair: v128): f64 {
  return f64x2.extract_lane(pair, 0) + f64x2.extract_lane(pair, 1);
}

/**
 * How many of the times at one, two and three steps from an address are at most `time`. The three loads wait for memory
 * side by side, where those of two halvings would wait one after the other.
 */
@inline
function passedOfThree(base: usize, step: usize, time: i64): i32 {
  const early = <i32>(load<i64>(base + step) <= time) + <i32>(load<i64>(base + 2 * step) <= time);
  return early + <i32>(load<i64>(base + 3 * step) <= time);
}

/** The last index in `[from, to)` whose time is at most `time`, or `from` when there is none. */
export function searchTimes(times: usize, from: i32, to: i32, time: i64): i32 {
  let base = slot(times, from);
  let length = <u32>(to - from);
  while (length > 3) {
    const quarter = length >> 2;
    base += (quarter << 3) * passedOfThree(base, quarter << 3, time);
    length -= 3 * quarter;
  }
  while (length > 1) {
    length--;
    base += (<u32>(load<i64>(base, 8) <= time)) << 3;
  }
  return <i32>((base - times) >> 3);
}

/** The binary logarithm of a unit of time that keeps a duration times a rate within 64 bits. */
@inline
function unitFor(duration: i64): i64 {
  return max(0, 33 - clz(duration));
}

/** The mean number of instants in a unit of time, times 2^32. */
export function rateOfTimes(times: usize, count: i32): u32 {
  const duration = timeIn(times, count - 1) - timeIn(times, 0);
  return <u32>min<i64>(((<i64>count) << 32) / max(1, duration >> unitFor(duration)), u32.MAX_VALUE);
}

const GUESS_WINDOW = 16;

/**
 * `searchTimes` over a whole column. Samples mostly come at a steady rate, so a few guesses by proportion land within a
 * small window, and touch less memory than a search does. When they miss, the search runs all the same.
 */
export function guessAndSearch(times: usize, count: i32, rate: i64, time: i64): i32 {
  const start = timeIn(times, 0);
  const duration = timeIn(times, count - 1) - start;
  if (count > 2 * GUESS_WINDOW && <u64>(time - start) < <u64>duration) {
    const unit = unitFor(duration);
    let guess = (((time - start) >> unit) * rate) >> 32;
    for (let size = count; size > 16 * GUESS_WINDOW; size >>= 7) {
      guess = max(0, min<i64>(guess, count - 1));
      guess += (((time - timeIn(times, <i32>guess)) >> unit) * rate) >> 32;
    }
    const from = max(0, min(<i32>guess - GUESS_WINDOW / 2, count - 1 - GUESS_WINDOW));
    const window = slot(times, from);
    if (timeIn(window, 0) <= time && time < timeIn(window, GUESS_WINDOW)) {
      const quarter = passedOfThree(window, 32, time) << 2;
      return from + quarter + passedOfThree(slot(window, quarter), 8, time);
    }
  }
  return searchTimes(times, 0, count, time);
}

/** Like `searchTimes`, in time logarithmic in the distance from `from`: for queries that move forward. */
export function searchForward(times: usize, from: i32, to: i32, time: i64): i32 {
  let step = 4;
  while (step < to - from && timeIn(times, from + step) <= time) {
    from += step;
    step <<= 2;
  }
  return searchTimes(times, from, min(to, from + step), time);
}
