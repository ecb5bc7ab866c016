// Intervals: what users may pass for one, and adding one to a time.
import { describe, expected, invalid } from '../../bindings/error.js';
import { finiteNumber } from '../base/arguments.js';
import { checkedMicros, civilDate, daysInMonth, epochDay, floorDivide, SECONDS_PER_DAY } from './calendar.js';
import { fractionText } from './format-time.js';
import { addAmount, type Interval, MICROS_PER_DAY, noInterval, parseInterval, unitNamed } from './read-interval.js';
import type { TimeUnit } from './units.js';
import { offsetOfLocal, zoneOf } from './zones.js';

/**
 * A length of time: text such as `'15 minutes'` or `'PT15M'`, amounts such as `{ minutes: 15 }`, milliseconds, a luxon
 * `Duration` or a `Temporal.Duration`.
 */
export type IntervalInput = string | number | { readonly [unit in TimeUnit | 'months' | 'years']?: number };

function amountsOf(input: unknown): [name: string, amount: unknown][] {
  if (typeof input === 'number') return [['milliseconds', input]];
  if (typeof input !== 'object' || input === null) return [];
  const luxon = input as { isLuxonDuration?: boolean; isValid?: boolean; toObject?: () => object };
  if (!luxon.isLuxonDuration || typeof luxon.toObject !== 'function') return Object.entries(input);
  return luxon.isValid ? Object.entries({ milliseconds: 0, ...luxon.toObject() }) : [];
}

/** @internal Any interval, checked, as months, days and microseconds. */
export function toInterval(input: IntervalInput): Interval {
  if (typeof input === 'string') return parseInterval(input);
  if (Object.prototype.toString.call(input) === '[object Temporal.Duration]') return parseInterval(String(input));
  const amounts = amountsOf(input).filter(([, amount]) => amount !== undefined);
  if (amounts.length === 0) throw expected('an interval such as "15 minutes", { minutes: 15 } or milliseconds', input);
  const interval = noInterval();
  for (const [name, amount] of amounts) {
    const unit = unitNamed(name);
    if (!unit) throw expected('a unit of an interval, such as "minutes"', name);
    addAmount(interval, finiteNumber(amount, `a finite number of ${name}`), unit);
  }
  return interval;
}

/** @internal The length of an interval, which may be negative. Months have none, and are refused. */
export function intervalMicros(input: IntervalInput): bigint {
  const { months, days, micros } = toInterval(input);
  if (months !== 0) throw invalid(`Months and years have no fixed length: give ${describe(input)} in days or less`);
  return BigInt(days) * MICROS_PER_DAY + micros;
}

/** @internal The length of an interval that must be above zero. `name` says which argument it is. */
export function positiveIntervalMicros(input: IntervalInput, name = 'a duration'): bigint {
  const micros = intervalMicros(input);
  if (micros <= 0n) throw expected(`${name} above zero`, input);
  return micros;
}

function addMonths(day: number, months: number): number {
  const [year, month, dayOfMonth] = civilDate(day);
  const total = year * 12 + month - 1 + months;
  const newYear = Math.floor(total / 12);
  const newMonth = total - newYear * 12 + 1;
  return epochDay(newYear, newMonth, Math.min(dayOfMonth, daysInMonth(newYear, newMonth)));
}

/** @internal Adds months and days on the calendar of a zone, and then the rest. Unchecked. */
export function applyInterval(time: bigint, { months, days, micros }: Interval, zoneName?: string): bigint {
  const zone = zoneOf(zoneName);
  if (months === 0 && days === 0) return time + micros;
  const seconds = Number(floorDivide(time, 1_000_000n));
  const local = seconds + zone(seconds);
  const day = Math.floor(local / SECONDS_PER_DAY);
  const moved = local + (addMonths(day, months) + days - day) * SECONDS_PER_DAY;
  return time + BigInt(moved - offsetOfLocal(zone, moved) - seconds) * 1_000_000n + micros;
}

/** @internal A time plus an interval, as in PostgreSQL. The result is checked. */
export function addInterval(time: bigint, input: IntervalInput, zone?: string): bigint {
  return checkedMicros(applyInterval(time, toInterval(input), zone));
}

/** @internal A duration as ISO 8601, in days and below. */
export function formatDuration(micros: bigint): string {
  const sign = micros < 0n ? '-' : '';
  const size = micros < 0n ? -micros : micros;
  const rest = Number(size % MICROS_PER_DAY);
  const part = (amount: string | number, letter: string): string => (Number(amount) ? sign + amount + letter : '');
  const date = part(String(size / MICROS_PER_DAY), 'D');
  const seconds = (Math.floor(rest / 1e6) % 60) + fractionText(rest % 1e6);
  const clock = part(Math.floor(rest / 3.6e9), 'H') + part(Math.floor(rest / 6e7) % 60, 'M') + part(seconds, 'S');
  return clock ? `P${date}T${clock}` : date ? `P${date}` : 'PT0S';
}
