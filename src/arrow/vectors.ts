// Turns Arrow's arrays into vectors, with no object for a row.
import { damaged } from '../../bindings/parquet.js';
import { textAt } from '../files/columnar/cells.js';
import { DAY, NANOSECOND, numbersOf, type Storage } from '../files/columnar/numbers.js';
import { joinBytes } from '../files/columnar/ranges.js';
import {
  isWords,
  type Kind,
  lengthOf,
  Room,
  type Values,
  type Vector,
  wordAt,
  type Words,
  wordsOf,
} from '../files/columnar/source.js';
import { utf8 } from '../files/input/chunks.js';
import { type ArrowData, type ArrowType, TypeId } from './types.js';

/** By Arrow's unit of time. */
const MICROS = [1e6, 1000, 1, NANOSECOND];
const INLINE_BYTES = 12;

const TEXTS = [TypeId.Utf8, TypeId.LargeUtf8, TypeId.Utf8View];
const BINARIES = [TypeId.Binary, TypeId.LargeBinary, TypeId.BinaryView, TypeId.FixedSizeBinary];
const LARGE = [TypeId.LargeUtf8, TypeId.LargeBinary, TypeId.LargeList];

const bytesOf = (view: ArrayBufferView = new Uint8Array()): Uint8Array =>
  new Uint8Array(view.buffer, view.byteOffset, view.byteLength);

export function readingOf(type: ArrowType): [Kind, Storage?] {
  const { typeId, bitWidth = 64, unit = 0, scale = 0 } = type;
  const signed = (width: number, more: Partial<Storage>): Storage => ({ form: 'signed', width, ...more });
  if (![8, 16, 32, 64, 128, 256].includes(bitWidth) || !(unit in MICROS)) return ['unread'];
  switch (typeId) {
    case TypeId.Dictionary:
      return [readingOf(type.dictionary as ArrowType)[0]];
    case TypeId.Bool:
      return ['boolean', { form: 'bits', width: 1 }];
    case TypeId.Int:
      return ['integer', { form: (type.signed ?? type.isSigned) ? 'signed' : 'unsigned', width: bitWidth / 8 }];
    case TypeId.Float:
      return [0, 1, 2].includes(type.precision as number)
        ? ['number', { form: 'float', width: 2 << (type.precision as number) }]
        : ['unread'];
    case TypeId.Decimal:
      return [scale === 0 ? 'integer' : 'number', signed(bitWidth / 8, { scale })];
    case TypeId.Date:
      return ['date', unit === 0 ? signed(4, { micros: DAY }) : signed(8, { micros: 1000 })];
    case TypeId.Time:
      return ['clock', signed(bitWidth / 8, { micros: MICROS[unit] })];
    case TypeId.Timestamp:
      return [type.timezone ? 'time' : 'local time', signed(8, { micros: MICROS[unit] })];
    case TypeId.Duration:
      return ['number', signed(8, { scale: 3 * unit })];
    default:
      return [TEXTS.includes(typeId) ? 'text' : BINARIES.includes(typeId) ? 'binary' : 'unread'];
  }
}

/** Where each row's items start, and where the last row's end. */
export function offsetsOf(data: ArrowData, { typeId }: ArrowType, size: number): Int32Array {
  if (data.length === 0) return new Int32Array(1);
  const storage: Storage = { form: 'signed', width: LARGE.includes(typeId) ? 8 : 4 };
  const offsets = numbersOf(bytesOf(data.offsets ?? data.valueOffsets), data.length + 1, storage, new Room());
  let isSound = !isWords(offsets) && offsets[0] >= 0 && offsets[data.length] <= size;
  for (let i = 0; isSound && i < data.length; i++)
    isSound = (offsets as Float64Array)[i] <= (offsets as Float64Array)[i + 1];
  if (!isSound) throw damaged('its offsets do not fit its values');
  return new Int32Array(offsets as Float64Array);
}

