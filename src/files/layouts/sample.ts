// The names and the first rows of a table, from which the roles of its columns are found.
import { describe, invalid, type TempointError } from '../../../bindings/error.js';
import { bestNamed, isNamed, plainName, type Role } from '../cells/names.js';
import { isMissing } from '../cells/numbers.js';
import type { FixTable } from '../collect/table.js';
import { type ColumnName, option, type ReadTracksOptions } from '../options.js';
import { ownHeaderOf, unescapeName } from './own-columns.js';
import { type Product, productOf } from './products.js';

export type Context = Pick<FixTable, 'options' | 'report'>;

/** Those that pass, or all if none does. */
export function preferring(columns: number[], test: (column: number) => boolean): number[] {
  const passing = columns.length > 1 ? columns.filter(test) : columns;
  return passing.length > 0 ? passing : columns;
}

export class SampledColumns {
  readonly names: readonly string[];
  readonly sample: readonly (readonly string[])[];
  readonly table: Context;
  /** The columns that have a role by now. */
  readonly taken = new Set<number>();
  readonly product: Product | undefined;
  /** The fixed columns, if `writeTracks` wrote the table. */
  readonly ownHeader: string[] | undefined;
  private readonly filled: string[][] = [];

  constructor(names: readonly string[], sample: readonly (readonly string[])[], table: Context) {
    this.names = names;
    this.sample = sample;
    this.table = table;
    this.product = productOf(names);
    this.ownHeader = ownHeaderOf(names);
    const { id, time, x, y, z, geometry, segment } = table.options;
    for (const name of [id, time, x, y, z, geometry, segment].flat()) {
      if (name !== undefined) this.taken.add(indexOfColumn(names, name));
    }
  }

  /** The name of the measure or property that a column becomes. */
  storedName(column: number): string {
    const name = this.names[column];
    return this.ownHeader ? unescapeName(name, this.ownHeader) : name;
  }

  /** The sampled cells of a column that hold something. */
  cells(column: number): string[] {
    return (this.filled[column] ??= this.sample.map((row) => row[column] ?? '').filter((cell) => !isMissing(cell)));
  }

  distinct(column: number): number {
    return new Set(this.cells(column)).size;
  }

  mostly(column: number, test: (cell: string) => boolean): boolean {
    const cells = this.cells(column);
    const step = Math.ceil(cells.length / 40);
    let lead = 0;
    for (let i = 0; i < cells.length; i += step) lead += test(cells[i]) ? 1 : -1;
    return cells.length > 0 && lead >= 0;
  }

  is(column: number, role: Role): boolean {
    return isNamed(this.names[column], role);
  }

  matches(column: number, pattern: RegExp): boolean {
    return pattern.test(plainName(this.names[column]));
  }

  free(test: (column: number) => boolean): number[] {
    return [...this.names.keys()].filter((column) => !this.taken.has(column) && test(column));
  }

  take(columns: number[]): number[] {
    for (const column of columns) this.taken.add(column);
    return columns;
  }

  /** By default the advice is dropped only for a time, where no other column has a digit. */
  missing(
    what: string,
    advice: string,
    helps = what !== 'time' || this.count((cell) => /\d/.test(cell)) > 0,
  ): TempointError {
    const listed = `${this.names.slice(0, 30).map(describe).join(', ')}${this.names.length > 30 ? ', ...' : ''}`;
    return invalid(
      `Found no ${what} among the columns ${listed}${helps || this.sample.length === 0 ? `. Set ${advice}` : ''}`,
    );
  }

  /** How many columns without a role mostly hold such cells. */
  count(test: (cell: string) => boolean): number {
    return this.free((column) => this.mostly(column, test)).length;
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

  areAlike(a: number, b: number): boolean {
    return this.sample.length > 1 && this.sample.every((row) => row[a] === row[b]);
  }

  /** The one candidate, if any. Several are an error, unless they hold the same. */
  only(candidates: number[], name: keyof ReadTracksOptions): number[] {
    const [first, ...others] = candidates;
    if (others.every((other) => this.areAlike(first, other) && this.distinct(first) > 1))
      return this.take(candidates.slice(0, 1));
    const listed = candidates.slice(0, 5).map((column) => describe(this.names[column]));
    throw invalid(`The ${name} may be in column ${listed.join(' or ')}. Set ${option(name)}`);
  }

  /** Columns that are empty throughout the sample come last. */
  named(role: Role, test: (column: number) => boolean = () => true): number[] {
    const allowed = (column: number): boolean =>
      !this.taken.has(column) && this.storedName(column) === this.names[column] && test(column);
    const filled = bestNamed(this.names, role, (column) => allowed(column) && this.cells(column).length > 0);
    return filled.length > 0 ? filled : bestNamed(this.names, role, allowed);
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
