// Sets, spans and span sets of integers and of floats.
import { notWithNew } from '../../bindings/error.js';
import { degreesMap, type DegreesOptions, toRadians } from '../base/angles.js';
import { finiteNumber, int32 } from '../base/arguments.js';
import type { BytesInput } from '../binary/bytes.js';
import { formatNumber } from '../text/numbers.js';
import { AFTER, BEFORE, Cuts } from './cuts.js';
import type { Scale } from './domain.js';
import {
  arithmetic,
  ceiled,
  floored,
  type NumberKind,
  readBound,
  risingDegrees,
  rounder,
  toBound,
  truncated,
  unchanged,
  withinInt32,
} from './number-keys.js';
import { makeSet, MeasuredSet, setOfKeys } from './sets.js';
import { mapSpans } from './span-cuts.js';
import { type BoundOptions, makeSpan, makeSpanSet, Span, SpanSet, type SpanSetOptions } from './spans.js';
import { setFromWkb, spanFromWkb, spanSetFromWkb } from './wkb.js';

export interface IntKind extends NumberKind {
  set: IntSet;
  span: IntSpan;
  spanSet: IntSpanSet;
}

export interface FloatKind extends NumberKind {
  set: FloatSet;
  span: FloatSpan;
  spanSet: FloatSpanSet;
}

/** @internal */
export const INTS: Scale<IntKind> = {
  ...arithmetic(int32, Math.trunc),
  toKey: (value) => int32(value),
  names: { set: 'IntSet', span: 'IntSpan', spanSet: 'IntSpanSet' },
  isDiscrete: true,
  read: (scanner) => scanner.integer(),
  format: (value) => String(value),
  set: (keys) => new IntSet(Float64Array.from(keys)),
  span: (cuts) => new IntSpan(withinInt32(cuts).key(0), cuts.key(1)),
  spanSet: (cuts) => new IntSpanSet(Float64Array.from(withinInt32(cuts).keys)),
};

/** @internal */
export const FLOATS: Scale<FloatKind> = {
  ...arithmetic(finiteNumber, unchanged),
  toKey: toBound,
  names: { set: 'FloatSet', span: 'FloatSpan', spanSet: 'FloatSpanSet' },
  isDiscrete: false,
  read: readBound,
  format: (value, { maxDecimals }) => formatNumber(value, maxDecimals),
  set: (keys) => new FloatSet(Float64Array.from(keys, (key) => finiteNumber(key, 'a finite number in a set'))),
  span: (cuts) => new FloatSpan(cuts.key(0), cuts.key(1), cuts.side(0) === BEFORE, cuts.side(1) === AFTER),
  spanSet: ({ keys, sides }) => new FloatSpanSet(Float64Array.from(keys), Uint8Array.from(sides as number[])),
};

/** Distinct integers in order. */
export class IntSet extends MeasuredSet<IntKind> {
  /** @internal Unchecked: at least one, strictly rising. The array is kept. */
  constructor(values: Float64Array) {
    if (!(values instanceof Float64Array)) throw notWithNew('IntSet');
    super(INTS, values);
  }

  /** Reads MobilityDB's WKB, as bytes or hex. */
  static fromWKB(wkb: BytesInput): IntSet {
    return setFromWkb(INTS, wkb);
  }

  /** The same values as floats. */
  toFloat(): FloatSet {
    return new FloatSet(this.cuts.keys as Float64Array);
  }
}

/** The integers between two bounds. It is always `[lower, upper)`. */
export class IntSpan extends Span<IntKind> {
  /** @internal Unchecked. `upper` is excluded. */
  constructor(lower: number, upper: number) {
    if (typeof lower !== 'number' || !(lower < upper)) throw notWithNew('IntSpan');
    super(INTS, new Cuts([lower, upper], [BEFORE, BEFORE]));
  }

  /** Reads MobilityDB's WKB, as bytes or hex. */
  static fromWKB(wkb: BytesInput): IntSpan {
    return spanFromWkb(INTS, wkb);
  }

  /** How many integers it holds. */
  width(): number {
    return INTS.measure(this.cuts);
  }

  /** The floats from its least to its greatest integer. */
  toFloat(): FloatSpan {
    return FLOATS.span(mapSpans(INTS, this.cuts, FLOATS, unchanged));
  }
}

/** Spans of integers in order, with a gap between each two. */
export class IntSpanSet extends SpanSet<IntKind> {
  /** @internal Unchecked: the lower and the excluded upper bound of each span, strictly rising. The array is kept. */
  constructor(bounds: Float64Array) {
    if (!(bounds instanceof Float64Array)) throw notWithNew('IntSpanSet');
    super(INTS, new Cuts(bounds, new Uint8Array(bounds.length)));
  }

  /** Reads MobilityDB's WKB, as bytes or hex. */
  static fromWKB(wkb: BytesInput): IntSpanSet {
    return spanSetFromWkb(INTS, wkb);
  }

  /** How many integers it holds. */
  width(): number {
    return INTS.measure(this.cuts);
  }

  /** The floats from the least to the greatest integer of each span. */
  toFloat(): FloatSpanSet {
    return FLOATS.spanSet(mapSpans(INTS, this.cuts, FLOATS, unchanged));
  }
}

/** Distinct floats in order. */
export class FloatSet extends MeasuredSet<FloatKind> {
  /** @internal Unchecked: at least one, strictly rising. The array is kept. */
  constructor(values: Float64Array) {
    if (!(values instanceof Float64Array)) throw notWithNew('FloatSet');
    super(FLOATS, values);
  }

  /** Reads MobilityDB's WKB, as bytes or hex. */
  static fromWKB(wkb: BytesInput): FloatSet {
    return setFromWkb(FLOATS, wkb);
  }

