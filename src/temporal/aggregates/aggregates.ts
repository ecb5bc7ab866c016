// Aggregates over time. Each is defined whenever any of its values is, skips nulls, and is null for no values.
import { expected, invalid } from '../../../bindings/error.js';
import { Box } from '../../boxes/box.js';
import type { STBox } from '../../boxes/stbox.js';
import { TBox } from '../../boxes/tbox.js';
import {
  type FloatSet,
  type FloatSpan,
  type FloatSpanSet,
  type IntSet,
  type IntSpan,
  type IntSpanSet,
} from '../../spans/numbers.js';
import { type Period, type PeriodSet, TIMES, type TimestampSet } from '../../spans/periods.js';
import { MeasuredSet } from '../../spans/sets.js';
import { boundingSpan, Span, SpanSet } from '../../spans/spans.js';
import { itemsOf } from '../../base/arguments.js';
import { Timestamp } from '../../time/timestamp.js';
import { TBool } from '../tbool.js';
import type { TFloat } from '../tfloat.js';
import type { TInt } from '../tint.js';
import { TNumber } from '../tnumber.js';
import { type TGeogPoint, type TGeomPoint, TPoint } from '../tpoint.js';
import { TText } from '../ttext.js';
import { type AggregateInput, type AggregateOptions, type AggregateResult, PartialAggregate } from './partial.js';

/** How many of the values, or of the times and periods, are defined. In a window, how many of their segments. */
export function tCount(values: Iterable<AggregateInput<'tCount'> | null>, options?: AggregateOptions): TInt | null {
  return PartialAggregate.of('tCount', values, options).result();
}

/** The sum of the values that are defined, over time. In a window, that of their steps and lone instants. */
export function tSum<T extends TInt | TFloat>(
  values: Iterable<T | null>,
  options?: AggregateOptions,
): AggregateResult<'tSum', T> | null {
  return PartialAggregate.of('tSum', values, options).result();
}

/**
 * The average of the values that are defined, over time. In a window, it is the plain average of their steps and lone
 * instants, however long each lasts. That is not a moving average: `rollingMean` of `tempoint/series` is.
 */
export function tAvg(
  values: Iterable<TInt | null> | Iterable<TFloat | null>,
  options?: AggregateOptions,
): TFloat | null {
  return PartialAggregate.of<'tAvg', TInt | TFloat>('tAvg', values, options).result();
}

/** The least of the values, over time. */
export function tMin<T extends TInt | TFloat | TText>(
  values: Iterable<T | null>,
  options?: AggregateOptions,
): AggregateResult<'tMin', T> | null {
  return PartialAggregate.of('tMin', values, options).result();
}

/** The greatest of the values, over time. */
export function tMax<T extends TInt | TFloat | TText>(
  values: Iterable<T | null>,
  options?: AggregateOptions,
): AggregateResult<'tMax', T> | null {
  return PartialAggregate.of('tMax', values, options).result();
}

/** Whether all the values that are defined are true, over time. */
export function tAnd(values: Iterable<TBool | null>, options?: AggregateOptions): TBool | null {
  return PartialAggregate.of('tAnd', values, options).result();
}

/** Whether any of the values is true, over time. */
export function tOr(values: Iterable<TBool | null>, options?: AggregateOptions): TBool | null {
  return PartialAggregate.of('tOr', values, options).result();
}

/** The centre of the points, over time. On the globe it is the place above their mean position in space. */
export function tCentroid<T extends TGeomPoint | TGeogPoint>(
  values: Iterable<T | null>,
): AggregateResult<'tCentroid', T> | null {
  return PartialAggregate.of('tCentroid', values).result();
}

function boundOf(value: unknown): unknown {
  if (value instanceof Box || value instanceof Span) return value;
  if (value instanceof TNumber) return value.tbox();
  if (value instanceof TPoint) return value.stbox();
  if (value instanceof TBool || value instanceof TText) return value.timeSpan();
  if (value instanceof Timestamp) return boundingSpan(TIMES, value);
  if (value instanceof SpanSet || value instanceof MeasuredSet) return value.span();
  throw expected('a temporal value, a box, a span, a set or a Timestamp', value);
}

function enclosing(a: unknown, b: unknown): unknown {
  if (Object.getPrototypeOf(a) !== Object.getPrototypeOf(b)) throw expected('values of one kind', b);
  if (a instanceof Span) return a.union(b).span();
  if (!(a instanceof TBox && b instanceof TBox)) return (a as STBox).extent(b as STBox);
  // A box that lacks a dimension sets no bound in it.
  const [values, times] = [a.valueSpan && b.valueSpan, a.period && b.period];
  if (!values && !times) throw invalid(`The boxes ${a} and ${b} have no dimension in common`);
  return new TBox(values && a.valueSpan, times && a.period).extent(new TBox(values, times));
}

/** The smallest box around some moving points or boxes. */
export function extent(values: Iterable<TGeomPoint | TGeogPoint | STBox | null>): STBox | null;
/** The smallest box around some temporal numbers or boxes. */
export function extent(values: Iterable<TInt | TFloat | TBox | null>): TBox | null;
/** The shortest period around some times, or around temporal values that have no box. */
export function extent(
  values: Iterable<TBool | TText | Timestamp | TimestampSet | Period | PeriodSet | null>,
): Period | null;
/** The shortest span around some integers. */
export function extent(values: Iterable<IntSet | IntSpan | IntSpanSet | null>): IntSpan | null;
/** The shortest span around some floats. */
export function extent(values: Iterable<FloatSet | FloatSpan | FloatSpanSet | null>): FloatSpan | null;
export function extent(values: Iterable<unknown>): unknown {
  const bounds = itemsOf(values, 'an array of values')
    .filter((value) => value !== null)
    .map(boundOf);
  return bounds.length === 0 ? null : bounds.reduce(enclosing);
}
