// Decides which column holds which part of a fix, from the options, the names and a sample of the rows.
import { describe, invalid, type TempointError } from '../../../bindings/error.js';
import type { FixTable, FoundColumns } from '../collect/table.js';
import { type ColumnName, option, type ReadTracksOptions } from '../options.js';
import { bestNamed, isNamed, plainName, type Role } from './names.js';
import { isMissing, parseDegrees, parseNumber } from './numbers.js';
import { dateKind, isDigits, isTimeOfDay } from './spelling.js';

export const TIME_PARTS = [
  /^(?:year|yyyy|yr)$/,
  /^(?:month|mo)$/,
  /^day$/,
  /^(?:hours?|hr)$/,
  /^min(?:ute)?s?$/,
  /^sec(?:ond)?s?$/,
];
const GEOMETRY = /^(?:(?:SRID=\d+;\s*)?(?:POINT|(?:MULTI)?LINESTRING)\s*[ZM]*\s*\(|0[01][\dA-F]{40,}$|\[\s*\[)/i;

export class RoleFinder {
  readonly names: readonly string[];
  /** The columns that have a role by now. */
  readonly taken = new Set<number>();
  private readonly sample: readonly (readonly string[])[];
  private readonly table: FixTable;

  constructor(names: readonly string[], sample: readonly (readonly string[])[], table: FixTable) {
    this.names = names;
    this.sample = sample;
    this.table = table;
    const { id, time, x, y, z, geometry, segment } = table.options;
    for (const name of [id, time, x, y, z, geometry, segment].flat()) {
      if (name !== undefined) this.taken.add(indexOfColumn(names, name));
    }
  }

  /** The sampled cells of a column that hold something. */
  cells(column: number): string[] {
    return this.sample.map((row) => row[column] ?? '').filter((cell) => !isMissing(cell));
  }

  private mostly(column: number, test: (cell: string) => boolean): boolean {
    const cells = this.cells(column);
    const spread = cells.filter((_, i) => i % Math.ceil(cells.length / 40) === 0);
    return spread.length > 0 && spread.filter(test).length * 2 >= spread.length;
  }

  private free(test: (column: number) => boolean): number[] {
    return [...this.names.keys()].filter((column) => !this.taken.has(column) && test(column));
  }

  private take(columns: number[]): number[] {
    for (const column of columns) this.taken.add(column);
    return columns;
  }

  missing(what: string, advice: string): TempointError {
    const listed = this.names.slice(0, 30).map(describe).join(', ');
    return invalid(
      `Found no ${what} among the columns ${listed}${this.names.length > 30 ? ', ...' : ''}. Set ${advice}`,
    );
  }

  given(name: 'id' | 'time' | 'x' | 'y' | 'z' | 'geometry' | 'segment'): number[] | undefined {
    const wanted = this.table.options[name];
    if (wanted === undefined) return undefined;
    return [wanted].flat().map((column) => {
      const index = indexOfColumn(this.names, column);
      if (index < 0) throw this.missing(describe(column), `${option(name)} to one of them`);
      return index;
    });
  }

  /** The one candidate, if any. Several are an error. */
  private only(candidates: number[], name: keyof ReadTracksOptions): number[] {
    if (candidates.length < 2) return this.take(candidates);
    const listed = candidates.slice(0, 5).map((column) => describe(this.names[column]));
    throw invalid(`The ${name} may be in column ${listed.join(' or ')}. Set ${option(name)}`);
  }

  /** Columns that are empty throughout the sample come last. */
  private named(role: Role, test: (column: number) => boolean = () => true): number[] {
    const allowed = (column: number): boolean => !this.taken.has(column) && test(column);
    const filled = bestNamed(this.names, role, (column) => allowed(column) && this.cells(column).length > 0);
    return filled.length > 0 ? filled : bestNamed(this.names, role, allowed);
  }

  optional(name: 'z' | 'segment'): number | undefined {
    return (this.given(name) ?? this.only(this.named(name), name))[0];
  }

  /** x and y, or one column of geometries. */
  position(): number[] {
    const geometry = this.given('geometry');
    if (geometry) return geometry;
    const [x, y] = [this.given('x'), this.given('y')];
    for (const [xRole, yRole] of [
      ['longitude', 'latitude'],
      ['x', 'y'],
    ] as const) {
      const [xs, ys] = [x ?? this.named(xRole), y ?? this.named(yRole)];
      if (xs.length > 0 && ys.length > 0) return [...this.only(xs, 'x'), ...this.only(ys, 'y')];
    }
    const shaped = this.free((column) => this.mostly(column, (cell) => GEOMETRY.test(cell)));
    const found = shaped.length > 0 ? shaped : this.named('geometry');
    if (found.length > 0 && !x && !y) return this.only(found, 'geometry');
    throw this.missing('longitude and latitude', `${option('x')} and ${option('y')}, or ${option('geometry')}`);
  }

  /** In a file without a header: the only two columns with fractions, if just one of them can be a latitude. */
  unnamedPosition(): number[] {
    const { x, y, geometry } = this.table.options;
    const fractional = this.free((column) => this.mostly(column, (cell) => /^-?\d{1,3}[.,]\d{3,}$/.test(cell)));
    if ((x ?? y ?? geometry) !== undefined || fractional.length < 2) return this.position();
    const beyondPoles = fractional.filter((column) =>
      this.mostly(column, (cell) => Math.abs(parseDegrees(cell, '')) > 90),
    );
    if (fractional.length > 2 || beyondPoles.length !== 1) {
      const listed = fractional.map((column) => column + 1).join(', ');
      throw invalid(
        `The input has no header, and its values do not show which of columns ${listed} is the longitude and which ` +
          `the latitude. Set ${option('x')} and ${option('y')} to their numbers`,
      );
    }
    return this.take([beyondPoles[0], ...fractional.filter((column) => column !== beyondPoles[0])]);
  }

  /** The column after a coordinate's, if it holds that coordinate's hemisphere, as loggers write it. */
  hemisphere(coordinate: number, letters: string): number | undefined {
    const isLetter = (cell: string): boolean => cell.length === 1 && letters.includes(cell);
    // A neighbour such as a compass heading may hold the same letters.
    const isSide = (column: number): boolean =>
      /^(?:ns|ew|\d+)$|hem|^l[ao]\w*(?:dir|ref)/.test(plainName(this.names[column]));
    return this.take(
      this.free((column) => column === coordinate + 1 && isSide(column) && this.mostly(column, isLetter)),
    )[0];
  }

  /** Collars give each time in UTC and as local time, and only the first needs no zone. */
  private onlyTime(candidates: number[]): number[] {
    const inUtc = candidates.filter((column) => /(?:utc|gmt)(?! ?[+-])/i.test(this.names[column]));
    return this.only(inUtc.length === 1 && this.table.options.zone === undefined ? inUtc : candidates, 'time');
  }

  /** The columns of a time of day that is written without colons: one, or the hour, minute and second. */
  private digitClock(): number[] {
    if (this.table.options.timeFormat !== undefined) return [];
    const find = (pattern: RegExp): number =>
      this.free((column) => pattern.test(plainName(this.names[column])) && this.mostly(column, isDigits))[0] ?? -1;
    const whole = find(/^(?:utc|gmt|gps)?time(?:utc|gmt)?$|^hhmm(?:ss)?$/);
    const parts = [...TIME_PARTS.slice(3).map(find), -1];
    return whole >= 0 ? [whole] : parts.slice(0, parts.indexOf(-1));
  }

  /** One column, or a date and a time of day, or the parts from the year down. Empty if there is none. */
  time(): number[] {
    const given = this.given('time');
    if (given) return given;
    const holding = (test: (cell: string) => boolean): number[] => this.free((column) => this.mostly(column, test));
    const best = (columns: number[]): number[] => this.named('time', (column) => columns.includes(column));
    const choose = (columns: number[]): number[] => this.onlyTime(best(columns).length > 0 ? best(columns) : columns);

    const kinds = (...wanted: string[]): number[] => holding((cell) => wanted.includes(dateKind(cell) ?? ''));
    const clocks = holding(isTimeOfDay);
    if (clocks.length > 0 && best(kinds('datetime')).length === 0) {
      // A spreadsheet may give each date a time of midnight, but so does a busy feed at the start of its day.
      const days = best(clocks).length > 0 ? kinds('date', 'midnight') : kinds('date');
      days.push(...holding((cell) => /^(?:19|20)\d{6}$/.test(cell)));
      if (days.length > 0) return [...choose(days), ...choose(clocks)];
    }
    const [full, dates] = [kinds('datetime', 'midnight'), kinds('date')];
    const likeliest = best([...full, ...holding((cell) => parseNumber(cell) >= 1e8)]);
    const parts = TIME_PARTS.map((part) => this.names.findIndex((name) => part.test(plainName(name))));
    const partCount = [...parts, -1].indexOf(-1);
    const holdsDays = (column: number): boolean => this.cells(column).every((cell) => dateKind(cell) === 'midnight');
    if (partCount < 4 && (likeliest.length > 0 ? likeliest : full).every(holdsDays)) {
      const inDigits = this.digitClock();
      const days = best(
        [...kinds('date', 'midnight'), ...holding((cell) => /^\d{6}(?:\d\d)?$/.test(cell))].filter((column) =>
          /dat|day/i.test(this.names[column]),
        ),
      );
      if (inDigits.length > 0 && days.length > 0) return [...this.onlyTime(days), ...this.take(inDigits)];
    }
    const written = likeliest.filter((column) => full.includes(column));
    if (likeliest.length > 0) return this.onlyTime(written.length > 0 ? written : likeliest);
    if (partCount >= 4) return this.take(parts.slice(0, partCount));
    if (full.length > 0) return choose(full);
    if (best(dates).length > 0) return choose(dates);
    const named = this.named('time');
    if (named.length > 0) return this.only(named, 'time');
    if (partCount === 3) return this.take(parts.slice(0, 3));
    if (dates.length > 0) return choose(dates);
    // Without a name, a number is taken for a time only if it changes and counts seconds or milliseconds of this era.
    const epochs = holding((cell) => /^1\d{9}(?:\d{3})?(?:\.\d+)?$/.test(cell));
    return this.only(
      epochs.filter((column) => /^\d+$/.test(this.names[column]) && new Set(this.cells(column)).size > 1),
      'time',
    );
  }

  /** Empty if the file is one track. */
  id(hasHeader: boolean): number[] {
    const given = this.given('id');
    if (given) return given;
    if (!hasHeader) return this.take(this.free((column) => column === 0));
    // Loggers of the Columbus kind put a letter for the sort of point under TAG.
    const sortsPoints = (column: number): boolean =>
      this.names[column] === 'TAG' && this.names[0] === 'INDEX' && this.mostly(column, (cell) => /^[A-Z]$/.test(cell));
    const found = this.named(
      'id',
      (column) => (this.sample.length === 0 || this.cells(column).length > 0) && !sortsPoints(column),
    );
    if (found.length > 0) return this.only(found, 'id');
    // A name labels either the track or each of its points.
    const labels = (column: number): boolean => new Set(this.cells(column)).size * 2 <= this.cells(column).length;
    const named = this.free((column) => /^(?:name|track)$/.test(plainName(this.names[column])));
    return this.only(
      named.filter((column) => labels(column) && this.mostly(column, (cell) => !/^\d+[.,]\d+$/.test(cell))),
      'id',
    );
  }

  found(id: number[], time: number[], position: number[]): FoundColumns {
    const named = (columns: number[]): string[] => columns.map((column) => this.names[column]);
    return { id: named(id), time: named(time), position: named(position) };
  }

  /** Whether the names of x and y say that they are degrees. */
  areDegrees([x, y]: readonly number[]): boolean {
    return isNamed(this.names[x], 'longitude') && isNamed(this.names[y], 'latitude');
  }
}

/** By the exact name, then by the name in any case and spacing, then by position. -1 if there is none. */
export function indexOfColumn(names: readonly string[], wanted: ColumnName): number {
  if (typeof wanted === 'string') {
    if (names.includes(wanted)) return names.indexOf(wanted);
    const plain = plainName(wanted);
    const index = plain === '' ? -1 : names.findIndex((name) => plainName(name) === plain);
    if (index >= 0 || !/^\d+$/.test(wanted)) return index;
  }
  return Number(wanted) <= names.length ? Number(wanted) - 1 : -1;
}
