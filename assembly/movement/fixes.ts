import { Floats, Ints, List, Micros } from '../base/list';
import { sortedOrder } from '../base/sort';
import { convertMilliseconds } from '../temporal/construct';

/**
 * Puts fixes in time order, and keeps the first or the last of those at one time. The result holds how many are kept,
 * their indices, and then a pair for each of the others: its index, and the place among the kept of the one at its time.
 * It is null when the times already rise.
 */
export function orderFixes(times: Micros, keepLast: bool): Ints | null {
  const count = times.length;
  let rising = 1;
  while (rising < count && times[rising - 1] < times[rising]) rising++;
  if (rising >= count) return null;

  const order = sortedOrder(times.data, count);
  const result = new List<i32>(count + 1);
  const repeats = new List<i32>();
  result.push(0);
  for (let start = 0, end = 1; start < count; start = end++) {
    while (end < count && times[order[end]] == times[order[start]]) end++;
    const kept = keepLast ? end - 1 : start;
    for (let i = start; i < end; i++) {
      if (i == kept) continue;
      repeats.push(order[i]);
      repeats.push(result.length - 1);
    }
    result.push(order[kept]);
  }
  result[0] = result.length - 1;
  for (let i = 0; i < repeats.length; i++) result.push(repeats[i]);
  return result;
}

export function microsOfMilliseconds(times: Floats): Micros {
  convertMilliseconds(times.data, times.length);
  return changetype<Micros>(times);
}