/** A view holds a short word itself, and points to a longer one. */
function wordsOfViews(data: ArrowData): Words {
  const buffers = [bytesOf(data.values), ...(data.data ?? data.variadicBuffers ?? [])];
  if (buffers[0].length < 16 * data.length) throw damaged('a column has fewer values than rows');
  const bytes = joinBytes(buffers);
  const bases = [0];
  for (const { length } of buffers) bases.push(bases[bases.length - 1] + length);
  const views = new Int32Array(bytes.buffer, 0, 4 * data.length);
  const [starts, ends] = [new Int32Array(data.length), new Int32Array(data.length)];
  for (let i = 0; i < data.length; i++) {
    const length = views[4 * i];
    const start = length <= INLINE_BYTES ? 16 * i + 4 : bases[views[4 * i + 2] + 1] + views[4 * i + 3];
    if (!isValid(data, i)) continue;
    if (!(length >= 0 && start >= 0 && start + length <= bytes.length))
      throw damaged('its offsets do not fit its values');
    starts[i] = start;
    ends[i] = start + length;
  }
  return { bytes, starts, ends };
}

function valuesOf(data: ArrowData, type: ArrowType): Values {
  const [bytes, storage, { length, offset = 0 }] = [bytesOf(data.values), readingOf(type)[1], data];
  if (storage?.form === 'bits')
    return (numbersOf(bytes, offset + length, storage, new Room()) as Float64Array).subarray(offset);
  if (storage) return numbersOf(bytes, length, storage, new Room());
  if (type.typeId === TypeId.Utf8View || type.typeId === TypeId.BinaryView) return wordsOfViews(data);
  const width = type.stride ?? type.byteWidth;
  if (width !== undefined && !(width > 0 && width * length <= bytes.length))
    throw damaged('a column has fewer values than rows');
  const offsets = width ? new Int32Array(length + 1).map((_, i) => i * width) : offsetsOf(data, type, bytes.length);
  return { bytes, starts: offsets.subarray(0, -1), ends: offsets.subarray(1) };
}

export function isValid({ nullCount, validity, nullBitmap, offset = 0 }: ArrowData, row: number): boolean {
  if (nullCount === 0) return true;
  const byte = (validity ?? nullBitmap)?.[(offset + row) >> 3];
  if (byte === undefined) throw damaged('its nulls are missing');
  return ((byte >> ((offset + row) & 7)) & 1) === 1;
}

/** The rows of a vector that `placeOf` gives, which is -1 for none. */
export function picked({ values, codes }: Vector, count: number, placeOf: (row: number) => number): Vector {
  const picks = new Int32Array(count);
  for (let row = 0, size = codes?.length ?? lengthOf(values); row < count; row++) {
    const place = placeOf(row);
    if (!(place >= -1 && place < size)) throw damaged('a row points outside its values');
    picks[row] = place >= 0 && codes ? codes[place] : place;
  }
  return { values, codes: picks };
}

const dictionaries = new WeakMap<object, Vector>();

/** A dictionary may come in several batches, and serves many. */
function dictionaryOf({ dictionary = { data: [] } }: ArrowData, type: ArrowType): Vector {
  let vector = dictionaries.get(dictionary);
  if (vector) return vector;
  const parts = dictionary.data.map((data) => vectorOf(data, type));
  const rows = (): [Values, number][] =>
    parts.flatMap(({ values, codes }) =>
      Array.from({ length: lengthOf(values) }, (_, i): [Values, number] => [values, codes ? codes[i] : i]),
    );
  if (parts.length === 1) vector = parts[0];
  else if (parts.some(({ values }) => isWords(values))) {
    const wordOf = ([values, i]: [Values, number]): Uint8Array =>
      isWords(values) && i >= 0 ? wordAt(values, i) : utf8(textAt(values, i, 'integer'));
    vector = { values: wordsOf(rows().map(wordOf)), codes: null };
  } else
    vector = { values: Float64Array.from(rows(), ([values, i]) => (values as Float64Array)[i] ?? NaN), codes: null };
  dictionaries.set(dictionary, vector);
  return vector;
}

export function vectorOf(data: ArrowData, type: ArrowType): Vector {
  if (type.typeId === TypeId.Dictionary) {
    const keys = valuesOf(data, type.indices as ArrowType) as Float64Array;
    return picked(dictionaryOf(data, type.dictionary as ArrowType), data.length, (row) =>
      isValid(data, row) ? (keys[row] < 0 ? NaN : keys[row]) : -1,
    );
  }
  const vector = { values: valuesOf(data, type), codes: null };
  return data.nullCount === 0 ? vector : picked(vector, data.length, (row) => (isValid(data, row) ? row : -1));
}
