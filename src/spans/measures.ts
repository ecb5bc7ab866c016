// What sets and spans of numbers and times share: distance, scaling, and covering with fewer spans.
import { expected } from '../../bindings/error.js';
import { compareKeys, Cuts } from './cuts.js';
import type { CutsOf, Kind, Scale } from './domain.js';
import { greatestKey, spanBetween } from './span-cuts.js';

/** The gap between the bounding spans. */
export function distanceBetween<K extends Kind>(scale: Scale<K>, a: CutsOf<K>, b: CutsOf<K>, unit?: K['unit']): number {
  const [first, second] = a.compareAt(0, b, 0) <= 0 ? [a, b] : [b, a];
  return Math.max(0, scale.measure(new Cuts([greatestKey(scale, first, first.last), second.key(0)], [0, 0]), unit));
}

export function scaling<K extends Kind>(
  scale: Scale<K>,
  cuts: CutsOf<K>,
  width: K['delta'],
): (key: K['key']) => K['key'] {
  return scale.scaler(cuts.key(0), greatestKey(scale, cuts, cuts.last), width);
}

export function checkCount(n: number): void {
  if (!Number.isInteger(n) || n < 1) throw expected('a whole number above zero', n);
}

/** A span for each run of members. `starts` has the first member of each run. */
function cover<K extends Kind>(scale: Scale<K>, cuts: CutsOf<K>, starts: number[]): K['span'][] {
  return starts.map((start, k) =>
    scale.span(spanBetween(scale, cuts, 2 * start, 2 * (starts[k + 1] ?? cuts.length / 2) - 1)),
  );
}

export function splitEachN<K extends Kind>(scale: Scale<K>, cuts: CutsOf<K>, n: number): K['span'][] {
  checkCount(n);
  return cover(scale, cuts, startsEach(cuts.length / 2, n));
}

/** Where each of at most `n` runs starts. The first runs take one member more, if the members do not divide evenly. */
export const evenStarts = (count: number, n: number): number[] =>
  Array.from({ length: Math.min(n, count) }, (_, k) => k * Math.floor(count / n) + Math.min(k, count % n));

/** Where each run of `n` members starts. */
export const startsEach = (count: number, n: number): number[] =>
  Array.from({ length: Math.ceil(count / n) }, (_, k) => k * n);

export function splitEvenly<K extends Kind>(scale: Scale<K>, cuts: CutsOf<K>, n: number): K['span'][] {
  checkCount(n);
  return cover(scale, cuts, evenStarts(cuts.length / 2, n));
}

/** Keeps the widest gaps, and of equal ones the later. */
export function splitAtWidestGaps<K extends Kind>(scale: Scale<K>, cuts: CutsOf<K>, n: number): K['span'][] {
  checkCount(n);
  const gaps = Array.from({ length: cuts.length / 2 - 1 }, (_, k) => ({
    next: k + 1,
    width: scale.measure(cuts.between(2 * k + 1, 2 * k + 2)),
  }));
  const kept = gaps.sort((a, b) => b.width - a.width || b.next - a.next).slice(0, n - 1);
  return cover(scale, cuts, [0, ...kept.map(({ next }) => next).sort(compareKeys)]);
}
