// What the columns of a time say beyond their cells: how digits spell a date or a clock, and a zone that is not UTC.
import { describe, invalid } from '../../../bindings/error.js';
import type { FixTable } from '../collect/table.js';
import { option } from '../options.js';
import { plainName } from './names.js';
import { type RoleFinder, TIME_PARTS } from './roles.js';
import { isDigits, respell } from './spelling.js';
import { joinTimeCells } from './times.js';

/** Makes one text of a row's time cells. */
export type TimeJoiner = (cells: readonly string[]) => string;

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
  if (table.options.dateOrder === undefined) {
    throw invalid(
      `Dates such as ${cells[0]} do not show where the year is. Set ${option('dateOrder')} to ymd, dmy or mdy`,
    );
  }
  return (cell) => (/^\d{5,6}$/.test(cell) ? inPairs(cell.padStart(6, '0'), '/') : cell);
}

function joinerFor(columns: number[], roles: RoleFinder, table: FixTable): TimeJoiner {
  if (columns.length < 2 || table.options.timeFormat !== undefined) return joinTimeCells;
  const [dates, clocks] = columns.map((column) => roles.cells(column));
  const clockName = roles.names[columns[1]];
  const isHours = TIME_PARTS[3].test(plainName(clockName)) && clocks.every((cell) => /^\d\d?$/.test(cell));
  if (!isHours && columns.length > 2) return joinTimeCells;
  const date = dateInDigits(dates, table);
  const clock = isHours ? asItIs : clockInDigits(clockName, clocks, table);
  const padded = (part: string): string => part.replace(/^\d(?!\d)/, '0$&');
  return ([day, ...parts]) => {
    if (parts.includes('')) return '';
    return joinTimeCells([date(day), isHours ? [...parts, '0'].slice(0, 3).map(padded).join(':') : clock(parts[0])]);
  };
}

/** A zone beside a time may describe the place and not the clock, so it is told and not applied. */
function noteLocalTimes(columns: number[], example: string, roles: RoleFinder, table: FixTable): void {
  if (table.options.zone !== undefined || respell(example)?.zone !== '') return;
  const own = columns.map((column) => roles.names[column]);
  const saysLocal = own.find((name) =>
    /local|\b(?:lcl|lmt)|(?:utc|gmt) ?[+-]0?[1-9]|\b[ECMP][SD]T\b|\bCES?T\b/i.test(name),
  );
  if (saysLocal === undefined && own.some((name) => /utc|gmt/i.test(name))) return;
  const zones = roles.names.find(
    (name, column) =>
      /^(?:timezone|tz|(?:utc|gmt|tz|timezone)(?:offset|ofst))$/.test(plainName(name)) &&
      roles.cells(column).some((cell) => !/^(?:UTC|GMT|Z|[+-]?[0:]+)$/i.test(cell)),
  );
  const witness = saysLocal ?? zones;
  if (witness === undefined) return;
  table.report.notes.add(
    `Times are read as UTC, but column ${describe(witness)} suggests local times. Set ${option('zone')} if they are`,
  );
}

/** Learns from the sample how these columns write a time. */
export function learnTimes(columns: number[], roles: RoleFinder, table: FixTable): TimeJoiner {
  if (columns.length === 0) return () => '';
  if (columns.length === 1) table.times.learn(roles.cells(columns[0]));
  const join = joinerFor(columns, roles, table);
  noteLocalTimes(columns, join(columns.map((column) => roles.cells(column).at(-1) ?? '')), roles, table);
  return join;
}
