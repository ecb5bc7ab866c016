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

@inline
export function copyItems(to: usize, from: usize, count: i32): void {
  // memory.copy is a call into the engine, which costs more than a few items do.
  if (count > 4 || to > from) memory.copy(to, from, (<usize>count) << 3);
  else for (let i = 0; i < count; i++) setTime(to, i, timeIn(from, i));
}

/** Whether `durationsToFloats` is exact for every duration within these times: up to 142 years. */
@inline
export function fitsVector(first: i64, last: i64): bool {
  return last - first < (<i64>1) << 52;
}

/** SIMD has no conversion from i64x2, but a small integer placed in the mantissa of 2^52 is that integer plus 2^52. */
@inline
export function durationsToFloats(durations: v128): v128 {
  const twoTo52 = f64x2.splat(4503599627370496);
  return f64x2.sub(v128.or(durations, twoTo52), twoTo52);
}

@inline
export function sumOfLanes(pair: v128): f64 {
  return f64x2.extract_lane(pair, 0) + f64x2.extract_lane(pair, 1);
}

/** The last index in `[from, to)` whose time is at most `time`, or `from` when there is none. */
export function searchTimes(times: usize, from: i32, to: i32, time: i64): i32 {
  let base = slot(times, from);
  for (let length = <u32>(to - from); length > 1;) {
    const half = length >> 1;
    const middle = base + (half << 3);
    base = select(middle, base, load<i64>(middle) <= time);
    length -= half;
  }
  return <i32>((base - times) >> 3);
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
