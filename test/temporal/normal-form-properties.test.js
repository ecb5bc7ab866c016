import { describe, expect, test } from 'vitest';
import { period, TFloat, tfloat, TGeogPoint, tgeogpoint } from '../../src/index.js';
import { runs } from '../support/runs.js';
import { build, denseColumns, KINDS, seeds, START } from './seeded-values.js';

const TOLERANCE = 1e-6;

/** The most that a value differs from the columns that it was made of. */
function worstError(value, { input, columns }) {
  const got = value.columnsAt(input.times);
  const found = got.values ? [got.values] : [got.x, got.y];
  let worst = 0;
  columns.forEach((column, dim) =>
    column.forEach((want, i) => {
      const error = found[dim][i] - want;
      worst = Math.max(worst, Math.abs(value instanceof TGeogPoint ? error - 360 * Math.round(error / 360) : error));
    }),
  );
  return worst;
}

describe.each(KINDS)('%s', (kind) => {
  test.each([
    ['a smooth day', {}],
    ['noise of about the tolerance', { count: 3000, noise: 3e-7 }],
    ['six decimals', { count: 3000, decimals: 6 }],
    ['a few fixes', { count: 9 }],
  ])('every dropped instant is within the tolerance, and reading changes nothing: %s', (_, options) => {
    for (const seed of seeds(runs(options.count ? 20 : 3))) {
      const dense = denseColumns(kind, seed, options);
      const value = build(kind, dense);
      expect(worstError(value, dense), `seed ${seed}`).toBeLessThanOrEqual(TOLERANCE);
      const read = value.constructor.fromWKB(value.asWKB());
      expect(Buffer.compare(read.asWKB(), value.asWKB()), `seed ${seed}`).toBe(0);
      expect(build(kind, dense, { normalize: false }).equals(value)).toBe(true);
    }
  });

  test('errors do not add up in a live builder, nor over appends and merges', () => {
    for (const seed of seeds(runs(3))) {
      const dense = denseColumns(kind, seed, { count: 300 });
      const fixes = build(kind, dense, { interpolation: 'discrete' }).instants();
      const Class = fixes[0].constructor;
      const live = fixes.reduce((builder, fix) => builder.append(fix.value, fix.timestamp), Class.builder());
      const legs = build(kind, dense, { normalize: false })
        .segments()
        .map((leg) => leg.normalize());
      for (const value of [
        live.snapshot(),
        fixes.reduce((all, fix) => all.appendInstant(fix)),
        legs.reduce((all, leg) => all.merge(leg)),
        Class.sequenceSet(legs),
      ]) {
        expect(worstError(value, dense), `seed ${seed}`).toBeLessThanOrEqual(TOLERANCE);
      }
    }
  });
});

test('what is implied still goes', () => {
  const times = Float64Array.from({ length: 50_000 }, (_, i) => START + 1000 * i);
  const count = (at) => TFloat.sequence({ times, values: times.map((_, i) => at(i)) }).numInstants();
  expect(count((i) => 5e6 + i / 7)).toBe(2);
  expect(count((i) => 3 + i / 7 + 2e-7 * Math.sin(i * i))).toBe(2);
  // A wait goes from a curve that keeps its other instants.
  expect(count((i) => 1 + 1e-7 * Math.min(i, 1000) ** 2)).toBe(1002);
  expect(tfloat('[1@2025-01-01, 2.0000009@2025-01-02, 3@2025-01-03]').numInstants()).toBe(2);
});

test('a part of a value keeps the instant beside its cut', () => {
  const value = tfloat('[1@2025-01-01, 1.00001@2025-01-02, 1@2025-01-03]');
  expect(value.atTime(period('2025-01-01 23:00', '2025-01-03')).maxValue()).toBe(1.00001);
});

describe('a ship that swings round its anchor, 30 m out', () => {
  const seconds = Array.from({ length: 3601 }, (_, i) => i);
  const turn = (i) => (i * Math.PI) / 1800;
  const columns = {
    times: seconds.map((i) => 1000 * i),
    x: seconds.map((i) => 10 + (30 / 111_302.65) * Math.sin(turn(i))),
    y: seconds.map((i) => 1 + (30 / 110_574.61) * Math.cos(turn(i))),
  };

  test.each([true, false])('has its length, directions and turns, with normalize: %s', (normalize) => {
    const ship = TGeogPoint.sequence(columns, { normalize });
    expect(ship.length()).toBeCloseTo(60 * Math.PI, 1);
    expect(ship.azimuth('degrees').valueAt(900_500)).toBeCloseTo(180.05, 2);
    expect(ship.bearingFrom([10, 1], 'degrees').valueAt(900_000)).toBeCloseTo(90, 2);
    expect(ship.angularDifference().maxValue()).toBeCloseTo(0.1, 2);
  });
});

test('what is computed from a path uses every fix that it has', () => {
  const text =
    '[Point(10 50)@2025-01-01 00:00:00, Point(10.000001 50)@2025-01-01 00:00:01, Point(10.000001 50)@2025-01-01 00:00:02]';
  const parked = tgeogpoint(text, { normalize: false });
  expect(parked.azimuth().valueAt('2025-01-01 00:00:01.5')).toBe(null);
  expect(parked.acceleration().minValue()).toBeCloseTo(-0.0717, 4);
  expect(parked.isSimple()).toBe(false);
});
