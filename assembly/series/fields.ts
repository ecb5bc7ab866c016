// The fields of the kernels' results. Both AssemblyScript and TypeScript compile this file.

/** A row of `statisticsInBins`. The quantiles follow. */
export const enum BinField {
  CoveredMicros,
  Readings,
  Sum,
  Mean,
  Variance,
  Least,
  Greatest,
  First,
  Last,
  Quantiles,
}

/** Stands for a duration in `statisticsInBins`. */
export const HOLD_TO_END_OF_BIN = -1;

/** The bits that `alarmsBeyond` gives each alarm. */
export const OPEN_START = 1;
export const OPEN_END = 2;
