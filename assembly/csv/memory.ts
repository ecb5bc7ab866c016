// The module's memory has a fixed layout, after the static data. Only the output grows, with the number of columns.
import { MAX_COLUMNS, ROWS, WINDOW } from './layout';

export const MAX_ENTRIES = 1 << 17;
export const ENTRY_BYTES = 32;
export const LONG_TEXT_BYTES = 1 << 21;
export const PASS_BYTES = 32;
export const CELL_BYTES = 8;
export const MAX_CELLS = 4 * MAX_COLUMNS;
export const MISS_BYTES = 16;

/** Vectors are loaded from a little before the window, and from a little after it. */
const MARGIN = 128;

export const TEXT: usize = 65_536 + MARGIN;
/** The address of each separator and control character in the window. */
export const MARKS: usize = TEXT + WINDOW + MARGIN;
/** For a batch: the start and the end of each cell, and for each row its last mark and its clock. */
export const CELLS: usize = MARKS + 4 * (WINDOW + MARGIN);
export const ROW_ENDS: usize = CELLS + CELL_BYTES * MAX_CELLS;
export const CLOCKS: usize = ROW_ENDS + 4 * ROWS;
export const PASSES: usize = CLOCKS + 8 * ROWS;
export const MISSES: usize = PASSES + PASS_BYTES * 2 * MAX_COLUMNS;
export const SHAPES: usize = MISSES + MISS_BYTES * MAX_COLUMNS;
export const SLOTS: usize = SHAPES + 17 * 1024;
export const ENTRIES: usize = SLOTS + 8 * MAX_ENTRIES;
export const LONG_TEXTS: usize = ENTRIES + ENTRY_BYTES * MAX_ENTRIES;
export const OUTPUT: usize = LONG_TEXTS + LONG_TEXT_BYTES + MARGIN;

// prettier-ignore
const MASKS = memory.data<i8>([
  -1, -1, -1, -1, -1, -1, -1, -1, -1, -1, -1, -1, -1, -1, -1, -1,
  0, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0,
], 16);

/** A vector whose first `count` bytes, up to 16, are set. */
@inline
export function firstBytes(count: usize): v128 {
  return v128.load(MASKS + 16 - count);
}
