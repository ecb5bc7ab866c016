// Reads the regular forms of a time of day and of a count since 1970. Dates are looked up among the known texts.
import { Ascii, LOWER_CASE, ZEROS } from '../formats/ascii';
import { digitAt } from '../formats/scan-number';
import { longNumber, shortNumber } from './numbers';

export const NO_CLOCK: i64 = i64.MIN_VALUE;

const SECOND: i64 = 1_000_000;
/** Where "hh:mm:ss" differs from eight zeros, apart from its digits. */
const COLONS: u64 = 0x0000_0a00_000a_0000;
const COLON_BYTES: u64 = 0x0000_ff00_00ff_0000;
/** The bytes of " UTC", " am" and " pm". */
const UTC = 0x43_54_55_20;
const AM = 0x6d_61_20;
const PM = 0x6d_70_20;

/** Two digits, or 100 and more. */
@inline
function twoDigits(at: usize): u32 {
  const tens = digitAt(at);
  const ones = digitAt(at + 1);
  return max(tens, ones) > 9 ? 100 : 10 * tens + ones;
}

/** Where the date of a cell ends: at a space or a T after its first six bytes, or with the cell. Else 0. */
@inline
export function endOfDate(start: usize, end: usize): usize {
  if (end - start <= 11) return end;
  const eleventh = load<u8>(start, 10);
  if (eleventh == Ascii.UpperT || eleventh == Ascii.Space) return start + 10;
  let at = start + 6;
  while (at < start + 12 && load<u8>(at) != Ascii.UpperT && load<u8>(at) != Ascii.Space) at++;
  return at < start + 12 ? at : 0;
}

/** In seconds, from `+02`, `+0200`, `+02:00`, `Z` or ` UTC`. */
function offsetAt(at: usize, end: usize): i64 {
  const length = end - at;
  const sign = load<u8>(at);
  if (length == 4 && load<u32>(at) == UTC) return 0;
  if (sign != Ascii.Plus && sign != Ascii.Minus) return length == 1 && sign == Ascii.UpperZ ? 0 : NO_CLOCK;
  const hasMinutes = length == 5 || (length == 6 && load<u8>(at, 3) == Ascii.Colon);
  const hours = twoDigits(at + 1);
  const minutes = hasMinutes ? twoDigits(end - 2) : 0;
  if ((length != 3 && !hasMinutes) || hours > 15 || minutes > 59) return NO_CLOCK;
  return (sign == Ascii.Plus ? 60 : -60) * <i64>(60 * hours + minutes);
}

/** What follows the seconds, which are given since midnight: decimals, and then AM, PM or an offset. */
function restOfClock(at: usize, end: usize, seconds: i64, mayHaveDecimals: bool): i64 {
  let micros: i64 = 0;
  if (mayHaveDecimals && at < end && load<u8>(at) == Ascii.Dot) {
    const first = ++at;
    let nanos: u32 = 0;
    for (; at < end && digitAt(at) <= 9; at++) nanos = 10 * nanos + digitAt(at);
    if (at == first || at > first + 9) return NO_CLOCK;
    for (let digits = at - first; digits < 9; digits++) nanos *= 10;
    // Ties go to even.
    micros = (nanos + 499 + ((nanos / 1000) & 1)) / 1000;
  }
  if (at == end) return 2 * (seconds * SECOND + micros);
  const word = (load<u32>(at) & 0xff_ffff) | (LOWER_CASE << 8) | (LOWER_CASE << 16);
  if (end - at == 3 && (word == AM || word == PM)) {
    if (seconds >= 13 * 3600) return NO_CLOCK;
    return 2 * (((seconds % (12 * 3600)) + (word == PM ? 12 * 3600 : 0)) * SECOND + micros);
  }
  const offset = offsetAt(at, end);
  return offset == NO_CLOCK ? NO_CLOCK : 2 * ((seconds - offset) * SECOND + micros) + 1;
}

/** For `h:mm`, `hh:mm` and `h:mm:ss`. */
function shorterClock(at: usize, end: usize): i64 {
  const isShort = load<u8>(at, 1) == Ascii.Colon;
  const hours = isShort ? digitAt(at) : twoDigits(at);
  at += isShort ? 1 : 2;
  const minutes = twoDigits(at + 1);
  if (load<u8>(at) != Ascii.Colon || hours > (isShort ? 9 : 23) || minutes > 59) return NO_CLOCK;
  const hasSeconds = at + 3 < end && load<u8>(at, 3) == Ascii.Colon;
  const seconds = hasSeconds ? twoDigits(at + 4) : 0;
  at += hasSeconds ? 6 : 3;
  return seconds > 59 || at > end ? NO_CLOCK : restOfClock(at, end, (hours * 60 + minutes) * 60 + seconds, hasSeconds);
}

/** Twice the microseconds from the date's midnight, plus one if the clock states its offset, which is taken off. */
@inline
export function clockAt(at: usize, end: usize): i64 {
  const digits = load<u64>(at) ^ ZEROS ^ COLONS;
  const isFull = (((digits | (digits + 0x7676_7676_7676_7676)) & 0x8080_8080_8080_8080) | (digits & COLON_BYTES)) == 0;
  if (!isFull || at + 8 > end) return shorterClock(at, end);
  const pairs = digits * 10 + (digits >> 8);
  const hours = pairs & 0xff;
  const minutes = (pairs >> 24) & 0xff;
  const last = (pairs >> 48) & 0xff;
  if (hours > 23 || minutes > 59 || last > 59) return NO_CLOCK;
  const seconds = <i64>((hours * 60 + minutes) * 60 + last);
  const isUtc = at + 9 == end && load<u8>(at, 8) == Ascii.UpperZ;
  return isUtc || at + 8 == end ? 2 * SECOND * seconds + i64(isUtc) : restOfClock(at + 8, end, seconds, true);
}

/** Microseconds since 1970, or NaN. */
export function countAt(start: usize, end: usize, microsPerUnit: f64): f64 {
  let micros: f64;
  if (microsPerUnit < 1) {
    // Nanoseconds have more digits than a double holds, and their last three are dropped. A digit is never a mark.
    if (end - start < 18 || twoDigits(end - 2) > 99 || digitAt(end - 3) > 9) return NaN;
    micros = shortNumber(start, end - 3, i8x16.splat(<i8>Ascii.Zero));
  } else {
    let count = shortNumber(start, end, i8x16.splat(<i8>Ascii.Dot));
    if (isNaN(count)) count = longNumber(start, end, Ascii.Dot, false);
    micros = floor(count) * microsPerUnit + Math.round((count - floor(count)) * microsPerUnit);
  }
  return micros >= 1e13 && micros < 9e15 ? micros : NaN;
}
