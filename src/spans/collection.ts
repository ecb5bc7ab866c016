// What sets, spans and span sets have in common.
import { expected } from '../../bindings/error.js';
import { toHex } from '../binary/bytes.js';
import type { WkbOptions } from '../binary/wkb.js';
import { contentsOf } from '../text/contents.js';
import { markAsValue } from '../text/printable.js';
import { Scanner } from '../text/scanner.js';
import { onlyZone, type ZoneOptions } from '../time/zones.js';
import { compareCuts, contains, type Cuts, overlaps } from './cuts.js';
import type { Domain, Kind, TextOptions } from './domain.js';
import { checkedTextOptions, wkbOf } from './storable.js';
import { writeCollection } from './wkb.js';

/** @internal Reads the whole of a text. */
export function parseAll<T>(text: string, subject: string, read: (scanner: Scanner) => T): T {
  const scanner = new Scanner(text, subject);
  const result = read(scanner);
  scanner.expectEnd();
  return result;
}

/** @internal Reads `{item, item, ...}`. */
export function readList<T>(scanner: Scanner, readItem: () => T): T[] {
  const items: T[] = [];
  scanner.expect('{');
  do items.push(readItem());
  while (scanner.accept(','));
  if (!scanner.accept('}')) throw scanner.unexpected('"," or "}"');
  return items;
}

/** @internal The index of the `n`th of `count` items, counting from 1; null if there is none. */
export function nthIndex(n: number, count: number): number | null {
  if (!Number.isInteger(n)) throw expected('a position as a whole number', n);
  return n >= 1 && n <= count ? n - 1 : null;
}

/** An immutable collection of ordered values, never empty. `Operand` is what it can be compared with. */
export abstract class Collection<K extends Kind, Operand> {
  /** @internal */
  readonly contents: object;
  readonly #domain: Domain<K>;
  readonly #cuts: Cuts<K['key']>;

  /** @internal */
  constructor(domain: Domain<K>, cuts: Cuts<K['key']>) {
    this.#domain = domain;
    this.#cuts = cuts;
    this.contents = contentsOf(this);
  }

  /** @internal */
  get domain(): Domain<K> {
    return this.#domain;
  }

  /** @internal */
  get cuts(): Cuts<K['key']> {
    return this.#cuts;
  }

  /** @internal The name of the class, which a minifier would change. */
  abstract get className(): string;

  /** @internal */
  abstract format(options: TextOptions): string;

  /** @internal The cuts of an argument, which is checked. */
  abstract operand(other: Operand, options?: ZoneOptions): Cuts<K['key']>;

  /** Whether every value of the other is one of these. */
  contains(other: Operand, options?: ZoneOptions): boolean {
    return contains(this.cuts, this.operand(other, options));
  }

  /** Whether every one of these values is in the other. */
  isContainedIn(other: Operand, options?: ZoneOptions): boolean {
    return contains(this.operand(other, options), this.cuts);
  }

  /** Whether the two share a value. */
  overlaps(other: Operand, options?: ZoneOptions): boolean {
    return overlaps(this.cuts, this.operand(other, options));
  }

  /** Whether all of this lies before, or left of, all of the other. */
  isBefore(other: Operand, options?: ZoneOptions): boolean {
    return this.cuts.compareAt(this.cuts.last, this.operand(other, options), 0) <= 0;
  }

  /** Whether all of this lies after, or right of, all of the other. */
  isAfter(other: Operand, options?: ZoneOptions): boolean {
    const cuts = this.operand(other, options);
    return this.cuts.compareAt(0, cuts, cuts.last) >= 0;
  }

  /** Whether this ends no later than the other. */
  isOverBefore(other: Operand, options?: ZoneOptions): boolean {
    const cuts = this.operand(other, options);
    return this.cuts.compareAt(this.cuts.last, cuts, cuts.last) <= 0;
  }

  /** Whether this starts no earlier than the other. */
  isOverAfter(other: Operand, options?: ZoneOptions): boolean {
    return this.cuts.compareAt(0, this.operand(other, options), 0) >= 0;
  }

  /** Whether both hold the same values. */
  equals(other: Operand, options?: ZoneOptions): boolean {
    return this.compare(other, options) === 0;
  }

  /** -1, 0 or 1, for sorting: by the first bound or value that differs. */
  compare(other: Operand, options?: ZoneOptions): number {
    return compareCuts(this.cuts, this.operand(other, options));
  }

  /** The text that MobilityDB prints. */
  asText(options?: TextOptions): string {
    return this.format(checkedTextOptions(options));
  }

  /** The same, for template strings. */
  toString(options?: ZoneOptions): string {
    return this.format({ zone: onlyZone(options) });
  }

  /** Text that parses back to this value, with every digit. */
  toJSON(): string {
    return this.format({ maxDecimals: Infinity });
  }

  /** The bytes that MobilityDB 1.3 writes. */
  asWKB(options?: WkbOptions): Uint8Array {
    return wkbOf(options, (writer) => writeCollection(writer, this));
  }

  /** Those bytes as hex text. */
  asHexWKB(options?: WkbOptions): string {
    return toHex(this.asWKB(options));
  }
}

markAsValue(Collection.prototype);
