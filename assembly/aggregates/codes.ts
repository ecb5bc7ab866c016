// The codes of aggregates. Both AssemblyScript and TypeScript compile this file.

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
