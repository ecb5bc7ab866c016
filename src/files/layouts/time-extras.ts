// Columns that complete a time: its offset from UTC, and what it has below the second.
import { keyOfName } from '../../formats/column-names.js';
import { parseNumber } from '../cells/numbers.js';
import { respell } from '../cells/spelling.js';
import { saysUtc } from './find-time.js';
import type { SampledColumns } from './sample.js';

/** Gives the text of a time with what another cell adds to it. */
export type Completion = ((time: string, cell: string) => string) & { keepsState?: boolean };

const OFFSET =
  /^(?:(?:utc|gmt|tz|timezone|zone)(?:offset|ofst|diff)|offset(?:fromutc|utc)?|timezone|tz)(?:h|hours?|m|min|minutes|s|sec|seconds)?$/;
const CLOCK_OFFSET = /^(?:UTC|GMT)? ?([+-]?)(\d\d?)(?::?([0-5]\d)(?::00)?)?$/i;

/** A data frame writes whole numbers with a point once any is missing. */
const WHOLE = /^\d{1,10}(?:\.0+)?$/;

const twoDigits = (count: number): string => String(Math.floor(count)).padStart(2, '0');

/** How a column writes offsets, as a function that gives minutes. Null if it holds none, or their sign is in doubt. */
function offsetReader(name: string, cells: string[]): ((cell: string) => number) | null {
  const fromClock = (cell: string): number => {
    const [, sign, hours, minutes = '0'] = CLOCK_OFFSET.exec(/^(?:UTC|GMT|Z)$/i.test(cell) ? '0' : cell) ?? [];
    return (sign === '-' ? -1 : 1) * (Number(hours) * 60 + Number(minutes));
  };
  const fits = (read: (cell: string) => number): boolean =>
    cells.every((cell) => read(cell) % 15 === 0 && Math.abs(read(cell)) <= 14 * 60);
  if (cells.some((cell) => /:|^[+-]0\d{3}$|^\+\d{4}$|^[A-Z]+ ?[+-]/i.test(cell)))
    return fits(fromClock) ? fromClock : null;
  // JavaScript's timezoneOffset counts minutes the other way, so a bare number needs a name that says from what.
  if (!/utc|gmt/i.test(name)) return null;
  return [60, 1, 1 / 60].map((minutes) => (cell: string) => parseNumber(cell) * minutes).find(fits) ?? null;
}

export function offsetCompletion(columns: SampledColumns, column: number): Completion | null {
  const cells = columns.cells(column);
  const read = cells.length > 0 && columns.matches(column, OFFSET) && offsetReader(columns.names[column], cells);
  if (!read) return null;
  return (time, cell) => {
    const [minutes, spelled] = [read(cell), respell(time)];
    if (spelled === null || spelled.zone !== '') return time;
    if (Number.isNaN(minutes)) return `${time} (offset ${cell || 'missing'})`;
    const size = Math.abs(minutes);
    return `${spelled.dateAndTime}${minutes < 0 ? '-' : '+'}${twoDigits(size / 60)}:${twoDigits(size % 60)}`;
  };
}

/** The digits of a second that a column counts, by a name that says nothing else. */
function digitsNamed(name: string): number | undefined {
  const [joined] = keyOfName(name.replace(/[()[\]]/g, ' ')).split(':');
  const unit =
    /^(?:time(?:stamp)?|utc|gps|elapsed|offset|stamp|header)*(?:(m|milli)|(u|micro)|(n|nano))(?:s|sec|secs|seconds?)$/.exec(
      joined,
    );
  return unit ? 3 * unit.findLastIndex((group) => group !== undefined) : undefined;
}

const DAY_MILLIS = 86_400_000;
/** How far a counter may stray from the whole seconds beside it before it is taken to have started again. */
const MAX_STRAY_MILLIS = 2000;

function millisOfDay(dateAndTime: string): number {
  const [hour, minute, second] = dateAndTime.split(' ')[1].split(':').map(Number);
  return ((hour * 60 + minute) * 60 + second) * 1000;
}

