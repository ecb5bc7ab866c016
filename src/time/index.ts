export type { IntervalInput } from './interval.js';
export { type TimeInput, Timestamp, timestamp } from './timestamp.js';
export type { TimeUnit } from './units.js';
export type { ZoneOptions } from './zones.js';
