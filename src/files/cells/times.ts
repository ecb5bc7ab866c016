// Reads the times of one file, as microseconds since 1970 in a double, so that no BigInt is made for a row.
// That is exact to the microsecond from 1685 to 2255, and for whole seconds in every year.
import { describe, invalid, TempointError } from '../../../bindings/error.js';
import { Char } from '../../text/characters.js';
import { daysInMonth, epochDay } from '../../time/calendar.js';
import { parseTime } from '../../time/timestamp.js';
import { zoneInText, zoneOf } from '../../time/zones.js';
import { utf8 } from '../input/chunks.js';
import { option, type ReadOptions } from '../options.js';
import { type DateEvidence, type DateOrder, joinDateEvidence } from './date-order.js';
import { LocalClock } from './local-time.js';
import { parseNumber, plainNumber } from './numbers.js';
import { fullYear, respell } from './spelling.js';
import { patternReader } from './patterns.js';

const SECOND = 1e6;
const MINUTE = 60 * SECOND;
const DAY = 1440 * MINUTE;
const EXCEL_DAYS_TO_1970 = 25_569;

const UTC = /* @__PURE__ */ utf8(' UTC');

const MICROS_PER = new Map([
  ['seconds', SECOND],
  ['milliseconds', 1000],
  ['microseconds', 1],
  ['nanoseconds', 0.001],
  ['excel', DAY],
]);

/** Such as 20240501 or 20240501083000. */
const DATE_IN_DIGITS = /^(?:19|20)\d\d(?:0[1-9]|1[0-2])[0-3]\d(?:[0-2]\d(?:[0-5]\d){0,2})?(?:\.\d+)?$/;

/** Such as 2024122, the 122nd day of 2024. */
const YEAR_AND_DAY = /^(?:19|20)\d\d(?:[0-2]\d\d|3[0-6]\d)(?:\.\d+)?$/;

export const isTime = (micros: number): boolean => micros >= -62_135_596_800e6 && micros < 253_402_300_800e6;

function midnight(year: number, month: number, day: number): number {
  const exists = month >= 1 && month <= 12 && day >= 1 && day <= daysInMonth(year, month);
  return exists ? epochDay(year, month, day) * DAY : NaN;
}

/** The decimals of a second, rounded as `timestamp()` does, with ties to even. */
function microsOfFraction(bytes: Uint8Array, start: number, end: number): number {
  let micros = 0;
  for (let i = start; i < start + 6; i++) micros = micros * 10 + (i < end ? bytes[i] - Char.Zero : 0);
  const dropped = end > start + 6 ? bytes[start + 6] - Char.Zero : 0;
  const isTie = dropped === 5 && bytes.subarray(start + 7, end).every((digit) => digit === Char.Zero);
  return micros + (isTie ? micros & 1 : +(dropped >= 5));
}

/** The unit that puts a count since 1970 between 1973 and 2128. The ranges do not overlap. */
function unitByMagnitude(count: number): string | undefined {
  return [...MICROS_PER].find(([unit, per]) => unit !== 'excel' && count * per >= 1e14 && count * per < 5e15)?.[0];
}

export class TimeReader {
  /** While day and month are unsettled, times are read day first, and this is what month first adds to the last one. */
  monthFirstShift = 0;
  /** `LocalClock.shift` for the last time, and for its reading with the month first. */
  clockShift = 0;
  monthFirstClockShift = 0;
  /** Whether every time of the last one's day is as far from its clock reading. */
  isSteadyDay = true;
  order: DateOrder;
  /** The unit of times that are numbers. */
  unit: string | undefined;
  microsPerUnit = NaN;
  readonly pattern: string | undefined;

  private readonly options: ReadOptions;
  private firstAmbiguous: string | undefined;
  private twoDigitYears = false;
  private settledBy = '';
  private readonly clocks = new Map<string, LocalClock | null>();
  /** Where `digits` stopped. */
  private at = 0;
  private lastDateKey = -1;
  private lastMidnight = NaN;
  private lastShift = 0;

