// Decides which columns of a table hold readings, and which say whose and what they are.
import { describe, TempointError } from '../../../bindings/error.js';
import { isNamed, plainName } from '../cells/names.js';
import { parseNumber, withMinusFirst } from '../cells/numbers.js';
import { indexOfColumn, type RoleFinder } from '../cells/roles.js';
import { POINTER_TO_SERIES } from '../layouts/advice.js';
import type { FixTable } from '../collect/table.js';
import { option } from '../options.js';

const VALUE = /^(?:val(?:ue|eur|or|ore)?|wert|messwert|reading|result|measure(?:d|ment)?value|state|obsvalue)$/;
/** In order of preference. */
const NAMES_OF_READINGS = [
  /^(?:field|metric|variable|var|param(?:eter)?|quantity|measurand|element|signal|pollutant|attribute)(?:name|code|id)?$/,
  /^(?:measure(?:ment)?|channel|series|sensor|tag|key|type|datatype|point|topic|entity)(?:name|type)?$|^name$/,
];
const SITE =
  /^(?:station|site|sensor|meter|gauge|probe|logger|node|host|machine|room|location|building|well|entity)(?:id|no|number|name|code)?$/;
const ROW_NUMBER = /^(?:id|index|idx|row|rowid|record|no|nr|unnamed0)$/;

/** Whether `readTracks` failed on what seems to be a table of readings. */
export const holdsReadings = (error: unknown): boolean =>
  error instanceof TempointError && error.message.includes(POINTER_TO_SERIES);

const isReading = (cell: string): boolean =>
  !Number.isNaN(parseNumber(withMinusFirst(cell))) || /^(?:true|false)$/i.test(cell);

const freeColumns = (roles: RoleFinder): number[] => roles.free(() => true);

function holdsNumbers(roles: RoleFinder, column: number): boolean {
  const cells = roles.cells(column).slice(0, 200);
  return cells.length > 0 && cells.filter(isReading).length * 2 >= cells.length;
}

const isLabel = (roles: RoleFinder, column: number): boolean =>
  roles.cells(column).length > 0 && !roles.cells(column).some((cell) => /^-?\d*[.,]\d+$/.test(cell));

class ReadingFinder {
  private readonly roles: RoleFinder;
  private readonly table: FixTable;
  private time: number[] = [];
  /** Whether the columns of readings are known before the id is sought. */
  private hasValues = false;

  constructor(roles: RoleFinder, table: FixTable) {
    this.roles = roles;
    this.table = table;
  }

  private given(name: 'value' | 'name'): number[] | undefined {
    const wanted = this.table.options[name];
    if (wanted === undefined) return undefined;
    return (wanted === false ? [] : [wanted].flat()).map((column) => {
      const index = indexOfColumn(this.roles.names, column);
      if (index < 0) throw this.roles.missing(describe(column), `${option(name)} to one of them`);
      return index;
    });
  }

  private named(pattern: RegExp): number[] {
    return freeColumns(this.roles).filter((column) => pattern.test(plainName(this.roles.names[column])));
  }

  /** How many sampled rows these columns and the time tell apart. */
  private distinct(columns: number[], time = this.time): number {
    return new Set(this.roles.sample.map((row) => JSON.stringify([...time, ...columns].map((column) => row[column]))))
      .size;
  }

  /** A column that has another value in each row, while the time goes on, is no id. */
  private numbersRows(column: number): boolean {
    const rows = this.roles.sample.length;
    return rows > 2 && this.distinct([column], []) === rows && this.distinct([]) * 2 > rows;
  }

  /** A column called meter or sensor may as well hold the readings. As an id it is constant, or its values come back. */
  private mayBeReadings(column: number, name: number[]): boolean {
    const { roles } = this;
    if (!holdsNumbers(roles, column) || roles.matches(column, /(?:id|no|number|code)$|^(?:mmsi|imo|imei)$/))
      return false;
    if (this.distinct([column, ...name]) > this.distinct(name)) return false;
    const hasOthers =
      this.hasValues || freeColumns(roles).some((other) => other !== column && holdsNumbers(roles, other));
    return !hasOthers || roles.distinct(column) * 2 > roles.cells(column).length;
  }

