// MobilityDB 1.3's WKB for sets, spans and span sets. After the byte order comes the type code, and then:
//
//   set:      flags: u8 | count: i32 | values
//   span:     bounds: u8 | lower | upper
//   span set: count: i32 | spans
import { boundBits } from '../../bindings/columns.js';
import { LOWER_INC, SECONDS_BEFORE_2000, UPPER_INC } from '../../bindings/layout.js';
import { type BytesInput } from '../binary/bytes.js';
import { WkbReader, type WkbType, type WkbWriter } from '../binary/wkb.js';
import { checkedMicros } from '../time/calendar.js';
import { AFTER, BEFORE, compareKeys, type Cuts, type Key } from './cuts.js';
import type { Domain, Kind, Scale } from './domain.js';
import { checkedSpanCuts, joinSpans } from './span-cuts.js';

const MICROS_BEFORE_2000 = BigInt(SECONDS_BEFORE_2000) * 1_000_000n;
/** The flag of a set whose values are in order, as every set's are. */
const ORDERED = 1;

interface KeyFormat {
  /** How the names of MobilityDB's types start. */
  prefix: string;
  read(reader: WkbReader): Key;
  write(writer: WkbWriter, key: Key): void;
}

/** By the name of the domain's set. */
const KEY_FORMATS: Record<string, KeyFormat> = {
  IntSet: { prefix: 'int', read: (reader) => reader.int32(), write: (writer, key: number) => writer.int32(key) },
  FloatSet: {
    prefix: 'float',
    read: (reader) => reader.float(true) + 0,
    write: (writer, key: number) => writer.float(key),
  },
  TextSet: { prefix: 'text', read: (reader) => reader.text(), write: (writer, key: string) => writer.text(key) },
  TimestampSet: {
    prefix: 'tstz',
    read: (reader) => checkedMicros(reader.int64() + MICROS_BEFORE_2000),
    write: (writer, key: bigint) => writer.int64(key - MICROS_BEFORE_2000),
  },
};

type Shape = 'set' | 'span' | 'spanset';

const formatOf = <K extends Kind>(domain: Domain<K>): KeyFormat => KEY_FORMATS[domain.names.set];
const typeOf = <K extends Kind>(domain: Domain<K>, shape: Shape): WkbType =>
  (formatOf(domain).prefix + shape) as WkbType;

/** Writes the type code and what follows it. */
export function writeCollection<K extends Kind>(
  writer: WkbWriter,
  { domain, cuts, className }: { domain: Domain<K>; cuts: Cuts<K['key']>; className: string },
): void {
  const shape = className === domain.names.set ? 'set' : className === domain.names.span ? 'span' : 'spanset';
  const { write } = formatOf(domain);
  writer.type(typeOf(domain, shape));
  if (shape === 'set') writer.byte(ORDERED);
  if (shape !== 'span') writer.int32(cuts.length / 2);
  for (let k = 0; k < cuts.length; k += 2) {
    if (shape !== 'set') writer.byte(boundBits(cuts.side(k) === BEFORE, cuts.side(k + 1) === AFTER));
    write(writer, cuts.key(k));
    if (shape !== 'set') write(writer, cuts.key(k + 1));
  }
}

/** Reads the whole of the input. */
export function readAll<T>(input: BytesInput, read: (reader: WkbReader) => T): T {
  const reader = new WkbReader(input);
  const result = read(reader);
  reader.expectEnd();
  return result;
}

function readItems<T>(reader: WkbReader, readItem: () => T): T[] {
  const count = reader.int32();
  // No item takes fewer than four bytes.
  if (count < 1 || count > (reader.bytes.length - reader.position) / 4) {
    throw reader.error(`a count of ${count} does not fit the bytes that follow`);
  }
  return Array.from({ length: count }, readItem);
}

function readBounds<K extends Kind>(reader: WkbReader, scale: Scale<K>): Cuts<K['key']> {
  const bounds = reader.flags(LOWER_INC | UPPER_INC);
  const { read } = formatOf(scale);
  return checkedSpanCuts(scale, read(reader), read(reader), (bounds & LOWER_INC) !== 0, (bounds & UPPER_INC) !== 0);
}

/** Reads a type code and a span of whichever of these scales it names. */
export function readTypedSpan<K extends Kind>(reader: WkbReader, ...scales: Scale<K>[]): K['span'] {
  const types = scales.map((scale) => typeOf(scale, 'span'));
  const scale = scales[types.indexOf(reader.type(...types))];
  return scale.span(readBounds(reader, scale));
}

export function spanFromWkb<K extends Kind>(scale: Scale<K>, input: BytesInput): K['span'] {
  return readAll(input, (reader) => readTypedSpan(reader, scale));
}

export function spanSetFromWkb<K extends Kind>(scale: Scale<K>, input: BytesInput): K['spanSet'] {
  return readAll(input, (reader) => {
    reader.type(typeOf(scale, 'spanset'));
    const spans = readItems(reader, () => readBounds(reader, scale));
    return scale.spanSet(joinSpans(scale, spans, false));
  });
}

export function setFromWkb<K extends Kind>(domain: Domain<K>, input: BytesInput): K['set'] {
  return readAll(input, (reader) => {
    reader.type(typeOf(domain, 'set'));
    reader.flags(ORDERED);
    let last: Key | undefined;
    const readKey = (): Key => {
      const key = formatOf(domain).read(reader);
      if (last !== undefined && compareKeys(last, key) >= 0) throw reader.error('the values of a set must rise');
      return (last = key);
    };
    return domain.set(readItems(reader, readKey));
  });
}
