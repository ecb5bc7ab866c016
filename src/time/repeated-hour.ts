// When the clocks go back, they show an hour twice. The order of a log's rows tells which time is meant.
import { floorDivide, SECONDS_PER_DAY } from './calendar.js';
import { toMicros } from './timestamp.js';
import { type Zone, zoneOf } from './zones.js';

/** Rows may be this far out of order without the clocks having gone back. */
const JITTER = 60e6;

/**
 * How many of some times in the repeated hour belong to its first pass, or -1 if their order does not show it.
 * `early` has them all as if they did. `before` and `after` are the times next to them in the log, or infinite.
 */
function firstPassOf(early: number[], hour: number, before: number, after: number): number {
  const steps = early.slice(1).map((time, i) => time - early[i]);
  if (steps.filter((step) => step < -JITTER).length > 1) return -1;
  const back = steps.reduce((least, step) => Math.min(least, step), Infinity);
  const [lead, tail] = [early[0] - before, after - (early[early.length - 1] + hour)];
  const usual = [...steps, lead, tail].reduce((most, step) => (step < 2 * hour ? Math.max(most, step) : most), 0);
  const isLoneRepeat = early.length === 2 && back === 0 && usual === 0;
  if (back < -JITTER || isLoneRepeat || (back <= 0 && hour + back <= 1.5 * usual)) return steps.indexOf(back) + 1;
  return -1;
}

/** As `firstPassOf`, and else by the pass that lies nearer to the rest of the log. `count` is null if neither does. */
export function firstPass(
  early: number[],
  hour: number,
  before: number,
  after: number,
): { count: number | null; isGuess: boolean } {
  const count = firstPassOf(early, hour, before, after);
  if (count >= 0) return { count, isGuess: false };
  const [lead, tail] = [early[0] - before, after - (early[early.length - 1] + hour)];
  return {
    count: lead === tail || !(Math.min(lead, tail) < hour) ? null : lead < tail ? early.length : 0,
    isGuess: true,
  };
}

/** The microseconds since the clock first showed what it shows at a time, or 0 if it shows that for the first time. */
export function sinceFirstReading(time: bigint, zone: Zone): number {
  const seconds = Number(floorDivide(time, 1_000_000n));
  const earlier = zone(seconds - SECONDS_PER_DAY);
  const setBack = earlier - zone(seconds);
  return setBack > 0 && zone(seconds - setBack) === earlier ? setBack * 1e6 : 0;
}

/** Corrects times that were read from `given` in a zone, where each repeated reading was taken for the later one. */
export function settleRepeatedReadings(
  times: BigInt64Array,
  given: ArrayLike<unknown>,
  zoneName: string | undefined,
): void {
  if (zoneName === undefined) return;
  const zone = zoneOf(zoneName);
  const hourAt = (i: number): number => {
    const text = given[i];
    const hour = typeof text === 'string' ? sinceFirstReading(times[i], zone) : 0;
    return hour && toMicros(String(text), '+01') !== toMicros(String(text)) ? hour : 0;
  };
  for (let start = 0, end = 1; start < times.length; start = end++) {
    const [hour, own] = [hourAt(start), Number(times[start])];
    if (hour === 0) continue;
    while (end < times.length && hourAt(end) === hour && Math.abs(Number(times[end]) - own) < hour) end++;
    const early = Array.from(times.subarray(start, end), (time) => Number(time) - hour);
    const [before, after] = [Number(times[start - 1]), Number(times[end])];
    const { count } = firstPass(early, hour, before < own ? before : -Infinity, after > own ? after : Infinity);
    for (let i = 0; i < (count ?? 0); i++) times[start + i] -= BigInt(hour);
  }
}