const withinHalfADay = (millis: number): number => millis - DAY_MILLIS * Math.round(millis / DAY_MILLIS);

/** For milliseconds since the start of a log. The start is the earliest that puts no row before its whole second. */
function counterCompletion(times: string[], counts: number[]): Completion | null {
  const starts = times.map((time, i) => millisOfDay(respell(time)?.dateAndTime ?? ' ') - counts[i]);
  const strays = starts
    .map((other) => withinHalfADay(other - starts[0]))
    .filter((stray) => Math.abs(stray) < MAX_STRAY_MILLIS);
  if (strays.length * 2 <= times.length) return null;
  let start = starts[0] + Math.max(...strays);
  const complete: Completion = (time, cell) => {
    const spelled = respell(time);
    if (spelled === null || !WHOLE.test(cell)) return time;
    const whole = millisOfDay(spelled.dateAndTime);
    if (Math.abs(withinHalfADay(start + Number(cell) - whole)) > MAX_STRAY_MILLIS) start = whole - Number(cell);
    const millis = Math.min(Math.max(whole + withinHalfADay(start + Number(cell) - whole), 0), DAY_MILLIS - 1);
    const clock = new Date(millis).toISOString().slice(11, 23);
    return `${spelled.dateAndTime.split(' ')[0]} ${clock} ${spelled.zone}`.trim();
  };
  complete.keepsState = true;
  return complete;
}

/** `timeOf` gives the text of a sampled row's time, which must be in whole seconds. */
export function fractionCompletion(
  columns: SampledColumns,
  column: number,
  timeOf: (row: readonly string[]) => string,
): Completion | null {
  const digits = digitsNamed(columns.names[column]);
  if (digits === undefined) return null;
  const isCount = (time: string): boolean => /^\d{9,10}$/.test(time);
  const rows = columns.sample.filter((row) => WHOLE.test(row[column] ?? '') && timeOf(row) !== '');
  const [times, counts] = [rows.map(timeOf), rows.map((row) => Number(row[column]))];
  const isWhole = (time: string): boolean =>
    isCount(time) || (/:\d\d?:\d|\d{6}/.test(time) && /:\d\d?$/.test(respell(time)?.dateAndTime ?? ''));
  if (rows.length * 2 <= columns.sample.length || !times.every(isWhole)) return null;
  if (counts.some((count) => count >= 10 ** digits)) return digits === 3 ? counterCompletion(times, counts) : null;
  return (time, cell) => {
    if (!WHOLE.test(cell)) return time;
    const fraction = `.${String(Number(cell)).padStart(digits, '0').slice(-digits).slice(0, 6)}`;
    const spelled = isCount(time) ? { dateAndTime: time, zone: '' } : respell(time);
    return spelled ? `${spelled.dateAndTime}${fraction} ${spelled.zone}`.trim() : time;
  };
}

/** The further columns that the time in these needs. */
export function findTimeExtras(
  columns: SampledColumns,
  time: number[],
  timeOf: (row: readonly string[]) => string,
): number[] {
  const { options } = columns.table;
  if (time.length === 0 || options.timeFormat !== undefined || columns.ownHeader) return [];
  // "ms" may as well be metres a second, or a delay, so it needs times that repeat without it.
  const repeats = (): boolean => new Set(columns.sample.map(timeOf)).size < columns.sample.length;
  const fractions = columns.free(
    (column) =>
      options.time === undefined &&
      fractionCompletion(columns, column, timeOf) !== null &&
      (/milli|micro|nano|sec/i.test(columns.names[column]) || repeats()),
  );
  const isLocal = (): boolean =>
    options.zone === undefined &&
    !time.some((column) => saysUtc(columns.names[column])) &&
    columns.sample.some((row) => !/^[\d.]*$/.test(timeOf(row)) && respell(timeOf(row))?.zone === '');
  const offsets = columns.free((column) => offsetCompletion(columns, column) !== null && isLocal());
  return columns.take([...fractions.slice(0, 1), ...offsets.slice(0, 1)]);
}
