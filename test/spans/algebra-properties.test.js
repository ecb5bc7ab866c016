// Sets, spans and span sets against a model that lists their members on a small grid. Bounds are even and the grid has
// the odd numbers too, so that what lies between two bounds has a member.
import fc from 'fast-check';
import { describe, expect, test } from 'vitest';
import * as tempoint from '../../src/index.js';
import { runs } from '../support/runs.js';

const GRID = Array.from({ length: 25 }, (_, k) => k);
const KINDS = {
  int: { set: tempoint.intset, span: tempoint.intspan, spanset: tempoint.intspanset },
  float: { set: tempoint.floatset, span: tempoint.floatspan, spanset: tempoint.floatspanset },
  time: { set: tempoint.timestampset, span: tempoint.period, spanset: tempoint.periodset },
};

const bound = fc.integer({ min: 0, max: 12 }).map((k) => 2 * k);
const holds = (lower, upper, lowerInc, upperInc) =>
  GRID.filter((k) => (k > lower || (k === lower && lowerInc)) && (k < upper || (k === upper && upperInc)));
const distinct = (numbers) => GRID.filter((k) => numbers.includes(k));

/** Arbitrary `{ value, members }` of each shape. */
function shapes(make) {
  const span = fc.tuple(bound, bound, fc.boolean(), fc.boolean()).map(([a, b, first, second]) => {
    const [lower, upper, lowerInc, upperInc] = [Math.min(a, b), Math.max(a, b), first || a === b, second || a === b];
    return { value: make.span(lower, upper, { lowerInc, upperInc }), members: holds(lower, upper, lowerInc, upperInc) };
  });
  const short = span.filter(({ members }) => members.length < 8);
  return {
    span,
    single: bound.map((value) => ({ value, members: [value] })),
    set: fc.array(bound, { minLength: 1 }).map((values) => ({ value: make.set(values), members: distinct(values) })),
    spanset: fc.array(short, { minLength: 1, maxLength: 5 }).map((spans) => ({
      value: make.spanset(
        spans.map(({ value }) => value),
        { merge: true },
      ),
      members: distinct(spans.flatMap(({ members }) => members)),
    })),
  };
}

/** Reads a result by its accessors alone, and checks that it is in normal form. */
function membersOf(result) {
  if (result === null) return [];
  if ('values' in result) return result.values().map(Number);
  const spans = 'spans' in result ? result.spans() : [result];
  const runsOfMembers = spans.map((span) => holds(+span.lower, +span.upper, span.lowerInc, span.upperInc));
  runsOfMembers.forEach((run, k) => expect(run[0]).toBeGreaterThan(k === 0 ? -1 : runsOfMembers[k - 1].at(-1) + 1));
  return runsOfMembers.flat();
}

function checkAlgebra({ value: a, members: inA }, { value: b, members: inB }) {
  const shared = inA.filter((k) => inB.includes(k));
  expect(membersOf(a.union(b))).toEqual(distinct([...inA, ...inB]));
  expect(membersOf(a.intersection(b))).toEqual(shared);
  expect(membersOf(a.minus(b))).toEqual(inA.filter((k) => !inB.includes(k)));
  const want = {
    overlaps: shared.length > 0,
    contains: shared.length === inB.length,
    isContainedIn: shared.length === inA.length,
    equals: String(inA) === String(inB),
    isBefore: inA.at(-1) < inB[0],
    isAfter: inA[0] > inB.at(-1),
    isOverBefore: inA.at(-1) <= inB.at(-1),
    isOverAfter: inA[0] >= inB[0],
  };
  if ('isAdjacent' in a)
    want.isAdjacent = !want.overlaps && inA.some((k) => inB.includes(k - 1) || inB.includes(k + 1));
  expect(Object.fromEntries(Object.keys(want).map((name) => [name, a[name](b)]))).toEqual(want);
}

describe.each(Object.keys(KINDS))('%s', (kind) => {
  const make = KINDS[kind];
  const { single, set, span, spanset } = shapes(make);
  const options = { seed: 1, numRuns: runs(400) };

  test('the algebra of spans and span sets', () => {
    fc.assert(fc.property(fc.oneof(span, spanset), fc.oneof(single, set, span, spanset), checkAlgebra), options);
  });

  test('the algebra of sets', () => {
    fc.assert(fc.property(set, fc.oneof(single, set), checkAlgebra), options);
  });

  test('text reads back', () => {
    for (const [shape, values] of Object.entries({ set, span, spanset })) {
      const readsBack = ({ value, members }) => {
        expect(membersOf(make[shape](String(value)))).toEqual(members);
      };
      fc.assert(fc.property(values, readsBack), { seed: 2, numRuns: runs(60) });
    }
  });

  test('the order is total', () => {
    const isTotal = ({ value: a }, { value: b }, { value: c }) => {
      expect(a.compare(b) + b.compare(a)).toBe(0);
      expect(a.compare(b) <= 0 && b.compare(c) <= 0 && a.compare(c) > 0).toBe(false);
    };
    fc.assert(fc.property(spanset, spanset, spanset, isTotal), { seed: 3, numRuns: runs(100) });
  });

  test('splitting covers every member with no more spans than asked', () => {
    const covers = ({ value, members }, n) => {
      const spans = value.splitNSpans(n);
      expect(spans.length).toBe(Math.min(n, value.spans().length));
      expect(spans.flatMap(membersOf)).toEqual(expect.arrayContaining(members));
    };
    fc.assert(fc.property(fc.oneof(set, spanset), fc.integer({ min: 1, max: 6 }), covers), {
      seed: 4,
      numRuns: runs(100),
    });
  });
});
