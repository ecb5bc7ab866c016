// Spans and span sets.
import { expected } from '../../bindings/error.js';
import { itemsOf, optionalFlag, optionsOf } from '../base/arguments.js';
import { withinStringLimit } from '../text/strings.js';
import { onlyZone, zoneOption, type ZoneOptions } from '../time/zones.js';
import { Collection, nthIndex, parseAll, readList } from './collection.js';
import { AFTER, BEFORE, combine, type Cuts, DIFFERENCE, INTERSECTION, type Operator, overlaps, UNION } from './cuts.js';
import type { Kind, Scale, TextOptions } from './domain.js';
import { distanceBetween, scaling, splitAtWidestGaps, splitEachN } from './measures.js';
import { makeSet, type MeasuredSet } from './sets.js';
import { checkedSpanCuts, formatSpan, joinSpans, mapSpans, readSpan, spanCuts } from './span-cuts.js';

/** What a span or a span set can be compared and combined with: a value, set, span or span set, or the text of one. */
export type SpanOperand<K extends Kind> = K['input'] | K['set'] | K['span'] | K['spanSet'] | string;

/** Which bounds belong to a span. The default is `[lower, upper)`. */
export interface BoundOptions {
  /** True unless set. */
  lowerInc?: boolean;
  /** False unless set. */
  upperInc?: boolean;
}

/** How spans become a span set. */
export interface SpanSetOptions {
  /** Takes spans in any order, and joins those that overlap. Without it, they are an error. */
  merge?: boolean;
}

