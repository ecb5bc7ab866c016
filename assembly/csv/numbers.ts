// Reads a cell that is a number. NaN leaves the cell to the general reader.
import { Ascii, LOWER_CASE } from '../formats/ascii';
import { scanNumber } from '../formats/scan-number';
import { lastBytes } from './memory';

const MAX_SAFE_INTEGER: u64 = 0x1f_ffff_ffff_ffff;

// V8 builds a constant vector anew at each use, which costs more than loading it.
const ZEROS = memory.data<u8>([48, 48, 48, 48, 48, 48, 48, 48, 48, 48, 48, 48, 48, 48, 48, 48], 16);
const PAST_NINE = memory.data<u16>([0x7676, 0x7676, 0x7676, 0x7676, 0x7676, 0x7676, 0x7676, 0x7676], 16);
const TENS = memory.data<u16>([0xa01, 0xa01, 0xa01, 0xa01, 0xa01, 0xa01, 0xa01, 0xa01], 16);
const HUNDREDS = memory.data<u16>([100, 1, 100, 1, 100, 1, 100, 1], 16);
const TEN_THOUSANDS = memory.data<u16>([10_000, 1, 10_000, 1, 10_000, 1, 10_000, 1], 16);
// prettier-ignore
const POWERS = memory.data<f64>([1, 1e1, 1e2, 1e3, 1e4, 1e5, 1e6, 1e7, 1e8, 1e9, 1e10, 1e11, 1e12, 1e13, 1e14, 1e15], 8);
const RESULT = memory.data(8, 8);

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

/** The `count` bytes before `end`, as the values of digits, after zeros. */
@inline
function digitsBefore(end: usize, count: usize): v128 {
  return v128.and(i8x16.sub(v128.load(end - 16), v128.load(ZEROS)), lastBytes(count));
}

/** Digits with an optional sign and decimal mark, up to 16 bytes. One division of exact numbers rounds correctly. */
@inline
export function shortNumber(start: usize, end: usize, mark: u32): f64 {
  const isNegative = load<u8>(start) == Ascii.Minus;
  const length = end - start - usize(isNegative);
  if (length - 1 > 15) return NaN;
  let digits = digitsBefore(end, length);
  const others = i8x16.bitmask(i8x16.add_sat_u(digits, v128.load(PAST_NINE)));
  let decimals: usize = 0;
  if (others != 0) {
    decimals = 15 - ctz(others);
    if ((others & (others - 1)) != 0 || load<u8>(end - 1 - decimals) != mark || length == 1) return NaN;
    digits = v128.bitselect(digits, digitsBefore(end - 1, length - 1), lastBytes(decimals));
  }
  const whole = joinDigits(digits);
  if (whole > MAX_SAFE_INTEGER) return NaN;
  const value = <f64>(<i64>whole) / load<f64>(decimals << 3, POWERS);
  return reinterpret<f64>(reinterpret<u64>(value) | (u64(isNegative) << 63));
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
