// Finds the columns of the time of a fix, among those of its receipt, its schedule and the local clock.
import { rankOf } from '../cells/names.js';
import { parseNumber } from '../cells/numbers.js';
import { dateKind, isDigits, isTimeOfDay, respell } from '../cells/spelling.js';
import { preferring, type SampledColumns } from './sample.js';

export const TIME_PARTS = [
  /^(?:utc|gmt)?(?:year|yyyy|yr|yy)(?:utc|gmt)?$/,
  /^(?:utc|gmt)?(?:month|mo|mon)(?:utc|gmt)?$/,
  /^(?:utc|gmt)?(?:day|dd|dy)(?:utc|gmt)?$/,
  /^(?:utc|gmt)?(?:hours?|hr|hh)(?:utc|gmt)?$/,
  /^(?:utc|gmt)?(?:min(?:ute)?s?|mn)(?:utc|gmt)?$/,
  /^(?:utc|gmt)?(?:sec(?:ond)?s?|ss)(?:utc|gmt)?$/,
];
export const DAY_OF_YEAR = /^(?:doy|ddd|dayofyear|yearday|yday|jday|julian(?:day|date)?|ordinal(?:day)?)$/;

/** Names from this rank on, such as `uptime`, make a time only with cells that hold one. */
const LOOSE_RANK = 6;

export const saysUtc = (name: string): boolean => /(?:utc|gmt)(?! ?[+-])/i.test(name);
export const saysLocal = (name: string): boolean =>
  /local|\b(?:lcl|lmt)|(?:utc|gmt) ?[+-]0?[1-9]|\b[ECMP][SD]T\b|\bCES?T\b|\b(?:Africa|America|Asia|Australia|Europe|Pacific)\//i.test(
    name.replaceAll('_', ' '),
  );

class TimeFinder {
  private readonly columns: SampledColumns;
  private readonly knownKinds = new Map<string, string>();

  constructor(columns: SampledColumns) {
    this.columns = columns;
  }

  private holding(test: (cell: string) => boolean): number[] {
    return this.columns.free((column) => this.columns.mostly(column, test));
  }

  private kinds(...wanted: string[]): number[] {
    const { knownKinds } = this;
    return this.holding((cell) => {
      if (!knownKinds.has(cell)) knownKinds.set(cell, dateKind(cell) ?? '');
      return wanted.includes(knownKinds.get(cell) as string);
    });
  }

  /** The best named, or none if no name suggests a time. */
  private best(candidates: number[]): number[] {
    return this.columns.named('time', (column) => candidates.includes(column));
  }

  /** Whether a column's text states no zone. Counts since 1970 need none. */
  private lacksZone(column: number): boolean {
    return this.columns.mostly(
      column,
      (cell) => isTimeOfDay(cell) || (dateKind(cell) !== null && respell(cell)?.zone === ''),
    );
  }

