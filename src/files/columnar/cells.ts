// The values of a column as the text of a CSV's cells, and as numbers for each row.
import { toHex } from '../../binary/bytes.js';
import { isTime } from '../cells/times.js';
import { isoTime } from '../fixes.js';
import { isWords, type Kind, lengthOf, Room, type Values, type Vector, wordAt } from './source.js';

const decoder = new TextDecoder('utf-8', { ignoreBOM: true });

export const textOfWord = (word: Uint8Array): string => decoder.decode(word);

/** Older writers do not mark their text. */
function textOfBytes(bytes: Uint8Array): string {
  const text = bytes.some((byte) => byte < 9) ? '\ufffd' : textOfWord(bytes);
  return text.includes('\ufffd') ? toHex(bytes) : text;
}

export const isTimeKind = (kind: Kind): boolean => kind === 'time' || kind === 'local time' || kind === 'date';
export const isNumberKind = (kind: Kind): boolean => kind === 'number' || kind === 'integer';

export function textOfNumber(value: number, kind: Kind): string {
  if (Number.isNaN(value)) return '';
  if (kind === 'boolean') return String(value === 1);
  if (isNumberKind(kind) || !isTime(value)) return String(value);
  const text = isoTime(BigInt(value));
  if (kind === 'time') return text;
  return kind === 'date' ? text.slice(0, 10) : text.slice(kind === 'clock' ? 11 : 0, -1);
}

export function textAt(values: Values, index: number, kind: Kind): string {
  if (index < 0) return '';
  if (!isWords(values)) return textOfNumber(values[index], kind);
  return (kind === 'binary' ? textOfBytes : textOfWord)(wordAt(values, index));
}

export const placeOf = ({ codes }: Vector, row: number): number => (codes ? codes[row] : row);

export const cellAt = (vector: Vector, row: number, kind: Kind): string =>
  textAt(vector.values, placeOf(vector, row), kind);

/** Gives a number for each row of a vector, and NaN for a row without a value. It is valid until the next call. */
export type Converter = (vector: Vector) => Float64Array;

/** A value that many rows share is converted once, when the first of them comes. */
export function converter(convert: (values: Values, index: number) => number): Converter {
  const [room, knownRoom] = [new Room(), new Room()];
  let dictionary: Values | undefined;
  let known: Float64Array;
  return ({ values, codes }) => {
    const out = room.floats(codes ? codes.length : lengthOf(values));
    if (codes === null) {
      for (let i = 0; i < out.length; i++) out[i] = convert(values, i);
      return out;
    }
    if (values !== dictionary) known = knownRoom.floats(lengthOf((dictionary = values))).fill(NaN);
    const converted = known;
    for (let i = 0; i < out.length; i++) {
      const code = codes[i];
      const value = code < 0 ? NaN : converted[code];
      out[i] = Number.isNaN(value) && code >= 0 ? (converted[code] = convert(values, code)) : value;
    }
    return out;
  };
}

/** For a column of numbers or times. */
export function numberConverter(): Converter {
  const room = new Room();
  const fromDigits = converter((values, index) => Number(textAt(values, index, 'text')));
  return (vector) => {
    const { values, codes } = vector;
    if (isWords(values)) return fromDigits(vector);
    if (codes === null) return values;
    const out = room.floats(codes.length);
    for (let i = 0; i < codes.length; i++) out[i] = codes[i] < 0 ? NaN : values[codes[i]];
    return out;
  };
}

interface Coder {
  codeOf(text: string): number;
  find(bytes: Uint8Array, start: number, end: number): number;
  learn(text: string): number;
}

const CACHE_BITS = 16;

/** Gives the code of each value's text in a dictionary, without making a string for one that it has met. */
export function codeConverter(dictionary: Coder, kind: Kind): Converter {
  let cache: Float64Array | undefined;
  return converter((values, index) => {
    if (isWords(values)) {
      const [start, end] = [values.starts[index], values.ends[index]];
      if (start === end) return NaN;
      const code = dictionary.find(values.bytes, start, end);
      return code >= 0 ? code : dictionary.learn(textAt(values, index, kind));
    }
    const value = values[index];
    if (Number.isNaN(value)) return NaN;
    const slot = 2 * (Math.imul(value, 0x9e3779b1) >>> (32 - CACHE_BITS));
    cache ??= new Float64Array(2 << CACHE_BITS).fill(NaN);
    if (cache[slot] !== value) [cache[slot], cache[slot + 1]] = [value, dictionary.codeOf(textOfNumber(value, kind))];
    return cache[slot + 1];
  });
}
