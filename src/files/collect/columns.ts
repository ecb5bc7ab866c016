// The columns that become measures and properties.
import { isBlank, isMissing, parseNumber } from '../cells/numbers.js';
import { Dictionary } from './dictionary.js';
import { Column } from './pages.js';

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
      else if (!isBlank(value)) this.onText(row, value);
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
