// Legs that last too long for the straight way between their fixes to be trusted.
import { timeIn } from '../base/columns';
import { Ints, List, Micros } from '../base/list';
import { selectRank } from '../base/select';

export const LEAST_AUTO_GAP: i64 = 300_000_000;
const MEDIANS_IN_AUTO_GAP: i64 = 10;

/** In place of a limit in microseconds. */
export const AUTO: i64 = -1;

@unmanaged
class Intervals {
  constructor(public items: Micros) {}

  @inline keyAt(index: i32, _dim: i32): i64 {
    return this.items[index];
  }

  @inline swap(a: i32, b: i32): void {
    const item = this.items[a];
    this.items[a] = this.items[b];
    this.items[b] = item;
  }
}

/** Ten times the median interval, and at least five minutes. Instants at one time have no interval. */
function autoLimit(times: usize, count: i32): i64 {
  const items = new List<i64>(count);
  for (let i = 1; i < count; i++) {
    const interval = timeIn(times, i) - timeIn(times, i - 1);
    if (interval > 0) items.push(interval);
  }
  if (items.length == 0) return LEAST_AUTO_GAP;
  const middle = items.length >> 1;
  selectRank<Intervals>(new Intervals(items), 0, items.length - 1, middle, 0);
  let upper = items[middle];
  for (let i = middle; i < items.length; i++) upper = min(upper, items[i]);
  let lower = items.length & 1 ? upper : 0;
  for (let i = 0; i < middle; i++) lower = max(lower, items[i]);
  return max(LEAST_AUTO_GAP, (MEDIANS_IN_AUTO_GAP / 2) * (lower + upper));
}

export function autoGapOfTimes(times: Micros): i64 {
  return autoLimit(times.data, times.length);
}

/** A limit that finds the same silences as a rule. Most tracks have none, which shows without their median. */
export function limitFor(times: usize, count: i32, rule: i64): i64 {
  if (rule != AUTO) return rule;
  let shortest = i64.MAX_VALUE;
  let longest: i64 = 0;
  for (let i = 1; i < count; i++) {
    const interval = timeIn(times, i) - timeIn(times, i - 1);
    shortest = min(shortest, interval);
    longest = max(longest, interval);
  }
  return longest <= LEAST_AUTO_GAP || longest / MEDIANS_IN_AUTO_GAP < shortest ? longest : autoLimit(times, count);
}

/** The index of the fix at which each silence ends; null if there is none. A rule of -1 is `'auto'`. */
export function endsOfSilences(times: Micros, rule: i64): Ints | null {
  const limit = limitFor(times.data, times.length, rule);
  const ends = new List<i32>();
  for (let i = 1; i < times.length; i++) if (times[i] - times[i - 1] > limit) ends.push(i);
  return ends.length > 0 ? ends : null;
}
