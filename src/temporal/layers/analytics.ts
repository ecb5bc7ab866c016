import { TemporalFormats } from './formats.js';

/** Sampling and splitting, for every type. */
export abstract class TemporalAnalytics<Value, Self> extends TemporalFormats<Value, Self> {}