  private idColumns(hasHeader: boolean, name: number[]): number[] {
    const { roles } = this;
    if (this.table.options.id !== undefined) return roles.id(hasHeader);
    const isId = (column: number): boolean =>
      isLabel(roles, column) && !this.numbersRows(column) && !this.mayBeReadings(column, name);
    const sites = this.named(SITE).filter(isId).slice(0, 1);
    const usual = sites.length > 0 ? [] : roles.id(hasHeader);
    for (const column of usual) roles.taken.delete(column);
    const id = roles.take([...sites, ...usual.filter(isId)]);
    roles.take(usual.filter((column) => roles.matches(column, /id$/)));
    // Where times still repeat, a label that tells those rows apart is a part of the id.
    for (const column of freeColumns(roles)) {
      const isKey = isLabel(roles, column) && (!holdsNumbers(roles, column) || roles.is(column, 'id'));
      const tellsApart = (): boolean =>
        this.distinct([...id, ...name, column]) >= 1.4 * this.distinct([...id, ...name]);
      if (isKey && !this.numbersRows(column) && tellsApart()) id.push(...roles.take([column]));
    }
    return id;
  }

  /** Times, places and row numbers are numbers too. */
  private valueColumns(): number[] {
    const { roles } = this;
    const isOther = (column: number): boolean => {
      const [name, cells] = [roles.names[column], roles.cells(column)];
      if (isNamed(name, 'time') && cells.length > 0 && cells.every((cell) => parseNumber(cell) >= 1e8)) return true;
      const counts = cells.length > 2 && cells.every((cell, i) => Number(cell) === Number(cells[0]) + i);
      if (counts && (ROW_NUMBER.test(plainName(name)) || (column === 0 && name === '1'))) return true;
      return /^(?:lat|latitude|lon|lng|long|longitude)$/.test(plainName(name));
    };
    const free = freeColumns(roles);
    const values = free.filter(
      (column) => !isOther(column) && (holdsNumbers(roles, column) || roles.cells(column).length === 0),
    );
    const passed = free.filter(
      (column) => !values.includes(column) && roles.cells(column).length > 0 && !isNamed(roles.names[column], 'time'),
    );
    if (values.length === 0) throw roles.missing('readings', option('value'));
    if (passed.length > 0) this.notePassedOver(passed);
    return values;
  }

  private notePassedOver(columns: number[]): void {
    const listed = columns.slice(0, 8).map((column) => describe(this.roles.names[column]));
    const mayBeId = this.table.options.id === undefined && columns.some((column) => isLabel(this.roles, column));
    const all = `${listed.join(', ')}${columns.length > 8 ? ', ...' : ''}`;
    this.table.report.notes.add(
      `${columns.length > 1 ? `Columns ${all} are` : `Column ${all} is`} not taken for readings. Set ${option('value')} to choose the columns${mayBeId ? `, or ${option('id')} if one tells sensors apart` : ''}`,
    );
  }

  find(hasHeader: boolean): { id: number[]; time: number[] } {
    const { roles, table } = this;
    const [givenValues, givenName] = [this.given('value'), this.given('name')];
    this.roles.take([...(givenValues ?? []), ...(givenName ?? [])]);
    this.time = roles.time();
    if (this.time.length === 0) throw roles.missing('time', option('time'));
    const isCalledValue = (column: number): boolean => VALUE.test(plainName(roles.names[column]));
    const lone = (givenValues ?? freeColumns(roles)).filter(isCalledValue).slice(0, 1);
    const labels = NAMES_OF_READINGS.flatMap((pattern) => this.named(pattern)).filter(
      (column) => isLabel(roles, column) && !(holdsNumbers(roles, column) && roles.matches(column, SITE)),
    );
    const name = this.roles.take(givenName ?? labels.slice(0, lone.length));
    const stated = givenValues ?? (name.length > 0 && lone.length > 0 ? this.roles.take(lone) : undefined);
    this.hasValues = stated !== undefined;
    const id = this.idColumns(hasHeader, name);
    const others = stated && !givenValues ? freeColumns(roles).filter((column) => holdsNumbers(roles, column)) : [];
    if (others.length > 0) this.notePassedOver(others);
    const values = stated ?? this.valueColumns();
    // They are stored as attributes, which are the columns without a role.
    for (const column of [...name, ...values]) roles.taken.delete(column);
    const named = (columns: number[]): string[] => [...new Set(columns)].map((column) => roles.storedName(column));
    table.source.readings = { name: named(name)[0] ?? null, values: named(values) };
    return { id, time: this.time };
  }
}

/** Also tells the table which columns it is to store. */
export const findReadingRoles = (
  roles: RoleFinder,
  table: FixTable,
  hasHeader: boolean,
): { id: number[]; time: number[] } => new ReadingFinder(roles, table).find(hasHeader);
