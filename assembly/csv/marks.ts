// Finds where cells may end, 64 bytes at a time. Whether a mark lies inside quotes is for the reader of the cell to see.
import { Ascii } from '../formats/ascii';
import { MARKS, TEXT } from './memory';

export const LINE_FEED = 10;
export const RETURN = 13;

@inline
function marksAt(at: usize, separators: v128, returns: v128): u64 {
  const bytes = v128.load(at);
  return <u64>i8x16.bitmask(v128.or(i8x16.eq(bytes, separators), i8x16.le_u(bytes, returns)));
}

/** Stores the lowest mark, if any, and gives the others. */
@inline
function putMark(to: usize, at: usize, bits: u64): u64 {
  store<u32>(to, at + <usize>ctz(bits));
  return bits & (bits - 1);
}

/** Lists the separators and control characters of a text that ends in a line break. */
export function findMarks(length: usize, separator: u8): void {
  const end = TEXT + length;
  memory.fill(end, <u8>Ascii.Zero, 64);
  const separators = i8x16.splat(separator);
  const returns = i8x16.splat(<i8>RETURN);
  let to = MARKS;
  for (let at = TEXT; at < end; at += 64) {
    let bits =
      marksAt(at, separators, returns) |
      (marksAt(at + 16, separators, returns) << 16) |
      (marksAt(at + 32, separators, returns) << 32) |
      (marksAt(at + 48, separators, returns) << 48);
    const next = to + 4 * <usize>popcnt(bits);
    // Writing a few too many spares a branch that could not be predicted.
    do {
      bits = putMark(to + 12, at, putMark(to + 8, at, putMark(to + 4, at, putMark(to, at, bits))));
      bits = putMark(to + 28, at, putMark(to + 24, at, putMark(to + 20, at, putMark(to + 16, at, bits))));
      to += 32;
    } while (bits != 0);
    to = next;
  }
  store<u32>(to, end);
}
