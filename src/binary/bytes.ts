// Bytes in and out: hex and UTF-8.
import { expected, invalid, overLimit } from '../../bindings/error.js';

/** Bytes, or their hex text with or without PostgreSQL's `\x`. */
export type BytesInput = Uint8Array | ArrayBuffer | string;

const encoder = new TextEncoder();
const decoder = new TextDecoder('utf-8', { fatal: true, ignoreBOM: true });

export function utf8Of(text: string): Uint8Array {
  if (/\p{Surrogate}/u.test(text)) throw expected('text that UTF-8 can hold, with no lone surrogate', text);
  return encoder.encode(text);
}

/** Throws unless the bytes are UTF-8. */
export const textOfUtf8 = (bytes: Uint8Array): string => decoder.decode(bytes);

const HEX_DIGITS = encoder.encode('0123456789ABCDEF');
/** The value of each byte as a hex digit, or -1. */
const HEX_VALUES = new Int8Array(256).fill(-1);
HEX_DIGITS.forEach((digit, value) => (HEX_VALUES[digit] = HEX_VALUES[digit | 0x20] = value));

export function toHex(bytes: Uint8Array): string {
  if (bytes.length > 2 ** 28 - 1000) throw overLimit('The hex text would be longer than a string can be');
  const digits = new Uint8Array(bytes.length * 2);
  for (let i = 0; i < bytes.length; i++) {
    digits[2 * i] = HEX_DIGITS[bytes[i] >> 4];
    digits[2 * i + 1] = HEX_DIGITS[bytes[i] & 15];
  }
  return decoder.decode(digits);
}

export function fromHex(hex: string): Uint8Array {
  const digits = encoder.encode(hex);
  const start = hex.startsWith('\\x') ? 2 : 0;
  const bytes = new Uint8Array((digits.length - start + 1) >> 1);
  for (let i = 0, at = start; i < bytes.length; i++, at += 2) {
    const byte = (HEX_VALUES[digits[at]] << 4) | HEX_VALUES[digits[at + 1] ?? 0];
    if (byte < 0) throw invalid(`Invalid hex at position ${at}: expected two hexadecimal digits`);
    bytes[i] = byte;
  }
  return bytes;
}

/** The bytes of the input, which may come from another realm. They must not be changed. */
export function bytesOf(input: BytesInput): Uint8Array {
  if (typeof input === 'string') return fromHex(input);
  const isOwn = input instanceof Uint8Array;
  if (!isOwn && !/(?:Uint8Array|ArrayBuffer)]$/.test(Object.prototype.toString.call(input))) {
    throw expected('a Uint8Array, an ArrayBuffer or hex text', input);
  }
  if (!input.byteLength) throw invalid('Expected bytes, got none: the buffer is empty or has been transferred');
  return isOwn ? input : new Uint8Array(input);
}
