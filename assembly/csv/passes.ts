// The readers of one column of a batch. Each is a small loop of its own, which V8 compiles far better than one for all.
// Each stores the cells of up to `rows` rows from `to` on, and says how many it could read.
import { Ascii } from '../formats/ascii';
import { digitAt } from '../formats/scan-number';
import { endOf, isQuoted, startOf } from './cells';
import { extraOf, find, findAtOnce, matches, tagOf, valueOf } from './known';
import { CellKind, ROWS } from './layout';
import { CELL_BYTES, CELLS, CLOCKS, MISS_BYTES, MISSES } from './memory';
import { longNumber, shortNumber } from './numbers';
import { clockAt, countAt, endOfDate, NO_CLOCK } from './times';

@unmanaged
export class Pass {
  /** The index of its reader in the table of functions. */
  reader: u32;
  column: i32;
  /** The bytes of a row of the matrix. */
  stride: usize;
  output: usize;
  /** The decimal mark, and whether it is certain. Until it is, only the general reader may meet an unusual number. */
  mark: u32;
  isSettled: bool;
  microsPerUnit: f64;

  @inline
  get firstCell(): usize {
    return CELLS + CELL_BYTES * this.column;
  }
}

/** A text that was not known. */
@unmanaged
export class Miss {
  start: usize;
  tag: u32;
  column: i32;
}

/** While this is not negative, unknown texts are listed and counted, and do not stop a reader. */
export let misses = -1;

export function listMisses(isOn: bool): void {
  misses = isOn ? 0 : -1;
}

function addMiss(start: usize, tag: u32, column: i32): bool {
  if (misses < 0) return false;
  const miss = changetype<Miss>(MISSES + MISS_BYTES * misses++);
  miss.start = start;
  miss.tag = tag;
  miss.column = column;
  return true;
}

@inline
function tagOfCell(cell: usize, column: i32): u32 {
  return tagOf(endOf(cell) - startOf(cell), column, isQuoted(cell));
}

@inline
function readKnownAs<T>(pass: Pass, first: i32, rows: i32): i32 {
  const column = pass.column;
  const stride = pass.stride;
  const firstTo = pass.output + sizeof<T>() * first;
  const endTo = firstTo + sizeof<T>() * rows;
  let to = firstTo;
  for (let cell = pass.firstCell; to < endTo; to += sizeof<T>(), cell += stride) {
    // The inner loop calls nothing, so that its variables stay in registers.
    for (; to < endTo; to += sizeof<T>(), cell += stride) {
      const entry = findAtOnce(startOf(cell), endOf(cell) - startOf(cell), tagOfCell(cell, column));
      if (entry == 0) break;
      store<T>(to, <T>valueOf(entry));
    }
    if (to == endTo) break;
    const entry = find(startOf(cell), tagOfCell(cell, column));
    if (entry != 0) store<T>(to, <T>valueOf(entry));
    else if (!addMiss(startOf(cell), tagOfCell(cell, column), column)) break;
  }
  return <i32>((to - firstTo) / sizeof<T>());
}

function readKnown(pass: Pass, first: i32, rows: i32): i32 {
  return readKnownAs<f64>(pass, first, rows);
}

function readIds(pass: Pass, first: i32, rows: i32): i32 {
  return readKnownAs<i32>(pass, first, rows);
}

/** Digits after a zero, or very many, may be a code and not a quantity. */
@inline
function mayBeCode(start: usize, end: usize): bool {
  return end - start > 15 || (load<u8>(start) == Ascii.Zero && end - start > 1 && digitAt(start + 1) <= 9);
}

