import { expected, notWithNew } from '../../bindings/error.js';
import { optionsOf } from '../base/arguments.js';
import { markAsValue } from '../text/printable.js';
import { Scanner } from '../text/scanner.js';
import { checkedMicros, floorDivide, isInRange, joinMicros } from './calendar.js';
import { formatISOTime, formatTime } from './format-time.js';
import { addInterval, type IntervalInput } from './interval.js';
import { readTime } from './read-time.js';
import { inUnit, type TimeUnit } from './units.js';
import { onlyZone, zoneOption, type ZoneOptions } from './zones.js';

/**
 * A time: a `Timestamp`, a `Date`, ISO or PostgreSQL text, epoch milliseconds as a number, epoch microseconds as a
 * bigint, a luxon `DateTime` or a `Temporal.Instant`.
 */
export type TimeInput =
  | Timestamp
  | Date
  | string
  | number
  | bigint
  | { toMillis(): number; toJSDate(): Date }
  | { readonly epochNanoseconds: bigint };

/** A point in time, to the microsecond, in the years 1 to 9999. */
export class Timestamp {
  /** Microseconds since 1970-01-01 00:00 UTC. */
  readonly epochMicroseconds: bigint;

  /** @internal Unchecked. */
  constructor(micros: bigint) {
    if (typeof micros !== 'bigint') throw notWithNew('Timestamp');
    this.epochMicroseconds = micros;
  }

  /** @internal */
  get className(): string {
    return 'Timestamp';
  }

  /** Whether both are the same microsecond. */
  equals(other: TimeInput, options?: ZoneOptions): boolean {
    return this.epochMicroseconds === toMicros(other, onlyZone(options));
  }

  /** -1, 0 or 1, as this time is before, at or after the other. */
  compare(other: TimeInput, options?: ZoneOptions): number {
    return Math.sign(Number(this.epochMicroseconds - toMicros(other, onlyZone(options))));
  }

  /** This time moved by an interval. Days and months follow the calendar of `zone`. */
  shift(by: IntervalInput, options?: ZoneOptions): Timestamp {
    optionsOf(options, ['zone']);
    return new Timestamp(addInterval(this.epochMicroseconds, by, zoneOption(options)));
  }

  /** How long after another time this one is, by default in milliseconds. Negative if it is before. */
  since(other: TimeInput, unit?: TimeUnit): number {
    return inUnit(this.epochMicroseconds - toMicros(other), unit);
  }

  /** The `Date` of the millisecond in which this time falls. */
  toDate(): Date {
    return new Date(Number(floorDivide(this.epochMicroseconds, 1000n)));
  }

  /** Epoch milliseconds, with microseconds as the fraction, so that `<` and `-` work on timestamps. */
  valueOf(): number {
    return toMillis(this.epochMicroseconds);
  }

  /** The time as PostgreSQL prints it: `2024-05-01 08:00:00+00`. */
  toString(options?: ZoneOptions): string {
    optionsOf(options, ['zone']);
    return formatTime(this.epochMicroseconds, zoneOption(options));
  }

  /** ISO 8601 in UTC, as a `Date` gives it, with six decimals where three do not suffice. */
  toJSON(): string {
    return formatISOTime(this.epochMicroseconds);
  }
}

markAsValue(Timestamp.prototype);

/** Makes a `Timestamp` of any time. Text without a zone is in `zone`, which defaults to UTC. */
export function timestamp(time: TimeInput, options?: ZoneOptions): Timestamp {
  optionsOf(options, ['zone']);
  return new Timestamp(toMicros(time, zoneOption(options)));
}

/** @internal Epoch milliseconds, with a fraction. */
export function toMillis(micros: bigint): number {
  const rough = Number(micros);
  return Math.abs(rough) < 2 ** 53 ? rough / 1000 : Number(micros / 1000n) + Number(micros % 1000n) / 1000;
}

/** @internal Microseconds from epoch milliseconds, whose fraction is rounded. */
export function fromMillis(millis: number): bigint {
  const whole = Math.floor(millis);
  const fraction = Math.round((millis - whole) * 1000);
  if (Math.abs(whole) < 9e12) return BigInt(whole * 1000 + fraction);
  const micros = Number.isFinite(whole) ? joinMicros(Math.trunc(whole / 1000), (whole % 1000) * 1000 + fraction) : null;
  if (micros === null || !isInRange(micros)) throw expected('epoch milliseconds in the years 1 to 9999', millis);
  return micros;
}

/** @internal */
export function parseTime(text: string, zone?: string): bigint {
  const scanner = new Scanner(text, 'time');
  const micros = readTime(scanner, zone);
  scanner.expectEnd();
  return micros;
}

/** Dates and other libraries' times are known by their shape, since they may come from another realm or copy. */
function foreignMicros(input: unknown): bigint {
  const time = Object(input) as Partial<Record<string, () => number>> & { epochNanoseconds?: unknown };
  if (typeof time.epochNanoseconds === 'bigint') return checkedMicros(floorDivide(time.epochNanoseconds + 500n, 1000n));
  const read = time.toJSDate ? time.toMillis : time.getTime;
  const millis = typeof read === 'function' ? read.call(time) : undefined;
  if (typeof millis !== 'number') throw expected('a time (a Timestamp, a Date, text or epoch milliseconds)', input);
  if (Number.isNaN(millis)) throw expected('a valid time', 'Invalid Date');
  return fromMillis(millis);
}

/** @internal Microseconds since 1970 of any time, checked. */
export function toMicros(input: TimeInput, zone?: string): bigint {
  if (typeof input === 'number') return fromMillis(input);
  if (input instanceof Timestamp) return input.epochMicroseconds;
  if (typeof input === 'string') return parseTime(input, zone);
  return typeof input === 'bigint' ? checkedMicros(input) : foreignMicros(input);
}
