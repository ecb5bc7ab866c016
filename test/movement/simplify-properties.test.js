import fc from 'fast-check';
import { expect, test } from 'vitest';
import { tfloat, tgeogpoint, tgeompoint } from '../../src/index.ts';
import { check, GLOBES, indices, invalidInput, LINE, pathOf, PLANE, scenes, SPACE, timesOf } from './support.js';

const WORLDS = [LINE, PLANE, SPACE, ...GLOBES];
const tolerances = fc.constantFrom(0.3, 2, 7);

const keptOf = ({ times }, simplified) => timesOf(simplified).map((time) => times.indexOf(time));

/** How far instant `i` is from the segment between two others. The nearest point is found by ternary search. */
function deviation({ world, points, times }, from, i, to, synchronized) {
  const end = 1e12;
  const segment = world.make([points[from], points[to]], [0, end]);
  const distanceAt = (share) => world.distance(points[i], [segment.valueAt(Math.round(share * end))].flat());
  if (synchronized || world === LINE) return distanceAt((times[i] - times[from]) / (times[to] - times[from]));
  let [low, high] = [0, 1];
  while (high - low > 1e-7) {
    const [a, b] = [low + 0.49 * (high - low), low + 0.51 * (high - low)];
    if (distanceAt(a) < distanceAt(b)) high = b;
    else low = a;
  }
  return distanceAt(low);
}

const deviations = (scene, from, to, synchronized) =>
  indices(to - from - 1).map((k) => deviation(scene, from, from + 1 + k, to, synchronized));

test('no dropped instant is farther than the tolerance from what replaces it', () => {
  const names = fc.constantFrom('douglasPeuckerSimplify', 'maxDistSimplify');
  check(80, scenes(WORLDS, 90), tolerances, names, fc.boolean(), (scene, size, name, synchronized) => {
    const tolerance = size * scene.scale;
    const kept = keptOf(scene, scene.value[name](tolerance, { synchronized }));
    expect([kept[0], kept.at(-1)]).toEqual([0, scene.times.length - 1]);
    const errors = kept.slice(1).flatMap((to, k) => deviations(scene, kept[k], to, synchronized));
    expect(Math.max(...errors)).toBeLessThanOrEqual(tolerance * (1 + 1e-5));
  });
});

test('Douglas-Peucker keeps the places that the recursive definition does', () => {
  check(60, scenes(WORLDS, 25), tolerances, fc.boolean(), (scene, size, synchronized) => {
    const between = (from, to) => {
      const errors = to > from ? deviations(scene, from, to, synchronized) : [];
      const most = Math.max(...errors);
      if (most <= size * scene.scale) return [];
      const split = from + 1 + errors.indexOf(most);
      return [...between(from, split), split, ...between(split, to)];
    };
    const last = scene.times.length - 1;
    const places = (kept) => kept.map((i) => scene.points[i]);
    const simplified = scene.value.douglasPeuckerSimplify(size * scene.scale, { synchronized });
    expect(places(keptOf(scene, simplified))).toEqual(places([...new Set([0, ...between(0, last), last])]));
  });
});

test('the least distance and the least time hold between the instants kept', () => {
  check(100, scenes(WORLDS, 50), tolerances, (scene, size) => {
    const { world, points, times, value, scale } = scene;
    const thinned = (isApart) =>
      indices(times.length).reduce(
        (kept, i) => (i === 0 || i === times.length - 1 || isApart(kept.at(-1), i) ? [...kept, i] : kept),
        [],
      );
    expect(keptOf(scene, value.minDistSimplify(size * scale))).toEqual(
      thinned((a, b) => world.distance(points[a], points[b]) > size * scale),
    );
    expect(keptOf(scene, value.minTimeDeltaSimplify(size * 1000))).toEqual(
      thinned((a, b) => times[b] - times[a] > size * 1000),
    );
  });
});

test('Visvalingam-Whyatt drops the smallest triangle first', () => {
  check(100, scenes([PLANE, SPACE, ...GLOBES.slice(0, 3)], 30), tolerances, (scene, area) => {
    const kept = indices(scene.times.length);
    const side = (a, b) => scene.world.distance(scene.points[kept[a]], scene.points[kept[b]]);
    for (;;) {
      // Heron's formula.
      const areas = kept.slice(2).map((_, k) => {
        const [a, b, c] = [side(k, k + 1), side(k + 1, k + 2), side(k, k + 2)];
        return Math.sqrt(Math.max(0, (a + b + c) * (a + b - c) * (a - b + c) * (b + c - a))) / 4;
      });
      if (!(Math.min(...areas) <= area)) break;
      kept.splice(1 + areas.indexOf(Math.min(...areas)), 1);
    }
    const places = (list) => list.map((i) => scene.points[i]);
    expect(places(keptOf(scene, scene.value.visvalingamSimplify(area)))).toEqual(places(kept));
  });
});

test('a long zigzag, which is as deep as it is long, keeps its corners', () => {
  const zigzag = pathOf(indices(12_000).map((i) => [i, i, (i % 2 ? 1 : -1) * (20_000 - i)]));
  expect(zigzag.douglasPeuckerSimplify(1).numInstants()).toBe(12_000);
});

test('heights count on the globe, and units apply', () => {
  const flight = tgeogpoint('[Point(0 0 0)@2001-01-01, Point(1 0 900)@2001-01-02, Point(2 0 0)@2001-01-03]');
  for (const synchronized of [true, false]) {
    const counts = [0.8, 1].map((km) => flight.douglasPeuckerSimplify(km, { unit: 'km', synchronized }).numInstants());
    expect(counts).toEqual([3, 2]);
  }
});

test('gaps, bounds and interpolation stay', () => {
  const gapped = tfloat('{(1@2001-01-01, 2@2001-01-02, 1@2001-01-03), [9@2001-01-04]}');
  expect(gapped.douglasPeuckerSimplify(1).equals(tfloat('{(1@2001-01-01, 1@2001-01-03), [9@2001-01-04]}'))).toBe(true);
  const steps = tfloat('Interp=Step;[1@2001-01-01, 1.2@2001-01-02, 4@2001-01-03]');
  expect(steps.douglasPeuckerSimplify(9).equals(steps)).toBe(true);
  expect(steps.minDistSimplify(1).equals(tfloat('Interp=Step;[1@2001-01-01, 4@2001-01-03]'))).toBe(true);
});

test.each(['douglasPeucker', 'maxDist', 'minDist', 'minTimeDelta', 'visvalingam'])(
  '%sSimplify refuses a bad size',
  (name) => {
    const lone = tgeompoint('Point(1 1)@2001-01-01');
    for (const bad of [0, -1, NaN, undefined]) {
      expect(() => lone[`${name}Simplify`](bad)).toThrow(expect.objectContaining(invalidInput));
    }
    expect(lone[`${name}Simplify`](1).equals(lone)).toBe(true);
  },
);
