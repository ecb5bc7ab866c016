// Codes and limits of the analytics. Both AssemblyScript and TypeScript compile this file.

/** What a sweep makes of the values that are defined at one time. */
export const enum Fold {
  Count,
  Sum,
  Min,
  Max,
  /** The sum of the unit vectors of points on the globe. */
  Directions,
  /** The sum of their heights. */
  Heights,
}

/** The most tiles, bins or samples that one call makes. */
export const MAX_TILES = 10_000_000;

/** The most that are handed back as objects: each takes up to a kilobyte, and a full JavaScript heap is fatal. */
export const MAX_ROWS = 2_000_000;
