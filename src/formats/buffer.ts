// A value as one ArrayBuffer, for postMessage. All is little-endian, like the core's own memory.
//
//   header: i32 × 12 | times: i64 × count | values: f64 × count × dims | sequences: i32 each | dictionary: JSON
import type { Block } from '../../bindings/block.js';
import { blockFromColumns, isPointType, sequencesOf } from '../../bindings/columns.js';
import { invalid, type TempointError, unsupported } from '../../bindings/error.js';
import { BaseType, Interpolation, Subtype } from '../../bindings/layout.js';
import { bytesOf, textOfUtf8, utf8Of } from '../binary/bytes.js';
import { dictionaryOf } from '../text/order.js';

/** "TMPT". */
const MAGIC = 0x54504d54;
const VERSION = 1;
const HEADER_INTS = 12;
const HEADER_BYTES = HEADER_INTS * 4;

/** Leaves out the words that a value shares with those it was cut from, but does not use. */
function usedWords(block: Block): { dictionary: string[]; indices: Float64Array } {
  return dictionaryOf(Array.from(block.column(), (index) => block.dictionary[index]));
}

export function writeTemporalBuffer(block: Block): ArrayBuffer {
  const { baseType, subtype, interpolation, srid, dims, count } = block;
  const text = baseType === BaseType.Text ? usedWords(block) : undefined;
  const words = utf8Of(text ? JSON.stringify(text.dictionary) : '');
  const sequenceCount = block.isDiscrete ? 0 : block.sequenceCount;
  const tableStart = HEADER_BYTES + 8 * count * (dims + 1);
  const wordsStart = tableStart + 4 * sequenceCount;

  const buffer = new ArrayBuffer(wordsStart + words.length);
  const header = [MAGIC, VERSION, baseType, subtype, interpolation, srid, dims, count, sequenceCount, +block.isNormal];
  new Int32Array(buffer, 0, HEADER_INTS).set([...header, words.length]);
  new BigInt64Array(buffer, HEADER_BYTES, count).set(block.times());
  for (let dim = 0; dim < dims; dim++) {
    new Float64Array(buffer, HEADER_BYTES + 8 * count * (dim + 1), count).set(text?.indices ?? block.column(dim));
  }
  new Int32Array(buffer, tableStart, sequenceCount).set(sequencesOf(block));
  new Uint8Array(buffer, wordsStart).set(words);
  return buffer;
}

const fault = (byte: number, cause: string): TempointError =>
  invalid(`Invalid tempoint buffer at byte ${byte}: ${cause}`);

function readWords(bytes: Uint8Array, indices: Float64Array): { dictionary: string[]; indices: Float64Array } {
  let words: unknown;
  try {
    words = JSON.parse(textOfUtf8(bytes.slice()));
  } catch {
    words = null;
  }
  const texts = Array.from(indices, (index): unknown => (Array.isArray(words) ? words[index] : null));
  if (!texts.every((text) => typeof text === 'string')) throw fault(bytes.byteOffset, 'the dictionary lacks a value');
  return dictionaryOf(texts);
}

export function readTemporalBuffer(input: ArrayBuffer | Uint8Array): Block {
  const given = bytesOf(input);
  const { buffer, byteOffset: start, length } = given.byteOffset % 8 === 0 ? given : new Uint8Array(given);
  if (length < HEADER_BYTES) throw fault(length, 'the bytes end too early');
  const [magic, version, baseType, subtype, interpolation, srid, dims, count, sequenceCount, isNormal, wordBytes] =
    new Int32Array(buffer, start, HEADER_INTS);
  if (magic !== MAGIC) throw fault(0, 'it was not made by toBuffer');
  if (version !== VERSION) throw unsupported(`The buffer has version ${version}, and this tempoint reads ${VERSION}`);

  const within = (value: number, least: number, most: number): boolean => value >= least && value <= most;
  const discrete = interpolation === Interpolation.Discrete;
  const sound = [
    within(baseType, 0, BaseType.GeogPoint),
    within(subtype, 0, Subtype.SequenceSet),
    within(interpolation, 0, subtype === Subtype.Instant ? Interpolation.Discrete : Interpolation.Linear),
    isPointType(baseType) || srid === 0,
    isPointType(baseType) ? within(dims, 2, 3) : dims === 1,
    within(count, 1, subtype === Subtype.Instant ? 1 : length),
    discrete ? sequenceCount === 0 : within(sequenceCount, 1, subtype === Subtype.Sequence ? 1 : count),
    within(isNormal, 0, 1),
    within(wordBytes, 0, baseType === BaseType.Text ? length : 0),
  ];
  if (sound.includes(false)) throw fault(8 + 4 * sound.indexOf(false), 'the header does not describe a value');
  const tableStart = HEADER_BYTES + 8 * count * (dims + 1);
  const wordsStart = tableStart + 4 * sequenceCount;
  if (wordsStart + wordBytes !== length) throw fault(length, `expected ${wordsStart + wordBytes} bytes`);

  const column = (dim: number): Float64Array =>
    new Float64Array(buffer, start + HEADER_BYTES + 8 * count * (dim + 1), count);
  if (baseType === BaseType.Bool && !column(0).every((value) => Object.is(value, 0) || value === 1)) {
    throw fault(HEADER_BYTES + 8 * count, 'a boolean is neither 0 nor 1');
  }
  const text =
    baseType === BaseType.Text
      ? readWords(new Uint8Array(buffer, start + wordsStart, wordBytes), column(0))
      : undefined;
  const times = new BigInt64Array(buffer, start + HEADER_BYTES, count);
  const values = text ? [text.indices] : Array.from({ length: dims }, (_, dim) => column(dim));
  const sequences = new Int32Array(buffer, start + tableStart, sequenceCount);
  const columns = { baseType, subtype, interpolation, srid, times, values, sequences, dictionary: text?.dictionary };
  return blockFromColumns(columns, isNormal === 1);
}
