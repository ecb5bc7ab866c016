// MobilityDB 1.3's WKB for temporal values. The core reads and writes the instants.
import type { Block } from '../../bindings/block.js';
import { sridForType, isContinuousType, isPointType } from '../../bindings/columns.js';
import * as kernels from '../../bindings/kernels.js';
import { BaseType, Interpolation, Subtype, WkbFlag } from '../../bindings/layout.js';
import { type BytesInput, utf8Of } from '../binary/bytes.js';
import { dictionaryOf } from '../text/order.js';
import { terminatorAfter, WKB_CODES, WkbReader } from '../binary/wkb.js';
import { TYPE_NAMES } from './types.js';

interface Header {
  subtype: Subtype;
  interpolation: Interpolation;
  srid: number;
}

function readHeader(reader: WkbReader, baseType: BaseType): Header {
  reader.type(TYPE_NAMES[baseType]);
  const flags = reader.flags(isPointType(baseType) ? 0x7f : 0x0f);
  const subtype: Subtype = (flags & 3) - 1;
  const stated: Interpolation = ((flags >> 2) & 3) - 1;
  const least = subtype === Subtype.SequenceSet ? Interpolation.Step : Interpolation.Discrete;
  const most = isContinuousType(baseType) ? Interpolation.Linear : Interpolation.Step;
  const fits = subtype === Subtype.Instant ? stated < 0 : subtype > 0 && stated >= least && stated <= most;
  if (!fits || ((flags & WkbFlag.Geodetic) !== 0) !== (baseType === BaseType.GeogPoint)) throw reader.badFlags(flags);
  const srid = sridForType(baseType, flags & WkbFlag.Srid ? reader.int32() : 0);
  return { subtype, interpolation: Math.max(stated, Interpolation.Discrete), srid };
}

/** Reads WKB or EWKB, as bytes or as hex. */
export function readTemporalWkb(input: BytesInput, baseType: BaseType, normalize = true): Block {
  const reader = new WkbReader(input);
  const { subtype, interpolation, srid } = readHeader(reader, baseType);
  const { bytes, position: start } = reader;
  if (baseType !== BaseType.Text) {
    return kernels.unpackWkb(bytes, start, baseType, subtype, interpolation, srid, null, normalize);
  }
  const texts = Array.from(kernels.findWkbWords(bytes, start, subtype, interpolation), (position) => {
    reader.position = position;
    return reader.text();
  });
  const { dictionary, indices } = dictionaryOf(texts);
  const block = kernels.unpackWkb(bytes, start, baseType, subtype, interpolation, srid, indices, normalize);
  block.dictionary = dictionary;
  return block;
}

/** The words that a temporal text uses, as `packWkb` takes them. */
function packedWords(block: Block): [words: Uint8Array, starts: Int32Array] {
  const used = new Set(block.column());
  const end = terminatorAfter(block.dictionary[block.value(0)]);
  const encoded = block.dictionary.map((text, index) => utf8Of(used.has(index) ? text + end : ''));
  const starts = new Int32Array(encoded.length + 1);
  encoded.forEach((word, index) => (starts[index + 1] = starts[index] + word.length));
  const words = new Uint8Array(starts[encoded.length]);
  encoded.forEach((word, index) => words.set(word, starts[index]));
  return [words, starts];
}

/** The extended form, EWKB, has the SRID. */
export function writeTemporalWkb(block: Block, extended: boolean, bigEndian: boolean): Uint8Array {
  const code = WKB_CODES[TYPE_NAMES[block.baseType]];
  if (block.baseType === BaseType.Text) return kernels.packWkb(block, code, extended, bigEndian, ...packedWords(block));
  return kernels.packWkb(block, code, extended, bigEndian, null, null);
}

/** The type that WKB says it holds, which must be a temporal one. */
export function baseTypeOfWkb(input: BytesInput): BaseType {
  const reader = new WkbReader(input);
  const code = reader.unsigned(2);
  const baseType = TYPE_NAMES.findIndex((name) => WKB_CODES[name] === code);
  if (baseType < 0) throw reader.error(`expected a temporal value, found type ${code}`);
  return baseType;
}
