// The fast way through a table: WebAssembly reads runs of regular rows straight into columns. Any other row goes to the
// general reader, whose results for it teach the scanner the ids, labels and dates that it had not met.
import {
  CellKind,
  csvInstance,
  type CsvKernels,
  MAX_COLUMNS,
  Output,
  ROWS,
  WINDOW,
} from '../../../bindings/csv-scanner.js';
import { type DecimalMark, isBlank } from '../cells/numbers.js';
import type { Attribute } from '../collect/columns.js';
import type { Column } from '../collect/pages.js';
import type { FixTable } from '../collect/table.js';
import { type NumberCells, SidedCells } from './cells.js';
import type { TableColumns } from './columns.js';
import { afterLastBreak, type Rows, type Skimmer } from './rows.js';

/** The dates to which any clock just adds its time. */
const PLAIN_DATE = /^\d{1,4}[-/.](?:\d\d?|[a-z]{3})[-/.]\d{1,4}$|^\d{8}$/i;

/** A column that the scanner stores, apart from the id and the time. */
interface Stored {
  index: number;
  /** Undefined if the cell is only to be seen by the general reader once. */
  target: Column | undefined;
  numbers?: NumberCells;
  attribute?: Attribute;
  isCoordinate?: boolean;
}

function storedColumns(
  { coordinates, heights, segment, visible, attributes }: TableColumns,
  table: FixTable,
): Stored[] {
  const stored: Stored[] = [
    ...coordinates.map((numbers, axis) => ({
      index: numbers.column,
      target: [table.x, table.y][axis],
      numbers,
      isCoordinate: true,
    })),
    ...attributes.map(({ attribute, numbers }) => ({ index: numbers.column, target: attribute, numbers, attribute })),
  ];
  if (heights) stored.push({ index: heights.column, target: table.z, numbers: heights });
  if (segment !== undefined) stored.push({ index: segment, target: table.segments });
  if (visible >= 0 && !stored.some(({ index }) => index === visible))
    stored.push({ index: visible, target: undefined });
  return stored;
}

function kindOf({ numbers, attribute, isCoordinate }: Stored): CellKind {
  if (isCoordinate) return CellKind.Coordinate;
  return numbers && (!attribute || attribute.type === 'number') ? CellKind.Number : CellKind.Known;
}

export class Scanner implements Skimmer {
  breaks = 0;

  private readonly table: FixTable;
  private readonly columns: TableColumns;
  private readonly stored: Stored[];
  private readonly instance = csvInstance();
  private readonly kernels: CsvKernels = this.instance.kernels;
  private readonly token = Symbol();
  /** What the general reader had decided when the scanner was set up. */
  private decisions: unknown[] = [];
  private text = new Uint8Array();
  private floats: Float64Array[] = [];
  private tracks = new Int32Array();
  /** Whether the output holds the one track of a table without ids. */
  private hasOnlyTrack = false;
  private hasShifts = false;
  /** The part of the reader's bytes that the module holds. */
  private windowStart = 0;
  private windowEnd = 0;
  /** The table's length when the scanner left a row with unknown texts, or -1. */
  private countAtMiss = -1;

  /** Whether a table's rows can be regular. */
  static suits(columns: TableColumns, table: FixTable): boolean {
    const { id, time, joinTime, geometry, coordinates, layout } = columns;
    const { pattern, unit, microsPerUnit } = table.times;
    const read = [...id, ...time, ...storedColumns(columns, table).map(({ index }) => index)];
    const hasPlainTime =
      joinTime.isPlain === true &&
      time.length <= (microsPerUnit > 0 ? 1 : 2) &&
      pattern === undefined &&
      unit !== 'excel';
    const hasPlainPosition = !geometry && !coordinates.some((cells) => cells instanceof SidedCells);
    return (
      hasPlainTime &&
      hasPlainPosition &&
      id.length <= 1 &&
      layout.names.length <= MAX_COLUMNS &&
      new Set(read).size === read.length
    );
  }

  constructor(columns: TableColumns, table: FixTable) {
    this.table = table;
    this.columns = columns;
    this.stored = storedColumns(columns, table);
    this.followDecisions();
  }

  /** Starts afresh if the general reader has changed its mind on what cells mean, and says whether it has. */
  private followDecisions(): boolean {
    const { order, unit } = this.table.times;
    const { decisions, stored } = this;
    let isSame = decisions.length > 0 && decisions[0] === order && decisions[1] === unit;
    for (let i = 0; isSame && i < stored.length; i++)
      isSame = decisions[2 + 2 * i] === stored[i].numbers?.mark && decisions[3 + 2 * i] === stored[i].attribute?.type;
    if (isSame) return false;
    this.decisions = [order, unit, ...stored.flatMap(({ numbers, attribute }) => [numbers?.mark, attribute?.type])];
    this.setUp();
    return true;
  }

