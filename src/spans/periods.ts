// Sets, spans and span sets of times.
import { notWithNew } from '../../bindings/error.js';
import { optionsOf } from '../base/arguments.js';
import type { BytesInput } from '../binary/bytes.js';
import { checkedMicros } from '../time/calendar.js';
import { formatTime } from '../time/format-time.js';
import {
  addInterval,
  applyInterval,
  type IntervalInput,
  positiveIntervalMicros,
  toInterval,
} from '../time/interval.js';
import { negated } from '../time/read-interval.js';
import { readTime } from '../time/read-time.js';
import { type TimeInput, Timestamp, toMicros } from '../time/timestamp.js';
import { inUnit, type TimeUnit } from '../time/units.js';
import { onlyZone, zoneOption, type ZoneOptions } from '../time/zones.js';
import { AFTER, BEFORE, Cuts } from './cuts.js';
import type { Scale } from './domain.js';
import { makeSet, MeasuredSet, setOfKeys } from './sets.js';
import { type BoundOptions, makeSpan, makeSpanSet, Span, SpanSet, type SpanSetOptions, toOperand } from './spans.js';
import { setFromWkb, spanFromWkb, spanSetFromWkb } from './wkb.js';

export interface TimeKind {
  /** @internal */
  key: bigint;
  value: Timestamp;
  input: TimeInput;
  delta: IntervalInput;
  unit: TimeUnit;
  set: TimestampSet;
  span: Period;
  spanSet: PeriodSet;
}

/** Any of the four kinds of time, or the text of one. */
export type TimesInput = TimeInput | TimestampSet | Period | PeriodSet;

/** @internal */
export const TIMES: Scale<TimeKind> = {
  names: { set: 'TimestampSet', span: 'Period', spanSet: 'PeriodSet' },
  isDiscrete: false,
  isQuoted: true,
  toKey: toMicros,
  toValue: (micros) => new Timestamp(micros),
  read(scanner, zone) {
    const isQuoted = scanner.accept('"');
    const micros = readTime(scanner, zone);
    if (isQuoted) scanner.expect('"');
    return micros;
  },
  format: (micros, { zone }) => formatTime(micros, zone),
  set: (keys) => new TimestampSet(BigInt64Array.from(keys)),
  span: (cuts) => new Period(cuts.key(0), cuts.key(1), cuts.side(0) === BEFORE, cuts.side(1) === AFTER),
  spanSet: ({ keys, sides }) => new PeriodSet(BigInt64Array.from(keys as bigint[]), Uint8Array.from(sides as number[])),
  move: (micros, by, sign, zone) =>
    checkedMicros(applyInterval(micros, sign < 0 ? negated(toInterval(by)) : toInterval(by), zone)),
  shifter(lower, by, zone) {
    const delta = addInterval(lower, by, zone) - lower;
    return (micros) => checkedMicros(micros + delta);
  },
  scaler(lower, upper, width) {
    const length = positiveIntervalMicros(width);
    if (upper > lower) checkedMicros(lower + length);
    return (micros) => (micros === lower ? lower : lower + ((micros - lower) * length) / (upper - lower));
  },
  measure(cuts, unit) {
    let total = 0n;
    for (let k = 0; k < cuts.length; k += 2) total += cuts.key(k + 1) - cuts.key(k);
    return inUnit(total, unit);
  },
};

/** Distinct times in order: MobilityDB's `tstzset`. */
export class TimestampSet extends MeasuredSet<TimeKind> {
  /** @internal Not to be changed. */
  get micros(): BigInt64Array {
    return this.cuts.keys as BigInt64Array;
  }

  /** @internal Unchecked: at least one time, strictly rising. The array is kept. */
  constructor(micros: BigInt64Array) {
    if (!(micros instanceof BigInt64Array)) throw notWithNew('TimestampSet');
    super(TIMES, micros);
  }

  /** Reads MobilityDB's WKB, as bytes or hex. */
  static fromWKB(wkb: BytesInput): TimestampSet {
    return setFromWkb(TIMES, wkb);
  }
}