  /** The likeliest of columns that hold times. A date may stay the same throughout, where a whole time must not. */
  private narrow(all: number[], areDays = false): number[] {
    const { columns } = this;
    const byName = (some: number[]): number[] => (this.best(some).length > 0 ? this.best(some) : some);
    // Such as the time of a deployment. But the first rows of a busy feed may all have one time.
    const standsStill = (column: number): boolean =>
      columns.distinct(column) === 1 && rankOf(columns.names[column], 'time') > 2 && !columns.is(column, 'fixTime');
    const varies = !areDays && columns.sample.length > 2 && all.some((column) => columns.distinct(column) > 1);
    let left = varies ? all.filter((column) => !standsStill(column)) : all;
    const prefer = (test: (column: number) => boolean): void => {
      const usual = byName(left);
      const keepsUp = (column: number): boolean =>
        usual.includes(column) ||
        ((areDays || columns.distinct(column) * 2 > columns.distinct(usual[0])) &&
          !usual.some((other) => columns.areAlike(other, column)));
      left = preferring(left, (column) => test(column) && keepsUp(column));
    };
    prefer((column) => !columns.is(column, 'otherTime'));
    // Collars give each time in UTC and as local time, and only the first needs no zone.
    if (columns.table.options.zone === undefined) {
      if (byName(left).length > 1 || byName(left).some((column) => this.lacksZone(column)))
        prefer((column) => saysUtc(columns.names[column]));
      prefer((column) => !saysLocal(columns.names[column]) || !this.lacksZone(column));
    }
    // A receiver's own count of seconds does not start in 1970.
    const countIn = (column: number): number => parseNumber(columns.cells(column)[0] ?? '');
    const isOfFix = (column: number, rank: number): boolean =>
      rankOf(columns.names[column], 'fixTime') === rank &&
      (Number.isNaN(countIn(column)) ||
        byName(left).some((usual) => Math.abs(countIn(column) / countIn(usual) - 1) < 0.01));
    for (const rank of [0, 1]) prefer((column) => isOfFix(column, rank));
    left = preferring(byName(left), (column) => columns.mostly(column, (cell) => dateKind(cell) !== null));
    // Of a time with and without its fraction, the finer.
    const isCoarser = (a: number, b: number): boolean =>
      a !== b && columns.sample.every((row) => row[b]?.startsWith(row[a])) && !columns.areAlike(a, b);
    const tied = left;
    left = preferring(tied, (column) => !tied.some((other) => isCoarser(column, other) && !isCoarser(other, column)));
    return areDays ? left : preferring(left, (column) => columns.distinct(column) > 1);
  }

  private choose(candidates: number[], areDays = false): number[] {
    return this.columns.only(this.narrow(candidates, areDays), 'time');
  }

  /** The columns of a time of day that is written without colons: one, or the hour, minute and second. */
  private digitClock(): number[] {
    const { columns } = this;
    if (columns.table.options.timeFormat !== undefined) return [];
    const find = (pattern: RegExp): number =>
      columns.free((column) => columns.matches(column, pattern) && columns.mostly(column, isDigits))[0] ?? -1;
    const whole = find(/^(?:utc|gmt|gps)?time(?:utc|gmt)?$|^hhmm(?:ss)?$/);
    const parts = [...TIME_PARTS.slice(3).map(find), -1];
    return whole >= 0 ? [whole] : parts.slice(0, parts.indexOf(-1));
  }

  /** From the year down, as far as there are columns. `mm` is the month after `yy`, and the minute after `hh`. */
  private parts(): number[] {
    const { columns } = this;
    const all = [...columns.names.keys()];
    const parts: number[] = [];
    for (const [place, pattern] of TIME_PARTS.entries()) {
      const last = parts[place - 1] ?? -1;
      const isMm = (place === 1 || place === 4) && columns.names[last + 1]?.toLowerCase() === 'mm';
      const found =
        isMm && columns.matches(last, /^(?:y+|year|hh)$/)
          ? last + 1
          : all.find((column) => columns.matches(column, pattern));
      if (found === undefined) break;
      parts.push(found);
    }
    return parts;
  }

  /** A year and its day, with any time of day. */
  private dayOfYear(parts: number[], clocks: number[]): number[] {
    const { columns } = this;
    const isPastMonth = (cell: string): boolean => parseNumber(cell) > 31;
    const [day] = columns.free(
      (column) =>
        columns.matches(column, DAY_OF_YEAR) ||
        (parts.length === 1 && columns.matches(column, TIME_PARTS[2]) && columns.cells(column).some(isPastMonth)),
    );
    if (parts.length === 0 || parts.length > 2 || day === undefined) return [];
    return [
      ...columns.take([parts[0], day]),
      ...(clocks.length > 0 ? this.choose(clocks) : columns.take(this.digitClock())),
    ];
  }

