import fc from 'fast-check';
import { expect, test } from 'vitest';
import { call } from '../../src/catalog/index.js';
import { extent, periodset, TFloat, tfloat, tgeogpoint, tint } from '../../src/index.js';
import { runs } from '../support/runs.js';

const day = (n) => `2000-01-0${n}`;
const days = (spans) => spans.map(({ lower, upper }) => [lower, upper].map((t) => t.toDate().getUTCDate()).join('-'));

test('runs of segments stay within their sequences while there are enough of them', () => {
  const value = tint(
    `{[1@${day(1)}, 3@${day(2)}, 2@${day(3)}, 4@${day(4)}, 4@${day(5)}), [1@${day(6)}, 2@${day(7)}], [1@${day(9)}]}`,
  );
  expect([1, 2, 4, 9].map((n) => days(value.splitNSpans(n)).join())).toEqual([
    '1-9',
    '1-7,9-9',
    '1-3,3-5,6-7,9-9',
    '1-2,2-3,3-4,4-5,6-7,9-9',
  ]);
  expect(days(value.splitEachNSpans(3))).toEqual(['1-4', '4-5', '6-7', '9-9']);
  expect(days(tint(`{1@${day(1)}, 2@${day(2)}, 1@${day(3)}}`).splitEachNSpans(2))).toEqual(['1-2', '3-3']);
  expect(() => value.splitNSpans(0)).toThrow(/above zero/);
});

test('a box takes in the bulge of its arc, and nothing from across a jump', () => {
  const [arc] = tgeogpoint(`[Point(-45 45)@${day(1)}, Point(45 45)@${day(2)}, Point(45 0)@${day(3)}]`).stboxes();
  expect([arc.yMin, arc.yMax]).toEqual([45, expect.closeTo(54.7356, 4)]);
  const jump = tfloat(`{(1@${day(1)}, 2@${day(2)}), [5@${day(2)}, 6@${day(3)}]}`);
  expect(jump.tboxes().map(({ valueSpan }) => `${valueSpan}`)).toEqual(['[1, 2]', '[5, 6]']);
});

test('n boxes cover a value, and are no larger than it', () => {
  const readings = fc.array(fc.tuple(fc.integer({ min: -9, max: 9 }), fc.constantFrom(1, 1, 5)), { minLength: 1 });
  const property = fc.property(readings, fc.integer({ min: 1, max: 12 }), (rows, n) => {
    let time = 0;
    const columns = { values: rows.map(([value]) => value), times: rows.map(([, step]) => (time += step)) };
    const value = TFloat.withGaps(columns, { maxGap: 2 });
    const boxes = value.splitNTboxes(n);
    expect(boxes).toHaveLength(Math.min(n, value.spans().length));
    expect(periodset(value.splitNSpans(n), { merge: true }).contains(value.getTime())).toBe(true);
    expect(extent(boxes).equals(value.tbox())).toBe(true);
    for (const box of boxes) expect(value.atTime(box.period).tbox().equals(box)).toBe(true);
  });
  fc.assert(property, { numRuns: runs(100), seed: 1 });
});

test.each([
  ['temporal_overlaps', ['tfloat', `[3@${day(2)}, 9@${day(4)}]`], true],
  ['temporal_overlaps', ['floatspan', '[5, 6]'], false],
  ['temporal_left', ['floatspan', '[5, 6]'], true],
  ['temporal_adjacent', ['tstzspan', `[${day(3)}, ${day(4)}]`], false],
  ['temporal_adjacent', ['tstzspan', `(${day(3)}, ${day(4)}]`], true],
  ['temporal_before', ['tstzspan', `[${day(3)}, ${day(4)}]`], false],
  ['temporal_contained', ['tbox', 'TBOXFLOAT X([0, 4])'], true],
])('%s compares bounding boxes, with %j', (name, other, want) => {
  expect(call(name, [['tfloat', `[1@${day(1)}, 4@${day(3)}]`], other]).value).toBe(want);
});
