// Cuts rows into cells at the marks. A batch of rows becomes a matrix of bounds, which is then read column by column.
import { Ascii } from '../formats/ascii';
import { LINE_FEED, RETURN } from './marks';
import { CELL_BYTES, CELLS, firstBytes, ROW_ENDS } from './memory';

@inline
export function startOf(cell: usize): usize {
  return load<u32>(cell) & 0x7fff_ffff;
}

@inline
export function endOf(cell: usize): usize {
  return load<u32>(cell, 4);
}

/** Quotes change what the bytes between them mean. */
@inline
export function isQuoted(cell: usize): bool {
  return load<i32>(cell) < 0;
}

/** The mark of a row's last line break is kept for it. Gives the mark after it, or 0 if the row does not end here. */
@inline
function endRow(row: i32, mark: usize, separator: u32): usize {
  let at = load<usize>(mark);
  if (load<u8>(at) == LINE_FEED) {
    store<usize>(4 * row, mark, ROW_ENDS);
    return mark + 4;
  }
  // Spreadsheets add empty cells.
  while (load<u8>(at) == separator && load<usize>(mark, 4) == at + 1) {
    mark += 4;
    at++;
  }
  const ending = load<u8>(at);
  if (ending == RETURN) mark += 4 * usize(load<u8>(at, 1) == LINE_FEED);
  else if (ending != LINE_FEED) return 0;
  store<usize>(4 * row, mark, ROW_ENDS);
  return mark + 4;
}

/** Both take the start and the first mark of a row, and say how many of `rows` rows from there have `width` cells. */
export function cutPlainRows(at: usize, mark: usize, rows: i32, width: i32, separator: u32, textEnd: usize): i32 {
  const toLast = 4 * (width - 1);
  let cell = CELLS;
  let row = 0;
  for (; row < rows && at < textEnd; row++) {
    for (const last = mark + toLast; ; mark += 4) {
      // One test finds both a space and a quote.
      if ((load<u8>(at) | 2) == Ascii.Quote) return row;
      const end = load<usize>(mark);
      store<usize>(cell, at);
      store<usize>(cell, end, 4);
      cell += CELL_BYTES;
      if (mark == last) break;
      if (load<u8>(end) != separator) return row;
      at = end + 1;
    }
    if ((mark = endRow(row, mark, separator)) == 0) break;
    at = load<usize>(mark - 4) + 1;
  }
  return row;
}

/** Whether each quote in a quoted cell is doubled. */
@inline
function hasPairedQuotes(start: usize, end: usize): bool {
  const quotes = v128.and(i8x16.eq(v128.load(start), i8x16.splat(<i8>Ascii.Quote)), firstBytes(min(end - start, 16)));
  for (let at = v128.any_true(quotes) ? start : start + 16; at < end; at++) {
    if (load<u8>(at) != Ascii.Quote) continue;
    if (++at == end || load<u8>(at) != Ascii.Quote) return false;
  }
  return true;
}

/** For rows whose cells may start with spaces, and be quoted within one line. */
export function cutQuotedRows(at: usize, mark: usize, rows: i32, width: i32, separator: u32, textEnd: usize): i32 {
  let cell = CELLS;
  let row = 0;
  for (; row < rows && at < textEnd; row++) {
    for (let left = width; ; mark += 4) {
      let end = load<usize>(mark);
      while (load<u8>(at) == Ascii.Space) if (at++ == end) end = load<usize>((mark += 4));
      if (load<u8>(at) == Ascii.Quote) {
        for (at++; end == at || load<u8>(end - 1) != Ascii.Quote; end = load<usize>((mark += 4)))
          if (load<u8>(end) != separator) return row;
        if (!hasPairedQuotes(at, end - 1)) return row;
        store<usize>(cell, at | 0x8000_0000);
        store<usize>(cell, end - 1, 4);
      } else {
        store<usize>(cell, at);
        store<usize>(cell, end, 4);
      }
      cell += CELL_BYTES;
      if (--left == 0) break;
      if (load<u8>(end) != separator) return row;
      at = end + 1;
    }
    if ((mark = endRow(row, mark, separator)) == 0) break;
    at = load<usize>(mark - 4) + 1;
  }
  return row;
}
