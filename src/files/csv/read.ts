// Reads a table whose rows are fixes, lines of fixes, or readings.
import { WGS84 } from '../../../bindings/columns.js';
import { type DecimalMark, decimalMarkOf, isMissing } from '../cells/numbers.js';
import { RoleFinder } from '../cells/roles.js';
import { learnTimes, type TimeJoiner } from '../cells/time-columns.js';
import { checkWantedColumns } from '../collect/applies.js';
import type { FixTable, FormatReader } from '../collect/table.js';
import { option } from '../options.js';
import { findPosition, findReadingRoles } from '../series/roles.js';
import { AttributeCells, codeOfCell, NumberCells, SidedCells } from './cells.js';
import { GeometryCells } from './geometry.js';
import { findLayout, type Layout } from './layout.js';
import { Rows } from './rows.js';

class TableReader {
  private readonly table: FixTable;
  private readonly layout: Layout;
  private readonly id: number[];
  private readonly time: number[];
  private readonly joinTime: TimeJoiner;
  /** Movebank's mark of the fixes that are no outliers, or -1. */
  private visible: number;
  private readonly segment: number | undefined;
  private readonly coordinates: NumberCells[] = [];
  private readonly heights: NumberCells | undefined;
  private readonly geometry: GeometryCells | undefined;
  private readonly attributes: AttributeCells[] = [];

  constructor(table: FixTable, layout: Layout) {
    this.table = table;
    this.layout = layout;
    const { names, sample, hasHeader } = layout;
    const roles = new RoleFinder(names, sample, table);
    const readings = table.subject === 'readings' ? findReadingRoles(roles, table, hasHeader) : undefined;
    const position = readings ? [] : findPosition(roles, table, hasHeader);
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
        return side === undefined
          ? new NumberCells(column, markOf(column), letters)
          : new SidedCells(column, markOf(column), letters, side);
      });
    }
    if (z !== undefined) this.heights = new NumberCells(z, markOf(z));
    // A row of units or a repeated header must not make a column text.
    const fixes = sample.filter((cells) => /\d/.test(cells[position[0] ?? this.time[0]] ?? '') || this.geometry);
    names.forEach((name, column) => {
      const attribute = roles.taken.has(column) ? null : table.attribute(name);
      if (attribute === null) return;
      attribute.isStep = this.geometry?.holdsLines ?? false;
      const cells = fixes.map((row) => row[column] ?? '');
      this.attributes.push(new AttributeCells(attribute, new NumberCells(column, markOf(column)), cells));
    });
    table.columns = roles.found(this.id, this.time, z === undefined ? position : [...position, z]);
  }

  /** Whether each row means the same whatever came before it. */
  get hasIndependentRows(): boolean {
    return this.segment === undefined && this.visible < 0 && !this.geometry;
  }

  read(row: Rows): void {
    if (row.line <= this.layout.headerLine || (row.count !== this.layout.names.length && !this.hasUsableWidth(row)))
      return;
    const { table, geometry, heights, attributes } = this;
    const first = table.count;
    const time = this.time.length === 0 ? 0 : this.timeOf(row);
    if (Number.isNaN(time)) return this.leaveOut(row, () => table.leaveOutForTime(row.line, this.timeText(row)));
    const track = this.trackOf(row);
    if (track < 0) return this.leaveOut(row, () => table.report.leaveOut('no id', row.line));
    if (geometry) geometry.add(row, track, time);
    else if (table.subject === 'readings') table.addReading(track, time, row.line);
    else this.addPoint(row, track, time);
    if (table.count === first) return;
    if (this.visible >= 0 && row.text(this.visible).toLowerCase() === 'false') {
      table.report.notes.add(`Fixes that column "visible" marks as outliers are kept, the first on line ${row.line}`);
      this.visible = -1;
    }
    for (let fix = first; heights && fix < table.count; fix++) table.z.set(fix, heights.read(row));
    // A line is a segment already.
    if (this.segment !== undefined && Number.isNaN(table.segments.get(first))) {
      table.segments.set(first, codeOfCell(row, this.segment, table.segmentNames));
    }
    for (let i = 0; i < attributes.length; i++) attributes[i].copy(row, first, table.count);
  }

  private addPoint(row: Rows, track: number, time: number): void {
    const { table, coordinates } = this;
    const x = coordinates[0].read(row);
    const y = coordinates[1].read(row);
    if (Number.isNaN(x) || Number.isNaN(y)) {
      const text = row.text(coordinates[Number.isNaN(x) ? 0 : 1].column);
      if (isMissing(text)) table.report.leaveOut('no position', row.line);
      else table.report.leaveOut('unreadable position', row.line, text);
      return;
    }
    table.add(track, time, x, y, row.line);
  }

  private timeText(row: Rows): string {
    return this.joinTime(this.time.map((column) => row.text(column)));
  }

  private timeOf(row: Rows): number {
    const { times } = this.table;
    const first = this.time[0];
    const last = this.time[this.time.length - 1];
    // A date and a time of day side by side are scanned as one cell.
    if (this.time.length <= 2 && last - first === this.time.length - 1 && !row.isEmpty(last)) {
      const between = first === last ? -1 : row.bounds[2 * first + 1];
      const time = times.fromBytes(row.bytes, row.bounds[2 * first], row.bounds[2 * last + 1], between);
      if (!Number.isNaN(time)) return time;
    }
    return times.fromText(this.timeText(row));
  }

  private trackOf(row: Rows): number {
    const { id, table } = this;
    return id.length === 1 ? codeOfCell(row, id[0], table.ids) : table.trackNamed(id.map((column) => row.text(column)));
  }

  /** Spreadsheets drop and add empty cells at the end. Any other difference means that cells are out of place. */
  private hasUsableWidth(row: Rows): boolean {
    const width = this.layout.names.length;
    const isShort = row.count < width;
    const isSpare = (cell: string, column: number): boolean => column < width || cell === '';
    if (isShort ? !row.isUnterminated && row.count > 1 : row.texts().every(isSpare)) return true;
    this.leaveOut(row, () => this.table.report.leaveOut(isShort ? 'incomplete row' : 'too many cells', row.line));
    return false;
  }

  /** Empty rows and comments are not worth a report. */
  private leaveOut(row: Rows, report: () => void): void {
    const cells = row.texts();
    if (cells.every((cell) => cell === '' || cell === '\x1a')) return;
    const { names } = this.layout;
    if (cells.length > 1 && cells.slice(1).every((cell, i) => cell === names[i + 1]))
      this.table.report.leaveOut('repeated header', row.line);
    else if (!/^#(?!\d|N\/A|[A-Z/0]+[!?])/.test(cells[0])) report();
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

/** Whether the table that starts so can be read in ranges. */
export const isSplittable = (table: FixTable, head: Uint8Array): boolean =>
  new TableReader(table, findLayout(head, false, table.options)).hasIndependentRows;

/** `head` is the start of the file. What is written is all of the file, or with `isRange` some of its later rows. */
export function csvReader(table: FixTable, head: Uint8Array, isWhole: boolean, isRange = false): FormatReader {
  const { source, options } = table;
  const layout = findLayout(head, isWhole, options);
  const reader = new TableReader(table, isRange ? { ...layout, headerLine: 0 } : layout);
  // Among several files, another may have the column.
  if (source.name === undefined) checkWantedColumns(options, (name) => table.attributes.has(name));
  const rows = new Rows(layout.separator, table.text, (row) => reader.read(row));
  return {
    write: (chunk) => rows.write(chunk),
    end() {
      rows.end();
      [source.lines, source.endsInQuote] = [rows.line - 1, rows.endsInQuote];
    },
  };
}
