// What each column of a table is for, and how its cells are read.
import { WGS84 } from '../../../bindings/columns.js';
import { type DecimalMark, decimalMarkOf } from '../cells/numbers.js';
import { RoleFinder } from '../cells/roles.js';
import { learnTimes, type TimeJoiner } from '../cells/time-columns.js';
import { watchOtherIds } from '../collect/other-ids.js';
import type { FixTable } from '../collect/table.js';
import { option } from '../options.js';
import { findReadingRoles } from '../series/roles.js';
import { AttributeCells, NumberCells, SidedCells } from './cells.js';
import { GeometryCells } from './geometry.js';
import type { Layout } from './layout.js';

export class TableColumns {
  readonly layout: Layout;
  readonly id: number[];
  readonly time: number[];
  readonly joinTime: TimeJoiner;
  /** Movebank's mark of the fixes that are no outliers, or -1. */
  readonly visible: number;
  readonly segment: number | undefined;
  readonly coordinates: NumberCells[] = [];
  readonly heights: NumberCells | undefined;
  readonly geometry: GeometryCells | undefined;
  readonly attributes: AttributeCells[] = [];

  constructor(table: FixTable, layout: Layout) {
    this.layout = layout;
    const { names, sample, hasHeader } = layout;
    const roles = new RoleFinder(names, sample, table);
    const readings = table.subject === 'readings' ? findReadingRoles(roles, table, hasHeader) : undefined;
    const position = readings ? [] : hasHeader ? roles.position() : roles.unnamedPosition();
    if (position.length === 1) this.geometry = new GeometryCells(table, position[0], roles);
    this.time = readings?.time ?? (this.geometry?.hasTimes ? [] : roles.time());
    if (this.time.length === 0 && !this.geometry?.hasTimes) throw roles.missing('time', option('time'));
    this.joinTime = learnTimes(this.time, roles, table);
    this.visible = !readings && names.includes('event-id') ? names.indexOf('visible') : -1;
    this.segment = readings ? undefined : roles.optional('segment');
    const z = position.length < 2 ? roles.given('z')?.[0] : roles.optional('z');
    this.id = readings?.id ?? roles.id(hasHeader);

    const areDegrees = position.length === 2 && roles.areDegrees(position) && table.options.srid === undefined;
    const markOf = decimalMarks(table, roles, position, areDegrees);
    if (areDegrees) table.stateSrid(WGS84);
    if (!this.geometry) {
      this.coordinates = position.map((column, axis) => {
        if (!areDegrees) return new NumberCells(column, markOf(column));
        const letters = ['EW', 'NS'][axis];
        const side = roles.hemisphere(column, letters);
        return side === undefined && !roles.isReversed(column)
          ? new NumberCells(column, markOf(column), letters)
          : new SidedCells(column, markOf(column), letters, side);
      });
    }
    if (z !== undefined) this.heights = new NumberCells(z, markOf(z));
    watchOtherIds(roles, table, this.id);
    // A row of units or a repeated header must not make a column text.
    const fixes = sample.filter((cells) => /\d/.test(cells[position[0] ?? this.time[0]] ?? '') || this.geometry);
    names.forEach((_, column) => {
      const attribute = roles.taken.has(column) ? null : table.attribute(roles.storedName(column));
      if (attribute === null) return;
      attribute.isStep = this.geometry?.holdsLines ?? false;
      const cells = fixes.map((row) => row[column] ?? '');
      this.attributes.push(new AttributeCells(attribute, new NumberCells(column, markOf(column)), cells));
    });
    table.columns = roles.found(this.id, this.time, z === undefined ? position : [...position, z]);
  }

  /** Whether each row means the same whatever came before it. */
  get hasIndependentRows(): boolean {
    return this.segment === undefined && this.visible < 0 && !this.geometry && !this.joinTime.keepsState;
  }
}

/** A column's own cells decide its decimal mark; where they cannot, the coordinates do, and then the other columns. */
function decimalMarks(
  table: FixTable,
  roles: RoleFinder,
  position: number[],
  areDegrees: boolean,
): (column: number) => DecimalMark | undefined {
  const cellsOf = (column: number): string[] => roles.cells(column).slice(0, 200);
  // Degrees have no thousands, so a digit more makes their mark unmistakable.
  const ofFile =
    decimalMarkOf(position.flatMap(cellsOf).map((cell) => (areDegrees ? `${cell}0` : cell))) ??
    decimalMarkOf([...roles.names.keys()].flatMap(cellsOf));
  return (column) => table.options.decimal ?? decimalMarkOf(cellsOf(column)) ?? ofFile;
}
