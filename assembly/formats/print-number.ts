// Prints a double as MobilityDB does: its shortest digits that read back the same, rounded half to even at a number of
// decimals, with an exponent outside 1e-8 to 1e15. The digits are found by Giulietti's Schubfach method.
import { Ascii, put, ZEROS } from './ascii';
import { binaryExponent, highProduct, powerOfTen, smallPowerOfTen } from './powers';

/** The longest number, and how far past its end printing may write. */
export const NUMBER_BYTES = 28;
export const OVERRUN_BYTES = 64;

/** Up to this power, a power of ten has no more than 64 bits before its trailing zeros. */
const GREATEST_EXACT_POWER = 27;
const MOST_DIGITS = 17;

/** The top word of a 128-bit factor times `x`, made odd if bits were lost, so that comparisons stay exact. */
@inline
function scale(high: u64, low: u64, x: u64): u64 {
  const carried = highProduct(low, x);
  const middle = high * x + carried;
  return (highProduct(high, x) + u64(middle < carried)) | u64(middle > 1);
}

/** The second result of `shortestDigits`. */
let lastDigitPower = 0;

/** The digits of a positive double, perhaps with zeros after them. */
function shortestDigits(bits: u64): u64 {
  const fraction = bits & 0xfffffffffffff;
  const biased = <i32>(bits >> 52);
  const quarters = (biased == 0 ? fraction : fraction | 0x10000000000000) << 2;
  const exponent = max(biased, 1) - 1075;
  // Just below a power of two, doubles lie twice as close.
  const narrow = fraction == 0 && biased > 1;
  const power = (exponent * 1262611 - (narrow ? 524031 : 0)) >> 22;
  const shift = <u64>(exponent + binaryExponent(-power) + 1);
  const entry = powerOfTen(-power);
  const high = load<u64>(entry);

  // All that reads back as this double lies from `least` to `most`, in quarters of the last digit.
  const odd = bits & 1;
  let least: u64, most: u64, exact: u64;
  if (<u32>-power <= <u32>GREATEST_EXACT_POWER && !narrow) {
    // One product is exact here, and the bounds lie a known distance from it.
    const top = highProduct(high, quarters << shift);
    const rest = high * (quarters << shift);
    const reachTop = high >> (63 - shift);
    const reachRest = high << (shift + 1);
    least = (top - reachTop - u64(rest < reachRest)) | u64(rest != reachRest);
    most = (top + reachTop + u64(rest + reachRest < rest)) | u64(rest + reachRest != 0);
    exact = top | u64(rest != 0);
  } else {
    const low = load<u64>(entry, 8) + 1;
    least = scale(high, low, (quarters - 2 + u64(narrow)) << shift);
    most = scale(high, low, (quarters + 2) << shift);
    exact = scale(high, low, quarters << shift);
  }
  least += odd;
  most -= odd;
  lastDigitPower = power;

  const below = exact >> 2;
  const roundBelow = (below / 10) * 10;
  const roundBelowFits = least <= roundBelow << 2;
  const hasRound = roundBelowFits != (roundBelow + 10) << 2 <= most;
  const aboveFits = (below + 1) << 2 <= most;
  const aboveIsNearer = (exact & 3) + (below & 1) > 2;
  const nearest = below + u64(select(aboveIsNearer, aboveFits, least <= below << 2 == aboveFits));
  return select(roundBelow + select<u64>(0, 10, roundBelowFits), nearest, hasRound);
}

/** The eight digits of a number below 10^8 as ASCII, split in halves three times within one word. */
@inline
export function eightDigits(value: u32): u64 {
  const upper = value / 10000;
  const fours = (<u64>upper) | ((<u64>(value - upper * 10000)) << 32);
  const hundreds = ((fours * 10486) >> 20) & 0x7f0000007f;
  const twos = hundreds | ((fours - hundreds * 100) << 16);
  const tens = ((twos * 103) >> 10) & 0xf000f000f000f;
  return tens | ((twos - tens * 10) << 8) | ZEROS;
}

@inline
function digitCount(value: u64): i32 {
  const atLeast = ((64 - <i32>clz(value)) * 1233) >> 12;
  return atLeast + i32(value >= smallPowerOfTen(atLeast));
}

/** How many of eight digits are left without the zeros at their end. */
@inline
function significantCount(eight: u64): i32 {
  return 8 - ((<i32>clz(eight ^ ZEROS)) >> 3);
}

/**
 * Prints `digits / 10^decimals`, with no zeros at the end of the fraction. The digits stay in registers: reading them
 * back from memory at another alignment would stall.
 */
function printFixed(out: usize, digits: u64, decimals: i32): usize {
  if (digits == 0) return put(out, Ascii.Zero);
  const count = digitCount(digits);
  const padded = digits * smallPowerOfTen(MOST_DIGITS - count);
  const upper = <u32>(padded / 100000000);
  const lead = upper / 100000000;
  const first = eightDigits(upper - lead * 100000000);
  const second = eightDigits(<u32>padded - upper * 100000000);
  const significant = select(1 + significantCount(first), 9 + significantCount(second), second == ZEROS);

  const whole = count - decimals;
  if (whole <= 0) {
    store<u64>(out, ZEROS);
    store<u64>(out, ZEROS, 8);
    put(out + 1, Ascii.Dot);
    out += 2 - whole;
  }
  put(out, Ascii.Zero + lead);
  store<u64>(out, first, 1);
  store<u64>(out, second, 9);
  if (whole <= 0) return out + significant;
  if (significant <= whole) return out + whole;

  // The digits after the point move up by one.
  const bits = <u64>((whole - 1) << 3);
  const fraction = put(out + whole, Ascii.Dot);
  store<u64>(fraction, select(first, second, bits < 64) >> bits);
  if (bits < 64) store<u64>(out, second, 10);
  return out + significant + 1;
}

/** Prints a finite number, and returns the address after it. Zero keeps its sign only when nothing is to be lost. */
export function printNumber(out: usize, value: f64, maxDecimals: i32): usize {
  const size = abs(value);
  let digits = <u64>(<i64>min(size, 1e15));
  let decimals = 0;
  let exponent = 0;
  if (size >= 1e15 || <f64>(<i64>digits) != size) {
    digits = shortestDigits(reinterpret<u64>(size));
    decimals = -lastDigitPower;
    if (size <= 1e-8 || size >= 1e15) {
      decimals = digitCount(digits) - 1;
      exponent = lastDigitPower + decimals;
    }
  }
  if (decimals > maxDecimals) {
    const unit = smallPowerOfTen(min(decimals - maxDecimals, 18));
    const kept = digits / unit;
    digits = kept + u64(digits - kept * unit + (kept & 1) > unit >> 1);
    decimals = maxDecimals;
  }
  const signed = reinterpret<i64>(value) < 0 && (digits != 0 || maxDecimals == i32.MAX_VALUE);
  put(out, Ascii.Minus);
  out = printFixed(out + usize(signed), digits, decimals);
  if (exponent == 0) return out;
  out = put(put(out, Ascii.LowerE), exponent < 0 ? Ascii.Minus : Ascii.Plus);
  return printFixed(out, abs(exponent), 0);
}