  private setUp(): void {
    const { kernels, stored } = this;
    const { id, time, layout } = this.columns;
    const { microsPerUnit } = this.table.times;
    const outputs = Output.Further + stored.length;
    kernels.reset(layout.separator.charCodeAt(0), layout.names.length, outputs);
    const addPass = (kind: CellKind, index: number, output: number, mark?: DecimalMark): void =>
      kernels.addPass(kind, index, output, (mark ?? '.').charCodeAt(0), mark !== undefined, microsPerUnit);
    for (const index of id) addPass(CellKind.Id, index, Output.Track);
    if (microsPerUnit > 0) addPass(CellKind.Count, time[0], Output.Time);
    else {
      addPass(time.length === 2 ? CellKind.Clock : CellKind.ClockAfterDate, time[time.length - 1], Output.Time);
      addPass(CellKind.Date, time[0], Output.Time);
    }
    stored.forEach((column, i) => addPass(kindOf(column), column.index, Output.Further + i, column.numbers?.mark));
    const { buffer } = kernels.memory;
    const addressOf = (output: number): number => kernels.OUTPUT.value + 8 * ROWS * output;
    this.text = new Uint8Array(buffer, kernels.TEXT.value, WINDOW);
    this.floats = Array.from({ length: outputs }, (_, output) => new Float64Array(buffer, addressOf(output), ROWS));
    this.tracks = new Int32Array(buffer, addressOf(Output.Track), ROWS);
    this.hasShifts = this.hasOnlyTrack = false;
    this.instance.user = this.token;
  }

  begin(): void {
    if (this.instance.user !== this.token) this.setUp();
    this.windowEnd = 0;
  }

  skim(bytes: Uint8Array, start: number, end: number, line: number): number {
    const { kernels } = this;
    let at = start;
    this.breaks = 0;
    this.countAtMiss = -1;
    while (at < end && line > this.columns.layout.headerLine && (at < this.windowEnd || this.load(bytes, at, end))) {
      const count = kernels.scan(at - this.windowStart);
      at = this.windowStart + kernels.stoppedAt();
      if (count > 0) this.store(count, line + this.breaks);
      if (count === ROWS || at === this.windowEnd) continue;
      if (kernels.missCount() > 0) this.countAtMiss = this.table.count;
      break;
    }
    return at;
  }

  /** False if not even one line fits. */
  private load(bytes: Uint8Array, start: number, end: number): boolean {
    const windowEnd = end - start <= WINDOW ? end : afterLastBreak(bytes, start, start + WINDOW);
    if (windowEnd === start) return false;
    [this.windowStart, this.windowEnd] = [start, windowEnd];
    this.text.set(bytes.subarray(start, windowEnd));
    this.kernels.open(windowEnd - start);
    return true;
  }

  private store(count: number, line: number): void {
    const { table, floats, stored } = this;
    if (this.columns.id.length === 0 && !this.hasOnlyTrack) this.tracks.fill(table.trackNamed([]));
    this.hasOnlyTrack = true;
    const first = table.reserve(count);
    table.line.set(first, line, count);
    table.track.setRange(first, this.tracks.subarray(0, count));
    table.time.setRange(first, floats[Output.Time].subarray(0, count));
    if (this.hasShifts) table.monthFirstShifts.setRange(first, floats[Output.MonthFirstShift].subarray(0, count));
    for (let i = 0; i < stored.length; i++) {
      const { target, attribute } = stored[i];
      if (!attribute || attribute.type) target?.setRange(first, floats[Output.Further + i].subarray(0, count));
    }
    this.breaks += count;
  }

  /** Called when the general reader has read the row at which `skim` stopped. */
  learnFrom(row: Rows): void {
    const { kernels, table, columns } = this;
    const added = this.countAtMiss;
    if (this.followDecisions() || added < 0 || table.count !== added + 1) return;
    for (let miss = 0, misses = kernels.missCount(); miss < misses; miss++) {
      const index = kernels.missedColumn(miss);
      if (index === columns.id[0]) kernels.learn(miss, table.track.get(added));
      else if (index === columns.time[0]) this.learnDate(miss, row.text(index), table.time.get(added));
      else {
        const { target, attribute } = this.stored.find((column) => column.index === index) as Stored;
        const value = target?.get(added) ?? NaN;
        // An unreadable reading is reported each time.
        if (!attribute?.onText || !Number.isNaN(value) || isBlank(row.text(index))) kernels.learn(miss, value);
      }
    }
  }

  private learnDate(miss: number, cell: string, time: number): void {
    const { isSteadyDay, monthFirstShift } = this.table.times;
    const isExact = Math.abs(time) < 9e15 && monthFirstShift % 60e6 === 0;
    if (!isSteadyDay || !isExact || !PLAIN_DATE.test(cell.slice(0, this.kernels.missedLength(miss)))) return;
    this.kernels.learnDate(miss, time, monthFirstShift);
    this.hasShifts ||= monthFirstShift !== 0;
  }

  end(): void {
    if (this.instance.user === this.token) this.instance.user = null;
  }
}
