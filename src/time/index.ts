export { angularDifference, type DegreesOptions } from './angles.js';
export type { Axis } from './box.js';
export type { TextOptions } from './domain.js';
export type { IntervalInput } from './interval.js';
export {
  FloatSet,
  floatset,
  FloatSpan,
  floatspan,
  FloatSpanSet,
  floatspanset,
  IntSet,
  intset,
  IntSpan,
  intspan,
  IntSpanSet,
  intspanset,
} from './numbers.js';
export { Period, period, PeriodSet, periodset, type TimesInput, TimestampSet, timestampset } from './periods.js';
export type { BoundOptions, SpanSetOptions } from './spans.js';
export { STBox, stbox, type STBoxParts } from './stbox.js';
export { TBox, tbox, type TBoxParts } from './tbox.js';
export { TextSet, textset } from './text-set.js';
export { type TimeInput, Timestamp, timestamp } from './timestamp.js';
export type { TimeUnit } from './units.js';
export type { ZoneOptions } from './zones.js';
