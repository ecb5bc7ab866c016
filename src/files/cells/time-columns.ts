// What the columns of a time say beyond their cells: how digits spell a date or a clock, and a zone that is not UTC.
import { describe, invalid } from '../../../bindings/error.js';
import type { FixTable } from '../collect/table.js';
import { DAY_OF_YEAR, saysLocal, saysUtc, TIME_PARTS } from '../layouts/find-time.js';
import { type Completion, fractionCompletion, offsetCompletion } from '../layouts/time-extras.js';
import { option } from '../options.js';
import { plainName } from './names.js';
import type { RoleFinder } from './roles.js';
import { fullYear, isDigits, isTimeOfDay, respell } from './spelling.js';
import { joinTimeCells } from './times.js';

/** Makes one text of a row's time cells. */
export interface TimeJoiner {
  (cells: readonly string[]): string;
  /** Whether the cells need no more than a space between them, so that they can be scanned where they lie. */
  isPlain?: boolean;
  /** Whether a row's time depends on the rows before it. */
  keepsState?: boolean;
}

type Respell = (cell: string) => string;

const asItIs: Respell = (cell) => cell;
const inPairs = (digits: string, mark: string): string => digits.replace(/(\d\d)(?=\d)/g, `$1${mark}`);

/** Such as 0600 or 173418, maybe without the leading zeros that a spreadsheet drops. */
function clockInDigits(name: string, cells: string[], table: FixTable): Respell {
  if (cells.length === 0 || !cells.every(isDigits)) return asItIs;
  const longest = Math.max(...cells.map((cell) => cell.split('.')[0].length));
  const width = longest > 4 ? 6 : 4;
  const spell: Respell = (cell) =>
    cell.replace(/^\d+(?=\.\d+$|$)/, (whole) => inPairs(whole.padStart(width, '0'), ':'));
  if (longest < 3 || !cells.every((cell) => /^(?:[01]\d|2[0-4]):[0-5]\d(?::[0-6]\d(?:\.\d+)?)?$/.test(spell(cell)))) {
    throw invalid(
      `Column ${describe(name)} does not hold times of day, such as 17:34 or 173418. Set ${option('time')} to the columns that do`,
    );
  }
  table.report.notes.add(`Column ${describe(name)} is read as ${'hhmmss'.slice(0, width)}`);
  return spell;
}

/** Loggers write both yymmdd and ddmmyy. */
function dateInDigits(cells: string[], table: FixTable): Respell {
  if (cells.length === 0 || !cells.every((cell) => /^\d{5,6}$/.test(cell)) || !cells.some((cell) => cell.length === 6))
    return asItIs;
  if (table.times.order === undefined) {
    throw invalid(
      `Dates such as ${cells[0]} do not show where the year is. Set ${option('dateOrder')} to ymd, dmy or mdy`,
    );
  }
  return (cell) => (/^\d{5,6}$/.test(cell) ? inPairs(cell.padStart(6, '0'), '/') : cell);
}

/** Such as 2003364, 2003-364 or 2003:364:12:00:00. */
const ORDINAL_DATE = /^((?:19|20)\d\d)[-/: ]?([0-3]\d\d(?:\.\d+$)?)(?:[T :_/-](\d\d?:.*))?$/;

/** A day of the year as a date. Its fraction is a time of day. Text that is none stays as it is, for the report. */
function ordinalDate(year: string, day: string): string {
  const number = year.length === 2 ? fullYear(Number(year)) : Number(year);
  const date = new Date(Date.UTC(number, 0, 1) + Math.round((Number(day) - 1) * 86_400) * 1000);
  if (date.getUTCFullYear() !== number) return `day ${day} of ${year}`;
  return date.toISOString().slice(0, Number(day) % 1 === 0 ? 10 : 19);
}

const fromOrdinal: Respell = (cell) =>
  cell.replace(ORDINAL_DATE, (_, year, day, clock) => ordinalDate(year, day) + (clock ? ` ${clock}` : ''));

/** Makes one text of the cells after a date. */
function clockJoiner(columns: number[], roles: RoleFinder, table: FixTable): TimeJoiner {
  const [name, cells] = [roles.names[columns[0]], roles.cells(columns[0])];
  if (columns.length === 1 && !(TIME_PARTS[3].test(plainName(name)) && cells.every((cell) => /^\d\d?$/.test(cell)))) {
    const clock = clockInDigits(name, cells, table);
    return Object.assign(([cell]: readonly string[]) => clock(cell), { isPlain: clock === asItIs });
  }
  return (parts) =>
    [...parts, '0']
      .slice(0, 3)
      .map((part) => part.replace(/^\d(?!\d)/, '0$&'))
      .join(':');
}

/** How many of the columns make the date, and how. Null where they are the parts from the year down. */
function dateJoiner(columns: number[], roles: RoleFinder, table: FixTable): [number, TimeJoiner] | null {
  const holds = (place: number, test: (cell: string) => boolean): boolean =>
    place < columns.length && roles.mostly(columns[place], test);
  if (holds(0, (cell) => ORDINAL_DATE.test(cell))) return [1, ([cell]) => fromOrdinal(cell)];
  if (columns.length > 1 && holds(0, (cell) => /^(?:\d\d){1,2}$/.test(cell))) {
    if (roles.matches(columns[1], DAY_OF_YEAR) || roles.matches(columns[1], TIME_PARTS[2]))
      // Beside columns of the clock, a day's fraction says the same again.
      return [2, ([year, day]) => ordinalDate(year, columns.length > 2 ? day.replace(/\.\d*$/, '') : day)];
    const hasClock = columns.length === 4 && holds(3, isTimeOfDay);
    if (hasClock) return [3, (cells) => joinTimeCells(cells).split(' ')[0]];
  }
  if (columns.length === 1 || (columns.length > 2 && !roles.matches(columns[1], TIME_PARTS[3]))) return null;
  const date = dateInDigits(roles.cells(columns[0]), table);
  return [1, Object.assign(([cell]: readonly string[]) => date(cell), { isPlain: date === asItIs })];
}

