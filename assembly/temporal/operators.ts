// Codes of the lifted operations. Both AssemblyScript and TypeScript compile this file.

export const enum BinaryOperator {
  Add,
  Subtract,
  Multiply,
  Divide,
  Least,
  Greatest,
}

export const enum UnaryOperator {
  Identity,
  Floor,
  Ceil,
  Truncate,
  /** To the nearest multiple of one over the parameter, halves away from zero. */
  Round,
  /** To degrees; from 0 to 360 when the parameter is 1. */
  Degrees,
  Radians,
  Ln,
  Log10,
  Exp,
}

/** A function of one or two linear operands that is not linear itself. */
export const enum CurveKind {
  Product,
  Quotient,
  Ln,
  Log10,
  Exp,
  Distance,
  Bearing,
  X,
  Y,
  Z,
}

/** The comparisons that hold at a crossing. The other three are their negations. */
export const enum Comparison {
  Equal,
  AtMost,
  AtLeast,
}
