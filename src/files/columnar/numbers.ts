// Turns numbers as Parquet and Arrow store them into doubles, with no BigInt for a row.
import { damaged } from '../../../bindings/parquet.js';
import { utf8 } from '../input/chunks.js';
import { type Room, type Values, wordsOf } from './source.js';

/** How a number is stored, and what it counts. */
export interface Storage {
  form: 'signed' | 'unsigned' | 'float' | 'int96' | 'bits';
  /** In bytes. */
  width: number;
  /** For a time, the microseconds in its unit. */
  micros?: number;
  /** For a decimal, the digits after its point. */
  scale?: number;
}

export const NANOSECOND = 0.001;
export const DAY = 86_400e6;
const JULIAN_DAY_OF_1970 = 2_440_588;
const WORD = 2 ** 32;

const ARRAYS = {
  signed1: Int8Array,
  signed2: Int16Array,
  signed4: Int32Array,
  unsigned1: Uint8Array,
  unsigned2: Uint16Array,
  unsigned4: Uint32Array,
  float4: Float32Array,
};

function fromHalf(bits: number): number {
  const [exponent, fraction] = [(bits >> 10) & 31, (bits & 1023) / 1024];
  const size = exponent === 31 ? NaN : exponent === 0 ? fraction * 2 ** -14 : (1 + fraction) * 2 ** (exponent - 15);
  return bits >> 15 ? -size : size;
}

/** A count of nanoseconds in two words, as whole microseconds. */
function fromNanoseconds(low: number, high: number): number {
  const thousands = Math.floor(high / 1000);
  return thousands * WORD + Math.floor(((high - thousands * 1000) * WORD + (low >>> 0)) / 1000);
}

/** Two's complement of any length. */
export function bigIntegerOf(bytes: Uint8Array, isSigned = true): bigint {
  const value = bytes.reduceRight((sum, byte) => (sum << 8n) | BigInt(byte), 0n);
  return isSigned ? BigInt.asIntN(8 * bytes.length, value) : value;
}

/** Decimals are rounded once, as their text would be. Whole numbers that a double cannot hold become digits. */
export function fromBigIntegers(integers: readonly bigint[], scale = 0): Values {
  const numbers = Float64Array.from(integers, (integer) => Number(`${integer}e${-scale}`));
  const isExact = scale !== 0 || numbers.every(Number.isSafeInteger);
  return isExact ? numbers : wordsOf(integers.map((integer) => utf8(String(integer))));
}

/** Integers of eight bytes or more. Returns whether each is exact. */
function widen(words: Int32Array, stride: number, isSigned: boolean, out: Float64Array): boolean {
  let isExact = true;
  for (let i = 0, at = 0; i < out.length; i++, at += stride) {
    const high = words[at + 1];
    out[i] = high * WORD + (words[at] >>> 0);
    if (high >= 2 ** 21 || high <= (isSigned ? -(2 ** 21) : -1)) isExact = false;
    for (let k = 2; k < stride; k++) if (words[at + k] !== high >> 31) isExact = false;
  }
  return isExact;
}

/** The result may be a view of `stored`, or of `room`. */
export function numbersOf(stored: Uint8Array, count: number, storage: Storage, room: Room): Values {
  const { form, width, micros = 1, scale = 0 } = storage;
  const size = form === 'bits' ? Math.ceil(count / 8) : count * width;
  if (size > stored.length) throw damaged('a column has fewer values than rows');
  const isAligned = stored.byteOffset % (form === 'float' ? width : Math.min(width, 4)) === 0;
  const { buffer, byteOffset } = isAligned ? stored : new Uint8Array(stored.subarray(0, size));
  const bytes = buffer as ArrayBuffer;
  if (form === 'float' && width === 8) return new Float64Array(bytes, byteOffset, count);

  const out = room.floats(count);
  if (form === 'bits') for (let i = 0; i < count; i++) out[i] = (stored[i >> 3] >> (i & 7)) & 1;
  else if (form === 'float' && width === 2)
    new Uint16Array(bytes, byteOffset, count).forEach((bits, i) => (out[i] = fromHalf(bits)));
  else if (width <= 4) out.set(new ARRAYS[`${form}${width}` as keyof typeof ARRAYS](bytes, byteOffset, count));
  else {
    const words = new Int32Array(bytes, byteOffset, size / 4);
    if (form === 'int96') {
      for (let i = 0; i < count; i++) {
        out[i] = (words[3 * i + 2] - JULIAN_DAY_OF_1970) * DAY + fromNanoseconds(words[3 * i], words[3 * i + 1]);
      }
    } else if (micros === NANOSECOND) {
      for (let i = 0; i < count; i++) out[i] = fromNanoseconds(words[2 * i], words[2 * i + 1]);
    } else if (!widen(words, width / 4, form === 'signed', out) && storage.micros === undefined) {
      const integerAt = (i: number): bigint =>
        bigIntegerOf(stored.subarray(i * width, (i + 1) * width), form === 'signed');
      return fromBigIntegers(Array.from(out.keys(), integerAt), scale);
    }
  }
  if (micros > 1) for (let i = 0; i < count; i++) out[i] *= micros;
  if (scale !== 0) for (let i = 0, divisor = Number(`1e${scale}`); i < count; i++) out[i] /= divisor;
  return out;
}
