import { describe, expect, test } from 'vitest';
import { geometry, TFloat, tfloat, TGeogPoint, tgeogpoint, tgeompoint } from '../../src/index.js';
import { bearingBetween } from '../conformance/motion-model.js';
import { refusal } from '../support/errors.js';
import { randomSource } from '../support/random.js';
import { runs } from '../support/runs.js';
import { build, denseColumns, roughValue, seeds } from '../temporal/seeded-values.js';

const TURN = 2 * Math.PI;

/** Random times, and times just beside the instants of a result, where it jumps and turns. */
function sampleTimes(result, count) {
  const { uniform, below } = randomSource(count);
  const { times } = result.toColumns();
  const [start, length] = [times[0], Number(times.at(-1) - times[0])];
  const micros = Array.from({ length: count }, (_, k) => {
    if (k % 2) return start + BigInt(Math.floor(uniform() * length));
    const index = below(times.length - 1);
    return times[index] + BigInt(Math.floor(uniform() ** 4 * Number(times[index + 1] - times[index])));
  });
  // A crossing is truncated to its microsecond, so the curve is not judged at the instants.
  const instants = new Set(times);
  return BigInt64Array.from(micros.filter((time) => !instants.has(time))).sort();
}

/** The most that a result differs from `truth` of its operands' values, which is NaN where any answer will do. */
function worstError(result, operands, truth, turn = Infinity, count = 1500) {
  const times = sampleTimes(result, count);
  const values = operands.map((operand) => operand.valuesAt(times));
  return result.valuesAt(times).reduce((worst, got, i) => {
    const error = Math.abs(got - truth(...values.map((column) => column[i])));
    return got !== null && Number.isNaN(error) ? worst : Math.max(worst, Math.min(error, Math.abs(turn - error)));
  }, 0);
}

const cases = (kind) => [
  ...seeds(runs(12)).map((seed) => ({ seed, ...roughValue(kind, seed), other: roughValue(kind, seed + 120).value })),
  ...seeds(runs(1)).map((seed) => {
    const dense = denseColumns(kind, seed);
    return { seed, size: dense.size, value: build(kind, dense), other: build(kind, denseColumns(kind, seed + 3)) };
  }),
];

const distanceFrom = (Class, point, other) => Class.instant(point, 0).nearestApproachDistance(other);

test('products, quotients, logarithms and powers are within their tolerance', () => {
  for (const { seed, value, other } of cases('number')) {
    const [a, b] = [value, other].map((x) => x.scaleValue(5)).map((x) => x.sub(x.minValue() - 0.05));
    for (const tolerance of [0.1, 1e-5]) {
      const errors = [
        worstError(a.mul(b, { tolerance }), [a, b], (x, y) => x * y),
        worstError(a.div(b, { tolerance }), [a, b], (x, y) => x / y),
        worstError(a.divInto(2, { tolerance }), [a], (x) => 2 / x),
        worstError(a.ln({ tolerance }), [a], Math.log),
        worstError(a.log10({ tolerance }), [a], Math.log10),
        worstError(a.exp({ tolerance }), [a], Math.exp),
      ];
      expect(Math.max(...errors), `seed ${seed}: ${errors}`).toBeLessThanOrEqual(tolerance);
    }
  }
});

describe.each(['plane', 'globe'])('%s', (kind) => {
  const globe = kind === 'globe';
  const all = cases(kind);

  /** Buoys, a line and a polygon with a hole, around where a track is on average. */
  function geometriesNear(value, size, seed) {
    const { uniform } = randomSource(seed);
    const [x, y] = value.valueAt(value.startTimestamp());
    const reach = Math.min(size, globe ? 15 : Infinity);
    const centre = globe ? Math.max(-89 + reach, Math.min(89 - reach, y)) : y;
    const place = (east, north) => [x + east * reach, centre + north * reach];
    const scatter = (count) => Array.from({ length: count }, () => place(2 * uniform() - 1, 2 * uniform() - 1));
    const square = (half) =>
      [
        [-1, -1],
        [1, -1],
        [1, 1],
        [-1, 1],
        [-1, -1],
      ].map(([e, n]) => place(e * half, n * half));
    return [
      { type: 'MultiPoint', coordinates: scatter(9) },
      { type: 'LineString', coordinates: scatter(5) },
      { type: 'Polygon', coordinates: [square(0.6), square(0.3)] },
    ].map((shape) => geometry(shape));
  }

  test('distances, bearings and coordinates are within their tolerance', () => {
    for (const { seed, size, value, other } of all) {
      const Class = value.constructor;
      const fixed = other.valueAt(other.endTimestamp());
      const metres = size * (globe ? 10 : 1e-4);
      const options = { tolerance: 1e-3 };
      const shares = [
        worstError(
          value.tDistance(other, { tolerance: metres }),
          [value, other],
          (a, b) => distanceFrom(Class, a, b),
          Infinity,
          300,
        ) / metres,
        worstError(
          value.tDistance(fixed, { tolerance: metres }),
          [value],
          (a) => distanceFrom(Class, a, fixed),
          Infinity,
          300,
        ) / metres,
        worstError(value.bearing(other, options), [value, other], (a, b) => bearingBetween(a, b, globe), TURN) / 1e-3,
        worstError(value.bearingFrom(fixed, options), [value], (a) => bearingBetween(fixed, a, globe), TURN) / 1e-3,
        worstError(
          value.getX(options),
          [value],
          ([x, y]) => (globe && Math.abs(y) === 90 ? NaN : x),
          globe ? 360 : Infinity,
        ) / 1e-3,
        worstError(value.getY(options), [value], ([, y]) => y) / 1e-3,
      ];
      expect(Math.max(...shares), `seed ${seed}: ${shares}`).toBeLessThanOrEqual(1);
    }
  });

  test('the distance to a geometry has every turning point, and is within its tolerance', () => {
    for (const { seed, size, value } of all.slice(0, -runs(1))) {
      for (const shape of geometriesNear(value, size, seed)) {
        const truth = (point) => distanceFrom(value.constructor, point, shape);
        const tolerance = size * (globe ? 100 : 1e-3);
        expect(
          worstError(value.tDistance(shape, { tolerance }), [value], truth, Infinity, 200),
          `seed ${seed}`,
        ).toBeLessThanOrEqual(tolerance);

        const plain = value.tDistance(shape);
        const { times, values } = plain.toColumns();
        const samples = sampleTimes(plain, 200);
        const outside = value.valuesAt(samples).map((point, i) => {
          const next = times.findIndex((time) => time > samples[i]);
          const [distance, ends] = [truth(point), [values[next - 1], values[next]]];
          return Math.max(Math.min(...ends) - distance, distance - Math.max(...ends));
        });
        expect(Math.max(...outside), `seed ${seed}, ${shape.type}`).toBeLessThan(tolerance / 100);
      }
    }
  });

  test('no bearing and no longitude sweeps the long way round', () => {
    for (const { seed, value, other } of all.slice(0, -runs(1))) {
      const angles = [
        [value.bearing(other), TURN, 0],
        [value.bearing(other.endValue()), TURN, 0],
      ];
      if (globe) angles.push([value.getX(), 360, -180]);
      for (const [angle, turn, least] of angles) {
        expect([angle.minValue() >= least, angle.maxValue() <= least + turn]).toEqual([true, true]);
      }
      if (!globe) expect(angles[1][0].deltaValue().abs().maxValue(), `seed ${seed}`).toBeLessThan(Math.PI);
      else expect(angles[2][0].deltaValue().abs().maxValue(), `seed ${seed}`).toBeLessThan(180);
    }
  });
});

