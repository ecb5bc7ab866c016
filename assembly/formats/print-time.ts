import { Ascii, put, ZEROS } from './ascii';
import { dateOfDay, DAYS_BEFORE_1970, MICROS_PER_SECOND, SECONDS_PER_DAY } from './calendar';
import { eightDigits } from './print-number';

/** The longest timestamp. */
export const TIME_BYTES = 36;

const FIRST_DAY_OF_10000: u32 = 3_652_365;

// Instants come in order, so most share their date with the one before.
let printedDay: u32 = 0;
let printedDate: u64 = 0;

/** Prints HH:MM:SS. */
@inline
function printClock(out: usize, seconds: u32): void {
  const minutes = seconds / 60;
  const hours = minutes / 60;
  const fields = (<u64>hours) | ((<u64>(minutes - hours * 60)) << 24) | ((<u64>(seconds - minutes * 60)) << 48);
  const tens = ((fields * 103) >> 10) & 0x0f00000f00000f;
  store<u64>(out, tens | ((fields - tens * 10) << 8) | 0x30303a30303a3030);
}

/** Prints a time as ISO 8601 in UTC, or as PostgreSQL does at an offset in seconds. Returns the address after it. */
export function printTime(out: usize, time: i64, offset: i32, iso: bool): usize {
  const local = <u64>(time + (DAYS_BEFORE_1970 * SECONDS_PER_DAY + offset) * MICROS_PER_SECOND);
  const seconds = local / <u64>MICROS_PER_SECOND;
  const day = <u32>(seconds / <u64>SECONDS_PER_DAY);
  if (day != printedDay) {
    printedDay = day;
    printedDate = eightDigits(dateOfDay(day) % 100_000_000);
  }
  // East of Greenwich, the last hours that a value can hold lie in the next year.
  if (day >= FIRST_DAY_OF_10000) out = put(out, Ascii.Zero + 1);
  store<u32>(out, <u32>printedDate);
  store<u16>(put(out + 4, Ascii.Minus), <u16>(printedDate >> 32));
  store<u16>(put(out + 7, Ascii.Minus), <u16>(printedDate >> 48));
  out = put(out + 10, iso ? Ascii.UpperT : Ascii.Space);
  printClock(out, <u32>(seconds - <u64>day * SECONDS_PER_DAY));
  out += 8;

  const micros = <u32>(local - seconds * MICROS_PER_SECOND);
  if (micros != 0) {
    const digits = eightDigits(micros * 100);
    store<u64>(put(out, Ascii.Dot), digits);
    out += 9 - ((<usize>clz(digits ^ ZEROS)) >> 3);
  }
  if (iso) return put(out, Ascii.UpperZ);
  out = put(out, offset < 0 ? Ascii.Minus : Ascii.Plus);
  printClock(out, abs(offset));
  return out + (offset % 3600 == 0 ? 2 : offset % 60 == 0 ? 5 : 8);
}
