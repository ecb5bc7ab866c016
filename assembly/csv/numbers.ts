// Reads a cell that is a number. NaN leaves the cell to the general reader.
import { Ascii, LOWER_CASE } from '../formats/ascii';
import { scanNumber } from '../formats/scan-number';
import { SHAPES } from './memory';

// V8 builds a constant vector anew at each use, which costs more than loading it.
const ZEROS = memory.data<u8>([48, 48, 48, 48, 48, 48, 48, 48, 48, 48, 48, 48, 48, 48, 48, 48], 16);
const PAST_NINE = memory.data<u16>([0x7676, 0x7676, 0x7676, 0x7676, 0x7676, 0x7676, 0x7676, 0x7676], 16);
const TENS = memory.data<u16>([0xa01, 0xa01, 0xa01, 0xa01, 0xa01, 0xa01, 0xa01, 0xa01], 16);
const HUNDREDS = memory.data<u16>([100, 1, 100, 1, 100, 1, 100, 1], 16);
const TEN_THOUSANDS = memory.data<u16>([10_000, 1, 10_000, 1, 10_000, 1, 10_000, 1], 16);
const RESULT = memory.data(8, 8);

const DIVISORS = 16;

/**
 * By a number's length and the place of its mark in a vector that ends with it, or 16 for none: which byte each digit
 * comes from, and what the digits are divided by, without a sign and with one.
 */
@inline
function shapeOf(length: i32, markAt: i32): usize {
  return SHAPES + ((length << 10) | (markAt << 5));
}

/** The value of the 16 digits in a vector. */
@inline
function joinDigits(digits: v128): u64 {
  const pairs = i16x8.shr_u(i16x8.mul(digits, v128.load(TENS)), 8);
  const fours = i32x4.dot_i16x8_s(pairs, v128.load(HUNDREDS));
  const eights = <u64>(
    i64x2.extract_lane(i32x4.dot_i16x8_s(i16x8.narrow_i32x4_u(fours, fours), v128.load(TEN_THOUSANDS)), 0)
  );
  return (eights & 0xffff_ffff) * 100_000_000 + (eights >> 32);
}

/** Fills in the shapes. */
export function prepareNumbers(): void {
  for (let length = 0; length <= 16; length++) {
    for (let markAt = 16, scale = 1.0; markAt >= 16 - length; scale *= markAt-- < 16 ? 10 : 1) {
      const shape = shapeOf(length, markAt);
      const digits = length - i32(markAt < 16);
      for (let i = 0; i < 16; i++) store<u8>(shape + i, i < 16 - digits ? 0x80 : i - i32(markAt < 16 && i <= markAt));
      store<f64>(shape, digits > 0 ? scale : NaN, DIVISORS);
      store<f64>(shape, digits > 0 ? -scale : NaN, DIVISORS + 8);
    }
  }
}

/**
 * Digits with an optional sign and decimal mark, in up to 16 bytes after the sign. One division of exact numbers rounds
 * correctly. `marks` has the mark in each byte.
 */
@inline
export function shortNumber(start: usize, end: usize, marks: v128): f64 {
  const isNegative = usize(load<u8>(start) == Ascii.Minus);
  const length = end - start - isNegative;
  if (length > 16) return NaN;
  const bytes = v128.load(end - 16);
  const digits = i8x16.sub(bytes, v128.load(ZEROS));
  const inside = <i32>((<u32>0xffff_0000) >> (<u32>length));
  const others = i8x16.bitmask(i8x16.add_sat_u(digits, v128.load(PAST_NINE))) & inside;
  if (((others & (others - 1)) | (others & ~i8x16.bitmask(i8x16.eq(bytes, marks)))) != 0) return NaN;
  const shape = shapeOf(<i32>length, ctz(others | 0x1_0000));
  const whole = joinDigits(i8x16.swizzle(digits, v128.load(shape)));
  return <f64>(<i64>whole) / load<f64>(shape + 8 * isNegative, DIVISORS);
}

/** A number with a decimal mark or an exponent, and up to 19 digits, as programs print doubles. */
export function longNumber(start: usize, end: usize, mark: u32, mayHaveExponent: bool): f64 {
  let markAt: usize = 0;
  let hasExponent = false;
  for (let at = start; at < end; at++) {
    const byte = load<u8>(at);
    if (byte == mark) markAt = at;
    else if (byte == Ascii.Dot) return NaN;
    else if ((byte | LOWER_CASE) == Ascii.LowerE) hasExponent = true;
  }
  if (hasExponent ? !mayHaveExponent : markAt == 0) return NaN;
  if (markAt != 0) store<u8>(markAt, Ascii.Dot);
  const isWhole = scanNumber(start, RESULT) == end;
  if (markAt != 0) store<u8>(markAt, mark);
  return isWhole ? load<f64>(RESULT) : NaN;
}
