import fc from 'fast-check';
import { expect, test } from 'vitest';
import { period, tgeogpoint, ttext } from '../../src/index.ts';
import { dropIqrOutliers, dropSpeedOutliers, resample, samplingInterval, smooth } from '../../src/tracks/index.ts';
import { randomSource } from '../support/random.js';
import { check, GLOBES, indices, invalidInput, LINE, pathOf, PLANE, scenes, timesOf } from './support.js';

const secondsIn = (value) => timesOf(value).map((time) => time / 1000);

/** East at 1 m/s, but for the fixes that `isBad` picks, which lie far to the north. */
const withBadFixes = (count, isBad) => pathOf(indices(count).map((i) => [i, i, isBad(i) ? 1e6 : 0]));

test('as many fixes stay as the speed limit allows', () => {
  check(
    100,
    scenes([PLANE, ...GLOBES], 40),
    fc.constantFrom(0.1, 0.5, 2),
    ({ world, value, points, times, scale }, size) => {
      const reaches = (j, i) => world.distance(points[j], points[i]) <= (size * scale * (times[i] - times[j])) / 1000;
      const longest = [];
      for (const i of times.keys()) longest.push(1 + Math.max(0, ...longest.filter((_, j) => reaches(j, i))));
      const kept = timesOf(dropSpeedOutliers(value, size * scale)).map((time) => times.indexOf(time));
      expect(kept).toHaveLength(Math.max(...longest));
      expect(kept.slice(1).every((i, k) => reaches(kept[k], i))).toBe(true);
    },
  );
});

test.each([
  ['the first fix', 9, (i) => i === 0],
  ['the last fix', 9, (i) => i === 8],
  ['the first three', 9, (i) => i < 3],
  ['every third', 300, (i) => i % 3 === 0],
  ['a burst that is longer than all before it', 900, (i) => i >= 100 && i < 400],
])('%s can be dropped', (_, count, isBad) => {
  const good = indices(count).filter((i) => !isBad(i));
  expect(secondsIn(dropSpeedOutliers(withBadFixes(count, isBad), 10, 'knots'))).toEqual(good);
});

test('a measure of each fix loses the same instants, and any other keeps its changes', () => {
  const path = withBadFixes(5, (i) => i === 0 || i === 2);
  const depth = LINE.make([[5], [6], [99], [8], [9]], timesOf(path));
  const state = ttext('[a@1970-01-01 00:00:00, b@1970-01-01 00:00:02, b@1970-01-01 00:00:04]');
  const { measures } = dropSpeedOutliers({ id: 'a', path, measures: { depth, state } }, 5);
  expect([...measures.depth.toColumns().values]).toEqual([6, 8, 9]);
  expect([secondsIn(measures.state), measures.state.valueAt(2000)]).toEqual([[1, 2, 4], 'b']);
});

test('the interquartile range finds a spike in speed or in a measure, and spares its neighbours', () => {
  const allBut = (bad) => indices(20).filter((i) => i !== bad);
  expect(secondsIn(dropIqrOutliers(withBadFixes(20, (i) => i === 7)))).toEqual(allBut(7));
  const path = withBadFixes(20, () => false);
  const depth = LINE.make(
    indices(20).map((i) => [i === 4 ? -30 : i]),
    timesOf(path),
  );
  const clean = (factor) => dropIqrOutliers({ id: 'a', path, measures: { depth } }, { measure: 'depth', factor });
  expect([secondsIn(clean(1.5).path), secondsIn(clean(1.5).measures.depth)]).toEqual([allBut(4), allBut(4)]);
  expect(clean(5).path.numInstants()).toBe(20);
});

test.each([PLANE, ...GLOBES.slice(0, 3)])('the smoother more than halves the error of a noisy track (%#)', (world) => {
  const { normal, uniform } = randomSource(1);
  let time = 0;
  const times = indices(400).map(() => (time += Math.round(200 + 1800 * uniform())));
  const truth = times.map((t) => [400 * Math.sin(t / 60_000), 300 * Math.sin(t / 45_000)]);
  const noisy = world.make(
    truth.map((point) => world.place(point.map((x) => x + 10 * normal()))),
    times,
  );
  const error = (path) => Math.hypot(...times.map((t, i) => world.distance(path.valueAt(t), world.place(truth[i]))));
  expect(error(smooth(noisy))).toBeLessThan(0.4 * error(noisy));
  expect(timesOf(smooth(noisy))).toEqual(times);
});

test('the smoother gives the cubic smoothing spline, which is the best estimate for its model', () => {
  // The residuals of that spline are the jumps in its third derivative, so they determine its bends.
  check(60, scenes([PLANE], 25), fc.constantFrom(0.01, 1, 20), ({ value, points, times }, velocityNoise) => {
    const { x } = smooth(value, { positionNoise: 2, velocityNoise }).toColumns();
    const step = (i) => (times[i + 1] - times[i]) / 1000;
    const bends = [0];
    let third = 0;
    for (const i of times.keys()) {
      third += (points[i][0] - x[i]) * (velocityNoise / 2) ** 2;
      if (i + 1 < times.length) bends.push(bends[i] + third * step(i));
    }
    expect(Math.abs(third) + Math.abs(bends.at(-1))).toBeLessThan(1e-6);
    for (let i = 1; i + 1 < times.length; i++) {
      const turn = (x[i + 1] - x[i]) / step(i) - (x[i] - x[i - 1]) / step(i - 1);
      expect(turn).toBeCloseTo(
        (step(i - 1) * (bends[i - 1] + 2 * bends[i]) + step(i) * (2 * bends[i] + bends[i + 1])) / 6,
        5,
      );
    }
  });
});

test('resampling keeps every sample, the gaps and the measures', () => {
  const path = pathOf([
    [1, 0],
    [21, 40],
  ]).minusTime(period(8000, 12_000));
  const fuel = LINE.make([[30], [0]], [0, 30_000]);
  const sampled = resample({ id: 'a', path, measures: { fuel } }, '3 seconds');
  expect(sampled.path.sequences().map(secondsIn)).toEqual([
    [1, 4, 7],
    [13, 16, 19],
  ]);
  expect([sampled.path.valueAt(16_000), sampled.measures.fuel.valueAt(16_000)]).toEqual([[30, 0], 14]);
  expect(secondsIn(sampled.measures.fuel)).toEqual(secondsIn(sampled.path));
  expect(secondsIn(resample(path, 5000, { origin: 0 }))).toEqual([5, 15, 20]);
  expect(resample(path, '1 minute', { origin: 0 })).toBeNull();
});

test('the sampling interval leaves out gaps', () => {
  const path = pathOf([
    [0, 0],
    [1, 0],
    [3, 0],
    [12, 0],
  ]).merge(pathOf([[99, 0]]));
  expect(samplingInterval(path, 'seconds')).toEqual({ min: 1, median: 2, mean: 4, max: 9 });
  expect(samplingInterval(pathOf([[0, 0]]))).toBeNull();
});

test.each([
  ['dropSpeedOutliers', dropSpeedOutliers],
  ['dropIqrOutliers', (path, factor) => dropIqrOutliers(path, { factor })],
  ['smooth', (path, positionNoise) => smooth(path, { positionNoise })],
  ['resample', resample],
])('%s refuses a bad size, and leaves one fix alone', (_, run) => {
  const lone = tgeogpoint('Point(1 1)@2001-01-01');
  for (const bad of [0, -1, NaN, null]) expect(() => run(lone, bad)).toThrow(expect.objectContaining(invalidInput));
  expect(run(lone, 5).equals(lone)).toBe(true);
});
