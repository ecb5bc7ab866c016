// OGC Moving Features Simple CSV: header lines that start with @, then one stretch of one feature on each line.
import { describe, invalid, unsupported } from '../../../bindings/error.js';
import { geodeticDistance } from '../../../bindings/kernels.js';
import { isCrs84, sridOfName } from '../../boxes/srid.js';
import { parseNumber } from '../cells/numbers.js';
import { isTime } from '../cells/times.js';
import { type Attribute, typedValue } from '../collect/columns.js';
import { addLine } from '../collect/lines.js';
import { isDegrees } from '../collect/space.js';
import type { FixTable, FormatReader } from '../collect/table.js';
import { Rows } from './rows.js';

const MICROS_PER = new Map([
  ['sec', 1e6],
  ['minute', 60e6],
  ['absolute', NaN],
]);
const ESCAPES: Record<string, string> = {
  '\\s': ' ',
  '\\t': '\t',
  '\\b': ',',
  '&lt;': '<',
  '&gt;': '>',
  '&quot;': '"',
  '&apos;': "'",
  '&amp;': '&',
};
/** The id, the start, the end and the coordinates come before the attributes. */
const FIXED_CELLS = 4;

class MovingFeaturesReader {
  private readonly table: FixTable;
  private dims = 2;
  private latitudeFirst = false;
  private origin = NaN;
  private microsPerUnit = NaN;
  private columns: { attribute: Attribute | null; isText: boolean }[] = [];
  /** An empty cell repeats the feature's last value. */
  private readonly lastCells = new Map<number, string[]>();

  constructor(table: FixTable) {
    this.table = table;
  }

  read(cells: string[], line: number): void {
    const keyword = cells[0].toLowerCase();
    if (keyword === '@stboundedby') this.readBounds(cells, line);
    // What comes before the bounds is a title.
    else if (Number.isNaN(this.origin)) return;
    else if (keyword === '@columns') this.readColumns(cells.slice(3));
    else if (keyword.startsWith('@') || cells.every((cell) => cell === '')) return;
    else if (cells.length < FIXED_CELLS) this.table.report.leaveOut('incomplete row', line);
    else if (cells.slice(FIXED_CELLS + this.columns.length).some((cell) => cell !== ''))
      this.table.report.leaveOut('too many cells', line);
    else if (cells[0] === '') this.table.report.leaveOut('no id', line);
    else this.readStretch(cells, line);
  }

  private readBounds([, crs = '', ...rest]: string[], line: number): void {
    const hasDims = /^(?:[23]D|)$/i.test(rest[0] ?? '');
    const [, , start, , encoding] = rest.slice(hasDims ? 1 : 0);
    this.dims = /^3D$/i.test(rest[0]) ? 3 : 2;
    const code = sridOfName(crs);
    if (code === undefined) throw unsupported(`Line ${line}: the coordinate system ${describe(crs)} has no EPSG code`);
    this.table.stateSrid(code);
    this.latitudeFirst = isDegrees(code) && !isCrs84(crs);
    const micros = MICROS_PER.get(encoding?.toLowerCase() || 'sec');
    if (micros === undefined)
      throw invalid(`Line ${line}: expected sec, minute or absolute, got ${describe(encoding)}`);
    this.microsPerUnit = micros;
    this.origin = this.table.times.fromValue(start);
    if (Number.isNaN(this.origin)) throw invalid(`Line ${line}: expected a start time, got ${describe(start)}`);
  }

  private readColumns(namesAndTypes: string[]): void {
    this.columns = [];
    for (let i = 0; namesAndTypes[i]; i += 2) {
      const attribute = this.table.attribute(namesAndTypes[i]);
      if (attribute) attribute.isStep = true;
      this.columns.push({ attribute, isText: /string|token|uri/i.test(namesAndTypes[i + 1] ?? '') });
    }
  }

  private timeOf(cell: string): number {
    if (Number.isNaN(this.microsPerUnit)) return this.table.times.fromText(cell);
    return this.origin + Math.round(parseNumber(cell) * this.microsPerUnit);
  }

  private readStretch(cells: string[], line: number): void {
    const { table, dims } = this;
    const [start, end] = [this.timeOf(cells[1]), this.timeOf(cells[2])];
    if (!(isTime(start) && isTime(end) && start <= end))
      return table.leaveOutForTime(line, cells[isTime(start) ? 2 : 1]);
    const numbers = cells[3].split(/\s+/).map((number) => parseNumber(number));
    if (numbers.length % dims !== 0 || numbers.some(Number.isNaN))
      return table.report.leaveOut('unreadable position', line, cells[3]);
    const positions = Array.from({ length: numbers.length / dims }, (_, i) => {
      const [first, second, ...height] = numbers.slice(i * dims, (i + 1) * dims);
      return this.latitudeFirst ? [second, first, ...height] : [first, second, ...height];
    });
    if (positions.length === 1) positions.push(positions[0]);

    // The feature moves at one speed along the stretch.
    let length = 0;
    const reached = positions.map((position, i) => (length += i === 0 ? 0 : this.distance(positions[i - 1], position)));
    const share = (i: number): number =>
      length > 0 && length < Infinity ? reached[i] / length : i / (positions.length - 1);
    const track = table.trackNamed(table.isOneTrack ? [] : [cells[0]]);
    const rows = addLine(table, track, positions, (i) => start + Math.round((end - start) * share(i)), line);

    const last = this.lastCells.get(track) ?? [];
    this.lastCells.set(track, last);
    this.columns.forEach(({ attribute, isText }, i) => {
      last[i] =
        cells[FIXED_CELLS + i]?.replace(/\\[stb]|&(?:lt|gt|quot|apos|amp);/g, (escape) => ESCAPES[escape]) ||
        (last[i] ?? '');
      const value = isText && last[i] !== '' ? last[i] : typedValue(last[i]);
      for (const row of rows) if (row >= 0 && value !== null) attribute?.put(row, value);
    });
  }

  private distance(from: number[], to: number[]): number {
    const inDegrees = isDegrees(this.table.srid) && Math.abs(from[1]) <= 90 && Math.abs(to[1]) <= 90;
    const level = inDegrees
      ? geodeticDistance(from[0], from[1], to[0], to[1])
      : Math.hypot(to[0] - from[0], to[1] - from[1]);
    return Math.hypot(level, (to[2] ?? 0) - (from[2] ?? 0));
  }
}

export function movingFeaturesReader(table: FixTable, start: string): FormatReader {
  const reader = new MovingFeaturesReader(table);
  table.format = 'moving-features-csv';
  const separator = /@stboundedby"?([;\t|])/i.exec(start)?.[1] ?? ',';
  return new Rows(separator, table.text, (row) => reader.read(row.texts(), row.line));
}