@inline
function readNumbersOf(pass: Pass, first: i32, rows: i32, isCoordinate: bool): i32 {
  const marks = i8x16.splat(<i8>pass.mark);
  const stride = pass.stride;
  const firstTo = pass.output + 8 * first;
  const endTo = firstTo + 8 * rows;
  let to = firstTo;
  for (let cell = pass.firstCell; to < endTo; to += 8, cell += stride) {
    for (; to < endTo; to += 8, cell += stride) {
      const start = startOf(cell);
      const end = endOf(cell);
      const value = shortNumber(start, end, marks);
      if (isCoordinate ? isNaN(value) : end > start && (isNaN(value) || mayBeCode(start, end))) break;
      store<f64>(to, value);
    }
    if (to == endTo) break;
    let value = pass.isSettled ? longNumber(startOf(cell), endOf(cell), pass.mark, true) : NaN;
    if (isNaN(value)) {
      if (isCoordinate) break;
      const entry = find(startOf(cell), tagOfCell(cell, pass.column));
      if (entry != 0) value = valueOf(entry);
      else if (!addMiss(startOf(cell), tagOfCell(cell, pass.column), pass.column)) break;
    }
    store<f64>(to, value);
  }
  return <i32>((to - firstTo) >> 3);
}

function readCoordinates(pass: Pass, first: i32, rows: i32): i32 {
  return readNumbersOf(pass, first, rows, true);
}

function readNumbers(pass: Pass, first: i32, rows: i32): i32 {
  return readNumbersOf(pass, first, rows, false);
}

function readCounts(pass: Pass, first: i32, rows: i32): i32 {
  let row = 0;
  for (let cell = pass.firstCell; row < rows; row++, cell += pass.stride) {
    const time = countAt(startOf(cell), endOf(cell), pass.microsPerUnit);
    if (isNaN(time)) break;
    store<f64>(pass.output + 8 * (first + row), time);
  }
  return row;
}

function readClocks(pass: Pass, _first: i32, rows: i32): i32 {
  let row = 0;
  for (let cell = pass.firstCell; row < rows; row++, cell += pass.stride) {
    const clock = clockAt(startOf(cell), endOf(cell));
    if (clock == NO_CLOCK) break;
    store<i64>(8 * row, clock, CLOCKS);
  }
  return row;
}

/** Cuts the clock off each cell, which then holds only the date. */
function readClocksAfterDates(pass: Pass, _first: i32, rows: i32): i32 {
  let row = 0;
  for (let cell = pass.firstCell; row < rows; row++, cell += pass.stride) {
    const end = endOf(cell);
    const dateEnd = endOfDate(startOf(cell), end);
    if (dateEnd == 0) break;
    const clock = dateEnd == end ? 0 : clockAt(dateEnd + 1, end);
    if (clock == NO_CLOCK) break;
    store<usize>(cell, dateEnd, 4);
    store<i64>(8 * row, clock, CLOCKS);
  }
  return row;
}

/** Adds the clocks to the dates. The next output gets what reading the month first would add. */
function readDates(pass: Pass, first: i32, rows: i32): i32 {
  const column = pass.column;
  let day: usize = 0;
  let row = 0;
  for (let cell = pass.firstCell, to = pass.output + 8 * first; row < rows; row++, cell += pass.stride, to += 8) {
    const start = startOf(cell);
    const length = endOf(cell) - start;
    if (length > 16) break;
    const clock = load<i64>(8 * row, CLOCKS);
    const tag = tagOf(length, column, <bool>(clock & 1));
    if (day == 0 || !matches(day, start, tag)) {
      day = find(start, tag);
      if (day == 0) return row + i32(addMiss(start, tag, column));
    }
    store<f64>(to, valueOf(day) + <f64>(clock >> 1));
    store<f64>(to, <f64>extraOf(day) * 60e6, 8 * ROWS);
  }
  return row;
}

export function readerOf(kind: CellKind): u32 {
  if (kind == CellKind.Coordinate) return readCoordinates.index;
  if (kind == CellKind.Number) return readNumbers.index;
  if (kind == CellKind.Known) return readKnown.index;
  if (kind == CellKind.Id) return readIds.index;
  if (kind == CellKind.Count) return readCounts.index;
  if (kind == CellKind.Clock) return readClocks.index;
  return kind == CellKind.ClockAfterDate ? readClocksAfterDates.index : readDates.index;
}