  constructor(options: ReadOptions) {
    this.options = options;
    this.order = options.dateOrder;
    if (MICROS_PER.has(options.timeFormat ?? '')) this.setUnit(options.timeFormat);
    else this.pattern = options.timeFormat;
  }

  evidence(): DateEvidence {
    const { order, settledBy, firstAmbiguous, twoDigitYears } = this;
    return { order, settledBy, firstAmbiguous, twoDigitYears };
  }

  private setUnit(unit: string | undefined): void {
    this.unit = unit;
    this.microsPerUnit = MICROS_PER.get(unit ?? '') ?? NaN;
  }

  /** Settles what numbers mean from a sample of a column, so that one odd value does not decide. */
  learn(cells: readonly string[]): void {
    const numbers = cells.filter((cell) => !Number.isNaN(parseNumber(cell)));
    if (this.unit !== undefined || this.pattern !== undefined || numbers.length * 2 <= cells.length) return;
    if (numbers.every((cell) => DATE_IN_DIGITS.test(cell) || YEAR_AND_DAY.test(cell))) return this.setUnit('digits');
    const median = numbers.map((cell) => parseNumber(cell)).sort((a, b) => a - b)[numbers.length >> 1];
    this.setUnit(unitByMagnitude(median));
    if (this.unit !== undefined) return;
    throw invalid(
      `Times such as ${median} do not show what they count. Set ${option('timeFormat')} to seconds or milliseconds ` +
        "since 1970, or to excel for a spreadsheet's days",
    );
  }

  /** The fast path, for plain forms. NaN means that `fromText` must be asked. The byte at `between` counts as a space. */
  fromBytes(bytes: Uint8Array, start: number, end: number, between: number): number {
    if (this.pattern !== undefined) return NaN;
    this.forgetShifts();
    if (this.microsPerUnit > 0) return this.fromCount(plainNumber(bytes, start, end, Char.Dot));
    return this.scan(bytes, start, end, this.options.zone, between);
  }

  /** NaN if the text is no time. */
  fromText(text: string): number {
    this.forgetShifts();
    if (this.pattern !== undefined) return this.fromPattern(text, this.pattern);
    const count = parseNumber(text);
    if (!Number.isNaN(count)) {
      // A spreadsheet that shows 1.61622E+12 has dropped the minutes and seconds.
      if (/^\d[.,]\d{1,6}e/i.test(text)) return NaN;
      if (this.unit === undefined && this.lastDateKey < 0) this.learn([text]);
      if (this.unit === 'nanoseconds' && /^\d{4,}$/.test(text)) return this.checked(Number(text.slice(0, -3)));
      if (this.unit !== 'digits' && (this.unit !== undefined || !DATE_IN_DIGITS.test(text)))
        return this.fromCount(count);
    }
    const bytes = utf8(text);
    const plain = this.scan(bytes, 0, bytes.length, this.options.zone);
    if (!Number.isNaN(plain)) return plain;
    const time = this.fromSpelling(text);
    return Number.isNaN(time) && /\d{4}|epoch/i.test(text) ? this.fromTimestampText(text) : time;
  }

  private fromSpelling(text: string): number {
    const spelled = respell(text);
    if (spelled === null) return NaN;
    const isOffset = /^(?:Z|[+-].*)?$/i.test(spelled.zone);
    const canonical = utf8(spelled.dateAndTime + (isOffset ? spelled.zone.toUpperCase() : ''));
    return this.scan(canonical, 0, canonical.length, isOffset ? this.options.zone : spelled.zone);
  }

  /** Whatever `timestamp()` reads, a file may hold too. */
  private fromTimestampText(text: string): number {
    try {
      const micros = parseTime(text);
      const statesZone = micros === parseTime(text, '+01');
      return statesZone ? Number(micros) : this.inZone(Number(micros));
    } catch (error) {
      if (error instanceof TempointError) return NaN;
      throw error;
    }
  }

  private forgetShifts(): void {
    this.monthFirstShift = this.clockShift = this.monthFirstClockShift = 0;
    this.isSteadyDay = true;
  }

