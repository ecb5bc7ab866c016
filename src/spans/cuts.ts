// The algebra of sets, spans and span sets, once for all of them.
//
// A cut divides an ordered domain just before or just after a key: `[1, 3]` runs from before 1 to after 3, and `(1, 3)`
// from after 1 to before 3. Every set, span and span set is a strictly rising list of cuts, which open and close in
// turn. So inclusive and exclusive bounds need no cases of their own.
import { compareText } from '../text/order.js';

/** What is stored for a value: a number, microseconds or text. */
export type Key = number | bigint | string;

export const BEFORE = 0;
export const AFTER = 1;

export function compareKeys(a: Key, b: Key): number {
  return typeof a === 'string' || typeof b === 'string'
    ? compareText(a as string, b as string)
    : a < b
      ? -1
      : a > b
        ? 1
        : 0;
}

export class Cuts<K extends Key> {
  readonly keys: ArrayLike<K>;
  /** `BEFORE` or `AFTER` for each key. Null for a set, where each key stands for both. */
  readonly sides: ArrayLike<number> | null;
  readonly length: number;

  constructor(keys: ArrayLike<K>, sides: ArrayLike<number> | null) {
    this.keys = keys;
    this.sides = sides;
    this.length = sides ? keys.length : 2 * keys.length;
  }

  key(index: number): K {
    return this.keys[this.sides ? index : index >> 1];
  }

  side(index: number): number {
    return this.sides ? this.sides[index] : index & 1;
  }

  get last(): number {
    return this.length - 1;
  }

  /** Orders one of these cuts against one of another list. */
  compareAt(index: number, other: Cuts<K>, otherIndex: number): number {
    return compareKeys(this.key(index), other.key(otherIndex)) || this.side(index) - other.side(otherIndex);
  }

  /** The span from one cut to another. */
  between(from: number, to: number): Cuts<K> {
    return new Cuts([this.key(from), this.key(to)], [this.side(from), this.side(to)]);
  }

  /** How many of these cuts are at or before a cut of another list. It is odd inside a span. */
  rank(other: Cuts<K>, otherIndex: number): number {
    let low = 0;
    for (let high = this.length; low < high;) {
      const middle = (low + high) >>> 1;
      if (this.compareAt(middle, other, otherIndex) <= 0) low = middle + 1;
      else high = middle;
    }
    return low;
  }
}

/** Collects spans that come in the order of their lower bounds, and joins those that meet. */
export class CutsBuilder<K extends Key> {
  private readonly keys: K[] = [];
  private readonly sides: number[] = [];

  /** Orders the last cut against another. Before the first span, every cut is later. */
  compareLast(key: K, side: number): number {
    const last = this.keys.length - 1;
    return last < 0 ? -1 : compareKeys(this.keys[last], key) || this.sides[last] - side;
  }

  addSpan(lower: K, lowerSide: number, upper: K, upperSide: number): void {
    if (this.compareLast(lower, lowerSide) < 0) {
      this.keys.push(lower, upper);
      this.sides.push(lowerSide, upperSide);
    } else if (this.compareLast(upper, upperSide) < 0) {
      this.keys[this.keys.length - 1] = upper;
      this.sides[this.sides.length - 1] = upperSide;
    }
  }

  add(span: Cuts<K>): void {
    this.addSpan(span.key(0), span.side(0), span.key(1), span.side(1));
  }

  finish(): Cuts<K> {
    return new Cuts(this.keys, this.sides);
  }
}

/** Says whether a result holds a value, from whether each operand does. */
export type Operator = (inFirst: boolean, inSecond: boolean) => boolean;

export const UNION: Operator = (first, second) => first || second;
export const INTERSECTION: Operator = (first, second) => first && second;
export const DIFFERENCE: Operator = (first, second) => first && !second;

/** One merge for every set operation. The result may be empty. */
export function combine<K extends Key>(a: Cuts<K>, b: Cuts<K>, holds: Operator): Cuts<K> {
  const keys: K[] = [];
  const sides: number[] = [];
  // What lies outside the other operand is skipped where it cannot count, so that a short operand costs a search.
  const [keepsA, keepsB] = [holds(true, false), holds(false, true)];
  let i = keepsA ? 0 : a.rank(b, 0) & ~1;
  let j = keepsB ? 0 : b.rank(a, 0) & ~1;
  while ((i < a.length && (keepsA || j < b.length)) || (j < b.length && keepsB)) {
    const order = i === a.length ? 1 : j === b.length ? -1 : a.compareAt(i, b, j);
    const source = order <= 0 ? a : b;
    const index = order <= 0 ? i : j;
    if (order <= 0) i++;
    if (order >= 0) j++;
    if (holds(i % 2 === 1, j % 2 === 1) === (keys.length % 2 === 1)) continue;
    keys.push(source.key(index));
    sides.push(source.side(index));
  }
  return new Cuts(keys, sides);
}

export function contains<K extends Key>(outer: Cuts<K>, inner: Cuts<K>): boolean {
  for (let k = 0; k < inner.length; k += 2) {
    const next = outer.rank(inner, k);
    if (next % 2 === 0 || outer.compareAt(next, inner, k + 1) < 0) return false;
  }
  return true;
}

export function overlaps<K extends Key>(a: Cuts<K>, b: Cuts<K>): boolean {
  if (a.length < b.length) return overlaps(b, a);
  for (let k = 0; k < b.length; k += 2) {
    const next = a.rank(b, k);
    if (next % 2 === 1 || (next < a.length && a.compareAt(next, b, k + 1) < 0)) return true;
  }
  return false;
}

/** A total order: by the first cut that differs, and then by length. */
export function compareCuts<K extends Key>(a: Cuts<K>, b: Cuts<K>): number {
  for (let k = 0; k < a.length && k < b.length; k++) {
    const order = a.compareAt(k, b, k);
    if (order !== 0) return order;
  }
  return Math.sign(a.length - b.length);
}
