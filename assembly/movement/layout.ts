// The results of this folder's kernels. Both AssemblyScript and TypeScript compile this file.

export const enum EpisodeKind {
  Trip,
  Stop,
  Unknown,
}

/** The floats that describe an episode. */
export const enum EpisodeField {
  Kind,
  Length,
  Displacement,
  /** The time for which there is a position. */
  KnownMicros,
  /** For each second. */
  MaxSpeed,
  /** Of a stop. */
  CenterX,
  CenterY,
  CenterZ,
  Count,
}

/** The floats that say how much of a path is in doubt. */
export const enum DoubtField {
  Micros,
  Length,
  Silences,
  SilentMicros,
  SilentLength,
  Jumps,
  JumpMicros,
  JumpLength,
  NullIslandFixes,
  Count,
}
