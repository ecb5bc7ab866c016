// Scans the regular rows of delimited text straight into columns. It stops before any other row, which is left to the
// general reader in src/files/csv. That reader then teaches it the texts of the row that it did not know.
// The compiler looks for its `abort` there.
import '../base/errors';
import { Ascii } from '../formats/ascii';
import { digitAt } from '../formats/scan-number';
import { extraOf, find, forget, remember, tagOf, valueOf } from './known';
import { CellKind, Output, ROWS } from './layout';
import { findMarks, hasPairedQuotes, LINE_FEED, RETURN } from './marks';
import { COLUMN_BYTES, COLUMNS, MARKS, MISS_BYTES, MISSES, OUTPUT, TEXT } from './memory';
import { longNumber, shortNumber } from './numbers';
import { clockAt, countAt, endOfDate, NO_CLOCK } from './times';

export { OUTPUT, TEXT };

@unmanaged
class Column {
  kind: CellKind;
  mark: u32;
  /** Whether the decimal mark is certain. Until it is, only the general reader may meet an unusual number. */
  isSettled: bool;
  output: usize;
}

/** A text of the last row that was not known. */
@unmanaged
class Miss {
  start: usize;
  tag: u32;
  column: i32;
}

const OUTPUT_BYTES = 8 * ROWS;
const LINES = OUTPUT + Output.Line * OUTPUT_BYTES;
const TRACKS = OUTPUT + Output.Track * OUTPUT_BYTES;
const TIMES = OUTPUT + Output.Time * OUTPUT_BYTES;
const SHIFTS = OUTPUT + Output.MonthFirstShift * OUTPUT_BYTES;
const MICROS_PER_MINUTE: f64 = 60e6;

let separator: u8 = 0;
let width = 0;
let microsPerUnit: f64 = 0;
let textEnd: usize = 0;
/** The first mark that may lie in the next row. */
let nextMark: usize = MARKS;
let rowStart: usize = 0;
let misses = 0;
let missedClock: i64 = 0;
/** Whether unknown texts were all that stopped the last scan. */
let isRegular = false;

/** Forgets all. Each column is skipped until `setColumn` is called for it. */
export function reset(separatorByte: u8, columns: i32, outputs: i32, unit: f64): void {
  const pages = <i32>((OUTPUT + outputs * OUTPUT_BYTES) >> 16) + 1 - memory.size();
  if (pages > 0) memory.grow(pages);
  separator = separatorByte;
  width = columns;
  microsPerUnit = unit;
  memory.fill(COLUMNS, 0, COLUMN_BYTES * columns);
  forget();
}

export function setColumn(index: i32, kind: CellKind, mark: u32, isSettled: bool, output: i32): void {
  const column = changetype<Column>(COLUMNS + COLUMN_BYTES * index);
  column.kind = kind;
  column.mark = mark;
  column.isSettled = isSettled;
  column.output = OUTPUT + output * OUTPUT_BYTES;
}

/** Starts on the bytes at `TEXT`, the last of which is a line break. */
export function open(length: usize): void {
  findMarks(length, separator);
  textEnd = TEXT + length;
  nextMark = MARKS;
}

function addMiss(start: usize, tag: u32, column: i32): void {
  const miss = changetype<Miss>(MISSES + MISS_BYTES * misses++);
  miss.start = start;
  miss.tag = tag;
  miss.column = column;
}

@inline
function known(start: usize, end: usize, column: i32, isQuoted: bool): f64 {
  const tag = tagOf(end - start, column, isQuoted);
  const entry = find(start, tag);
  if (entry != 0) return valueOf(entry);
  addMiss(start, tag, column);
  return 0;
}

function unusualNumber(start: usize, end: usize, column: Column): f64 {
  return column.isSettled && end > start ? longNumber(start, end, column.mark, true) : NaN;
}

function unusualValue(start: usize, end: usize, column: Column, index: i32, isQuoted: bool): f64 {
  const value = unusualNumber(start, end, column);
  return isNaN(value) ? known(start, end, index, isQuoted) : value;
}

/** Digits after a zero, or very many, may be a code and not a quantity. */
@inline
function mayBeCode(start: usize, end: usize): bool {
  return end - start > 15 || (load<u8>(start) == Ascii.Zero && end - start > 1 && digitAt(start + 1) <= 9);
}