const hours = (text) => text.replace(/@(\d+)/g, '@2025-01-06 $1:00');
const shown = (value) => value.asText({ maxDecimals: 4 }).replace(/2025-01-06 (\d+):00:00\+00/g, '$1');

test.each([
  ['[Point(-1 -1)@08, Point(1 -1)@10]', '{[45@08, 0@09], (360@09, 315@10]}'],
  ['[Point(1 -1)@08, Point(-1 -1)@10]', '{[315@08, 360@09), [0@09, 45@10]}'],
  ['[Point(1 -1)@08, Point(0 -1)@09, Point(1 -1)@10]', '{[315@08, 360@09), [0@09], (360@09, 315@10]}'],
  ['[Point(-1 1)@08, Point(1 1)@10]', '[135@08, 225@10]'],
  ['[Point(-1 0)@08, Point(1 0)@10]', '{[90@08, 90@09), [0@09], (270@09, 270@10]}'],
  ['(Point(0 0)@08, Point(1 0)@10]', '(270@08, 270@10]'],
])('the bearing from %s to the origin is %s', (track, want) => {
  expect(shown(tgeompoint(hours(track)).bearing([0, 0], 'degrees'))).toBe(want);
});

test.each([
  ['[Point(179 0)@08, Point(-179 0)@10]', '{[179@08, 180@09), [-180@09, -179@10]}'],
  ['[Point(-179 0)@08, Point(180 0)@09, Point(-179 0)@10]', '{[-179@08, -180@09), [180@09], (-180@09, -179@10]}'],
  ['[Point(20 89)@08, Point(0 90)@09, Point(50 89)@10]', '{[20@08, 20@09), [0@09], (50@09, 50@10]}'],
])('the longitude of %s is %s', (track, want) => {
  const longitude = tgeogpoint(hours(track)).getX();
  const times = ['08:00', '08:30', '08:59', '09:01', '09:30', '10:00'].map((time) => `2025-01-06 ${time}`);
  const expected = tfloat(hours(want)).valuesAt(times);
  longitude.valuesAt(times).forEach((got, k) => expect(got).toBeCloseTo(expected[k], 6));
});

test('normalised degrees jump at each whole turn', () => {
  const angle = tfloat(hours('[-90@08, 630@16, 360@19]')).radians();
  expect(shown(angle.degrees({ normalize: true }))).toBe('{[270@08, 360@09), [0@09, 360@13), [0@13, 270@16, 0@19]}');
});

test('a ship passes both of two buoys, and is farthest between them', () => {
  const ship = tgeompoint(hours('[Point(0 0)@00, Point(10 0)@10]'));
  expect(shown(ship.tDistance('MULTIPOINT(1 3, 9 3)'))).toBe('[3.1623@00, 3@01, 5@05, 3@09, 3.1623@10]');
  expect(shown(ship.tDistance('LINESTRING(4 3, 6 3)'))).toBe('[5@00, 3@04, 3@06, 5@10]');
});

test('a tolerance is in the unit of the result, and one that cannot be met is refused', () => {
  const ship = TGeogPoint.sequence({ times: [0, 3_600_000], x: [0, 0.18], y: [0, 0] });
  const km = ship.tDistance([0.09, 0.01], { unit: 'km', tolerance: 0.001 });
  expect(km.numInstants()).toBe(ship.tDistance([0.09, 0.01], { tolerance: 1 }).numInstants());
  const ramp = TFloat.sequence({ times: [0, 3_600_000], values: [0, 50] });
  expect(() => ramp.exp({ tolerance: 1e-3 })).toThrow(/needs more than/);
  for (const tolerance of [0, -1, NaN, '1']) expect(() => ramp.exp({ tolerance })).toThrow(refusal(/tolerance/));
});
