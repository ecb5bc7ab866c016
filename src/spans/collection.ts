// What sets, spans and span sets have in common.
import { expected } from '../../bindings/error.js';
import { Scanner } from '../text/scanner.js';
import { type WkbWriter } from '../binary/wkb.js';
import { compareCuts, contains, type Cuts, overlaps } from './cuts.js';
import type { Domain, Kind } from './domain.js';
import { Storable } from './storable.js';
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
export abstract class Collection<K extends Kind, Operand> extends Storable {
  /** @internal */
  readonly domain: Domain<K>;
  /** @internal */
  readonly cuts: Cuts<K['key']>;

  /** @internal */
  constructor(domain: Domain<K>, cuts: Cuts<K['key']>) {
    super();
    this.domain = domain;
    this.cuts = cuts;
  }

  /** @internal The cuts of an argument, which is checked. */
  abstract operand(other: Operand): Cuts<K['key']>;

  /** @internal */
  writeWkb(writer: WkbWriter): void {
    writeCollection(writer, this);
  }

  /** Whether every value of the other is one of these. */
  contains(other: Operand): boolean {
    return contains(this.cuts, this.operand(other));
  }

  /** Whether every one of these values is in the other. */
  isContainedIn(other: Operand): boolean {
    return contains(this.operand(other), this.cuts);
  }

  /** Whether the two share a value. */
  overlaps(other: Operand): boolean {
    return overlaps(this.cuts, this.operand(other));
  }

  /** Whether all of this lies before, or left of, all of the other. */
  isBefore(other: Operand): boolean {
    return this.cuts.compareAt(this.cuts.last, this.operand(other), 0) <= 0;
  }

  /** Whether all of this lies after, or right of, all of the other. */
  isAfter(other: Operand): boolean {
    const cuts = this.operand(other);
    return this.cuts.compareAt(0, cuts, cuts.last) >= 0;
  }

  /** Whether this ends no later than the other. */
  isOverBefore(other: Operand): boolean {
    const cuts = this.operand(other);
    return this.cuts.compareAt(this.cuts.last, cuts, cuts.last) <= 0;
  }

  /** Whether this starts no earlier than the other. */
  isOverAfter(other: Operand): boolean {
    return this.cuts.compareAt(0, this.operand(other), 0) >= 0;
  }

  /** Whether both hold the same values. */
  equals(other: Operand): boolean {
    return this.compare(other) === 0;
  }

  /** -1, 0 or 1, for sorting: by the first bound or value that differs. */
  compare(other: Operand): number {
    return compareCuts(this.cuts, this.operand(other));
  }
}
