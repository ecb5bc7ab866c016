// What the scanner and its caller agree on. TypeScript compiles this file too.

/** How the cells of a column are read. */
export const enum CellKind {
  /** A number, and nothing else. */
  Coordinate,
  /** A number, an empty cell, or one that has been learned. */
  Number,
  /** Only what has been learned. */
  Known,
  /** The same, for the code of the track. */
  Id,
  /** A time of day, alone or after a date. It is kept for the next pass over a date. */
  Clock,
  ClockAfterDate,
  Date,
  /** Units since 1970. */
  Count,
}

/** The first columns of the output. Each takes `ROWS` doubles, but the first holds 32-bit integers. */
export const enum Output {
  Track,
  Time,
  MonthFirstShift,
  Further,
}

/** The most bytes that are looked at in one go, and the most rows that one call gives. */
export const WINDOW = 65_536;
export const ROWS = 2048;
export const MAX_COLUMNS = 1024;
