// Reads a table whose rows are fixes, lines of fixes, or readings.
import { isMissing } from '../cells/numbers.js';
import { checkWantedColumns } from '../collect/applies.js';
import type { FixTable, FormatReader } from '../collect/table.js';
import { codeOfCell } from './cells.js';
import { TableColumns } from './columns.js';
import { findLayout } from './layout.js';
import { Rows } from './rows.js';
import { Scanner } from './scanner.js';

/** The general reader, which takes any row. */
class RowReader {
  private readonly table: FixTable;
  private readonly columns: TableColumns;
  /** The column that marks outliers, until one has been noted. */
  private visible: number;

  constructor(table: FixTable, columns: TableColumns) {
    this.table = table;
    this.columns = columns;
    this.visible = columns.visible;
  }

  read(row: Rows): void {
    if (
      row.line <= this.columns.layout.headerLine ||
      (row.count !== this.columns.layout.names.length && !this.hasUsableWidth(row))
    )
      return;
    const { table } = this;
    const { geometry, heights, attributes } = this.columns;
    const first = table.count;
    const time = this.columns.time.length === 0 ? 0 : this.timeOf(row);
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
    if (this.columns.segment !== undefined && Number.isNaN(table.segments.get(first))) {
      table.segments.set(first, codeOfCell(row, this.columns.segment, table.segmentNames));
    }
    for (let i = 0; i < attributes.length; i++) attributes[i].copy(row, first, table.count);
  }

  private addPoint(row: Rows, track: number, time: number): void {
    const { table } = this;
    const { coordinates } = this.columns;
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
    return this.columns.joinTime(this.columns.time.map((column) => row.text(column)));
  }

  private timeOf(row: Rows): number {
    const { times } = this.table;
    const first = this.columns.time[0];
    const last = this.columns.time[this.columns.time.length - 1];
    // A date and a time of day side by side are scanned as one cell.
    if (this.columns.time.length <= 2 && last - first === this.columns.time.length - 1 && !row.isEmpty(last)) {
      const between = first === last ? -1 : row.bounds[2 * first + 1];
      const time = times.fromBytes(row.bytes, row.bounds[2 * first], row.bounds[2 * last + 1], between);
      if (!Number.isNaN(time)) return time;
    }
    return times.fromText(this.timeText(row));
  }

  private trackOf(row: Rows): number {
    const { table } = this;
    const { id } = this.columns;
    return id.length === 1 ? codeOfCell(row, id[0], table.ids) : table.trackNamed(id.map((column) => row.text(column)));
  }

  /** Spreadsheets drop and add empty cells at the end. Any other difference means that cells are out of place. */
  private hasUsableWidth(row: Rows): boolean {
    const width = this.columns.layout.names.length;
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
    const { names } = this.columns.layout;
    if (cells.length > 1 && cells.slice(1).every((cell, i) => cell === names[i + 1]))
      this.table.report.leaveOut('repeated header', row.line);
    else if (!/^#(?!\d|N\/A|[A-Z/0]+[!?])/.test(cells[0])) report();
  }
}

/** Whether the table that starts so can be read in ranges. */
export const isSplittable = (table: FixTable, head: Uint8Array): boolean =>
  new TableColumns(table, findLayout(head, false, table.options)).hasIndependentRows;

interface CsvSettings {
  /** Whether what is written is some later rows of the file, and not all of it. */
  isRange?: boolean;
  /** How many bytes make the scanner worth setting up. */
  scanFrom?: number;
}

/** `head` is the start of the file. */
export function csvReader(
  table: FixTable,
  head: Uint8Array,
  isWhole: boolean,
  { isRange = false, scanFrom = 2 ** 15 }: CsvSettings = {},
): FormatReader {
  const { source, options } = table;
  const layout = findLayout(head, isWhole, options);
  const columns = new TableColumns(table, isRange ? { ...layout, headerLine: 0 } : layout);
  // Among several files, another may have the column.
  if (source.name === undefined) checkWantedColumns(options, (name) => table.attributes.has(name));
  const reader = new RowReader(table, columns);
  let scanner: Scanner | undefined;
  const rows = new Rows(layout.separator, table.text, (row) => {
    reader.read(row);
    scanner?.learnFrom(row);
  });
  let bytesToScanner = Scanner.suits(columns, table) ? scanFrom : Infinity;
  return {
    write(chunk) {
      if ((bytesToScanner -= chunk.length) < 0) rows.skimmer = scanner ??= new Scanner(columns, table);
      rows.write(chunk);
    },
    end() {
      rows.end();
      scanner?.end();
      [source.lines, source.endsInQuote] = [rows.line - 1, rows.endsInQuote];
    },
  };
}
