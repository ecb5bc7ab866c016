// Finds the runs of regular items in text and in JSON, and reads them into columns. JavaScript holds the grammars, and
// takes a run whole when it comes to its start. Positions are in bytes, so only ASCII is scanned.
import { copyItems, slot } from '../base/columns';
import { Floats, List, Text } from '../base/list';
import { Results } from '../base/results';
import { BaseType } from '../layout';
import { Ascii, LOWER_CASE } from './ascii';
import { digitAt, scanDigits, scanNumber } from './scan-number';
import { scanTime } from './scan-time';
import { PointType } from './wkb-layout';

/** The coordinates of the item just read. */
const ITEM = memory.data(24, 8);
/** Its time. */
const TIME = memory.data(8, 8);
/** Room for the bytes of a point in EWKB. */
const EWKB = memory.data(40, 8);
let itemDims = 0;
let itemSrid = 0;

@inline
function skipSpace(at: usize): usize {
  for (let c = load<u8>(at); c <= 32 && (c == 32 || c == 10 || c == 13 || c == 9); c = load<u8>(at)) at++;
  return at;
}

/** The address after the next character that is not space, if it is this one. */
@inline
function after(at: usize, character: Ascii): usize {
  at = skipSpace(at);
  return load<u8>(at) == character ? at + 1 : 0;
}

/** Two or three numbers up to a closing bracket, set apart by commas, or up to a parenthesis, set apart by space. */
function scanCoordinates(at: usize, json: bool): usize {
  for (itemDims = 1; itemDims <= 3; itemDims++) {
    const end = scanNumber(skipSpace(at), slot(ITEM, itemDims - 1));
    if (!end) return 0;
    at = skipSpace(end);
    if (load<u8>(at) == (json ? Ascii.CloseBracket : Ascii.CloseParen)) return itemDims > 1 ? at + 1 : 0;
    if (json ? load<u8>(at++) != Ascii.Comma : at == end) return 0;
  }
  return 0;
}

/** A little-endian point in hex EWKB, as the database prints it. */
function scanHexPoint(at: usize): usize {
  let size = 0;
  for (; size < 34 && load<u8>(at) != Ascii.At; size++) {
    let byte: u32 = 0;
    for (let half = 0; half < 2; half++, at++) {
      const character = <u32>load<u8>(at);
      if (u32(digitAt(at) > 9) & u32((character | LOWER_CASE) - Ascii.LowerA > 5)) return 0;
      byte = (byte << 4) | ((character & 15) + 9 * (character >> 6));
    }
    store<u8>(EWKB + size, byte);
  }
  const type = load<i32>(EWKB, 1);
  const head = type & PointType.WithSrid ? 9 : 5;
  itemDims = type & PointType.WithZ ? 3 : 2;
  itemSrid = type & PointType.WithSrid ? load<i32>(EWKB, 5) : 0;
  if (load<u8>(EWKB) != 1 || (type & ~(PointType.WithSrid | PointType.WithZ)) != PointType.Plain) return 0;
  copyItems(ITEM, EWKB + head, 3);
  return size == head + 8 * itemDims && itemSrid >= 0 && !isNaN(load<f64>(ITEM)) ? at : 0;
}

function scanValue(at: usize, baseType: BaseType): usize {
  itemDims = 1;
  itemSrid = 0;
  const first = load<u8>(at);
  if (baseType == BaseType.Bool) {
    store<f64>(ITEM, f64(first == Ascii.LowerT));
    return first == Ascii.LowerT || first == Ascii.LowerF ? at + 1 : 0;
  }
  if (baseType <= BaseType.Float) {
    const end = scanNumber(at, ITEM);
    if (baseType == BaseType.Float) return end;
    const isInteger = end == scanDigits(at + usize(first == Ascii.Minus), 0) && abs(load<f64>(ITEM)) <= i32.MAX_VALUE;
    store<f64>(ITEM, load<f64>(ITEM) + 0);
    return isInteger ? end : 0;
  }
  if (first == Ascii.Zero) return scanHexPoint(at);
  // "point", in any case.
  if (((load<u64>(at) | 0x2020202020) & 0xffffffffff) != 0x746e696f70) return 0;
  at = skipSpace(at + 5);
  const hasZ = (load<u8>(at) | LOWER_CASE) == Ascii.LowerZ;
  at = after(at + usize(hasZ), Ascii.OpenParen);
  if (at) at = scanCoordinates(at, false);
  return hasZ && itemDims != 3 ? 0 : at;
}

/**
 * For each run, `ints` has its start, its end, its number of items, their dimensions (0 for times alone) and their
 * SRID. `times` has its times, and `floats` its columns, one after another.
 */
