import fc from 'fast-check';
import { expect, it } from 'vitest';
import { TGeogPoint, TGeomPoint } from '../../src/index.js';
import { trackFromFixes } from '../../src/tracks/index.js';
import { runs } from '../support/runs.js';

const fixes = { id: 'a', times: [2000, 0, 2000, 1000], x: [2, 0, 9, 1], y: [0, 0, 0, 0] };

it.each(['first', 'last'])('orders fixes and keeps the %s at each time', (repeats) =>
  fc.assert(
    fc.property(fc.array(fc.nat(20), { minLength: 1, maxLength: 40 }), (times) => {
      const x = [...times.keys()];
      const { path } = trackFromFixes({ id: 'a', times, x, y: x }, { repeats, geodetic: false });
      const distinct = [...new Set(times)];
      expect(path.numInstants()).toBe(distinct.length);
      for (const time of distinct)
        expect(path.valueAt(time)[0]).toBe(repeats === 'first' ? times.indexOf(time) : times.lastIndexOf(time));
    }),
    { seed: 1, numRuns: runs(100) },
  ),
);

it('names a repeat when told to fail', () => {
  expect(() => trackFromFixes(fixes, { repeats: 'error' })).toThrow('index 0 and 2 are both at 1970-01-01 00:00:02');
});

it('is geodetic unless told otherwise', () => {
  expect(trackFromFixes(fixes).path).toBeInstanceOf(TGeogPoint);
  expect(trackFromFixes(fixes, { geodetic: false }).path).toBeInstanceOf(TGeomPoint);
});

it('orders measures with their fixes, and skips missing values', () => {
  const given = {
    fuel: [4, 8, 0, null],
    state: ['c', 'a', 'x', 'b'],
    on: [true, false, false, undefined],
    none: [NaN, NaN, NaN, NaN],
  };
  const { measures } = trackFromFixes({ ...fixes, measures: given });
  expect(Object.entries(measures).map(([name, measure]) => [name, measure.valueAt(1500)])).toEqual([
    ['fuel', 5],
    ['state', 'b'],
    ['on', false],
  ]);
});

it.each([
  { id: 1 },
  { times: undefined },
  { x: [1] },
  { y: ['1', 0, 0, 0] },
  { y: [95, 0, 0, 0] },
  { times: [], x: [], y: [] },
  { measures: { a: [1, 'b', 1, 1] } },
])('refuses %j', (change) =>
  expect(() => trackFromFixes({ ...fixes, ...change })).toThrow(expect.objectContaining({ code: 'INVALID_INPUT' })),
);
