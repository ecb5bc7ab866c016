import { expected, invalid, notWithNew } from '../../bindings/error.js';
import { Collection, parseAll } from '../spans/collection.js';
import type { Kind, Scale, TextOptions } from '../spans/domain.js';
import {
  FLOATS,
  type FloatSet,
  FloatSpan,
  type FloatSpanSet,
  INTS,
  type IntSet,
  IntSpan,
  type IntSpanSet,
} from '../spans/numbers.js';
import { type Period, TIMES, type TimesInput } from '../spans/periods.js';
import { readSpan } from '../spans/span-cuts.js';
import { boundingSpan } from '../spans/spans.js';
import { readAll } from '../spans/wkb.js';
import { optionsOf } from '../base/arguments.js';
import type { BytesInput } from '../binary/bytes.js';
import type { Scanner } from '../text/scanner.js';
import { type WkbWriter } from '../binary/wkb.js';
import type { ZoneOptions } from '../time/zones.js';
import { zoneOption } from '../time/zones.js';
import { Box, type Sides } from './box.js';
import { readTBoxParts, writeTBox } from './wkb.js';

/** What a `TBox` is to hold. At least one of the two is needed. */
export interface TBoxParts {
  /** A plain number is a float. */
  valueSpan?: number | IntSet | IntSpan | IntSpanSet | FloatSet | FloatSpan | FloatSpanSet;
  /** The box lasts from the first of these times to the last. */
  period?: TimesInput;
}

/** A box of numbers and times, such as bounds a temporal number. It may lack one of the two. */
export class TBox extends Box<'x' | 't'> {
  /** @internal Unchecked: at least one is given. */
  constructor(valueSpan: IntSpan | FloatSpan | null, period: Period | null) {
    if (period === undefined) throw notWithNew('TBox');
    super({ x: valueSpan, y: null, z: null, t: period } as Sides);
  }

  /** Reads MobilityDB's WKB, as bytes or hex. */
  static fromWKB(wkb: BytesInput): TBox {
    return new TBox(...readAll(wkb, readTBoxParts));
  }

  /** @internal */
  writeWkb(writer: WkbWriter): void {
    writeTBox(writer, this.sides);
  }

  /** @internal */
  get className(): string {
    return 'TBox';
  }

  /** @internal */
  get frame(): number[] {
    return [Number(this.valueSpan instanceof FloatSpan)];
  }

  /** @internal */
  withSides({ x, t }: Sides): this {
    return new TBox(x as FloatSpan | null, t as Period | null) as this;
  }

  /** @internal */
  checkComparable(other: this): void {
    if (this.side('x').domain === other.side('x').domain) return;
    throw invalid(`A box of integers cannot be compared with one of floats: ${this} and ${other}`);
  }

  /** @internal */
  format(options: TextOptions): string {
    const { valueSpan, period } = this;
    const type = valueSpan ? (valueSpan instanceof IntSpan ? 'INT X' : 'FLOAT X') : ' ';
    const spans = [valueSpan, period].flatMap((span) => span?.format(options) ?? []);
    return `TBOX${type}${period ? 'T' : ''}(${spans.join(',')})`;
  }

  /** The numbers, if it has them. */
  get valueSpan(): IntSpan | FloatSpan | null {
    return this.sides.x as IntSpan | FloatSpan | null;
  }

  /** The lower bound of the numbers, or null. */
  get xMin(): number | null {
    return this.valueSpan?.lower ?? null;
  }

  /** The upper bound of floats, the greatest of integers, or null. */
  get xMax(): number | null {
    const span = this.valueSpan;
    return span && (span instanceof IntSpan ? span.upper - 1 : span.upper);
  }

  /** The box moved along its numbers. */
  shiftValue(by: number): this {
    return this.changed(['x'], (span) => span.shift(by)) as this;
  }

  /** The box with its numbers stretched to a width. */
  scaleValue(width: number): this {
    return this.changed(['x'], (span) => span.scale(width)) as this;
  }

  /** `shiftValue` and then `scaleValue`. */
  shiftScaleValue(by: number, width: number): this {
    return this.shiftValue(by).scaleValue(width);
  }

  /** The box with its numbers widened at both ends, or narrowed by a negative amount. Null if nothing is left. */
  expandValue(by: number): this | null {
    return this.changed(['x'], (span) => span.expand(by));
  }

  /** The box with the bounds of its floats rounded to a number of decimals. */
  round(decimals = 0): this {
    return this.changed(['x'], (span) => (span instanceof FloatSpan ? span.round(decimals) : span)) as this;
  }
}

function readTBox(scanner: Scanner, zone?: string): TBox {
  if (!scanner.acceptWord('tbox')) throw scanner.unexpected('"TBOX", "TBOXINT" or "TBOXFLOAT"');
  const isInt = scanner.acceptWord('int');
  if (!isInt) scanner.acceptWord('float');
  const [hasX, hasT] = [scanner.acceptWord('x'), scanner.acceptWord('t')];
  if (!hasX && !hasT) throw scanner.unexpected('"X", "T" or "XT"');
  scanner.expect('(');
  const read = <K extends Kind>(scale: Scale<K>): K['span'] => scale.span(readSpan(scale, scanner, zone));
  const valueSpan = hasX ? (isInt ? read(INTS) : read(FLOATS)) : null;
  if (hasX && hasT) scanner.accept(',');
  const period = hasT ? read(TIMES) : null;
  scanner.expect(')');
  return new TBox(valueSpan, period);
}

/** Reads a box such as `TBOXFLOAT XT([1, 2],[2024-05-01, 2024-05-02])`, or makes the least one around its parts. */
export function tbox(input: string | TBoxParts, options?: ZoneOptions): TBox {
  optionsOf(options, ['zone']);
  const zone = zoneOption(options);
  if (typeof input === 'string') return parseAll(input, 'TBox', (scanner) => readTBox(scanner, zone));
  const { valueSpan: value, period: time } = optionsOf(input, ['valueSpan', 'period']);
  if (value === undefined && time === undefined) throw expected('the text of a TBox, or { valueSpan, period }', input);
  const isInt = value instanceof Collection && value.domain === INTS;
  const valueSpan = value === undefined ? null : isInt ? boundingSpan(INTS, value) : boundingSpan(FLOATS, value);
  return new TBox(valueSpan, time === undefined ? null : boundingSpan(TIMES, time, zone));
}
