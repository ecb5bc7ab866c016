// Writes times. Neighbours in a temporal value mostly share their date, so the last one is kept.
import { civilDate, floorDivide, SECONDS_PER_DAY } from './calendar.js';
import { zoneOf } from './zones.js';

const TWO_DIGITS = Array.from({ length: 60 }, (_, n) => String(n).padStart(2, '0'));

let lastDay = NaN;
let lastDate = '';

function dateText(day: number): string {
  if (day !== lastDay) {
    const [year, month, dayOfMonth] = civilDate(day);
    lastDate = `${String(year).padStart(4, '0')}-${TWO_DIGITS[month]}-${TWO_DIGITS[dayOfMonth]}`;
    lastDay = day;
  }
  return lastDate;
}

function clockText(seconds: number): string {
  return `${TWO_DIGITS[(seconds / 3600) | 0]}:${TWO_DIGITS[((seconds / 60) | 0) % 60]}:${TWO_DIGITS[seconds % 60]}`;
}

/** The decimals of a second, with their point and without trailing zeros. */
export function fractionText(micros: number): string {
  if (micros === 0) return '';
  let padded = 1_000_000 + micros;
  while (padded % 10 === 0) padded /= 10;
  return `.${String(padded).slice(1)}`;
}

function offsetText(offset: number): string {
  if (offset === 0) return '+00';
  return (offset < 0 ? '-' : '+') + clockText(Math.abs(offset)).replace(/(?::00)+$/, '');
}

/** A time as PostgreSQL prints it, `2024-05-01 08:00:00.25+00`. MF-JSON puts `T` for the separator. */
export function formatTime(micros: bigint, zone?: string, separator = ' '): string {
  const rough = Number(micros);
  const isExact = Math.abs(rough) < 4e15;
  const seconds = isExact ? Math.floor(rough / 1e6) : Number(floorDivide(micros, 1_000_000n));
  const fraction = isExact ? rough - seconds * 1e6 : Number(micros - BigInt(seconds) * 1_000_000n);
  const offset = zone === undefined ? 0 : zoneOf(zone)(seconds);
  const day = Math.floor((seconds + offset) / SECONDS_PER_DAY);
  const clock = clockText((seconds + offset - day * SECONDS_PER_DAY) | 0);
  return dateText(day) + separator + clock + fractionText(fraction | 0) + offsetText(offset);
}

/** ISO 8601 in UTC, with no more decimals than it needs. */
export const formatShortTime = (micros: bigint): string => `${formatTime(micros, undefined, 'T').slice(0, -3)}Z`;

/** A time as `Date.toISOString` prints it, with three more decimals if it has microseconds. */
export function formatISOTime(micros: bigint): string {
  const [whole, fraction = ''] = formatShortTime(micros).slice(0, -1).split('.');
  return `${whole}.${fraction.padEnd(fraction.length > 3 ? 6 : 3, '0')}Z`;
}
