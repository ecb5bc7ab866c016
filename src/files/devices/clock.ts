// Times of day and dates as receivers write them.
import { daysInMonth, epochDay } from '../../time/calendar.js';

export const DAY = 86_400e6;

/** Microseconds since midnight, from hhmmss and any decimals. NaN for other text. */
export function clockOf(text: string): number {
  const parts = /^([01]\d|2[0-3])([0-5]\d)((?:[0-5]\d|60)(?:\.\d*)?)$/.exec(text);
  return parts ? (Number(parts[1]) * 60 + Number(parts[2])) * 60e6 + Math.round(Number(parts[3]) * 1e6) : NaN;
}

/** Microseconds since 1970. NaN for a date that does not exist. */
export function midnightOf(year: number, month: number, day: number): number {
  const exists = [year - 1, month - 1, day - 1].every((part) => Number.isInteger(part) && part >= 0) && year < 9999;
  return exists && month <= 12 && day <= daysInMonth(year, month) ? epochDay(year, month, day) * DAY : NaN;
}

/** From ddmmyy. GPS began in 1980. */
export function midnightOfDigits(text: string): number {
  const [day, month, year] = /^(\d\d)(\d\d)(\d\d)$/.exec(text)?.slice(1).map(Number) ?? [];
  return midnightOf(year + (year < 80 ? 2000 : 1900), month, day);
}

/** How many days a log has gone on from one time of day to the next. A small step back is no new day. */
export const daysBetween = (from: number, to: number): number =>
  to - from < -DAY / 24 ? 1 : to - from > DAY - 60e6 ? -1 : 0;

/** Degrees from their whole part, their minutes and one of the two letters, of which the second is negative. */
export function degreesOf(whole: string, minutes: string, side: string, sides: 'NS' | 'EW'): number {
  const sign = side === sides[0] ? 1 : side === sides[1] ? -1 : NaN;
  return Number(minutes) < 60 ? sign * (Number(whole) + Number(minutes) / 60) : NaN;
}
