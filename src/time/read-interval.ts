// Reads intervals as PostgreSQL and ISO 8601 write them.
import { invalid } from '../../bindings/error.js';
import { Scanner } from '../text/scanner.js';

/** Months and days stay apart from the rest, because their length depends on the calendar. */
export interface Interval {
  months: number;
  days: number;
  micros: bigint;
}

export const MICROS_PER_DAY = 86_400_000_000n;

type Unit = readonly [field: keyof Interval, size: number];

const UNIT_NAMES: [Unit, string][] = [
  [['months', 12_000], 'millennium millennia mil mils'],
  [['months', 1200], 'century centuries c cent'],
  [['months', 120], 'decade decades dec decs'],
  [['months', 12], 'year years y yr yrs'],
  [['months', 3], 'quarter quarters'],
  [['months', 1], 'month months mon mons'],
  [['days', 7], 'week weeks w'],
  [['days', 1], 'day days d'],
  [['micros', 3.6e9], 'hour hours h hr hrs'],
  [['micros', 6e7], 'minute minutes m min mins'],
  [['micros', 1e6], 'second seconds s sec secs'],
  [['micros', 1e3], 'millisecond milliseconds ms msec msecs'],
  [['micros', 1], 'microsecond microseconds us usec usecs'],
  [['micros', 1e-3], 'nanosecond nanoseconds'],
];
const UNITS = new Map(UNIT_NAMES.flatMap(([unit, names]) => names.split(' ').map((name) => [name, unit])));

export const unitNamed = (name: string): Unit | undefined => UNITS.get(name);
export const noInterval = (): Interval => ({ months: 0, days: 0, micros: 0n });
export const negated = ({ months, days, micros }: Interval): Interval => ({
  months: -months,
  days: -days,
  micros: -micros,
});

/** Twice the range of times: no longer interval is of use, and sums of such ones stay within 64 bits. */
const LONGEST = { months: 240_000, days: 7_305_000, micros: 6.32e17 };

/** Adds an amount of a unit. As in PostgreSQL, a fraction of a month counts 30 days, and one of a day 24 hours. */
export function addAmount(interval: Interval, amount: number, [field, size]: Unit): void {
  const total = amount * size;
  if (!(Math.abs(Number(interval[field]) + total) <= LONGEST[field])) {
    throw invalid('The interval is longer than 20,000 years');
  }
  if (field === 'micros') {
    const whole = size < 1 ? 0 : Math.trunc(amount);
    const fraction = (amount - whole) * size;
    interval.micros +=
      BigInt(whole) * BigInt(Math.ceil(size)) + BigInt(Math.sign(fraction) * Math.round(Math.abs(fraction)));
  } else if (field === 'months' && size >= 12) {
    interval.months += Math.sign(total) * Math.round(Math.abs(total));
  } else {
    interval[field] += Math.trunc(total);
    addAmount(interval, total % 1, field === 'months' ? ['days', 30] : ['micros', 8.64e10]);
  }
}

const AMOUNT = /[+-]?(?:\d+(?:\.\d*)?|\.\d+)/y;
const CLOCK = /[+-]?\d+:[0-5]?\d(?::[0-5]?\d)?(?:\.\d+)?(?![\d.:])/y;
const YEARS_AND_MONTHS = /[+-]?\d+-(?:1[01]|0?\d)(?!\S)/y;
const WORD = /(?!ago)[a-z]+/iy;
const ISO_DATE_UNITS: Record<string, string | undefined> = { y: 'y', m: 'mon', w: 'w', d: 'd' };
const ISO_CLOCK_UNITS: Record<string, string | undefined> = { h: 'h', m: 'm', s: 's' };

type Term = [amount: number, unit: string | undefined];

/** `1-2` or `-4:05:06`, whose sign covers every field. */
function compound(text: string, units: string[]): Term[] {
  const sign = text[0] === '-' ? -1 : 1;
  const fields = text.replace(/^[+-]/, '').split(/[:-]/);
  return fields.map((field, k) => [sign * Number(field), units[k]]);
}

function readTerms(scanner: Scanner): Term[] {
  const clock = scanner.match(CLOCK);
  // With a fraction, two fields are minutes and seconds.
  if (clock) return compound(clock, /^[^:]*:\d+\./.test(clock) ? ['m', 's'] : ['h', 'm', 's']);
  const months = scanner.match(YEARS_AND_MONTHS);
  if (months) return compound(months, ['y', 'mon']);
  const amount = scanner.match(AMOUNT);
  if (amount === null) throw scanner.unexpected('an interval such as "15 minutes" or "PT15M"');
  const word = scanner.match(WORD);
  if (word) return [[Number(amount), word.toLowerCase()]];
  // A bare number is days before a clock, and seconds at the end.
  const following = scanner.match(CLOCK);
  scanner.position -= following?.length ?? 0;
  return [[Number(amount), following ? 'd' : /^a?$/i.test(scanner.peek()) ? 's' : undefined]];
}

function readISOTerm(scanner: Scanner, units: Record<string, string | undefined>): Term {
  const amount = scanner.number();
  return [amount, units[scanner.match(/[a-z]/iy)?.toLowerCase() ?? '']];
}

export function parseInterval(text: string): Interval {
  const scanner = new Scanner(text, 'interval');
  const interval = noInterval();
  const seen = new Set<Unit>();
  const isoStart = scanner.match(/[+-]?p/iy);
  let isoUnits = ISO_DATE_UNITS;
  let isNegated = isoStart?.[0] === '-';
  if (!isoStart) scanner.accept('@');
  do {
    if (isoStart && isoUnits === ISO_DATE_UNITS && scanner.acceptWord('t')) isoUnits = ISO_CLOCK_UNITS;
    const start = scanner.position;
    for (const [amount, name] of isoStart ? [readISOTerm(scanner, isoUnits)] : readTerms(scanner)) {
      const unit = unitNamed(name ?? '');
      if (!unit || seen.has(unit)) {
        scanner.position = start;
        throw scanner.unexpected(unit ? 'each unit only once' : 'a number and a unit such as "minutes"');
      }
      seen.add(unit);
      addAmount(interval, amount, unit);
    }
    if (!isoStart) {
      scanner.accept(',');
      isNegated = scanner.acceptWord('ago');
      if (isNegated) scanner.expectEnd();
    }
  } while (scanner.peek() !== '');
  return isNegated ? negated(interval) : interval;
}