/** @internal Makes a span of `(text, options)` or of `(lower, upper, options)`. */
export function makeSpan<K extends Kind>(scale: Scale<K>, first: unknown, second: unknown, third: unknown): K['span'] {
  if (typeof first === 'string' && (second === undefined || (typeof second === 'object' && /^\s*[[(]/.test(first)))) {
    const zone = zoneOption(optionsOf(second as ZoneOptions | undefined, ['zone']));
    return scale.span(parseAll(first, scale.names.span, (scanner) => readSpan(scale, scanner, zone)));
  }
  const options = optionsOf(third as (BoundOptions & ZoneOptions) | undefined, ['lowerInc', 'upperInc', 'zone']);
  const zone = zoneOption(options);
  const lowerInc = optionalFlag(options.lowerInc, 'lowerInc', true);
  const upperInc = optionalFlag(options.upperInc, 'upperInc', false);
  return scale.span(checkedSpanCuts(scale, scale.toKey(first, zone), scale.toKey(second, zone), lowerInc, upperInc));
}

/** @internal Makes a span set of its text, or of spans and their texts. */
export function makeSpanSet<K extends Kind>(
  scale: Scale<K>,
  input: unknown,
  options?: SpanSetOptions & ZoneOptions,
): K['spanSet'] {
  optionsOf(options, ['merge', 'zone']);
  const zone = zoneOption(options);
  const cutsOf = (item: unknown): Cuts<K['key']> => {
    const span = typeof item === 'string' ? makeSpan(scale, item, { zone }, undefined) : item;
    if (span instanceof Span && span.domain === scale) return span.cuts;
    throw expected(`a ${scale.names.span} or its text`, item);
  };
  const spans =
    typeof input === 'string'
      ? parseAll(input, scale.names.spanSet, (scanner) => readList(scanner, () => readSpan(scale, scanner, zone)))
      : itemsOf(input as Iterable<unknown>, 'text or an array of spans').map(cutsOf);
  return scale.spanSet(joinSpans(scale, spans, optionalFlag(options?.merge, 'merge', false)));
}

/** @internal An argument as the value's key, or the set, span or span set, that it is or that its text gives. */
export function toOperand<K extends Kind>(
  scale: Scale<K>,
  input: unknown,
  zone?: string,
): K['key'] | MeasuredSet<K> | Span<K> | SpanSet<K> {
  if (input instanceof Collection && input.domain === scale) return input as Span<K>;
  if (typeof input === 'string') {
    if (/^\s*[[(]/.test(input)) return makeSpan(scale, input, { zone }, undefined) as Span<K>;
    if (/^\s*\{\s*[[(]/.test(input)) return makeSpanSet(scale, input, { zone }) as SpanSet<K>;
    if (/^\s*\{/.test(input)) return makeSet(scale, input, zone) as MeasuredSet<K>;
  }
  return scale.toKey(input, zone);
}

/** The cuts of anything that `SpanOperand` allows. */
function toSpanCuts<K extends Kind>(scale: Scale<K>, input: unknown): Cuts<K['key']> {
  const operand = toOperand(scale, input);
  if (!(operand instanceof Collection)) return checkedSpanCuts(scale, operand, operand, true, true);
  return operand instanceof Spans || !scale.isDiscrete
    ? operand.cuts
    : mapSpans(scale, operand.cuts, scale, (key) => key);
}

/** @internal The least span around anything that `SpanOperand` allows. */
export function boundingSpan<K extends Kind>(scale: Scale<K>, input: unknown, zone?: string): K['span'] {
  const cuts = toSpanCuts(scale, toOperand(scale, input, zone));
  return scale.span(cuts.between(0, cuts.last));
}

/** What a span and a span set have in common. `Self` is the one of the two that it is. */
export abstract class Spans<K extends Kind, Self> extends Collection<K, SpanOperand<K>> {
  /** @internal */
  override get domain(): Scale<K> {
    return super.domain as Scale<K>;
  }

  /** @internal Another value of this class. */
  abstract withCuts(cuts: Cuts<K['key']>): Self;

  /** @internal */
  operand(other: SpanOperand<K>, options?: ZoneOptions): Cuts<K['key']> {
    return toSpanCuts(this.domain, toOperand(this.domain, other, onlyZone(options)));
  }

  /** @internal Sends the bounds through a function that never falls. */
  mapKeys(map: (key: K['key']) => K['key']): Self {
    return this.withCuts(mapSpans(this.domain, this.cuts, this.domain, map));
  }

  /** @internal */
  combined(other: Cuts<K['key']>, operator: Operator): K['spanSet'] | null {
    const cuts = combine(this.cuts, other, operator);
    return cuts.length > 0 ? this.domain.spanSet(cuts) : null;
  }

  /** The lower bound. */
  get lower(): K['value'] {
    return this.domain.toValue(this.cuts.key(0));
  }

  /** The upper bound. For integers it is one above the greatest. */
  get upper(): K['value'] {
    return this.domain.toValue(this.cuts.key(this.cuts.last));
  }

  /** Whether the lower bound belongs to it. */
  get lowerInc(): boolean {
    return this.cuts.side(0) === BEFORE;
  }

  /** Whether the upper bound belongs to it. */
  get upperInc(): boolean {
    return this.cuts.side(this.cuts.last) === AFTER;
  }

  /** Whether the two share no value, and somewhere one starts just where the other ends. */
  isAdjacent(other: SpanOperand<K>, options?: ZoneOptions): boolean {
    const cuts = this.operand(other, options);
    return !overlaps(this.cuts, cuts) && combine(this.cuts, cuts, UNION).length < this.cuts.length + cuts.length;
  }

  /** The gap between the bounding spans, or 0 if those meet. For times, the default unit is milliseconds. */
  distance(other: SpanOperand<K>, unit?: K['unit']): number {
    return distanceBetween(this.domain, this.cuts, this.operand(other), unit);
  }

  /** The values of either. */
  union(other: SpanOperand<K>, options?: ZoneOptions): K['spanSet'] {
    return this.combined(this.operand(other, options), UNION);
  }

  /** The values that the other lacks, or null. */
  minus(other: SpanOperand<K>, options?: ZoneOptions): K['spanSet'] | null {
    return this.combined(this.operand(other, options), DIFFERENCE);
  }

  /** Everything moved by the same amount. For times, days and months follow the calendar of `zone` from the start. */
  shift(by: K['delta'], options?: ZoneOptions): Self {
    return this.mapKeys(this.domain.shifter(this.cuts.key(0), by, onlyZone(options)));
  }

  /** Stretched from the lower bound, so that the greatest value lies `width` from it. A single float or time stays. */
  scale(width: K['delta']): Self {
    const map = scaling(this.domain, this.cuts, width);
    const { domain, cuts } = this;
    // Even one integer is a span with a width, and MobilityDB stretches it.
    if (!domain.isDiscrete || cuts.length > 2) return this.mapKeys(map);
    return this.withCuts(checkedSpanCuts(domain, cuts.key(0), domain.move(cuts.key(0), width, 1), true, true));
  }

  /** `shift` and then `scale`. */
  shiftScale(by: K['delta'], width: K['delta'], options?: ZoneOptions): Self {
    return (this.shift(by, options) as Spans<K, Self>).scale(width);
  }
}

/** All the values between two bounds. */
export abstract class Span<K extends Kind> extends Spans<K, K['span']> {
  /** @internal */
  get className(): string {
    return this.domain.names.span;
  }

  /** @internal */
  withCuts(cuts: Cuts<K['key']>): K['span'] {
    return this.domain.span(cuts);
  }

  /** @internal */
  format(options: TextOptions): string {
    return formatSpan(this.domain, this.cuts, 0, options);
  }

  /** The values of both, or null. It is a span if the other is a span or a value, and else a span set. */
  intersection(other: K['span'] | Exclude<K['input'], string>, options?: ZoneOptions): K['span'] | null;
  intersection(other: K['set'] | K['spanSet'], options?: ZoneOptions): K['spanSet'] | null;
  intersection(other: SpanOperand<K>, options?: ZoneOptions): K['span'] | K['spanSet'] | null;
  intersection(other: SpanOperand<K>, options?: ZoneOptions): K['span'] | K['spanSet'] | null {
    const operand = toOperand(this.domain, other, onlyZone(options));
    if (operand instanceof Collection && !(operand instanceof Span))
      return this.combined(this.operand(operand), INTERSECTION);
    const cuts = combine(this.cuts, this.operand(operand), INTERSECTION);
    return cuts.length > 0 ? this.withCuts(cuts) : null;
  }

  /** Both bounds moved outwards, or inwards by a negative amount. Null if nothing is left. */
  expand(by: K['delta'], options?: ZoneOptions): K['span'] | null {
    const { domain, cuts } = this;
    const zone = onlyZone(options);
    const [lower, upper] = [domain.move(cuts.key(0), by, -1, zone), domain.move(cuts.key(1), by, 1, zone)];
    const expanded = spanCuts(domain, lower, upper, this.lowerInc, this.upperInc);
    return expanded && this.withCuts(expanded);
  }

  /** A span set of this one span. */
  toSpanSet(): K['spanSet'] {
    return this.domain.spanSet(this.cuts);
  }
}

/** Spans in order, with a gap between each two. */
export abstract class SpanSet<K extends Kind> extends Spans<K, K['spanSet']> {
  /** @internal */
  get className(): string {
    return this.domain.names.spanSet;
  }

  /** @internal */
  withCuts(cuts: Cuts<K['key']>): K['spanSet'] {
    return this.domain.spanSet(cuts);
  }

  /** @internal */
  format(options: TextOptions): string {
    const spans = Array.from({ length: this.numSpans() }, (_, k) => formatSpan(this.domain, this.cuts, 2 * k, options));
    return withinStringLimit(() => `{${spans.join(', ')}}`);
  }

  /** The values of both, or null. */
  intersection(other: SpanOperand<K>, options?: ZoneOptions): K['spanSet'] | null {
    return this.combined(this.operand(other, options), INTERSECTION);
  }

  /** The least span that holds everything. */
  span(): K['span'] {
    return this.domain.span(this.cuts.between(0, this.cuts.last));
  }

  /** How many spans there are. */
  numSpans(): number {
    return this.cuts.length / 2;
  }

  /** The spans, in order. */
  spans(): K['span'][] {
    return [...this];
  }

  /** The first span. */
  startSpan(): K['span'] {
    return this.spanN(1);
  }

  /** The last span. */
  endSpan(): K['span'] {
    return this.spanN(this.numSpans());
  }

  /** The `n`th span, counting from 1, or null. */
  spanN(n: number): K['span'] | null {
    const index = nthIndex(n, this.numSpans());
    return index === null ? null : this.domain.span(this.cuts.between(2 * index, 2 * index + 1));
  }

  /** Iterates over the spans. */
  *[Symbol.iterator](): IterableIterator<K['span']> {
    for (let n = 1; n <= this.numSpans(); n++) yield this.spanN(n);
  }

  /** At most `n` spans that cover these, made by closing the narrowest gaps. */
  splitNSpans(n: number): K['span'][] {
    return splitAtWidestGaps(this.domain, this.cuts, n);
  }

  /** Spans that cover `n` of these each. */
  splitEachNSpans(n: number): K['span'][] {
    return splitEachN(this.domain, this.cuts, n);
  }
}
