// The module's memory has a fixed layout, after the static data. Only the output grows, with the number of columns.
import { MAX_COLUMNS, WINDOW } from './layout';

export const MAX_ENTRIES = 1 << 17;
export const ENTRY_BYTES = 32;
export const LONG_TEXT_BYTES = 1 << 21;
export const COLUMN_BYTES = 16;
export const MISS_BYTES = 16;

/** Vectors are loaded from a little before the window, and from a little after it. */
const MARGIN = 128;

export const TEXT: usize = 65_536 + MARGIN;
/** The address of each separator and control character in the window. */
export const MARKS: usize = TEXT + WINDOW + MARGIN;
export const COLUMNS: usize = MARKS + 4 * (WINDOW + MARGIN);
export const MISSES: usize = COLUMNS + COLUMN_BYTES * MAX_COLUMNS;
export const SLOTS: usize = MISSES + MISS_BYTES * MAX_COLUMNS;
export const ENTRIES: usize = SLOTS + 8 * MAX_ENTRIES;
export const LONG_TEXTS: usize = ENTRIES + ENTRY_BYTES * MAX_ENTRIES;
export const OUTPUT: usize = LONG_TEXTS + LONG_TEXT_BYTES + MARGIN;

// prettier-ignore
const MASKS = memory.data<i8>([
  0, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0,
  -1, -1, -1, -1, -1, -1, -1, -1, -1, -1, -1, -1, -1, -1, -1, -1,
  0, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0,
], 16);

/** A vector whose last `count` bytes, up to 16, are set. */
@inline
export function lastBytes(count: usize): v128 {
  return v128.load(count, MASKS);
}

/** The same for its first bytes. */
@inline
export function firstBytes(count: usize): v128 {
  return v128.load(MASKS + 32 - count);
}
