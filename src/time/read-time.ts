// Reads times as ISO 8601 and PostgreSQL write them. The usual form takes no regular expression and no substring.
import { describe, type TempointError } from '../../bindings/error.js';
import { Char } from '../text/characters.js';
import type { Scanner } from '../text/scanner.js';
import { daysInMonth, epochDay, isInRange, joinMicros, SECONDS_PER_DAY } from './calendar.js';
import { offsetOf, offsetOfLocal, zoneInText, zoneOf } from './zones.js';

const MONTHS = 'january february march april may june july august september october november december'.split(' ');
const WEEKDAY = /(?:sun|mon|tue|wed|thu|fri|sat)[a-z]*,?/iy;
const DAY_FIRST = /(?<day>\d\d?)[ -]?(?<month>[a-z]{3,9})[ -]?(?<year>\d{4})(?!\d)/iy;
const MONTH_FIRST = /(?<month>[a-z]{3,9})[ -](?<day>\d\d?),?[ -](?<year>\d{4})(?!\d)/iy;
const MERIDIEM = /[ap]m\b/iy;
const ZONE_WORD = /[a-z]\w*(?:\/[\w/+-]+|-[a-z]+)?/iy;

const isDigit = (code: number): boolean => code >= Char.Zero && code < Char.Zero + 10;
const isLetter = (code: number): boolean => (code | 32) >= 97 && (code | 32) <= 122;
const next = (scanner: Scanner, ahead = 0): number => scanner.text.charCodeAt(scanner.position + ahead);

function take(scanner: Scanner, code: number): boolean {
  if (next(scanner) !== code) return false;
  scanner.position++;
  return true;
}

/** The value of one to `most` digits, or NaN if there is none. */
function digits(scanner: Scanner, most: number): number {
  const { text, position: start } = scanner;
  let value = 0;
  let end = start;
  for (let code; end < start + most && isDigit((code = text.charCodeAt(end))); end++)
    value = value * 10 + code - Char.Zero;
  scanner.position = end;
  return end === start ? NaN : value;
}

function noSuch(what: string, scanner: Scanner, start: number): TempointError {
  return scanner.error(`${describe(scanner.text.slice(start, scanner.position))} is not a valid ${what}`, start);
}

function checkedDay(scanner: Scanner, start: number, year: number, month: number, day: number): number {
  const exists = month >= 1 && month <= 12 && day >= 1 && day <= daysInMonth(year, month);
  if (!exists || isDigit(next(scanner))) throw noSuch('date', scanner, start);
  return epochDay(year, month, day);
}

/** `1 May 2024` and `May 1 2024`. A date such as 01/05/2024 is refused, since it has two readings. */
function readDateInWords(scanner: Scanner, start: number): number {
  scanner.match(WEEKDAY);
  scanner.peek();
  for (const pattern of [DAY_FIRST, MONTH_FIRST]) {
    pattern.lastIndex = scanner.position;
    const date = pattern.exec(scanner.text)?.groups;
    if (!date) continue;
    scanner.position = pattern.lastIndex;
    const month = MONTHS.findIndex((name) => name.startsWith(date.month.toLowerCase())) + 1;
    return checkedDay(scanner, start, Number(date.year), month, Number(date.day));
  }
  scanner.position = start;
  throw scanner.unexpected('a time such as "2024-05-01 08:00:00+02"');
}

/** Days since 1970. */
function readDate(scanner: Scanner): number {
  const start = scanner.position;
  const number = digits(scanner, 8);
  const length = scanner.position - start;
  const separator = next(scanner);
  // Five digits, because the last local day may fall in the year 10000.
  if ((length === 4 || length === 5) && separator >= Char.Minus && separator <= Char.Slash) {
    scanner.position++;
    const month = digits(scanner, 2);
    return checkedDay(scanner, start, number, month, take(scanner, separator) ? digits(scanner, 2) : NaN);
  }
  if (length === 8 && !isDigit(separator)) {
    // Loggers write a time of day so.
    if (separator === Char.Minus)
      throw scanner.error('this may be a time of day or an offset; put a T or a space before it');
    return checkedDay(scanner, start, Math.floor(number / 1e4), Math.floor(number / 100) % 100, number % 100);
  }
  scanner.position = start;
  return readDateInWords(scanner, start);
}

