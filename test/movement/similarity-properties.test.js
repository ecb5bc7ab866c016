import fc from 'fast-check';
import { expect, test } from 'vitest';
import { tfloat, tgeogpoint, tgeompoint, tint } from '../../src/index.ts';
import { check, GLOBES, indices, LINE, pathOf, PLANE, sceneIn, scenes, SPACE } from './support.js';

const pairs = fc
  .tuple(scenes([LINE, PLANE, SPACE, ...GLOBES], 30), fc.integer({ min: 1, max: 30 }), fc.nat())
  .map(([a, count, seed]) => {
    const b = sceneIn(a.world, count, seed);
    return { a, b, table: a.points.map((p) => b.points.map((q) => a.world.distance(p, q))) };
  });

/** Fills a whole table, whose cells outside count as `outside`, and gives the last cell. */
function lastCell(table, outside, cellFrom) {
  const cells = table.map(() => []);
  const at = (i, j) => cells[i]?.[j] ?? outside;
  table.forEach((row, i) =>
    row.forEach(
      (distance, j) => (cells[i][j] = cellFrom(distance, at(i - 1, j - 1), at(i - 1, j), at(i, j - 1), i, j)),
    ),
  );
  return cells.at(-1).at(-1);
}

const expectClose = (got, want) => expect(Math.abs(got - want)).toBeLessThanOrEqual(1e-6 + 1e-9 * want);

test.each([
  ['frechetDistance', 'frechetDistancePath', (a, b) => Math.max(a, b)],
  ['dynTimeWarpDistance', 'dynTimeWarpPath', (a, b) => a + b],
])('%s and its path match the whole table', (measure, path, combine) => {
  check(100, pairs, ({ a, b, table }) => {
    const want = lastCell(table, Infinity, (d, both, up, left, i, j) =>
      combine(d, i + j ? Math.min(both, up, left) : 0),
    );
    expectClose(a.value[measure](b.value), want);
    const steps = a.value[path](b.value);
    expect([steps[0], steps.at(-1)].flat()).toEqual([0, 0, a.times.length - 1, b.times.length - 1]);
    const moves = steps.slice(1).map(([i, j], k) => `${i - steps[k][0]}${j - steps[k][1]}`);
    expect(['01', '10', '11']).toEqual(expect.arrayContaining(moves));
    expectClose(steps.map(([i, j]) => table[i][j]).reduce(combine), want);
  });
});

test('the Hausdorff distance matches the whole table', () => {
  check(150, pairs, ({ a, b, table }) => {
    const columns = b.points.map((_, j) => table.map((row) => row[j]));
    expectClose(
      a.value.hausdorffDistance(b.value),
      Math.max(...[...table, ...columns].map((line) => Math.min(...line))),
    );
  });
});

test('the longest common subsequence matches the whole table', () => {
  const windows = fc.constantFrom(undefined, 0, 3000, 20_000);
  check(200, pairs, fc.constantFrom(0.5, 3, 10), windows, ({ a, b, table }, size, within) => {
    const reach = size * a.scale;
    const want = lastCell(table, 0, (distance, both, up, left, i, j) =>
      distance <= reach && Math.abs(a.times[i] - b.times[j]) <= (within ?? Infinity) ? both + 1 : Math.max(up, left),
    );
    expect(a.value.longestCommonSubsequence(b.value, reach, { tolerance: within })).toBe(want);
  });
});

test('an instant that two sequences share counts once', () => {
  const joined = tfloat('{[1@2001-01-01, 3@2001-01-03), (3@2001-01-03, 5@2001-01-04]}');
  expect(joined.dynTimeWarpDistance(tint('0@2001-01-01'))).toBe(9);
});

test('units apply, operands must be alike, and a path has a limit', () => {
  const [here, there] = ['0 0', '3000 4000'].map((xy) => tgeompoint(`Point(${xy})@2001-01-01`));
  for (const name of ['frechet', 'dynTimeWarp', 'hausdorff']) expect(here[`${name}Distance`](there, 'km')).toBe(5);
  expect(here.longestCommonSubsequence(there, 5, { unit: 'km' })).toBe(1);
  expect(() => here.frechetDistance(tgeogpoint('Point(0 0)@2001-01-01'))).toThrow(/cannot be mixed/);
  expect(() => here.hausdorffDistance([0, 0])).toThrow(/Expected a moving point/);
  const long = pathOf(indices(20_001).map((i) => [i, i]));
  expect(() => long.dynTimeWarpPath(long)).toThrow(expect.objectContaining({ code: 'LIMIT' }));
});
