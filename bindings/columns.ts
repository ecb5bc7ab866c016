import type { BaseType, Interpolation, Subtype } from './layout.js';

/** A temporal value as plain columns, not yet checked: what readers make and the core builds a block from. */
export interface Columns {
  baseType: BaseType;
  subtype: Subtype;
  interpolation: Interpolation;
  srid: number;
  /** Microseconds since 1970, or milliseconds in a Float64Array. */
  times: BigInt64Array | Float64Array;
  /** One column, or x, y and maybe z. Booleans are 0 and 1, and text is an index into `dictionary`. */
  values: Float64Array[];
  /** For each sequence `first << BOUND_BITS | LOWER_INC | UPPER_INC`. Empty when discrete. */
  sequences: Int32Array;
  /** Distinct strings, in code point order. */
  dictionary?: readonly string[];
}
