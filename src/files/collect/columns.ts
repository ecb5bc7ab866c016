// Columns grow by pages, so that growing never copies and never holds twice the data.
import { isMissing, parseNumber } from '../cells/numbers.js';
import { Dictionary } from './dictionary.js';

const PAGE_BITS = 12;
export const PAGE_ROWS = 1 << PAGE_BITS;
const PAGE_MASK = PAGE_ROWS - 1;

abstract class Paged<Page extends Float64Array | Int32Array> {
  protected readonly pages: (Page | undefined)[] = [];
  private released = 0;

  protected abstract blank(length: number): Page;

  get isEmpty(): boolean {
    return this.pages.length === 0;
  }

  /** Sets the rows from `first` on. */
  setRange(first: number, values: Page): void {
    for (let done = 0; done < values.length;) {
      const row = first + done;
      const count = Math.min(PAGE_ROWS - (row & PAGE_MASK), values.length - done);
      const page = (this.pages[row >>> PAGE_BITS] ??= this.blank(PAGE_ROWS));
      page.set(values.subarray(done, (done += count)), row & PAGE_MASK);
    }
  }

  /** The rows from `first` to `end` or to the end of their page, as a view. Undefined if that page has no value. */
  run(first: number, end: number): Page | undefined {
    const start = first & PAGE_MASK;
    return this.pages[first >>> PAGE_BITS]?.subarray(start, start + end - first) as Page | undefined;
  }

  /** A copy of the rows from `first` to before `end`, or undefined if their pages have no value. */
  slice(first: number, end: number): Page | undefined {
    let copy: Page | undefined;
    for (let row = first; row < end; row = nextPage(row)) {
      const run = this.run(row, end);
      if (run) (copy ??= this.blank(end - first)).set(run, row - first);
    }
    return copy;
  }

  /** Frees the pages that lie before a row. */
  release(row: number): void {
    const end = Math.min(row >>> PAGE_BITS, this.pages.length);
    while (this.released < end) this.pages[this.released++] = undefined;
  }
}

/** The first row of the page after this row's. */
export const nextPage = (row: number): number => row - (row & PAGE_MASK) + PAGE_ROWS;

/** A number for some rows, and NaN for the others. */
export class Column extends Paged<Float64Array> {
  protected blank(length: number): Float64Array {
    return new Float64Array(length).fill(NaN);
  }

  get(row: number): number {
    const page = this.pages[row >>> PAGE_BITS];
    return page === undefined ? NaN : page[row & PAGE_MASK];
  }

  set(row: number, value: number): void {
    (this.pages[row >>> PAGE_BITS] ??= this.blank(PAGE_ROWS))[row & PAGE_MASK] = value;
  }

  gather(rows: Int32Array, values: Float64Array = new Float64Array(rows.length)): Float64Array {
    for (let i = 0; i < rows.length; i++) values[i] = this.get(rows[i]);
    return values;
  }

  /** Changes every number. */
  map(change: (value: number) => number): void {
    for (const page of this.pages) {
      page?.forEach((value, i) => {
        if (!Number.isNaN(value)) page[i] = change(value);
      });
    }
  }
}

/** A whole number for every row. */
export class IntColumn extends Paged<Int32Array> {
  protected blank(length: number): Int32Array {
    return new Int32Array(length);
  }

  get(row: number): number {
    return (this.pages[row >>> PAGE_BITS] as Int32Array)[row & PAGE_MASK];
  }

  set(row: number, value: number): void {
    (this.pages[row >>> PAGE_BITS] ??= this.blank(PAGE_ROWS))[row & PAGE_MASK] = value;
  }
}

export type Value = number | boolean | string;
export type ValueType = 'number' | 'boolean' | 'string';

export const isValue = (value: unknown): value is Value =>
  typeof value === 'string' || typeof value === 'boolean' || Number.isFinite(value);

/** Leading zeros, or more digits than a double holds, mark a code and not a quantity. */
export const isCode = (text: string): boolean => /^(?:0\d+|\d{16,})$/.test(text);

/** The number or truth value that a text stands for, null if it stands for none, or else the text. */
export function typedValue(text: string, number = parseNumber(text)): Value | null {
  if (!Number.isNaN(number)) return isCode(text) ? text : number;
  if (/^(?:true|false)$/i.test(text)) return text.length === 4;
  return isMissing(text) ? null : text;
}

/** A column that becomes a measure or a property. Its first value sets its type, and one of another type makes it text. */
export class Attribute extends Column {
  type: ValueType | undefined;
  /** Whether a number holds until the next, rather than changing evenly. */
  isStep = false;
  /** Set where the format says that it changes over time. */
  isMeasure = false;
  /** Set for a column of readings, which stays one of numbers, with truth values as 0 and 1. It is told of other text. */
  onText: ((row: number, text: string) => void) | undefined;
  /** Whether it changes within a track, as far as the rows have been looked at. */
  changes = false;
  /** By track, the first value, until it is known to change. */
  readonly firstValues = new Column();
  readonly dictionary = new Dictionary();

  put(row: number, value: Value): void {
    if (this.onText && typeof value === 'string') {
      const number = parseNumber(value);
      if (!Number.isNaN(number)) this.put(row, number);
      else if (!isMissing(value)) this.onText(row, value);
    } else if (this.admits(typeof value as ValueType) && typeof value !== 'string') this.set(row, Number(value));
    else this.set(row, this.dictionary.codeOf(String(value)));
  }

  /** Like `put` for the rows from `first` on. NaN is no value. */
  putNumbers(first: number, values: Float64Array, type: 'number' | 'boolean' = 'number'): void {
    if (this.type !== type && values.every(Number.isNaN)) return;
    if (this.admits(type) && !values.includes(Infinity) && !values.includes(-Infinity)) this.setRange(first, values);
    else values.forEach((value, i) => Number.isFinite(value) && this.put(first + i, decoded(type, value)));
  }

  /** The same for 0 and 1 as truth values. */
  putBooleans(first: number, values: Float64Array): void {
    this.putNumbers(first, values, 'boolean');
  }

  /** The same for indices into a list of texts. One that is negative or NaN is no value. */
  putTexts(first: number, codes: Int32Array | Float64Array, texts: readonly string[]): void {
    const known = new Map<number, number>();
    codes.forEach((code, i) => {
      if (!(code >= 0) || texts[code] === '') return;
      const stored = known.get(code);
      if (stored !== undefined) return this.set(first + i, stored);
      this.put(first + i, texts[code]);
      if (this.type === 'string') known.set(code, this.get(first + i));
    });
  }

  /** The value that a stored number stands for. */
  decode(stored: number): Value {
    return this.type === 'string' ? this.dictionary.texts[stored] : decoded(this.type, stored);
  }

  /** Whether values of this type are stored as they are. If not, the column is text afterwards. */
  private admits(type: ValueType): boolean {
    if (this.onText) {
      this.isStep ||= type === 'boolean';
      this.type = 'number';
      return true;
    }
    this.type ??= type;
    if (this.type === type) return true;
    if (this.type !== 'string') {
      for (const column of [this, this.firstValues])
        column.map((stored) => this.dictionary.codeOf(String(this.decode(stored))));
      this.type = 'string';
    }
    return false;
  }
}

const decoded = (type: ValueType | undefined, stored: number): Value => (type === 'boolean' ? stored === 1 : stored);
