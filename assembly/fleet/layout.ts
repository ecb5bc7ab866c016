// How tracks are cut into pieces, and how a pack of tracks is laid out. Both AssemblyScript and TypeScript compile this file.

/** Piece `p` of a track runs from instant `p * PIECE_LEGS` to the first one of the next piece, or to the last. */
export const PIECE_LEGS = 16;

/** The floats that bound a piece. On the globe, x is unwrapped, so a box across the antimeridian passes ±180. */
export const enum Bound {
  MinX,
  MinY,
  MaxX,
  MaxY,
  /** Microseconds, rounded to the nearest float. That keeps their order, so a test with `<=` misses nothing. */
  Start,
  End,
  Count,
}

/** A pack is its length in bytes and its number of tracks, in the room of one entry; an entry a track; and their blocks. */
export const ENTRY_BYTES = 32;

/** The 32-bit fields of a track's entry, by index. */
export const enum EntryField {
  Track,
  /** Of its block, in bytes from the start of the pack. */
  Offset,
  Count,
  /** 1 for one linear sequence. */
  IsOneLine,
}

/** Its first and last time, as floats, by index. */
export const enum EntryTime {
  Start = 2,
  End,
}

/** Why a fix is significant for flows. */
export const enum Significance {
  Start,
  End,
  Stop,
  Turn,
  Distance,
}

/** The floats that say what one track does in one cell. */
export const enum CellField {
  MinX,
  MinY,
  MaxX,
  MaxY,
  Fixes,
  Micros,
  Count,
}
