// The layout of a block and the codes that cross the boundary. Both AssemblyScript and TypeScript compile this file.
//
//   header | times: i64 × count | values: f64 × count × dims | sequence table: u32 × (sequenceCount + 1)

/** The header's 32-bit fields, by index. */
export const enum Field {
  ByteLength,
  BaseType,
  Subtype,
  Interpolation,
  Srid,
  Dims,
  Count,
  /** Zero when the interpolation is discrete: such a block has no table. */
  SequenceCount,
  /** Its `Form`. */
  Normal,
  /** The `rateOfTimes`, which speeds up a search. Any other number only slows it. */
  Rate,
}

/** Byte offsets of the least and the greatest stored value of each of three columns, and of the times. */
export const MINIMA_OFFSET = 40;
export const MAXIMA_OFFSET = 64;
export const HEADER_BYTES = 88;

/** An entry of the sequence table is the index of the first instant, shifted left, with these two bits. */
export const LOWER_INC = 1;
export const UPPER_INC = 2;
export const BOUND_BITS = 2;

/** The address at which the next free address of scratch space is kept, for JavaScript and every module to use. */
export const SCRATCH_TOP = 1024;
/** The static data of the modules that share the memory lies below this. asconfig.json gives each its part. */
export const STATIC_BYTES = 131072;

export const MAX_INSTANTS = 50_000_000;

export const enum BaseType {
  Bool,
  Int,
  Float,
  Text,
  GeomPoint,
  GeogPoint,
}

/** Ordered by generality. */
export const enum Subtype {
  Instant,
  Sequence,
  SequenceSet,
}

/** An instant is discrete. */
export const enum Interpolation {
  Discrete,
  Step,
  Linear,
}

/** What has been done about the instants that their neighbours imply. */
export const enum Form {
  /** They are kept on purpose, also in the block's parts and copies. */
  Raw,
  /** None is left, so the block and every run of its instants are in normal form. */
  Normal,
  /** Some may be left that are nearly implied, since dropping them would let errors add up. */
  Dense,
}

/** What is asked of a test that holds at some times. */
export const enum Question {
  Ever,
  Always,
  OverTime,
  At,
  Minus,
}

export const enum ErrorKind {
  InvalidInput,
  Unsupported,
  Limit,
  Internal,
}
