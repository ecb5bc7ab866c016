// Readers of one column each. They try the bytes first, and make a string only for a cell in an unusual form.
import { describe, invalid } from '../../../bindings/error.js';
import { Char } from '../../text/characters.js';
import {
  type DecimalMark,
  decimalMarkOf,
  hasEitherMark,
  parseDegrees,
  parseNumber,
  plainNumber,
  withMinusFirst,
} from '../cells/numbers.js';
import { type Attribute, isCode, typedValue } from '../collect/columns.js';
import type { Dictionary } from '../collect/dictionary.js';
import { option } from '../options.js';
import type { Rows } from './rows.js';

const MAX_EXACT_DIGITS = 15;

/** The code of a cell's text, or -1 if it is empty. */
export function codeOfCell(row: Rows, column: number, dictionary: Dictionary): number {
  if (row.isEmpty(column)) return -1;
  const code = dictionary.find(row.bytes, row.bounds[2 * column], row.bounds[2 * column + 1]);
  if (code >= 0) return code;
  const text = row.text(column);
  return text === '' ? -1 : dictionary.learn(text);
}

export class NumberCells {
  readonly column: number;
  /** Undefined until a cell shows it. */
  mark: DecimalMark | undefined;
  private markCode: number;
  /** For degrees, the letters of their hemispheres. */
  private readonly hemispheres: string | undefined;

  constructor(column: number, mark: DecimalMark | undefined, hemispheres?: string) {
    this.column = column;
    this.mark = mark;
    this.markCode = (mark ?? '.').charCodeAt(0);
    this.hemispheres = hemispheres;
  }

  plain(row: Rows): number {
    const { column } = this;
    if (column >= row.count) return NaN;
    return plainNumber(row.bytes, row.bounds[2 * column], row.bounds[2 * column + 1], this.markCode);
  }

  parse(text: string, line: number): number {
    if (this.hemispheres !== undefined) return parseDegrees(text, this.hemispheres);
    if (this.mark === undefined) {
      if (hasEitherMark(text) && text.includes(',')) {
        throw invalid(
          `Line ${line}: the comma in ${describe(text)} may mark decimals or thousands. Set ${option('decimal')}`,
        );
      }
      this.mark = decimalMarkOf([text]);
      this.markCode = (this.mark ?? '.').charCodeAt(0);
    }
    return parseNumber(text, this.mark);
  }

  read(row: Rows): number {
    const value = this.plain(row);
    return Number.isNaN(value) ? this.parse(withMinusFirst(row.text(this.column)), row.line) : value;
  }
}

/** Degrees whose hemisphere has a column of its own, or else is the west or the south throughout. */
export class SidedCells extends NumberCells {
  private readonly side: number | undefined;

  constructor(column: number, mark: DecimalMark | undefined, hemispheres: string, side: number | undefined) {
    super(column, mark, hemispheres);
    this.side = side;
  }

  override read(row: Rows): number {
    const degrees = super.read(row);
    return this.side === undefined || /^[SW]$/.test(row.text(this.side)) ? -Math.abs(degrees) : degrees;
  }
}

export class AttributeCells {
  readonly attribute: Attribute;
  readonly numbers: NumberCells;

  constructor(attribute: Attribute, numbers: NumberCells, sample: readonly string[]) {
    this.attribute = attribute;
    this.numbers = numbers;
    // Known to be text from the start, a column keeps the spelling of its numbers.
    if (!attribute.onText && sample.some((cell) => typeof typedValue(cell) === 'string')) attribute.type = 'string';
  }

  /** Stores the cell as the value of the fixes from `first` to before `end`. */
  copy(row: Rows, first: number, end: number): void {
    const { attribute, numbers } = this;
    const { column } = numbers;
    if (row.isEmpty(column) || first === end) return;
    if (attribute.type === 'string') {
      const code = codeOfCell(row, column, attribute.dictionary);
      if (code >= 0) attribute.set(first, code);
    } else {
      const plain = numbers.plain(row);
      const start = row.bounds[2 * column];
      const length = row.bounds[2 * column + 1] - start;
      const mayBeCode =
        length > MAX_EXACT_DIGITS ||
        (row.bytes[start] === Char.Zero && length > 1 && row.bytes[start + 1] >= Char.Zero);
      if (!Number.isNaN(plain) && !(mayBeCode && isCode(row.text(column)))) attribute.put(first, plain);
      else {
        const text = attribute.onText ? withMinusFirst(row.text(column)) : row.text(column);
        const value = typedValue(text, numbers.parse(text, row.line));
        if (value !== null || attribute.onText) attribute.put(first, value ?? text);
      }
    }
    for (let fix = first + 1; fix < end; fix++) attribute.set(fix, attribute.get(first));
  }
}