  /** A time in JSON. */
  fromValue(value: unknown): number {
    this.forgetShifts();
    if (typeof value === 'number' && this.microsPerUnit > 0) return this.fromCount(value);
    return typeof value === 'string' || typeof value === 'number' ? this.fromText(String(value).trim()) : NaN;
  }

  private checked(micros: number): number {
    return isTime(micros) ? micros : NaN;
  }

  private fromCount(count: number): number {
    if (this.unit === 'excel') {
      const local = this.checked(Math.round((count - EXCEL_DAYS_TO_1970) * 86_400_000) * 1000);
      return this.inZone(local, this.options.zone);
    }
    const whole = Math.floor(count);
    const micros = Math.round(whole * this.microsPerUnit) + Math.round((count - whole) * this.microsPerUnit);
    // Where the unit was inferred, a count far from the others, such as 0, is a placeholder or in another unit.
    return this.options.timeFormat !== undefined || (micros >= 1e13 && micros < 1e16) ? this.checked(micros) : NaN;
  }

  private fromPattern(text: string, pattern: string): number {
    const read = patternReader();
    try {
      const micros = this.checked(read(text, pattern) * 1000);
      return /[Zz]/.test(pattern.replace(/'[^']*'/g, '')) ? micros : this.inZone(micros, this.options.zone);
    } catch {
      throw invalid(`${describe(pattern)} is no pattern for ${option('timeFormat')}`);
    }
  }

  /** Up to four digits, or -1. */
  private digits(bytes: Uint8Array, start: number, end: number): number {
    let value = 0;
    let i = start;
    for (; i < end && (bytes[i] - Char.Zero) >>> 0 < 10; i++) value = (value * 10 + bytes[i] - Char.Zero) | 0;
    this.at = i;
    return i > start && i - start <= 4 ? value : -1;
  }

  /** Three numbers, then maybe `h:m[:s[.f]]`, then maybe `Z` or an offset. */
  private scan(bytes: Uint8Array, start: number, end: number, zone: string | undefined, between = -1): number {
    const first = this.digits(bytes, start, end);
    const yearFirst = this.at - start === 4;
    const mark = bytes[this.at];
    if (mark < Char.Minus || mark > Char.Slash) return NaN;
    const second = this.digits(bytes, this.at + 1, end);
    const thirdStart = this.at + 1;
    if (bytes[this.at] !== mark) return NaN;
    const third = this.digits(bytes, thirdStart, end);
    const yearDigits = yearFirst ? 4 : this.at - thirdStart;
    if ((first | second | third) < 0 || second > 31 || (yearFirst ? third : first) > 99 || yearDigits & 1) return NaN;

    if (between >= 0 && this.at !== between) return NaN;
    let clock = 0;
    if (this.at < end) {
      if (bytes[this.at] !== Char.T && bytes[this.at] !== Char.Space && this.at !== between) return NaN;
      clock = this.scanClock(bytes, this.at + 1, end);
    }
    const hasOffset = this.at < end;
    if (hasOffset) clock -= this.scanOffset(bytes, this.at, end);
    if (Number.isNaN(clock)) return NaN;

    const key = ((yearFirst ? first * 100 + third : third * 100 + first) * 32 + second) * 16 + yearDigits + +yearFirst;
    if (key !== this.lastDateKey) {
      this.lastShift = 0;
      this.lastMidnight = yearFirst ? midnight(first, second, third) : this.settle(first, second, third, yearDigits);
      this.lastDateKey = key;
    }
    const local = this.checked(this.lastMidnight + clock);
    this.monthFirstShift = this.lastShift;
    if (hasOffset || zone === undefined) return local;
    if (this.lastShift === 0) return this.inZone(local, zone);
    const monthFirst = this.inZone(local + this.lastShift, zone);
    this.monthFirstClockShift = this.clockShift;
    const time = this.inZone(local, zone);
    this.monthFirstShift = monthFirst - time;
    return time;
  }

  private scanClock(bytes: Uint8Array, start: number, end: number): number {
    const hour = this.digits(bytes, start, end);
    if (bytes[this.at] !== Char.Colon) return NaN;
    const minute = this.digits(bytes, this.at + 1, end);
    let second = 0;
    let fraction = 0;
    if (this.at < end && bytes[this.at] === Char.Colon) {
      second = this.digits(bytes, this.at + 1, end);
      let i = this.at;
      if (i < end && (bytes[i] === Char.Dot || bytes[i] === Char.Comma)) {
        const first = ++i;
        while (i < end && (bytes[i] - Char.Zero) >>> 0 < 10) i++;
        fraction = microsOfFraction(bytes, first, i);
        this.at = i;
      }
    }
    const clock = (hour * 60 + minute) * MINUTE + second * SECOND + fraction;
    return (hour | minute | second) < 0 || minute > 59 || second > 60 || clock > DAY ? NaN : clock;
  }

  private scanOffset(bytes: Uint8Array, start: number, end: number): number {
    const sign = bytes[start];
    if (end - start === UTC.length && UTC.every((byte, i) => bytes[start + i] === byte)) return 0;
    if (sign === Char.Z) return start + 1 === end ? 0 : NaN;
    if (sign !== Char.Plus && sign !== Char.Minus) return NaN;
    let hours = this.digits(bytes, start + 1, end);
    let minutes = 0;
    if (this.at - start > 3) [hours, minutes] = [Math.trunc(hours / 100), hours % 100];
    else if (this.at < end && bytes[this.at] === Char.Colon) minutes = this.digits(bytes, this.at + 1, end);
    if (this.at !== end || (hours | minutes) < 0 || hours > 15 || minutes > 59) return NaN;
    return (sign === Char.Plus ? MINUTE : -MINUTE) * (hours * 60 + minutes);
  }

  /** The midnight of a date whose year is not first. */
  private settle(first: number, second: number, third: number, yearDigits: number): number {
    if (this.order === 'ymd') return yearDigits === 2 ? midnight(fullYear(first), second, third) : NaN;
    this.twoDigitYears ||= yearDigits === 2;
    const year = yearDigits === 2 ? fullYear(third) : third;
    const readings = { dmy: midnight(year, second, first), mdy: midnight(year, first, second) };
    const date = [first, second, third].map((part) => String(part).padStart(2, '0')).join('/');
    if (Number.isNaN(readings.dmy) !== Number.isNaN(readings.mdy) && this.options.dateOrder === undefined) {
      const order = Number.isNaN(readings.dmy) ? 'mdy' : 'dmy';
      const shown = { order, settledBy: date, firstAmbiguous: undefined, twoDigitYears: false } as const;
      ({ order: this.order, settledBy: this.settledBy } = joinDateEvidence(this.evidence(), shown));
    }
    if (this.order !== undefined) return readings[this.order as 'dmy' | 'mdy'];
    this.lastShift = readings.mdy - readings.dmy || 0;
    if (this.lastShift !== 0) this.firstAmbiguous ??= date;
    return readings.dmy;
  }

  /** The time at which a zone's clocks showed this. NaN for an unknown zone. */
  inZone(local: number, zone = this.options.zone): number {
    if (zone === undefined || Number.isNaN(local)) return local;
    let clock = this.clocks.get(zone);
    if (clock === undefined) {
      const rules = zone === this.options.zone ? zoneOf(zone) : zoneInText(zone);
      this.clocks.set(zone, (clock = rules && new LocalClock(rules)));
    }
    if (clock === null) return NaN;
    const time = clock.timeOf(local);
    this.clockShift = clock.shift;
    this.isSteadyDay &&= clock.isSteady;
    return this.checked(time);
  }
}

/** One text from the cells of a date and a time of day, or of the parts from the year down. */
export function joinTimeCells(cells: readonly string[]): string {
  if (cells.length === 1 || cells.some((cell) => cell === '')) return cells.length === 1 ? cells[0] : '';
  // A spreadsheet may show a date with a time of midnight.
  if (cells.length === 2) return `${cells[0].replace(/[ T]0?0:00(?::00(?:\.0+)?)?Z?$/, '')} ${cells[1]}`;
  const [year, month, day, hour = '0', minute = '0', second = '0'] = cells;
  return `${year.length === 2 ? fullYear(Number(year)) : year}-${month}-${day} ${hour}:${minute}:${second}`;
}
