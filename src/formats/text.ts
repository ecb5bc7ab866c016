// MobilityDB's text format for temporal values.
import type { Block } from '../../bindings/block.js';
import { blockFromColumns, type Columns } from '../../bindings/columns.js';
import { BaseType, BOUND_BITS, Interpolation, LOWER_INC, Subtype, UPPER_INC } from '../../bindings/layout.js';
import { readPoint } from '../geometry/geometry.js';
import { formatNumber } from '../text/numbers.js';
import { dictionaryOf } from '../text/order.js';
import { Scanner } from '../text/scanner.js';
import { formatTime, readTime } from '../time/timestamp.js';
import { defaultSrid, isContinuous, isSpatial, TYPE_NAMES } from './types.js';

const TRUE = /(?:t(?:r(?:ue?)?)?|y(?:es?)?|on|1)\b/iy;
const FALSE = /(?:f(?:a(?:l(?:se?)?)?)?|no?|off?|0)\b/iy;

class TextReader {
  private readonly scanner: Scanner;
  private readonly baseType: BaseType;
  private readonly zone: string | undefined;
  private readonly times: bigint[] = [];
  private readonly values: number[][] = [];
  private readonly texts: string[] = [];
  private readonly sequences: number[] = [];
  private srid = 0;

  constructor(text: string, baseType: BaseType, zone: string | undefined) {
    this.scanner = new Scanner(text, TYPE_NAMES[baseType]);
    this.baseType = baseType;
    this.zone = zone;
  }

  read(): Columns {
    const { scanner, baseType } = this;
    if (isSpatial(baseType) && scanner.acceptWord('srid=')) {
      this.srid = scanner.integer();
      if (!scanner.accept(',')) scanner.expect(';');
    }
    const step = scanner.acceptWord('interp=step;') || !isContinuous(baseType);
    const subtype = this.body();
    scanner.expectEnd();
    const text = baseType === BaseType.Text ? dictionaryOf(this.texts) : undefined;
    const continuous = step ? Interpolation.Step : Interpolation.Linear;
    return {
      baseType,
      subtype,
      interpolation: this.sequences.length === 0 ? Interpolation.Discrete : continuous,
      srid: this.srid || defaultSrid(baseType),
      times: BigInt64Array.from(this.times),
      values: text ? [text.indices] : this.values.map((column) => Float64Array.from(column)),
      sequences: Int32Array.from(this.sequences),
      dictionary: text?.dictionary,
    };
  }

  private body(): Subtype {
    const { scanner } = this;
    const braced = scanner.accept('{');
    const continuous = scanner.peek() === '[' || scanner.peek() === '(';
    if (continuous) {
      do this.sequence();
      while (braced && scanner.accept(','));
    } else {
      do this.instant();
      while (braced && scanner.accept(','));
    }
    if (braced && !scanner.accept('}')) throw scanner.unexpected('"," or "}"');
    if (braced && continuous) return Subtype.SequenceSet;
    return braced || continuous ? Subtype.Sequence : Subtype.Instant;
  }

  private sequence(): void {
    const { scanner } = this;
    const lowerInc = scanner.accept('[');
    if (!lowerInc && !scanner.accept('(')) throw scanner.unexpected('"[" or "("');
    const first = this.times.length;
    do this.instant();
    while (scanner.accept(','));
    const upperInc = scanner.accept(']');
    if (!upperInc && !scanner.accept(')')) throw scanner.unexpected('",", "]" or ")"');
    this.sequences.push((first << BOUND_BITS) | (lowerInc ? LOWER_INC : 0) | (upperInc ? UPPER_INC : 0));
  }

  private instant(): void {
    const { scanner, baseType } = this;
    if (baseType === BaseType.Text) this.texts.push(scanner.string('@'));
    else (isSpatial(baseType) ? this.point() : [this.number()]).forEach((x, dim) => (this.values[dim] ??= []).push(x));
    scanner.expect('@');
    this.times.push(readTime(scanner, this.zone));
  }

  private number(): number {
    const { scanner, baseType } = this;
    if (baseType !== BaseType.Bool) return baseType === BaseType.Int ? scanner.integer() : scanner.number();
    if (scanner.match(TRUE) !== null) return 1;
    if (scanner.match(FALSE) !== null) return 0;
    throw scanner.unexpected('true or false');
  }

  private point(): readonly number[] {
    const { scanner, values } = this;
    scanner.peek();
    const start = scanner.position;
    const { point, srid } = readPoint(scanner);
    if (srid !== 0 && this.srid !== 0 && srid !== this.srid)
      throw scanner.error(`the point has SRID ${srid}, but the value has SRID ${this.srid}`, start);
    if (values.length > 0 && point.length !== values.length)
      throw scanner.error(
        `the point has ${point.length} coordinates, but those before it have ${values.length}`,
        start,
      );
    this.srid ||= srid;
    return point;
  }
}

export function readTemporalText(
  text: string,
  baseType: BaseType,
  { zone, normalize = true }: { zone?: string; normalize?: boolean } = {},
): Block {
  return blockFromColumns(new TextReader(text, baseType, zone).read(), normalize);
}

function valueText(block: Block, index: number, maxDecimals: number): string {
  const value = block.value(index);
  if (block.baseType === BaseType.Bool) return value ? 't' : 'f';
  if (block.baseType === BaseType.Text) return `"${block.dictionary[value].replace(/["\\]/g, '\\$&')}"`;
  const numbers = Array.from({ length: block.dims }, (_, dim) => formatNumber(block.value(index, dim), maxDecimals));
  return block.dims === 1 ? numbers[0] : `POINT${block.dims === 3 ? ' Z ' : ''}(${numbers.join(' ')})`;
}

/** `maxDecimals: Infinity` loses nothing. */
export function writeTemporalText(
  block: Block,
  { maxDecimals = 15, srid = false, zone }: { maxDecimals?: number; srid?: boolean; zone?: string } = {},
): string {
  const parts = Array.from({ length: block.sequenceCount }, (_, sequence) => {
    const instants = [];
    for (let i = block.first(sequence); i <= block.last(sequence); i++)
      instants.push(`${valueText(block, i, maxDecimals)}@${formatTime(block.time(i), zone)}`);
    if (block.isDiscrete) return instants[0];
    return `${block.lowerInc(sequence) ? '[' : '('}${instants.join(', ')}${block.upperInc(sequence) ? ']' : ')'}`;
  });
  const braced = block.subtype === (block.isDiscrete ? Subtype.Sequence : Subtype.SequenceSet);
  const prefixes = [];
  if (srid && block.srid !== 0) prefixes.push(`SRID=${block.srid}`);
  if (block.interpolation === Interpolation.Step && isContinuous(block.baseType)) prefixes.push('Interp=Step');
  return (prefixes.length > 0 ? `${prefixes.join()};` : '') + (braced ? `{${parts.join(', ')}}` : parts[0]);
}