/** The decimals of a second in microseconds, ties to even. */
function readFraction(scanner: Scanner): number {
  const start = scanner.position;
  let micros = digits(scanner, 6);
  for (let length = scanner.position - start; length < 6; length++) micros *= 10;
  if (!isDigit(next(scanner))) return micros;
  const dropped = digits(scanner, 1);
  let isTie = dropped === 5;
  while (isDigit(next(scanner))) if (digits(scanner, 1) > 0) isTie = false;
  return micros + (isTie ? micros & 1 : dropped >= 5 ? 1 : 0);
}

/** Microseconds since midnight, from `8:05`, `08:05:30.25` or `080530`, perhaps with AM or PM. */
function readClock(scanner: Scanner, mayBeHourOnly: boolean): number {
  const start = scanner.position;
  let hour = digits(scanner, 2);
  let minute = mayBeHourOnly ? 0 : NaN;
  let second = 0;
  let micros = 0;
  const hasColons = take(scanner, Char.Colon);
  if (hasColons || isDigit(next(scanner))) {
    minute = digits(scanner, 2);
    if (hasColons ? take(scanner, Char.Colon) : isDigit(next(scanner))) {
      second = digits(scanner, 2);
      if (take(scanner, Char.Dot)) micros = readFraction(scanner);
    }
    if (!hasColons && scanner.position - start < 6 && scanner.position - start !== 4) minute = NaN;
  }
  if (isDigit(next(scanner))) minute = NaN;
  const meridiem = scanner.peek() > '9' && next(scanner) !== Char.Z ? scanner.match(MERIDIEM) : null;
  if (meridiem) hour = hour > 12 ? NaN : (hour % 12) + (meridiem.toLowerCase() === 'pm' ? 12 : 0);
  // A leap second runs into the next minute, and 24:00 is the end of the day.
  const clock = (hour * 3600 + minute * 60 + second) * 1e6 + micros;
  if (!(minute < 60 && second <= 60 && clock <= SECONDS_PER_DAY * 1e6)) throw noSuch('time of day', scanner, start);
  return clock;
}

/** `+2`, `+02:00`, `+0200` or `+02:00:00`, in seconds. */
function readOffset(scanner: Scanner): number {
  const start = scanner.position;
  const sign = next(scanner) === Char.Minus ? -1 : 1;
  scanner.position++;
  let hours = digits(scanner, 4);
  let minutes = 0;
  let seconds = 0;
  if (scanner.position - start > 3) {
    minutes = hours % 100;
    hours = Math.floor(hours / 100);
  } else if (take(scanner, Char.Colon)) {
    minutes = digits(scanner, 2);
    if (take(scanner, Char.Colon)) seconds = digits(scanner, 2);
  }
  const offset = offsetOf(sign, hours, minutes, seconds);
  if (Number.isNaN(offset) || isDigit(next(scanner))) throw noSuch('offset', scanner, start);
  return offset;
}

/** The offset that the text gives for a local time, or else the one that the default zone gives. */
function readZone(scanner: Scanner, local: number, zone: string | undefined): number {
  scanner.peek();
  const code = next(scanner);
  if (code === Char.Plus || code === Char.Minus) return readOffset(scanner);
  if (!isLetter(code)) return offsetOfLocal(zoneOf(zone), local);
  if (!isLetter(next(scanner, 1)) && take(scanner, Char.Z)) return 0;
  const start = scanner.position;
  const named = zoneInText(scanner.match(ZONE_WORD) as string);
  if (!named) throw noSuch('time zone', scanner, start);
  // POSIX puts UTC+2 west of Greenwich, and nearly everyone else east.
  if (next(scanner) === Char.Plus || next(scanner) === Char.Minus) {
    throw scanner.error('an offset after the name of a zone is ambiguous; give the offset alone', start);
  }
  return offsetOfLocal(named, local);
}

/** Reads a time, in microseconds since 1970. Text without a zone is in `zone`, which defaults to UTC. */
export function readTime(scanner: Scanner, zone?: string): bigint {
  if (scanner.peek() > '9' && scanner.acceptWord('epoch')) return 0n;
  const start = scanner.position;
  const day = readDate(scanner);
  const hasT = (next(scanner) & ~32) === Char.T && isDigit(next(scanner, 1));
  if (hasT) scanner.position++;
  else scanner.peek();
  const clock = isDigit(next(scanner)) ? readClock(scanner, hasT) : 0;
  const clockSeconds = Math.floor(clock / 1e6);
  const local = day * SECONDS_PER_DAY + clockSeconds;
  const seconds = local - readZone(scanner, local, zone);
  const micros = joinMicros(seconds, clock - clockSeconds * 1e6);
  if (Math.abs(seconds) > 6e10 && !isInRange(micros)) throw noSuch('time in the years 1 to 9999', scanner, start);
  return micros;
}
