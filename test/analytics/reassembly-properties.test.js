import { describe, expect, test } from 'vitest';
import { floatspan, TGeogPoint, tgeogpoint } from '../../src/index.js';
import { runs } from '../support/runs.js';
import { build, denseColumns, KINDS, roughValue, seeds } from '../temporal/seeded-values.js';

/** The parts of each way to cut a value of this size. */
function cuts(kind, value, size) {
  const tile = 10 ** Math.round(Math.log10(size)) / 2;
  const parts = (rows) => rows.map(({ part }) => part);
  const byTime = {
    hours: () => parts(value.timeSplit('1 hour')),
    'odd bins': () => parts(value.timeSplit('1234.5 seconds')),
  };
  if (kind !== 'number') {
    return {
      ...byTime,
      space: () => parts(value.spaceSplit(tile)),
      both: () => parts(value.spaceTimeSplit(tile, '1 hour')),
    };
  }
  const range = floatspan(value.twAvg(), value.twAvg() + tile);
  return {
    ...byTime,
    values: () => parts(value.valueSplit(tile)),
    both: () => parts(value.valueTimeSplit(tile, '1 hour')),
    'at and minus': () => [value.atValues(range), value.minusValues(range)].filter(Boolean),
  };
}

function expectWhole(kind, value, size, seed) {
  for (const [name, cut] of Object.entries(cuts(kind, value, size))) {
    const whole = value.constructor.merge(cut());
    expect([seed, name, whole.numSequences(), whole.equals(value)]).toEqual([seed, name, 1, true]);
  }
}

describe.each(KINDS)('the parts of a split merge into the whole: %s', (kind) => {
  test('rough', () => {
    for (const seed of seeds(runs(40))) {
      const { value, size } = roughValue(kind, seed);
      expectWhole(kind, value, kind === 'globe' ? Math.max(size, 3) : size, seed);
    }
  });

  test.each([true, false])('a smooth day, with normalize: %s', (normalize) => {
    for (const seed of seeds(runs(2))) {
      const dense = denseColumns(kind, seed + 3 * normalize);
      expectWhole(kind, build(kind, dense, { normalize }), dense.size, seed);
    }
  });
});

test.each([
  ['crosses the antimeridian', '179.5 10.2', '-179.3 10.4'],
  ['passes over a pole', '20.5 88.3', '-159.5 88.6'],
  ['starts on a pole', '0 -90', '33.3 -87.5'],
  ['runs along the antimeridian', '180 10.5', '-180 13.5'],
])('a track that %s goes together again', (_, from, to) => {
  const ship = tgeogpoint(`[Point(${from})@2025-01-06 00:00, Point(${to})@2025-01-06 01:00]`);
  const whole = TGeogPoint.merge(ship.spaceSplit(1).map(({ part }) => part));
  expect([whole.numSequences(), whole.equals(ship)]).toEqual([1, true]);
});

describe('a simplifier keeps an instant between antipodes', () => {
  const along = (x, y = x.map(() => 0)) =>
    TGeogPoint.sequence({ times: x.map((_, i) => 1000 * i * i), x, y }, { normalize: false });
  const tracks = [
    along([0, 90, 180]),
    along([0, 0, 60, 120, 180, -180, -90, 0]),
    along([0, 5, 0, 0], [90, 0, -90, -90]),
  ];

  test.each([
    ['minTimeDeltaSimplify', '1 day'],
    ['minDistSimplify', 1e8],
    ['maxDistSimplify', 1e8],
    ['douglasPeuckerSimplify', 1e8],
    ['visvalingamSimplify', 1e20],
  ])('%s', (method, limit) => {
    for (const track of tracks) {
      const simple = track[method](limit);
      expect([simple.startValue(), simple.endValue()]).toEqual([track.startValue(), track.endValue()]);
    }
    expect(tracks[0][method](limit).valueAt(1000)).toEqual([90, 0]);
  });
});
