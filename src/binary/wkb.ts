// What every kind of MobilityDB's WKB shares.

import { invalid, type TempointError } from '../../bindings/error.js';
import { oneOf, optionsOf } from '../base/arguments.js';
import { bytesOf, textOfUtf8, utf8Of, type BytesInput } from './bytes.js';

/** How WKB is written. */
export interface WkbOptions {
  /** `'NDR'` is little-endian and the default; `'XDR'` is big-endian. */
  endian?: 'NDR' | 'XDR';
}

export function isBigEndian(options: WkbOptions | undefined): boolean {
  const { endian } = optionsOf(options, ['endian']);
  return endian !== undefined && oneOf(endian, ['NDR', 'XDR'], 'endian') === 'XDR';
}

/** MobilityDB 1.3's code of each type. */
export const WKB_CODES = {
  floatset: 12,
  floatspan: 13,
  floatspanset: 14,
  intset: 18,
  intspan: 19,
  intspanset: 20,
  tbool: 26,
  textset: 32,
  tfloat: 33,
  tint: 35,
  tstzset: 38,
  tstzspan: 39,
  tstzspanset: 40,
  ttext: 41,
  tgeompoint: 46,
  tgeogpoint: 47,
};

export type WkbType = keyof typeof WKB_CODES;

/** A cursor over WKB, whose first byte gives the order of the rest. */
export class WkbReader {
  readonly bytes: Uint8Array;
  readonly little: boolean;
  position = 0;
  private last = 0;
  /** MobilityDB 1.1 and 1.2 end each text with a NUL, and 1.3 does not. The first text tells which it is. */
  private hasTerminators: boolean | undefined;

  constructor(input: BytesInput) {
    this.bytes = bytesOf(input);
    const order = this.unsigned(1);
    if (order > 1) throw this.error(`expected a byte order of 0 or 1, found ${order}`);
    this.little = order === 1;
  }

  /** Passes over this many bytes, and gives their start. */
  private take(length: number): number {
    this.last = this.position;
    if (length > this.bytes.length - this.position) throw this.error('the bytes end too early');
    this.position += length;
    return this.last;
  }

  /** An integer of this many bytes, exact up to 2^53. */
  unsigned(length: number): number {
    const start = this.take(length);
    let value = 0;
    for (let i = 0; i < length; i++) value = value * 256 + this.bytes[start + (this.little ? length - 1 - i : i)];
    return value;
  }

  int32(): number {
    return this.unsigned(4) | 0;
  }

  private word(): DataView {
    return new DataView(this.bytes.buffer, this.bytes.byteOffset + this.take(8), 8);
  }

  int64(): bigint {
    return this.word().getBigInt64(0, this.little);
  }

  /** Only the bound of a span may be infinite. */
  float(mayBeInfinite = false): number {
    const value = this.word().getFloat64(0, this.little);
    if (mayBeInfinite ? Number.isNaN(value) : !Number.isFinite(value))
      throw this.error(`expected a finite number, found ${value}`);
    return value;
  }

  text(): string {
    const start = this.take(this.unsigned(8));
    const endsInNul = this.position > start && this.bytes[this.position - 1] === 0;
    this.hasTerminators ??= endsInNul;
    try {
      return textOfUtf8(this.bytes.slice(start, this.position - Number(endsInNul && this.hasTerminators)));
    } catch {
      throw this.error('the text is not UTF-8');
    }
  }

  /** A byte of which only these bits may be set. */
  flags(allowed: number): number {
    const flags = this.unsigned(1);
    if (flags & ~allowed) throw this.badFlags(flags);
    return flags;
  }

  badFlags(flags: number): TempointError {
    return this.error(`0x${flags.toString(16)} are not flags that MobilityDB 1.3 gives this type`);
  }

  /** Reads a type code, which must be that of one of these types. */
  type<T extends WkbType>(...types: T[]): T {
    const code = this.unsigned(2);
    for (const type of types) if (WKB_CODES[type] === code) return type;
    const found = Object.entries(WKB_CODES).find(([, known]) => known === code)?.[0] ?? `type code ${code}`;
    throw this.error(`expected ${types.join(' or ')} as MobilityDB 1.3 writes it, found ${found}`);
  }

  expectEnd(): void {
    this.take(0);
    if (this.position < this.bytes.length) throw this.error('more bytes follow the value');
  }

  /** An error at what was read last. */
  error(cause: string): TempointError {
    return invalid(`Invalid WKB at byte ${this.last}: ${cause}`);
  }
}

/** Collects WKB, starting with its byte order. */
/** What to end each of a value's texts with, given the first. A NUL of its own would be read as a terminator. */
export const terminatorAfter = (first: string): string => (first.endsWith('\0') ? '\0' : '');

export class WkbWriter {
  private terminator: string | undefined;
  private readonly little: boolean;
  private view = new DataView(new ArrayBuffer(64));
  private length = 0;

  constructor(options: WkbOptions | undefined) {
    this.little = !isBigEndian(options);
    this.byte(Number(this.little));
  }

  /** Makes room for this many more bytes, and gives their start. It may replace `view`. */
  private extend(size: number): number {
    const start = this.length;
    this.length += size;
    if (this.length > this.view.byteLength) {
      const grown = new Uint8Array(2 * this.length);
      grown.set(new Uint8Array(this.view.buffer));
      this.view = new DataView(grown.buffer);
    }
    return start;
  }

  byte(value: number): void {
    const at = this.extend(1);
    this.view.setUint8(at, value);
  }

  type(type: WkbType): void {
    const at = this.extend(2);
    this.view.setUint16(at, WKB_CODES[type], this.little);
  }

  int32(value: number): void {
    const at = this.extend(4);
    this.view.setInt32(at, value, this.little);
  }

  int64(value: bigint): void {
    const at = this.extend(8);
    this.view.setBigInt64(at, value, this.little);
  }

  float(value: number): void {
    const at = this.extend(8);
    this.view.setFloat64(at, value, this.little);
  }

  text(value: string): void {
    const bytes = utf8Of(value + (this.terminator ??= terminatorAfter(value)));
    this.int64(BigInt(bytes.length));
    const at = this.extend(bytes.length);
    new Uint8Array(this.view.buffer).set(bytes, at);
  }

  finish(): Uint8Array {
    return new Uint8Array(this.view.buffer.slice(0, this.length));
  }
}
