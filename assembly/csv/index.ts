// Scans the regular rows of delimited text straight into columns. It stops before any other row, which is left to the
// general reader in src/files/csv. That reader then teaches it the texts of the row that it did not know.

// The compiler looks for its `abort` there.
import '../base/errors';
import { cutPlainRows, cutQuotedRows } from './cells';
import { forget, remember } from './known';
import { CellKind, ROWS } from './layout';
import { findMarks } from './marks';
import {
  CELL_BYTES,
  CLOCKS,
  MARKS,
  MAX_CELLS,
  MISS_BYTES,
  MISSES,
  OUTPUT,
  PASS_BYTES,
  PASSES,
  ROW_ENDS,
  TEXT,
} from './memory';
import { prepareNumbers } from './numbers';
import { listMisses, Miss, misses, Pass, readerOf } from './passes';

export { OUTPUT, TEXT };

const OUTPUT_BYTES = 8 * ROWS;
const MAX_BATCH = 256;

let separator: u8 = 0;
let width = 0;
let passesEnd = PASSES;
let textEnd: usize = 0;
/** The start and the first mark of the next row. */
let rowStart: usize = 0;
let nextMark: usize = MARKS;
/** The index of the function that cuts this window's rows. */
let cutter: u32 = 0;
/** What is read beyond an irregular row is wasted, so batches start small after one, and double. */
let batch = 1;

/** Forgets all. A column is skipped unless `addPass` is called for it. */
export function reset(separatorByte: u8, columns: i32, outputs: i32): void {
  const pages = <i32>((OUTPUT + outputs * OUTPUT_BYTES) >> 16) + 1 - memory.size();
  if (pages > 0) memory.grow(pages);
  separator = separatorByte;
  width = columns;
  passesEnd = PASSES;
  forget();
  prepareNumbers();
}

/** A clock must come before its date. */
export function addPass(
  kind: CellKind,
  column: i32,
  output: i32,
  mark: u32,
  isSettled: bool,
  microsPerUnit: f64,
): void {
  const pass = changetype<Pass>(passesEnd);
  passesEnd += PASS_BYTES;
  pass.reader = readerOf(kind);
  pass.column = column;
  pass.stride = CELL_BYTES * width;
  pass.output = OUTPUT + output * OUTPUT_BYTES;
  pass.mark = mark;
  pass.isSettled = isSettled;
  pass.microsPerUnit = microsPerUnit;
}

/** Starts on the bytes at `TEXT`, the last of which is a line break. */
export function open(length: usize): void {
  findMarks(length, separator);
  textEnd = TEXT + length;
  nextMark = MARKS;
  cutter = cutPlainRows.index;
}

/** The start of the row after some that have been cut. */
function startAfter(rows: i32): usize {
  return rows == 0 ? rowStart : load<usize>(load<usize>(4 * (rows - 1), ROW_ENDS)) + 1;
}

/** Reads up to `wanted` rows into the output from its row `first` on, and says how many. It does not move on. */
function readBatch(first: i32, wanted: i32): i32 {
  let rows = call_indirect<i32>(cutter, rowStart, nextMark, wanted, width, <u32>separator, textEnd);
  if (rows < wanted && cutter == cutPlainRows.index && startAfter(rows) < textEnd) {
    const more = call_indirect<i32>(cutQuotedRows.index, rowStart, nextMark, wanted, width, <u32>separator, textEnd);
    if (more > rows) cutter = cutQuotedRows.index;
    rows = more;
  }
  for (let pass = PASSES; pass < passesEnd && rows > 0; pass += PASS_BYTES)
    rows = call_indirect<i32>(changetype<Pass>(pass).reader, pass, first, rows);
  return rows;
}

/** Reads rows from an offset in the text on, and says how many. */
export function scan(offset: usize): i32 {
  rowStart = TEXT + offset;
  while (load<usize>(nextMark) < rowStart) nextMark += 4;
  listMisses(false);
  let count = 0;
  while (count < ROWS && rowStart < textEnd) {
    const wanted = min(min(batch, ROWS - count), MAX_CELLS / width);
    const rows = readBatch(count, wanted);
    count += rows;
    rowStart = startAfter(rows);
    if (rows > 0) nextMark = load<usize>(4 * (rows - 1), ROW_ENDS) + 4;
    if (rows < wanted && rowStart < textEnd) {
      batch = 1;
      listMisses(true);
      if (readBatch(count, 1) == 0) listMisses(false);
      break;
    }
    batch = min(2 * batch, MAX_BATCH);
  }
  return count;
}

/** The offset of the row that the last scan did not read. */
export function stoppedAt(): usize {
  return rowStart - TEXT;
}

/** How many texts that row has to be learned, if they are all that is irregular about it. */
export function missCount(): i32 {
  return max(misses, 0);
}

@inline
function missAt(index: i32): Miss {
  return changetype<Miss>(MISSES + MISS_BYTES * index);
}

export function missedColumn(index: i32): i32 {
  return missAt(index).column;
}

export function missedLength(index: i32): i32 {
  return missAt(index).tag & 0xffff;
}

export function learn(index: i32, value: f64): void {
  remember(missAt(index).start, missAt(index).tag, value, 0);
}

/** Learns a date from the whole time of its row, and from what reading the month first would add. */
export function learnDate(index: i32, time: f64, monthFirstShift: f64): void {
  remember(missAt(index).start, missAt(index).tag, time - <f64>(load<i64>(CLOCKS) >> 1), <i32>(monthFirstShift / 60e6));
}