@unmanaged
class Runs {
  results: Results = new Results();
  /** The coordinates of the open run, item by item. */
  rows: Floats;
  count: i32 = 0;
  dims: i32 = 0;
  srid: i32 = 0;

  constructor(readonly text: Text) {
    this.rows = new List<f64>(text.length >> 4);
    this.results.times.reserve(text.length >> 5);
    // A zero byte ends every scan.
    text.reserve(1);
    store<u8>(text.data + text.length, 0);
  }

  /** Adds the item just read, unless it differs in kind from those before it. */
  add(): bool {
    if (this.count > 0 && (itemDims != this.dims || itemSrid != this.srid)) return false;
    this.dims = itemDims;
    this.srid = itemSrid;
    this.count++;
    for (let dim = 0; dim < itemDims; dim++) this.rows.push(load<f64>(slot(ITEM, dim)));
    return true;
  }

  close(start: usize, end: usize): void {
    const rows = this.rows;
    const floats = this.results.floats;
    floats.reserve(rows.length);
    for (let dim = 0; dim < this.dims; dim++) for (let i = dim; i < rows.length; i += this.dims) floats.push(rows[i]);
    const ints = this.results.ints;
    ints.reserve(5);
    const entry = ints.data + (ints.length << 2);
    store<i32>(entry, start - this.text.data);
    store<i32>(entry, end - this.text.data, 4);
    memory.copy(entry + 8, changetype<usize>(this) + offsetof<Runs>('count'), 12);
    ints.length += 5;
    this.count = rows.length = 0;
  }
}

@inline
function endsInstant(character: i32): bool {
  return (
    character == Ascii.Comma ||
    character == Ascii.CloseParen ||
    character == Ascii.CloseBracket ||
    character == Ascii.CloseBrace
  );
}

/** Runs of `value@time`, set apart by commas. Times without an offset are regular if `utc`. */
export function scanTextRuns(text: Text, baseType: BaseType, utc: bool): Results {
  const runs = new Runs(text);
  const stop = text.data + text.length;
  for (let at = text.data; at < stop;) {
    const start = (at = skipSpace(at));
    for (let next = start; next; next = after(at, Ascii.Comma)) {
      next = scanValue(skipSpace(next), baseType);
      if (!next || load<u8>(next) != Ascii.At) break;
      next = scanTime(next + 1, TIME, utc);
      if (!next || !(endsInstant(load<u8>(skipSpace(next))) || next == stop) || !runs.add()) break;
      runs.results.times.push(load<i64>(TIME));
      at = next;
    }
    if (at != start) runs.close(start, at);
    // An instant can only start after one of these.
    for (let c = 0; at < stop && c != Ascii.Comma && c != Ascii.Semicolon && c != Ascii.OpenParen;) {
      c = load<u8>(at++);
      if (c > 127) return runs.results;
      if (c == Ascii.OpenBracket || c == Ascii.OpenBrace) break;
    }
  }
  return runs.results;
}

/** A number, a point or a time in quotes. */
function scanJsonItem(at: usize): usize {
  const first = load<u8>(at);
  itemSrid = 0;
  itemDims = i32(first != Ascii.Quote);
  if (first == Ascii.OpenBracket) return scanCoordinates(at + 1, true);
  if (first != Ascii.Quote) return scanNumber(at, ITEM);
  at = scanTime(at + 1, TIME, false);
  return at && load<u8>(at) == Ascii.Quote ? at + 1 : 0;
}

/** The arrays of regular items in JSON. It is null unless those include every array that starts with a number. */
export function scanJsonRuns(text: Text): Results | null {
  const runs = new Runs(text);
  const times = runs.results.times;
  let quoted = false;
  for (let at = text.data, stop = at + text.length; at < stop;) {
    const start = at++;
    const character = load<u8>(start);
    if (character > 127 || character == Ascii.Backslash) return null;
    if (character == Ascii.Quote) quoted = !quoted;
    if (quoted || character != Ascii.OpenBracket) continue;
    let end: usize = 0;
    for (let next = at; next; next = after(end, Ascii.Comma)) {
      end = scanJsonItem(skipSpace(next));
      if (!end || !runs.add()) {
        const first = skipSpace(at);
        if (runs.count > 0 || digitAt(first) <= 9 || load<u8>(first) == Ascii.Minus) return null;
        break;
      }
      if (itemDims == 0) times.push(load<i64>(TIME));
    }
    if (runs.count == 0) continue;
    at = after(end, Ascii.CloseBracket);
    if (!at) return null;
    runs.close(start, at);
  }
  return runs.results;
}
