// The proleptic Gregorian calendar, and the range of times.
import { invalid } from '../../bindings/error.js';

export const SECONDS_PER_DAY = 86_400;

/** 0001-01-01 00:00:00 and 9999-12-31 23:59:59.999999, UTC. */
export const MIN_MICROS = -62_135_596_800_000_000n;
export const MAX_MICROS = 253_402_300_799_999_999n;

const DAYS_BEFORE_MONTH = [0, 31, 59, 90, 120, 151, 181, 212, 243, 273, 304, 334, 365];
const DAYS_BEFORE_1970 = 719_162;

const isLeap = (year: number): boolean => year % 4 === 0 && (year % 100 !== 0 || year % 400 === 0);

export function daysInMonth(year: number, month: number): number {
  return month === 2 && isLeap(year) ? 29 : DAYS_BEFORE_MONTH[month] - DAYS_BEFORE_MONTH[month - 1];
}

/** Days since 1970-01-01. Months count from 1. */
export function epochDay(year: number, month: number, day: number): number {
  const past = year - 1;
  const leapDays = (past >> 2) - Math.floor(past / 100) + Math.floor(past / 400) + (month > 2 && isLeap(year) ? 1 : 0);
  return past * 365 + leapDays + DAYS_BEFORE_MONTH[month - 1] + day - 1 - DAYS_BEFORE_1970;
}

export function civilDate(days: number): [year: number, month: number, day: number] {
  const date = new Date(days * SECONDS_PER_DAY * 1000);
  return [date.getUTCFullYear(), date.getUTCMonth() + 1, date.getUTCDate()];
}

/** Microseconds from whole seconds and microseconds. Near the present it takes one BigInt, not four. */
export function joinMicros(seconds: number, micros: number): bigint {
  return Math.abs(seconds) < 9e9 ? BigInt(seconds * 1e6 + micros) : BigInt(seconds) * 1_000_000n + BigInt(micros);
}

/** Division that rounds down, by a positive divisor. */
export function floorDivide(dividend: bigint, divisor: bigint): bigint {
  return dividend / divisor - (dividend % divisor < 0n ? 1n : 0n);
}

export const isInRange = (micros: bigint): boolean => micros >= MIN_MICROS && micros <= MAX_MICROS;

export function checkedMicros(micros: bigint): bigint {
  if (!isInRange(micros)) throw invalid(`The time is outside the years 1 to 9999: ${micros} microseconds from 1970`);
  return micros;
}
