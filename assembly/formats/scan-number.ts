// Reads numbers in their regular form, which is JSON's. A scan returns the address after what it read, or 0 to leave
// the text to JavaScript's reader. The text ends with a zero byte.
import { Ascii, LOWER_CASE, ZEROS } from './ascii';
import { binaryExponent, GREATEST_POWER, highProduct, LEAST_POWER, powerOfTen, smallPowerOfTen } from './powers';

/** The value of a digit, or more than 9. */
@inline
export function digitAt(at: usize): u32 {
  return <u32>load<u8>(at) - Ascii.Zero;
}

/** What `scanDigits` has read so far. It wraps around after 19 digits. */
export let digits: u64 = 0;

/** Appends the digits that come next to `before`, eight at a time. Unlike other scans, it cannot fail. */
export function scanDigits(at: usize, before: u64): usize {
  let count = 8;
  while (count == 8) {
    let word = load<u64>(at) ^ ZEROS;
    count = (<i32>ctz((word | (word + 0x7676767676767676)) & 0x8080808080808080)) >> 3;
    if (count == 0) break;
    word <<= 64 - 8 * count;
    word = ((word * 0xa01) >> 8) & 0xff00ff00ff00ff;
    word = ((word * 0x640001) >> 16) & 0xffff0000ffff;
    before = before * smallPowerOfTen(count) + ((word * 0x271000000001) >> 32);
    at += count;
  }
  digits = before;
  return at;
}

/**
 * The bits of the double nearest to `significand × 10^power`, by Eisel and Lemire's method. Zero when it is not a normal
 * double, or lies so near the middle of two that 128 bits cannot tell.
 */
function nearestDouble(significand: u64, power: i32): u64 {
  if (power < LEAST_POWER || power > GREATEST_POWER) return 0;
  const entry = powerOfTen(power);
  const shift = clz(significand);
  const factor = significand << shift;
  let top = highProduct(factor, load<u64>(entry));
  const dropped = 10 + (top >> 63);
  const half = (<u64>1) << (dropped - 1);
  if (((top + 1) & (2 * half - 2)) == half) {
    const carried = highProduct(factor, load<u64>(entry, 8));
    const middle = factor * load<u64>(entry) + carried;
    top += u64(middle < carried);
    if (middle + 1 <= 1) return 0;
  }
  const biased = binaryExponent(power) + <i32>(dropped - shift) + 1076;
  if (biased < 1 || biased > 2045) return 0;
  // The leading bit adds one to the exponent, and so does a carry out of the rounding.
  return ((<u64>(biased - 1)) << 52) + (((top >> (dropped - 1)) + 1) >> 1);
}

/** Stores the number at `to`. */
export function scanNumber(at: usize, to: usize): usize {
  const negative = load<u8>(at) == Ascii.Minus;
  const start = at + usize(negative);
  at = scanDigits(start, 0);
  let count = <i32>(at - start);
  if (count == 0 || (count > 1 && digitAt(start) == 0)) return 0;
  let power = 0;
  if (load<u8>(at) == Ascii.Dot) {
    const fraction = at + 1;
    at = scanDigits(fraction, digits);
    power = <i32>(fraction - at);
    if (power == 0) return 0;
    count -= power;
    if (count > 19 && digitAt(start) == 0)
      for (let p = fraction - 1; p == fraction - 1 || digitAt(p) == 0; p++) count--;
  }
  if (count > 19) return 0;
  const significand = digits;
  if ((load<u8>(at) | LOWER_CASE) == Ascii.LowerE) {
    const sign = load<u8>(at, 1);
    const exponent = at + 1 + usize(sign == Ascii.Minus || sign == Ascii.Plus);
    at = scanDigits(exponent, 0);
    if (at == exponent || at > exponent + 3) return 0;
    power += sign == Ascii.Minus ? -(<i32>digits) : <i32>digits;
  }
  const bits = significand == 0 ? 0 : nearestDouble(significand, power);
  store<u64>(to, bits | (u64(negative) << 63));
  return bits != 0 || significand == 0 ? at : 0;
}
