export type { TextOptions } from './domain.js';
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
export { TextSet, textset } from './text-set.js';