  /** The values without their fractions. */
  toInt(): IntSet {
    return setOfKeys(INTS, Array.from(this.cuts.keys, truncated));
  }

  /** The values rounded to a number of decimals. */
  round(decimals = 0): FloatSet {
    return this.mapKeys(rounder(decimals));
  }

  /** The values rounded down. */
  floor(): FloatSet {
    return this.mapKeys(floored);
  }

  /** The values rounded up. */
  ceil(): FloatSet {
    return this.mapKeys(ceiled);
  }

  /** The values turned from radians into degrees. */
  degrees(options?: DegreesOptions): FloatSet {
    return this.mapKeys(degreesMap(options));
  }

  /** The values turned from degrees into radians. */
  radians(): FloatSet {
    return this.mapKeys(toRadians);
  }
}

/** All the floats between two bounds, which may be infinite. */
export class FloatSpan extends Span<FloatKind> {
  /** @internal Unchecked. */
  constructor(lower: number, upper: number, lowerInc: boolean, upperInc: boolean) {
    if (typeof upperInc !== 'boolean') throw notWithNew('FloatSpan');
    super(FLOATS, new Cuts([lower, upper], [lowerInc ? BEFORE : AFTER, upperInc ? AFTER : BEFORE]));
  }

  /** Reads MobilityDB's WKB, as bytes or hex. */
  static fromWKB(wkb: BytesInput): FloatSpan {
    return spanFromWkb(FLOATS, wkb);
  }

  /** The upper bound less the lower. */
  width(): number {
    return FLOATS.measure(this.cuts);
  }

  /** The span of integers whose bounds are these without their fractions. */
  toInt(): IntSpan {
    return INTS.span(mapSpans(FLOATS, this.cuts, INTS, truncated));
  }

  /** The span with its bounds rounded to a number of decimals. */
  round(decimals = 0): FloatSpan {
    return this.mapKeys(rounder(decimals));
  }

  /** The span with its bounds rounded down. */
  floor(): FloatSpan {
    return this.mapKeys(floored);
  }

  /** The span with its bounds rounded up. */
  ceil(): FloatSpan {
    return this.mapKeys(ceiled);
  }

  /** The span with its bounds turned from radians into degrees. */
  degrees(options?: DegreesOptions): FloatSpan {
    return this.mapKeys(risingDegrees(this.cuts, options));
  }

  /** The span with its bounds turned from degrees into radians. */
  radians(): FloatSpan {
    return this.mapKeys(toRadians);
  }
}

/** Spans of floats in order, with a gap between each two. */
export class FloatSpanSet extends SpanSet<FloatKind> {
  /** @internal Unchecked, with arrays like those of a `PeriodSet`. */
  constructor(bounds: Float64Array, sides: Uint8Array) {
    if (!(sides instanceof Uint8Array)) throw notWithNew('FloatSpanSet');
    super(FLOATS, new Cuts(bounds, sides));
  }

  /** Reads MobilityDB's WKB, as bytes or hex. */
  static fromWKB(wkb: BytesInput): FloatSpanSet {
    return spanSetFromWkb(FLOATS, wkb);
  }

  /** The sum of the spans' widths. `span().width()` counts the gaps too. */
  width(): number {
    return FLOATS.measure(this.cuts);
  }

  /** The spans of integers whose bounds are these without their fractions. */
  toInt(): IntSpanSet {
    return INTS.spanSet(mapSpans(FLOATS, this.cuts, INTS, truncated));
  }

  /** The spans with their bounds rounded to a number of decimals. */
  round(decimals = 0): FloatSpanSet {
    return this.mapKeys(rounder(decimals));
  }

  /** The spans with their bounds rounded down. */
  floor(): FloatSpanSet {
    return this.mapKeys(floored);
  }

  /** The spans with their bounds rounded up. */
  ceil(): FloatSpanSet {
    return this.mapKeys(ceiled);
  }

  /** The spans with their bounds turned from radians into degrees. */
  degrees(options?: DegreesOptions): FloatSpanSet {
    return this.mapKeys(risingDegrees(this.cuts, options));
  }

  /** The spans with their bounds turned from degrees into radians. */
  radians(): FloatSpanSet {
    return this.mapKeys(toRadians);
  }
}

/** Makes a set of integers of its text, or of values in any order. */
export function intset(input: string | Iterable<number>): IntSet {
  return makeSet(INTS, input);
}

/** Reads a span of integers such as `[1, 5)`. */
export function intspan(text: string): IntSpan;
/** Makes the span of integers `[lower, upper)`, or one with other bounds. */
export function intspan(lower: number, upper: number, options?: BoundOptions): IntSpan;
export function intspan(first: unknown, second?: unknown, third?: unknown): IntSpan {
  return makeSpan(INTS, first, second, third);
}

/** Makes a span set of integers of its text, or of spans. */
export function intspanset(input: string | Iterable<IntSpan | string>, options?: SpanSetOptions): IntSpanSet {
  return makeSpanSet(INTS, input, options);
}

/** Makes a set of floats of its text, or of values in any order. */
export function floatset(input: string | Iterable<number>): FloatSet {
  return makeSet(FLOATS, input);
}

/** Reads a span of floats such as `[1.5, 4]`. */
export function floatspan(text: string): FloatSpan;
/** Makes the span of floats `[lower, upper)`, or one with other bounds. */
export function floatspan(lower: number, upper: number, options?: BoundOptions): FloatSpan;
export function floatspan(first: unknown, second?: unknown, third?: unknown): FloatSpan {
  return makeSpan(FLOATS, first, second, third);
}

/** Makes a span set of floats of its text, or of spans. */
export function floatspanset(input: string | Iterable<FloatSpan | string>, options?: SpanSetOptions): FloatSpanSet {
  return makeSpanSet(FLOATS, input, options);
}
