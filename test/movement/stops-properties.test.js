import fc from 'fast-check';
import { expect, test } from 'vitest';
import { tfloat, tgeompoint } from '../../src/index.ts';
import { featureCollection, findStops, splitAtStops, trackFromFixes } from '../../src/tracks/index.ts';
import { randomSource } from '../support/random.js';
import { check, GLOBES, indices, invalidInput, LINE, pathOf, PLANE, scenes, secondsOf } from './support.js';

function bruteStops({ world, points, times }, diameter, minDuration) {
  const stops = [];
  for (let first = 0; first < points.length; first++) {
    let last = first;
    const fits = (next) => points.slice(first, last + 1).every((p) => world.distance(p, next) <= diameter);
    while (last + 1 < points.length && fits(points[last + 1])) last++;
    if (last === first || times[last] - times[first] < minDuration) continue;
    stops.push([times[first] / 1000, times[last] / 1000]);
    first = last;
  }
  return stops;
}

const periodsOf = (stops) => stops?.sequences().map((s) => [s.startTimestamp() / 1000, s.endTimestamp() / 1000]) ?? [];
const diameters = fc.constantFrom(0, 1, 4.5, 5.3, 12, 30);
const durations = fc.constantFrom(0, 10_000, 100_000, 400_000);

test.each([
  ['a line and a plane', [LINE, PLANE], 300, 150],
  ['the globe', GLOBES, 90, 40],
])('stops on %s are those that brute force finds', (_, worlds, count, tries) => {
  check(tries, scenes(worlds, count), diameters, durations, (scene, size, duration) => {
    const diameter = size * scene.scale;
    const want = bruteStops(scene, diameter, duration);
    expect(periodsOf(scene.value.stops(diameter, duration))).toEqual(want);
    if (scene.world === LINE || size === 0 || duration === 0) return;
    expect(secondsOf(findStops(scene.value, { diameter, minDuration: duration }))).toEqual(want);
  });
});

test('a ring is measured by its diameter, not by the rectangle around it', () => {
  const ring = indices(5000).map((i) => [i, 50 * Math.cos(i), 50 * Math.sin(i)]);
  const stops = (fixes, diameter) => secondsOf(findStops(pathOf(fixes), { diameter, minDuration: '10 minutes' }));
  expect(stops(ring, 100.001)).toEqual([[0, 4999]]);
  expect(stops(ring, 99.9)).toEqual([]);
  expect(stops(ring.with(4000, [4000, 50.01, 0]), 100.001)[0]).toEqual([0, 3999]);
});

test('a long stay that no ball of its diameter holds ends at the first fix that is too far', () => {
  check(8, fc.nat(), (seed) => {
    const { uniform } = randomSource(seed);
    const points = indices(1200).map((i) => {
      const angle = 2 * Math.PI * uniform();
      const radius = Math.sqrt(uniform()) * (46 + i / 240 + 5 * Math.cos(3 * angle));
      return [radius * Math.cos(angle), radius * Math.sin(angle)];
    });
    const times = points.map((_, i) => 1000 * i);
    const want = bruteStops({ world: PLANE, points, times }, 100, 60_000);
    expect(want[0][1]).toBeGreaterThan(500);
    expect(periodsOf(PLANE.make(points, times).stops(100, 60_000))).toEqual(want);
  });
});

test('stops that follow one another keep all their fixes, and the trips are the rest', () => {
  const track = trackFromFixes(
    {
      id: 'van',
      times: indices(8).map((i) => i * 60_000),
      x: [0, 2, 0, 100, 102, 100, 300, 500],
      y: indices(8).fill(0),
      measures: { fuel: [9, 8, 7, 6, 5, 4, 3, 2] },
    },
    { geodetic: false },
  );
  const options = { diameter: 0.005, unit: 'km', minDuration: '2 minutes' };
  const stops = findStops(track, options);
  expect(stops).toMatchObject([
    { duration: 120_000, center: [1, 0], from: [0, 0], part: { id: 'van' } },
    { duration: 120_000, center: [101, 0], to: [100, 0] },
  ]);
  expect(stops.map((stop) => [...stop.part.measures.fuel.toColumns().values].join(''))).toEqual(['987', '654']);
  expect(featureCollection(stops).features[1]).toMatchObject({
    geometry: { coordinates: [101, 0] },
    properties: { trackId: 'van', start: '1970-01-01T00:03:00.000Z' },
  });
  const trips = splitAtStops(track, options);
  expect(secondsOf(trips).flat()).toEqual([120, 180, 300, 420]);
  const parts = [...stops, ...trips].map((piece) => piece.part.path);
  expect(parts.reduce((whole, part) => whole.merge(part)).equals(track.path)).toBe(true);
});

test('a stop keeps the bounds of its sequence, and spans no gap', () => {
  const text = '{(1@2001-01-01, 1@2001-01-02), [1@2001-01-03, 1@2001-01-04]}';
  expect(tfloat(text).stops().equals(tfloat(text))).toBe(true);
  expect(tfloat(text).stops(1, '2 days')).toBeNull();
});

test('one fix has no stops, and bad sizes are refused', () => {
  const lone = tgeompoint('Point(1 1)@2001-01-01');
  const options = { diameter: 1, minDuration: 1 };
  expect([findStops(lone, options), splitAtStops(lone, options).length]).toEqual([[], 1]);
  for (const bad of [0, -1, NaN, undefined]) {
    expect(() => findStops(lone, { ...options, diameter: bad })).toThrow(expect.objectContaining(invalidInput));
    expect(() => findStops(lone, { ...options, minDuration: bad })).toThrow(expect.objectContaining(invalidInput));
  }
  expect(() => findStops(tfloat('1@2001-01-01'), options)).toThrow(/Expected a TGeogPoint or TGeomPoint/);
  expect(() => findStops(null, options)).toThrow(/a moving point or a track/);
  expect(() => lone.stops()).toThrow(/linear interpolation/);
});
