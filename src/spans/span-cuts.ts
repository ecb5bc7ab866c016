// Makes valid cuts for spans and span sets: from bounds, from text, and from other cuts.
import { invalid } from '../../bindings/error.js';
import type { Scanner } from '../text/scanner.js';
import { AFTER, BEFORE, compareKeys, Cuts, CutsBuilder } from './cuts.js';
import type { CutsOf, Kind, Scale, TextOptions } from './domain.js';

const LOSSLESS = { maxDecimals: Infinity };

export function formatSpan<K extends Kind>(scale: Scale<K>, cuts: CutsOf<K>, at: number, options: TextOptions): string {
  const bounds = `${scale.format(cuts.key(at), options)}, ${scale.format(cuts.key(at + 1), options)}`;
  return (cuts.side(at) === BEFORE ? '[' : '(') + bounds + (cuts.side(at + 1) === AFTER ? ']' : ')');
}

/** The span between bounds, in its canonical form; null if it is empty. */
export function spanCuts<K extends Kind>(
  scale: Scale<K>,
  lower: K['key'],
  upper: K['key'],
  lowerInc: boolean,
  upperInc: boolean,
): CutsOf<K> | null {
  const sides = [lowerInc ? BEFORE : AFTER, upperInc ? AFTER : BEFORE];
  // Just after an integer is just before the next.
  const cuts: CutsOf<K> = scale.isDiscrete
    ? new Cuts([(lower as number) + sides[0], (upper as number) + sides[1]], [BEFORE, BEFORE])
    : new Cuts([lower, upper], sides);
  return cuts.compareAt(0, cuts, 1) < 0 ? cuts : null;
}

export function checkedSpanCuts<K extends Kind>(
  scale: Scale<K>,
  lower: K['key'],
  upper: K['key'],
  lowerInc: boolean,
  upperInc: boolean,
): CutsOf<K> {
  const cuts = spanCuts(scale, lower, upper, lowerInc, upperInc);
  if (cuts) return cuts;
  const text = formatSpan(scale, new Cuts([lower, upper], [Number(!lowerInc), Number(upperInc)]), 0, LOSSLESS);
  const cause = compareKeys(lower, upper) > 0 ? 'has its lower bound above its upper bound' : 'is empty';
  throw invalid(`The span ${text} ${cause}`);
}

export function readSpan<K extends Kind>(scale: Scale<K>, scanner: Scanner, zone?: string): CutsOf<K> {
  const lowerInc = scanner.accept('[');
  if (!lowerInc && !scanner.accept('(')) throw scanner.unexpected('"[" or "("');
  const lower = scale.read(scanner, zone);
  scanner.expect(',');
  const upper = scale.read(scanner, zone);
  const upperInc = scanner.accept(']');
  if (!upperInc && !scanner.accept(')')) throw scanner.unexpected('"]" or ")"');
  return checkedSpanCuts(scale, lower, upper, lowerInc, upperInc);
}

/** Joins spans that are in order and do not overlap, or any spans if `merge` is set. */
export function joinSpans<K extends Kind>(scale: Scale<K>, spans: CutsOf<K>[], merge: boolean): CutsOf<K> {
  if (spans.length === 0) throw invalid('A span set needs at least one span');
  if (merge) spans.sort((a, b) => a.compareAt(0, b, 0));
  const builder = new CutsBuilder<K['key']>();
  spans.forEach((span, k) => {
    if (!merge && builder.compareLast(span.key(0), span.side(0)) > 0) {
      const [earlier, later] = [spans[k - 1], span].map((cuts) => formatSpan(scale, cuts, 0, LOSSLESS));
      throw invalid(`Spans must be in order and not overlap, but ${later} follows ${earlier}`);
    }
    builder.add(span);
  });
  return builder.finish();
}

/**
 * Sends the least and the greatest member of each span through a function that never falls. A span that shrinks to
 * nothing becomes one value, and spans that come to meet are joined. With `map` the identity, a set becomes spans.
 */
export function mapSpans<K extends Kind, To extends Kind>(
  from: Scale<K>,
  cuts: CutsOf<K>,
  to: Scale<To>,
  map: (key: K['key']) => To['key'],
): CutsOf<To> {
  const builder = new CutsBuilder<To['key']>();
  for (let k = 0; k < cuts.length; k += 2) {
    const lower = map(cuts.key(k));
    const upper = map(greatestKey(from, cuts, k + 1));
    const isPoint = lower === upper;
    const upperInc = from.isDiscrete || cuts.side(k + 1) === AFTER;
    builder.add(checkedSpanCuts(to, lower, upper, isPoint || cuts.side(k) === BEFORE, isPoint || upperInc));
  }
  return builder.finish();
}

/** The key of a closing cut, or the integer before it. */
export function greatestKey<K extends Kind>(scale: Scale<K>, cuts: CutsOf<K>, index: number): K['key'] {
  return scale.isDiscrete && cuts.side(index) === BEFORE ? (cuts.key(index) as number) - 1 : cuts.key(index);
}

/** The canonical span from one cut to another, also of a set. */
export function spanBetween<K extends Kind>(scale: Scale<K>, cuts: CutsOf<K>, from: number, to: number): CutsOf<K> {
  return checkedSpanCuts(scale, cuts.key(from), cuts.key(to), cuts.side(from) === BEFORE, cuts.side(to) === AFTER);
}
