// PostgreSQL's own types.
import { finiteNumber, flag, int32, string } from '../../base/arguments.js';
import { fromHex, toHex } from '../../binary/bytes.js';
import { Scanner } from '../../text/scanner.js';
import { formatDuration, type IntervalInput, intervalMicros, toInterval } from '../../time/interval.js';
import { timestamp } from '../../time/timestamp.js';
import { type Codecs, textCodec } from '../codec.js';

/** Untyped text may stand for a number. */
function numberIn(value: unknown): unknown {
  if (typeof value !== 'string') return value;
  const scanner = new Scanner(value, 'number');
  const number = scanner.number();
  scanner.expectEnd();
  return number;
}

function booleanIn(value: unknown): boolean {
  if (typeof value === 'string' && /^(?:t|true|yes|on)$/i.test(value)) return true;
  return typeof value === 'string' && /^(?:f|false|no|off)$/i.test(value) ? false : flag(value);
}

function intervalIn(value: unknown): string {
  const text = string(value, 'an interval as text');
  toInterval(text);
  return text;
}

export const codecs: Codecs = {
  boolean: { decode: booleanIn, encode: flag },
  integer: { decode: (value) => int32(numberIn(value)), encode: (value: number) => value },
  float: {
    decode: (value) => finiteNumber(numberIn(value)),
    encode: (value: number) => finiteNumber(value, 'a result that a float can hold'),
  },
  text: { decode: (value) => string(value), encode: string },
  json: {
    decode: (value) => (typeof value === 'string' ? value : JSON.stringify(value)),
    encode: (value: unknown) => (typeof value === 'string' ? value : JSON.stringify(value)),
  },
  bytea: {
    decode: (value) => fromHex(string(value, 'bytes as hex')),
    encode: (bytes: Uint8Array) => toHex(bytes).toLowerCase(),
  },
  timestamptz: textCodec('timestamp()', timestamp),
  interval: { decode: intervalIn, encode: (value: IntervalInput) => formatDuration(intervalMicros(value)) },
};