/** Reads the row at `rowStart` into the output, and moves on to the next. False if it is not regular. */
@inline
function scanRow(row: usize): bool {
  let at = rowStart;
  let mark = nextMark;
  let ending: u32 = separator;
  let dateStart: usize = 0;
  let dateEnd: usize = 0;
  let dateColumn = 0;
  let clock: i64 = 0;
  for (let index = 0; index < width; index++, mark += 4) {
    if (ending != separator) return false;
    let start = at;
    let end = load<usize>(mark);
    let isQuoted = false;
    // One test finds both a space and a quote.
    if ((load<u8>(start) | 2) == Ascii.Quote) {
      while (load<u8>(start) == Ascii.Space) start++;
      while (end < start) end = load<usize>((mark += 4));
      isQuoted = load<u8>(start) == Ascii.Quote;
      start += usize(isQuoted);
      while (isQuoted && (end == start || load<u8>(end - 1) != Ascii.Quote)) {
        if (load<u8>(end) != separator) return false;
        end = load<usize>((mark += 4));
      }
      if (isQuoted && !hasPairedQuotes(start, end - 1)) return false;
    }
    ending = load<u8>(end);
    at = end + 1;
    end -= usize(isQuoted);

    const column = changetype<Column>(COLUMNS + COLUMN_BYTES * index);
    const kind = column.kind;
    if (kind == CellKind.Skipped) continue;
    if (kind <= CellKind.Number) {
      let value = shortNumber(start, end, column.mark);
      if (kind == CellKind.Coordinate) {
        if (isNaN(value) && isNaN((value = unusualNumber(start, end, column)))) return false;
      } else if (end > start && (isNaN(value) || mayBeCode(start, end)))
        value = unusualValue(start, end, column, index, isQuoted);
      store<f64>(column.output + 8 * row, value);
    } else if (kind <= CellKind.Id) {
      const value = known(start, end, index, isQuoted);
      if (kind == CellKind.Id) store<i32>(4 * row, <i32>value, TRACKS);
      else store<f64>(column.output + 8 * row, value);
    } else if (kind == CellKind.Count) {
      const time = countAt(start, end, microsPerUnit);
      if (isNaN(time)) return false;
      store<f64>(8 * row, time, TIMES);
    } else {
      if (kind != CellKind.Clock) {
        dateStart = start;
        dateEnd = kind == CellKind.Date ? end : endOfDate(start, end);
        dateColumn = index;
        if (dateEnd == end) continue;
        if (load<u8>(dateEnd) != Ascii.UpperT && load<u8>(dateEnd) != Ascii.Space) return false;
        start = dateEnd + 1;
      }
      if ((clock = clockAt(start, end)) == NO_CLOCK) return false;
    }
  }
  // Spreadsheets add empty cells.
  for (; ending == separator && load<usize>(mark) == at; mark += 4) ending = load<u8>(at++);
  if (ending != LINE_FEED) {
    if (ending != RETURN) return false;
    if (load<u8>(at) == LINE_FEED) {
      at++;
      mark += 4;
    }
  }
  if (dateStart != 0) {
    if (dateEnd - dateStart > 16) return false;
    const tag = tagOf(dateEnd - dateStart, dateColumn, <bool>(clock & 1));
    const day = find(dateStart, tag);
    if (day == 0) {
      missedClock = clock >> 1;
      addMiss(dateStart, tag, dateColumn);
    } else {
      store<f64>(8 * row, valueOf(day) + <f64>(clock >> 1), TIMES);
      store<f64>(8 * row, <f64>extraOf(day) * MICROS_PER_MINUTE, SHIFTS);
    }
  }
  if (misses > 0) {
    isRegular = true;
    return false;
  }
  rowStart = at;
  nextMark = mark;
  return true;
}

/** Reads rows from an offset in the text on, and says how many. They are on consecutive lines. */
export function scan(offset: usize, firstLine: i32): i32 {
  rowStart = TEXT + offset;
  while (load<usize>(nextMark) < rowStart) nextMark += 4;
  misses = 0;
  isRegular = false;
  let row = 0;
  for (; row < ROWS && rowStart < textEnd && scanRow(row); row++) store<i32>(4 * row, firstLine + row, LINES);
  return row;
}

/** The offset of the row that the last scan did not read. */
export function stoppedAt(): usize {
  return rowStart - TEXT;
}

/** How many texts that row has to be learned. */
export function missCount(): i32 {
  return isRegular ? misses : 0;
}

export function missedColumn(index: i32): i32 {
  return changetype<Miss>(MISSES + MISS_BYTES * index).column;
}

export function missedLength(index: i32): i32 {
  return changetype<Miss>(MISSES + MISS_BYTES * index).tag & 0xffff;
}

export function learn(index: i32, value: f64): void {
  const miss = changetype<Miss>(MISSES + MISS_BYTES * index);
  remember(miss.start, miss.tag, value, 0);
}

/** Learns a date from the whole time of its row, and from what reading the month first would add. */
export function learnDate(index: i32, time: f64, monthFirstShift: f64): void {
  const miss = changetype<Miss>(MISSES + MISS_BYTES * index);
  remember(miss.start, miss.tag, time - <f64>missedClock, <i32>(monthFirstShift / MICROS_PER_MINUTE));
}
