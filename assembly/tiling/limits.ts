// The limits of tiling. Both AssemblyScript and TypeScript compile this file.

/** The most tiles, bins or samples that one call makes. */
export const MAX_TILES = 10_000_000;

/** The most that are handed back as objects: each takes up to a kilobyte, and a full JavaScript heap is fatal. */
export const MAX_ROWS = 2_000_000;
