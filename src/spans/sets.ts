// Sets of single values.
import { expected, invalid } from '../../bindings/error.js';
import { itemsOf } from '../base/arguments.js';
import { quoted, withinStringLimit } from '../text/strings.js';
import { onlyZone, type ZoneOptions } from '../time/zones.js';
import { Collection, nthIndex, parseAll, readList } from './collection.js';
import { combine, compareKeys, Cuts, DIFFERENCE, INTERSECTION, type Operator, UNION } from './cuts.js';
import type { Domain, Kind, Scale, TextOptions } from './domain.js';
import { distanceBetween, scaling, splitEachN, splitEvenly } from './measures.js';
import { mapSpans, spanBetween } from './span-cuts.js';

/** What a set can be compared and combined with: a value, or a set of its kind. */
export type SetOperand<K extends Kind> = K['input'] | K['set'];

/** @internal Makes a set of keys in any order, which may repeat. */
export function setOfKeys<K extends Kind>(domain: Domain<K>, keys: K['key'][]): K['set'] {
  if (keys.length === 0) throw invalid('A set needs at least one value');
  return domain.set(keys.sort(compareKeys).filter((key, k) => k === 0 || key !== keys[k - 1]));
}

/** @internal Makes a set of its text or of values. */
export function makeSet<K extends Kind>(domain: Domain<K>, input: unknown, zone?: string): K['set'] {
  const keys =
    typeof input === 'string'
      ? parseAll(input, domain.names.set, (scanner) => readList(scanner, () => domain.read(scanner, zone)))
      : itemsOf(input as Iterable<unknown>, 'text or an array of values').map((item) => domain.toKey(item, zone));
  return setOfKeys(domain, keys);
}

/** Distinct values in order. */
export abstract class ValueSet<K extends Kind> extends Collection<K, SetOperand<K>> {
  /** @internal Unchecked: the keys are sorted, distinct and not shared. */
  constructor(domain: Domain<K>, keys: ArrayLike<K['key']>) {
    super(domain, new Cuts(keys, null));
  }

  /** @internal */
  get className(): string {
    return this.domain.names.set;
  }

  /** @internal */
  operand(other: SetOperand<K>, options?: ZoneOptions): Cuts<K['key']> {
    if (!(other instanceof Collection)) return new Cuts([this.domain.toKey(other, onlyZone(options))], null);
    if (other instanceof ValueSet && other.domain === this.domain) return other.cuts;
    throw expected(`a value or a ${this.className}`, other);
  }

  /** @internal */
  format(options: TextOptions): string {
    const texts = Array.from(this.cuts.keys, (key) => this.domain.format(key, options));
    return withinStringLimit(() => `{${(this.domain.isQuoted ? texts.map(quoted) : texts).join(', ')}}`);
  }

  /** @internal The set of what a function makes of each key. */
  mapKeys(map: (key: K['key']) => K['key']): K['set'] {
    return setOfKeys(this.domain, Array.from(this.cuts.keys, map));
  }

  /** How many values there are. */
  numValues(): number {
    return this.cuts.keys.length;
  }

  /** The values, in order. */
  values(): K['value'][] {
    return Array.from(this.cuts.keys, this.domain.toValue);
  }

  /** The least value. */
  startValue(): K['value'] {
    return this.domain.toValue(this.cuts.key(0));
  }

  /** The greatest value. */
  endValue(): K['value'] {
    return this.domain.toValue(this.cuts.key(this.cuts.last));
  }

  /** The `n`th value, counting from 1, or null. */
  valueN(n: number): K['value'] | null {
    const index = nthIndex(n, this.numValues());
    return index === null ? null : this.domain.toValue(this.cuts.keys[index]);
  }

  /** Iterates over the values. */
  *[Symbol.iterator](): IterableIterator<K['value']> {
    for (let k = 0; k < this.numValues(); k++) yield this.domain.toValue(this.cuts.keys[k]);
  }

  /** The values of either. */
  union(other: SetOperand<K>, options?: ZoneOptions): K['set'] {
    return this.combined(this.operand(other, options), UNION);
  }

  /** The values of both, or null. */
  intersection(other: SetOperand<K>, options?: ZoneOptions): K['set'] | null {
    return this.combined(this.operand(other, options), INTERSECTION);
  }

  /** The values that the other lacks, or null. */
  minus(other: SetOperand<K>, options?: ZoneOptions): K['set'] | null {
    return this.combined(this.operand(other, options), DIFFERENCE);
  }

  /** @internal */
  private combined(other: Cuts<K['key']>, operator: Operator): K['set'] | null {
    const cuts = combine(this.cuts, other, operator);
    return cuts.length ? this.domain.set(Array.from({ length: cuts.length / 2 }, (_, k) => cuts.key(2 * k))) : null;
  }
}

/** A set of numbers or times. */
export abstract class MeasuredSet<K extends Kind> extends ValueSet<K> {
  /** @internal */
  override get domain(): Scale<K> {
    return super.domain as Scale<K>;
  }

  /** The least span that holds every value. */
  span(): K['span'] {
    return this.domain.span(spanBetween(this.domain, this.cuts, 0, this.cuts.last));
  }

  /** A span for each value. */
  spans(): K['span'][] {
    return this.splitEachNSpans(1);
  }

  /** The same values as a span set. */
  toSpanSet(): K['spanSet'] {
    return this.domain.spanSet(mapSpans(this.domain, this.cuts, this.domain, (key) => key));
  }

  /** At most `n` spans that cover the values, with about as many values in each. */
  splitNSpans(n: number): K['span'][] {
    return splitEvenly(this.domain, this.cuts, n);
  }

  /** Spans that cover `n` values each. */
  splitEachNSpans(n: number): K['span'][] {
    return splitEachN(this.domain, this.cuts, n);
  }

  /** The gap between the spans of the two, or 0 if those meet. For times, the default unit is milliseconds. */
  distance(other: SetOperand<K>, unit?: K['unit']): number {
    return distanceBetween(this.domain, this.cuts, this.operand(other), unit);
  }

  /** Every value moved by the same amount. */
  shift(by: K['delta'], options?: ZoneOptions): K['set'] {
    return this.mapKeys(this.domain.shifter(this.cuts.key(0), by, onlyZone(options)));
  }

  /** The values stretched from the first, so that the last lies `width` from it. A single value stays. */
  scale(width: K['delta']): K['set'] {
    return this.mapKeys(scaling(this.domain, this.cuts, width));
  }

  /** `shift` and then `scale`. */
  shiftScale(by: K['delta'], width: K['delta'], options?: ZoneOptions): K['set'] {
    return (this.shift(by, options) as this).scale(width);
  }
}