  /** A date and a time of day, unless a column of whole times is likelier. */
  private dateAndClock(clocks: number[]): number[] {
    const { names, table } = this.columns;
    const hasUtc = table.options.zone === undefined && clocks.some((column) => saysUtc(names[column]));
    const isRival = (column: number): boolean =>
      !this.columns.is(column, 'otherTime') && !(hasUtc && saysLocal(names[column]));
    const named = this.best(clocks).length > 0;
    if (
      clocks.length === 0 ||
      this.best(this.kinds('datetime').filter((column) => !named || isRival(column))).length > 0
    )
      return [];
    const isAside = (column: number): boolean =>
      this.columns.is(column, 'otherTime') ||
      /start/i.test(names[column]) ||
      (table.options.zone === undefined && saysLocal(names[column]));
    const counts = this.holding((cell) => /^1\d{9}(?:\d{3})?(?:\.\d+)?$/.test(cell)).filter(
      (column) => !isAside(column),
    );
    if (clocks.every(isAside) && this.best(counts).length > 0) return [];
    // A spreadsheet may give each date a time of midnight, but so does a busy feed at the start of its day.
    const days = named ? this.kinds('date', 'midnight') : this.kinds('date');
    days.push(...this.holding((cell) => /^(?:19|20)\d\d(?:\d{4}|-?[0-3]\d\d)$/.test(cell)));
    return days.length > 0 ? [...this.choose(days, true), ...this.choose(clocks)] : [];
  }

  find(): number[] {
    const { columns } = this;
    const clocks = this.holding(isTimeOfDay);
    const pair = this.dateAndClock(clocks);
    if (pair.length > 0) return pair;
    const [full, dates] = [this.kinds('datetime', 'midnight'), this.kinds('date')];
    const likely = [...full, ...this.holding((cell) => parseNumber(cell) >= 1e8)].filter((column) =>
      columns.is(column, 'time'),
    );
    const likeliest = this.best(likely);
    const parts = this.parts();
    const holdsDays = (column: number): boolean => columns.cells(column).every((cell) => dateKind(cell) === 'midnight');
    if (parts.length < 4 && (likeliest.length > 0 ? likeliest : full).every(holdsDays)) {
      const inDigits = this.digitClock();
      const days = [...this.kinds('date', 'midnight'), ...this.holding((cell) => /^\d{6,8}$/.test(cell))].filter(
        (column) => /dat|day/i.test(columns.names[column]) && columns.is(column, 'time'),
      );
      if (inDigits.length > 0 && days.length > 0) return [...this.choose(days, true), ...columns.take(inDigits)];
    }
    const isOfFix = (column: number): boolean => !columns.is(column, 'otherTime');
    if (parts.length >= 4 && !likely.some(isOfFix)) return columns.take(parts);
    if (likely.length + full.length > 0)
      return this.choose(likely.some(isOfFix) ? likely : [...new Set([...likely, ...full])]);
    if (this.best(dates).length > 0) return this.choose(dates, true);
    if (parts.length === 3 && clocks.length > 0) return [...columns.take(parts), ...this.choose(clocks)];
    const ordinal = this.dayOfYear(parts, clocks);
    if (ordinal.length > 0) return ordinal;
    const named = columns.named('time', (column) => rankOf(columns.names[column], 'time') < LOOSE_RANK);
    if (named.length > 0) return this.choose(named);
    if (parts.length === 3) return columns.take(parts);
    if (dates.length > 0) return this.choose(dates, true);
    // Without a name, a number is taken for a time only if it changes and counts seconds or milliseconds of this era.
    const epochs = this.holding((cell) => /^1\d{9}(?:\d{3})?(?:\.\d+)?$/.test(cell));
    return columns.only(
      epochs.filter((column) => /^\d+$/.test(columns.names[column]) && columns.distinct(column) > 1),
      'time',
    );
  }
}

/** One column, or a date and a time of day, or the parts from the year down. Empty if there is none. */
export const findTime = (columns: SampledColumns): number[] =>
  columns.ownHeader && !columns.taken.has(1) ? columns.take([1]) : new TimeFinder(columns).find();
