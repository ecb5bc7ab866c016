// Decides which column holds which part of a fix, from the options, the names and a sample of the rows.
import { describe, invalid, type TempointError } from '../../../bindings/error.js';
import type { FoundColumns } from '../collect/table.js';
import { POINTER_TO_SERIES } from '../layouts/advice.js';
import { findId, findOtherIds } from '../layouts/find-id.js';
import { findTime, TIME_PARTS } from '../layouts/find-time.js';
import { OWN_HEADERS } from '../layouts/own-columns.js';
import { preferring, SampledColumns } from '../layouts/sample.js';
import { findTimeExtras } from '../layouts/time-extras.js';
import { option } from '../options.js';
import { plainName, type Role } from './names.js';
import { parseDegrees, parseNumber } from './numbers.js';
import { dateKind, isTimeOfDay } from './spelling.js';
import { joinTimeCells } from './times.js';

export { indexOfColumn } from '../layouts/sample.js';

const GEOMETRY = /^(?:(?:SRID=\d+;\s*)?(?:POINT|(?:MULTI)?LINESTRING)\s*[ZM]*\s*\(|0[01][\dA-F]{40,}$|\[\s*\[)/i;

export class RoleFinder extends SampledColumns {
  optional(name: 'z' | 'segment'): number | undefined {
    return (this.given(name) ?? this.only(this.named(name), name))[0];
  }

  private coordinate(role: Role): number[] {
    let found = preferring(this.named(role), (column) => !this.is(column, 'otherPlace'));
    found = preferring(found, (column) => this.mostly(column, (cell) => /\d/.test(cell)));
    return preferring(found, (column) => this.matches(column, /^(?:gps|gnss)/));
  }

  /** x and y, or one column of geometries. */
  position(): number[] {
    const geometry = this.given('geometry');
    if (geometry) return geometry;
    const [x, y] = [this.given('x'), this.given('y')];
    const { ownHeader } = this;
    if (ownHeader && ownHeader !== OWN_HEADERS.plane && !x && !y)
      return this.take(ownHeader === OWN_HEADERS.degrees ? [2, 3] : [2]);
    for (const [xRole, yRole] of [
      ['longitude', 'latitude'],
      ['x', 'y'],
    ] as const) {
      const [xs, ys] = [x ?? this.coordinate(xRole), y ?? this.coordinate(yRole)];
      if (xs.length > 0 && ys.length > 0) return [...this.only(xs, 'x'), ...this.only(ys, 'y')];
    }
    const shaped = this.free((column) => this.mostly(column, (cell) => GEOMETRY.test(cell)));
    const found = shaped.length > 0 ? shaped : this.named('geometry');
    if (found.length > 0 && !x && !y) return this.only(found, 'geometry');
    throw this.noPosition(x ?? y);
  }

  /** Names only the options that the other columns could serve. */
  private noPosition(given: number[] | undefined): TempointError {
    const isCoordinate = (cell: string): boolean =>
      Math.abs(parseDegrees(cell, 'NSEW')) < 2 ** 31 && !/^1\d{9}(?:\.|$)/.test(cell) && !isTimeOfDay(cell);
    const isShape = (cell: string): boolean => /\d[,; ]+-?\d+\.|^[?-~]{12}/.test(cell) && dateKind(cell) === null;
    const advice = [
      this.count(isCoordinate) >= (given ? 1 : 2) || this.sample.length === 0
        ? `${option('x')} and ${option('y')}`
        : [],
      !given && this.count(isShape) > 0 ? option('geometry') : [],
    ].flat();
    const error = this.missing('longitude and latitude', advice.join(', or '), advice.length > 0);
    const hasTimes =
      this.table.options.time !== undefined ||
      this.count((cell) => dateKind(cell) !== null) > 0 ||
      this.free((column) => this.is(column, 'time') || this.matches(column, TIME_PARTS[0])).length > 0;
    const hasReadings =
      !given &&
      hasTimes &&
      this.count((cell) => !Number.isNaN(parseNumber(cell)) || /^(?:true|false)$/i.test(cell)) > 0;
    return hasReadings ? invalid(`${error.message}. ${POINTER_TO_SERIES}`) : error;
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
    if (this.ownHeader) return undefined;
    return this.take(
      this.free((column) => column === coordinate + 1 && isSide(column) && this.mostly(column, isLetter)),
    )[0];
  }

  /** Whether a column of degrees counts to the west or the south, as `Lon (W)` says of numbers without a sign. */
  isReversed(column: number): boolean {
    const name = this.names[column];
    const side = this.is(column, 'longitude') ? 'W|West' : 'S|South';
    const says =
      new RegExp(`(?:[([_ ]|deg(?:rees)?|°)(?:${side})[)\\]]?$`, 'i').test(name) && !/[EN] ?[/_-] ?[WS]/i.test(name);
    const cells = says ? this.cells(column) : [];
    if (cells.length === 0 || cells.some((cell) => /^[-−]|^[NSEW]\b|[\d ][NSEW]$/.test(cell))) return false;
    this.table.report.notes.add(`Column ${describe(name)} is read as degrees ${side.slice(2).toLowerCase()}`);
    return true;
  }

  /** The columns of the time, and after them any of its fraction of a second and its offset. Empty if there is none. */
  time(): number[] {
    const time = this.given('time') ?? findTime(this);
    const timeOf = (row: readonly string[]): string => joinTimeCells(time.map((column) => row[column] ?? ''));
    return [...time, ...findTimeExtras(this, time, timeOf)];
  }

  /** Empty if the file is one track. */
  id(hasHeader: boolean): number[] {
    return this.given('id') ?? (hasHeader ? findId(this) : this.take(this.free((column) => column === 0)));
  }

  /** The columns without a role that might tell tracks apart, the likeliest first. */
  otherIds(): number[] {
    return findOtherIds(this);
  }

  found(id: number[], time: number[], position: number[]): FoundColumns {
    const named = (columns: number[]): string[] => columns.map((column) => this.names[column]);
    return { id: named(id), time: named(time), position: named(position) };
  }

  /** Whether the names of x and y say that they are degrees. */
  areDegrees([x, y]: readonly number[]): boolean {
    return this.is(x, 'longitude') && this.is(y, 'latitude');
  }
}
