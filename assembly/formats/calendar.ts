// The proleptic Gregorian calendar. Years are counted from March, so that the leap day comes last.

export const MICROS_PER_SECOND: i64 = 1_000_000;
export const SECONDS_PER_DAY: i64 = 86_400;
/** From 1 March of year 0 to 1 January 1970. */
export const DAYS_BEFORE_1970 = 719_468;

/** Days since 1970. A day past the month's end runs on into the next month, and month 13 is the next January. */
export function dayOfDate(year: u32, month: u32, day: u32): i32 {
  const marchYear = year - u32(month < 3);
  const sinceMarch = month < 3 ? month + 9 : month - 3;
  const leapDays = marchYear / 4 - marchYear / 100 + marchYear / 400;
  return marchYear * 365 + leapDays + (153 * sinceMarch + 2) / 5 + day - 1 - DAYS_BEFORE_1970;
}

/** The date as the decimal number YYYYMMDD, from days since 1 March of year 0. */
export function dateOfDay(day: u32): u32 {
  const century = (4 * day + 3) / 146097;
  const quarterDays = ((4 * day + 3) % 146097) | 3;
  const dayOfYear = (quarterDays % 1461) / 4;
  const sinceMarch = (5 * dayOfYear + 2) / 153;
  const year = century * 100 + quarterDays / 1461 + u32(sinceMarch > 9);
  const month = sinceMarch > 9 ? sinceMarch - 9 : sinceMarch + 3;
  return year * 10000 + month * 100 + dayOfYear - (153 * sinceMarch + 2) / 5 + 1;
}
