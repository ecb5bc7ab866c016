// Columns grow by pages, so that growing never copies and never holds twice the data.
import { isMissing, parseNumber } from '../cells/numbers.js';
import { Dictionary } from './dictionary.js';

export const PAGE_BITS = 12;
export const PAGE_MASK = (1 << PAGE_BITS) - 1;

/** A number for some rows, and NaN for the others. */
export class Column {
  protected readonly pages: (Float64Array | undefined)[] = [];

  get isEmpty(): boolean {
    return this.pages.length === 0;
  }

  get(row: number): number {
    const page = this.pages[row >>> PAGE_BITS];
    return page === undefined ? NaN : page[row & PAGE_MASK];
  }

  set(row: number, value: number): void {
    const page = (this.pages[row >>> PAGE_BITS] ??= new Float64Array(PAGE_MASK + 1).fill(NaN));
    page[row & PAGE_MASK] = value;
  }

  gather(rows: Int32Array): Float64Array {
    const values = new Float64Array(rows.length);
    for (let i = 0; i < rows.length; i++) values[i] = this.get(rows[i]);
    return values;
  }
}

export type Value = number | boolean | string;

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
  type: 'number' | 'boolean' | 'string' | undefined;
  /** Whether a number holds until the next, rather than changing evenly. */
  isStep = false;
  /** Set where the format says that it changes over time. */
  isMeasure = false;
  readonly dictionary = new Dictionary();

  put(row: number, value: Value): void {
    this.type ??= typeof value as Attribute['type'];
    if (this.type !== 'string' && this.type !== typeof value) this.becomeText();
    this.set(row, this.type === 'string' ? this.dictionary.codeOf(String(value)) : Number(value));
  }

  /** The value that a stored number stands for. */
  decode(stored: number): Value {
    if (this.type === 'string') return this.dictionary.texts[stored];
    return this.type === 'boolean' ? stored === 1 : stored;
  }

  private becomeText(): void {
    for (const page of this.pages) {
      page?.forEach((stored, i) => {
        if (!Number.isNaN(stored)) page[i] = this.dictionary.codeOf(String(this.decode(stored)));
      });
    }
    this.type = 'string';
  }
}