/** `joinTimeCells` itself, if the cells need no respelling. */
function joinerFor(columns: number[], roles: RoleFinder, table: FixTable): TimeJoiner {
  const found = table.options.timeFormat === undefined ? dateJoiner(columns, roles, table) : null;
  if (found === null) return joinTimeCells;
  const [count, date] = found;
  if (count === columns.length) return (cells) => (cells.includes('') ? '' : date(cells));
  const clock = clockJoiner(columns.slice(count), roles, table);
  if (date.isPlain && clock.isPlain) return joinTimeCells;
  return (cells) => (cells.includes('') ? '' : joinTimeCells([date(cells.slice(0, count)), clock(cells.slice(count))]));
}

const ZONE_NAME = /^(?:timezone|tz|tzcd|(?:utc|gmt|tz|time|timezone)(?:offset|ofst)\w*)$/;
const IS_UTC = /^(?:(?:Etc\/)?(?:UTC|GMT)|Z|[+-]?[0:]+)$/i;

/** A column that gives a zone other than UTC. One that is called just `zone` may be of any kind. */
const zoneColumn = (roles: RoleFinder): string | undefined =>
  roles.names.find((name, column) => {
    const cells = roles.cells(column);
    const isOffset = (cell: string): boolean => /^(?:UTC|GMT)?[+-]\d\d:?\d\d$/.test(cell);
    const isZone = ZONE_NAME.test(plainName(name)) || (plainName(name) === 'zone' && cells.every(isOffset));
    return isZone && cells.some((cell) => !IS_UTC.test(cell));
  });

/** A zone beside a time may describe the place and not the clock, so it is told and not applied. */
function noteLocalTimes(columns: number[], example: string, roles: RoleFinder, table: FixTable): void {
  if (respell(example)?.zone !== '') return;
  const { zone } = table.options;
  const own = columns.map((column) => roles.names[column]);
  const local = own.find(saysLocal);
  const utc = local === undefined ? own.find(saysUtc) : undefined;
  if (zone === undefined) {
    const witness = local ?? (utc === undefined ? zoneColumn(roles) : undefined);
    if (witness === undefined) return;
    table.report.notes.add(
      `Times are read as UTC, but column ${describe(witness)} suggests local times. Set ${option('zone')} if they are`,
    );
  } else if (!IS_UTC.test(zone)) {
    const witness = utc ?? roles.names.find((_, column) => offsetCompletion(roles, column) !== null);
    if (witness === undefined) return;
    table.report.notes.add(
      `Times are read in ${zone}, but column ${describe(witness)} states their zone. Leave out ${option('zone')} to follow it. A report takes its calendar from --show-zone`,
    );
  }
}

function completed(join: TimeJoiner, complete: Completion): TimeJoiner {
  const joined = (cells: readonly string[]): string => {
    const time = join(cells.slice(0, -1));
    return time && complete(time, cells[cells.length - 1]);
  };
  return Object.assign(joined, { keepsState: join.keepsState || complete.keepsState });
}

/** The last columns may be a fraction of a second, and after it an offset. */
function fullJoiner(columns: number[], roles: RoleFinder, table: FixTable): TimeJoiner {
  const [rest, last] = [columns.slice(0, -1), columns[columns.length - 1]];
  if (rest.length === 0 || table.options.timeFormat !== undefined) return joinerFor(columns, roles, table);
  const offset = offsetCompletion(roles, last);
  if (offset) {
    if (
      !rest.some((column) => saysLocal(roles.names[column])) &&
      roles.cells(last).some((cell) => /[1-9]/.test(cell))
    ) {
      table.report.notes.add(
        `Times are read as local, at the offsets in column ${describe(roles.names[last])}. Set ${option('zone')} to UTC if they are not`,
      );
    }
    return completed(fullJoiner(rest, roles, table), offset);
  }
  const fraction = fractionCompletion(roles, last, (row) => joinTimeCells(rest.map((column) => row[column] ?? '')));
  return fraction ? completed(joinerFor(rest, roles, table), fraction) : joinerFor(columns, roles, table);
}

/** Learns from the sample how these columns write a time. */
export function learnTimes(columns: number[], roles: RoleFinder, table: FixTable): TimeJoiner {
  if (columns.length === 0) return () => '';
  table.times.order ??= roles.product?.dateOrder;
  const join = fullJoiner(columns, roles, table);
  if (columns.length === 1 && join === joinTimeCells) table.times.learn(roles.cells(columns[0]));
  noteLocalTimes(columns, join(columns.map((column) => roles.cells(column).at(-1) ?? '')), roles, table);
  return join === joinTimeCells ? Object.assign((cells: readonly string[]) => join(cells), { isPlain: true }) : join;
}