/** All the times between two bounds: MobilityDB's `tstzspan`. */
export class Period extends Span<TimeKind> {
  /** @internal */
  get lowerMicros(): bigint {
    return this.cuts.keys[0];
  }

  /** @internal */
  get upperMicros(): bigint {
    return this.cuts.keys[1];
  }

  /** @internal Unchecked. */
  constructor(lower: bigint, upper: bigint, lowerInc: boolean, upperInc: boolean) {
    if (typeof lower !== 'bigint') throw notWithNew('Period');
    super(TIMES, new Cuts([lower, upper], [lowerInc ? BEFORE : AFTER, upperInc ? AFTER : BEFORE]));
  }

  /** Reads MobilityDB's WKB, as bytes or hex. */
  static fromWKB(wkb: BytesInput): Period {
    return spanFromWkb(TIMES, wkb);
  }

  /** How long it lasts, by default in milliseconds. */
  duration(unit?: TimeUnit): number {
    return TIMES.measure(this.cuts, unit);
  }

  /** Both bounds moved by an interval, each on the calendar: January shifted by a month is February. */
  override shift(by: IntervalInput, options?: ZoneOptions): Period {
    const zone = onlyZone(options);
    return this.mapKeys((micros) => addInterval(micros, by, zone));
  }
}

/** Periods in order, with a gap between each two: MobilityDB's `tstzspanset`. */
export class PeriodSet extends SpanSet<TimeKind> {
  /** @internal The lower and the upper bound of each period in turn. Not to be changed. */
  get bounds(): BigInt64Array {
    return this.cuts.keys as BigInt64Array;
  }

  /** @internal For each bound: 1 for a lower bound that is excluded or an upper bound that is included, and else 0. */
  get sides(): Uint8Array {
    return this.cuts.sides as Uint8Array;
  }

  /** @internal Unchecked: at least one period, and no two that meet. The arrays are kept. */
  constructor(bounds: BigInt64Array, sides: Uint8Array) {
    if (!(sides instanceof Uint8Array)) throw notWithNew('PeriodSet');
    super(TIMES, new Cuts(bounds, sides));
  }

  /** Reads MobilityDB's WKB, as bytes or hex. */
  static fromWKB(wkb: BytesInput): PeriodSet {
    return spanSetFromWkb(TIMES, wkb);
  }

  /** How long the periods last together, by default in milliseconds. `span().duration()` counts the gaps too. */
  duration(unit?: TimeUnit): number {
    return TIMES.measure(this.cuts, unit);
  }

  /** The distinct bounds, whether included or not. */
  timestamps(): TimestampSet {
    return setOfKeys(TIMES, Array.from(this.bounds));
  }
}

/** Reads a period such as `[2024-05-01 08:00, 2024-05-01 11:00)`. */
export function period(text: string, options?: ZoneOptions): Period;
/** Makes the period `[from, to)`, or one with other bounds. */
export function period(from: TimeInput, to: TimeInput, options?: BoundOptions & ZoneOptions): Period;
export function period(first: unknown, second?: unknown, third?: unknown): Period {
  return makeSpan(TIMES, first, second, third);
}

/** Makes a period set of its text, or of periods. */
export function periodset(
  input: string | Iterable<Period | string>,
  options?: SpanSetOptions & ZoneOptions,
): PeriodSet {
  return makeSpanSet(TIMES, input, options);
}

/** Makes a timestamp set of its text, or of times in any order. */
export function timestampset(input: string | Iterable<TimeInput>, options?: ZoneOptions): TimestampSet {
  optionsOf(options, ['zone']);
  return makeSet(TIMES, input, zoneOption(options));
}

/** @internal Checks any kind of time, and reads its text. A single time comes back as microseconds. */
export function toTimes(input: TimesInput, zone?: string): bigint | TimestampSet | Period | PeriodSet {
  return toOperand(TIMES, input, zone) as bigint | TimestampSet | Period | PeriodSet;
}
