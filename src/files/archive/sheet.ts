// The cells of a sheet as text. A number that is shown as a date becomes ISO 8601, without a zone.
import { describe, invalid } from '../../../bindings/error.js';
import { hasEitherMark } from '../cells/numbers.js';
import type { Expansion } from '../input/gunzip.js';
import type { Attributes, XmlHandler, XmlParser } from '../xml/parser.js';

type FormatKind = 'number' | 'date' | 'time' | 'both';

/** What the cells refer to, elsewhere in the workbook. */
export interface CellLookups {
  texts: string[];
  /** By style. */
  formats: FormatKind[];
  /** Whether days count from 1904, as on old Macs. */
  is1904: boolean;
}

const MAX_ROWS = 2 ** 20;
const MAX_COLUMNS = 2 ** 14;
const DAY_MILLIS = 86_400_000;

/** By its code, or else by the number of one of the formats that a workbook need not spell out. */
export function formatKind(id: number, code: string | undefined): FormatKind {
  const within = (...ranges: number[][]): boolean => ranges.some(([first, last]) => id >= first && id <= last);
  if (code === undefined) {
    if (within([18, 21], [32, 35], [45, 47])) return 'time';
    return id === 22 ? 'both' : within([14, 17], [27, 36], [50, 58]) ? 'date' : 'number';
  }
  const letters = code.slice(0, 255).replace(/"[^"]*"|[\\_*].|\[(?![hms]+\])[^\]]*\]|General|[AP]M?\/[AP]M?/gi, '');
  const hasTime = /[hs]/i.test(letters);
  const hasDate = /[yd]/i.test(letters) || (!hasTime && /m/i.test(letters) && !/[0#]/.test(letters));
  return hasDate ? (hasTime ? 'both' : 'date') : hasTime ? 'time' : 'number';
}

/** A cell's text on one line. Characters that XML lacks are written as in `_x000D_`. */
export const plainText = (text: string): string =>
  text.replace(/_x([\dA-F]{4})_/g, (_, code) => String.fromCharCode(parseInt(code, 16))).replace(/[\n\r]+/g, ' ');

function numberText(number: number, kind: FormatKind, is1904: boolean): string {
  // Excel counts a 29 February 1900, so its days agree with the calendar only after that.
  const isDated = number >= (is1904 ? 1 : 61) && number < 2_900_000 && (kind !== 'time' || number > 10_000);
  if (kind === 'number' || !(isDated || (number >= 0 && number < 1))) {
    const text = String(number);
    // In 1.234 the point could be taken for a mark of thousands.
    return hasEitherMark(text) ? `${text}0` : text;
  }
  const millis = Math.round(number * DAY_MILLIS) - (is1904 ? 24_107 : 25_569) * DAY_MILLIS;
  const text = new Date(millis).toISOString().replace(/(?:\.000)?Z$/, '');
  if (!isDated) return number > 0.5 && millis % DAY_MILLIS === 0 ? '24:00:00' : text.slice(11);
  return kind === 'date' && millis % DAY_MILLIS === 0 ? text.slice(0, 10) : text;
}

function columnOf(reference: string): number {
  let column = 0;
  for (let i = 0; reference.charCodeAt(i) >= 65; i++) column = column * 26 + (reference.charCodeAt(i) & 31);
  return column - 1;
}

/** Makes a line of each row, and empty lines for the rows that the sheet skips, so that line numbers are row numbers. */
export class SheetRows {
  private readonly lookups: CellLookups;
  private readonly separator: string;
  private readonly expansion: Expansion;
  private text = '';
  private linesMade = 0;
  private row = 0;
  private cells: string[] = [];
  private width = 0;
  private column = -1;
  private cell: Attributes = {};
  private content = '';

  constructor(lookups: CellLookups, separator: string | undefined, expansion: Expansion) {
    this.lookups = lookups;
    this.separator = separator ?? '\t';
    this.expansion = expansion;
  }

  following(xml: XmlParser): XmlHandler {
    return {
      enter: (name, attributes) => {
        if (name === 'c') this.enterCell(attributes);
        else if (name === 'row') [this.row, this.column] = [attributes.r ? Number(attributes.r) : this.row + 1, -1];
      },
      leave: (name, text) => {
        if (name === 'v' || (name === 't' && xml.path.at(-1) !== 'rPh')) this.content += text;
        else if (name === 'c') this.leaveCell();
        else if (name === 'row') this.leaveRow();
      },
    };
  }

  /** The lines since the last call. */
  takeText(): string {
    const { text } = this;
    this.text = '';
    return text;
  }

  private enterCell(attributes: Attributes): void {
    this.column = attributes.r ? columnOf(attributes.r) : this.column + 1;
    if (!(this.column >= 0 && this.column < MAX_COLUMNS))
      throw invalid(`The workbook is damaged: it has a cell ${describe(attributes.r)}`);
    this.cell = attributes;
    this.content = '';
  }

  private cellText(): string {
    const { content, lookups, cell } = this;
    if (cell.t === 'b') return content === '0' ? 'false' : 'true';
    if (cell.t === 's') {
      const text = lookups.texts[Number(content)];
      if (text === undefined) throw invalid(`The workbook is damaged: row ${this.row} refers to a text that it lacks`);
      return text;
    }
    const number = (cell.t ?? 'n') === 'n' ? Number(content) : NaN;
    // A code of many digits keeps them all.
    if (!Number.isFinite(number) || /^\d{16,}$/.test(content)) return plainText(content);
    return numberText(number, lookups.formats[Number(cell.s ?? 0)] ?? 'number', lookups.is1904);
  }

  private leaveCell(): void {
    if (this.content === '') return;
    const text = (this.cells[this.column] = this.cellText());
    // A shared text may be long, and be used without end.
    if (text.length > 200) this.expansion.spend(text.length);
  }

  private leaveRow(): void {
    const { cells, separator, row } = this;
    if (cells.length === 0) return;
    if (!(Number.isInteger(row) && row > this.linesMade && row <= 16 * MAX_ROWS))
      throw invalid(`The workbook is damaged: its row ${row} is out of order`);
    this.width = Math.max(this.width, cells.length);
    if (this.width > 200) this.expansion.spend(this.width);
    // A sheet of one column may be delimited text that was never split.
    const needsQuotes = (text: string): boolean => this.width > 1 && (text.includes(separator) || text.includes('"'));
    const line = cells.map((text) => (needsQuotes(text) ? `"${text.replaceAll('"', '""')}"` : text)).join(separator);
    this.text += `${'\n'.repeat(row - this.linesMade - 1)}${line}${separator.repeat(this.width - cells.length)}\n`;
    this.linesMade = row;
    this.cells = [];
  }
}
