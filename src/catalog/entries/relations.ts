// How two sets, spans or boxes relate. The same names serve all of them, behind MobilityDB's prefixes.
import { type Entry, entry } from '../entry.js';

/** MobilityDB's name after the prefix, our method, and what it asks. */
export type Relation = readonly [name: string, method: string, doc: string];

export const TOPOLOGY: Relation[] = [
  ['overlaps', 'overlaps', 'Whether the two have something in common.'],
  ['contains', 'contains', 'Whether the first contains the second.'],
  ['contained', 'isContainedIn', 'Whether the first is contained in the second.'],
];

/** The four tests of position along an axis, from the words for its two directions. */
export function positions(low: string, high: string, axis = ''): Relation[] {
  const on = axis && ` on the ${axis} axis`;
  return [
    [low, 'isBefore', `Whether the first lies wholly before the second${on}.`],
    [high, 'isAfter', `Whether the first lies wholly after the second${on}.`],
    [`over${low}`, 'isOverBefore', `Whether the first ends no later than the second${on}.`],
    [`over${high}`, 'isOverAfter', `Whether the first starts no earlier than the second${on}.`],
  ];
}

const ORDERS: [name: string, doc: string, holds: (order: number) => boolean][] = [
  ['eq', 'equals', (order) => order === 0],
  ['ne', 'differs from', (order) => order !== 0],
  ['lt', 'sorts before', (order) => order < 0],
  ['le', 'sorts before or equals', (order) => order <= 0],
  ['gt', 'sorts after', (order) => order > 0],
  ['ge', 'sorts after or equals', (order) => order >= 0],
];

/** `prefix_eq`, `prefix_lt` and so on, and `prefix_cmp`, for a type with `equals` and `compare`. */
export function comparisons(prefix: string, type: string): Entry[] {
  const tests = ORDERS.map(([name, doc, holds]) =>
    entry(
      `${prefix}_${name}`,
      `${type}, ${type} -> boolean`,
      name === 'eq' || name === 'ne' ? 'equals' : 'compare',
      `Whether the first ${doc} the second.`,
      (a: { compare(other: unknown): number }, b: unknown) => holds(a.compare(b)),
    ),
  );
  return [...tests, entry(`${prefix}_cmp`, `${type}, ${type} -> integer`, 'compare', 'Orders the two: -1, 0 or 1.')];
}
