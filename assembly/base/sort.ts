import { setTime, timeIn, valueIn } from './columns';
import { Ints, List, Micros } from './list';
import { markScratch, releaseScratch } from './scratch';

/** The indices of a column of i64 keys in ascending order. Stable, and linear when the keys are already sorted. */
export function sortedOrder(keys: usize, count: i32): Ints {
  let from = List.sized<i32>(count);
  let sorted = true;
  for (let i = 0; i < count; i++) {
    from[i] = i;
    if (i > 0 && timeIn(keys, i - 1) > timeIn(keys, i)) sorted = false;
  }
  if (sorted) return from;

  let to = List.sized<i32>(count);
  for (let width = 1; width < count; width <<= 1) {
    for (let start = 0; start < count; start += 2 * width) {
      const middle = min(start + width, count);
      const end = min(middle + width, count);
      let left = start;
      let right = middle;
      let out = start;
      while (left < middle && right < end) {
        const a = from[left];
        const b = from[right];
        const takeRight = timeIn(keys, b) < timeIn(keys, a);
        to[out++] = select(b, a, takeRight);
        right += <i32>takeRight;
        left += 1 - <i32>takeRight;
      }
      while (left < middle) to[out++] = from[left++];
      while (right < end) to[out++] = from[right++];
    }
    const merged = to;
    to = from;
    from = merged;
  }
  return from;
}

/** `sortedOrder` for a column of floats. */
export function sortedOrderOfValues(values: usize, count: i32): Ints {
  const keys = List.sized<i64>(count).data;
  for (let i = 0; i < count; i++) {
    // With the magnitude of a negative number flipped, the bits order as the numbers do.
    const bits = reinterpret<i64>(valueIn(values, i) + 0);
    setTime(keys, i, bits ^ ((bits >> 63) >>> 1));
  }
  return sortedOrder(keys, count);
}

/** `sortedOrder` into a list that is used again and again. The sort's own space is given back. */
export function sortInto(order: Ints, keys: Micros): Ints {
  order.length = 0;
  order.reserve(keys.length);
  order.length = keys.length;
  const mark = markScratch();
  memory.copy(order.data, sortedOrder(keys.data, keys.length).data, keys.length << 2);
  releaseScratch(mark);
  return order;
}

/** An order sorted again by a column of floats. Ties stay as they were, so the last key to be sorted by counts most. */
export function resorted(order: Ints, values: usize): Ints {
  const keys = List.sized<f64>(order.length);
  for (let i = 0; i < order.length; i++) keys[i] = valueIn(values, order[i]);
  const next = sortedOrderOfValues(keys.data, order.length);
  for (let i = 0; i < order.length; i++) next[i] = order[next[i]];
  return next;
}
