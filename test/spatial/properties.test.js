import fc from 'fast-check';
import { describe, expect, test } from 'vitest';
import { geometry, stbox } from '../../src/index.ts';
import { seeded } from '../support/runs.js';
import { locate, measure } from './reference.js';
import { agreedAnswer, expectPartition, flatWorld, globeWorld, latticeGeometry, latticePoint } from './scenes.js';
import { latticeTrack, placeGeometry, placeTrack, PLANE } from './scenes.js';

const check = seeded(3);
const reaches = fc.constantFrom(0, 0.5, 1, 2.3, 6);

test('on a lattice, every relationship is exact', () => {
  check(300, latticeTrack, latticeGeometry, (drawn, shape) => {
    const { track, times, positionAt } = placeTrack(PLANE, drawn);
    const fence = geometry(shape);
    const answers = ['Intersects', 'Disjoint', 'ContainedIn', 'Touches'].map((name) =>
      agreedAnswer(track, name, fence),
    );
    const at = track.atGeometry(fence);
    expectPartition(track, at, track.minusGeometry(fence));
    expect(at?.getTime().toString()).toBe(answers[0].atValues(true)?.getTime().toString());
    expect(times.map((time) => answers.map((answer) => answer.valueAt(time)))).toEqual(
      times
        .map((time) => locate(positionAt(time), shape))
        .map((place) => [place !== 'exterior', place === 'exterior', place === 'interior', place === 'boundary']),
    );
  });
});

test('the index finds the edges of a large polygon', () => {
  const radii = fc.array(fc.integer({ min: 8, max: 40 }), { minLength: 60, maxLength: 900, size: 'max' });
  check(20, fc.oneof(fc.constant(PLANE), globeWorld), latticeTrack, radii, (world, drawn, lengths) => {
    const turn = (2 * Math.PI) / lengths.length;
    const ring = lengths.map((length, k) => [
      0.1 * length * Math.cos(turn * (k + 0.3)),
      0.1 * length * Math.sin(turn * (k + 0.3)),
    ]);
    const shape = placeGeometry(world, { type: 'Polygon', coordinates: [[...ring, ring[0]]] });
    const { track, times, positionAt } = placeTrack(world, drawn, 8);
    const inside = track.tIntersects(shape);
    for (const time of times)
      expect(inside.valueAt(time)).toBe(world.space.toInside(positionAt(time), shape.coordinates) === 0);
  });
});

describe.each([
  ['off the globe', flatWorld, 200, 16],
  ['on the globe', globeWorld, 40, 4],
])('%s', (_, worlds, count, samples) => {
  test('distances to a geometry agree with dense samples', () => {
    check(count, worlds, latticeTrack, latticeGeometry, reaches, (world, drawn, drawnShape, reach) => {
      const { track, times, positionAt } = placeTrack(world, drawn, samples);
      const shape = placeGeometry(world, drawnShape);
      const fence = geometry(shape);
      const limit = reach * world.unit;
      const near = agreedAnswer(track, 'Dwithin', fence, limit);
      const least = track.nearestApproachDistance(fence);
      const overTime = track.tDistance(fence);
      expectPartition(track, track.atGeometry(fence), track.minusGeometry(fence));
      for (const time of times) {
        const { distance, toEdges } = measure(world.space, positionAt(time), shape);
        const isClear = Math.abs(distance - limit) > world.error || (distance === 0 && toEdges > world.error);
        if (isClear) expect(near.valueAt(time)).toBe(distance <= limit);
        expect(distance).toBeGreaterThanOrEqual(least - world.error);
      }
      const [from, to] = track.shortestLine(fence).coordinates;
      expect(Math.abs(world.space.distance(from, to) - least)).toBeLessThan(world.error + 1e-6 * world.unit);
      expect(measure(world.space, to, shape).distance).toBeLessThan(world.error);
      expect(world.space.distance(track.nearestApproachInstant(fence).startValue(), from)).toBeLessThan(
        1e-6 * world.unit,
      );
      expect(Math.abs(overTime.minValue() - least)).toBeLessThan(1e-5 * world.unit);
      if (Math.abs(least - limit) > world.error) expect(near.everEq(true)).toBe(least < limit);
    });
  });

  test('distances between two tracks agree with dense samples', () => {
    check(200, worlds, latticeTrack, latticeTrack, reaches, (world, first, second, reach) => {
      const [a, b] = [placeTrack(world, first), placeTrack(world, second)];
      const limit = reach * world.unit;
      const near = agreedAnswer(a.track, 'Dwithin', b.track, limit);
      const least = a.track.nearestApproachDistance(b.track);
      const times = a.times.filter((time) => b.positionAt(time));
      expect(least === null).toBe(times.length === 0);
      if (least === null) return;
      for (const time of times) {
        const distance = world.space.distance(a.positionAt(time), b.positionAt(time));
        if (Math.abs(distance - limit) > world.error) expect(near.valueAt(time)).toBe(distance < limit);
        expect(distance).toBeGreaterThanOrEqual(least - world.error);
      }
      const [from, to] = a.track.shortestLine(b.track).coordinates;
      expect(Math.abs(world.space.distance(from, to) - least)).toBeLessThan(1e-6 * world.unit);
      expect(Math.abs(a.track.tDistance(b.track).minValue() - least)).toBeLessThan(1e-5 * world.unit);
      expect(a.track.everDwithin(b.track, least + world.error)).toBe(true);
      if (least > world.error) expect(a.track.everDwithin(b.track, least - world.error)).toBe(false);
    });
  });

  test('a box keeps the samples that are in it', () => {
    check(
      200,
      worlds,
      latticeTrack,
      latticePoint,
      latticePoint,
      fc.boolean(),
      (world, drawn, one, other, borderInc) => {
        const { track, times, positionAt } = placeTrack(world, drawn);
        const box = stbox({
          min: world.place([...one, -2]),
          max: world.place([...other, 2]),
          geodetic: 'centre' in world,
        });
        const [at, whole] = [track.atStbox(box, { borderInc }), track.stbox()];
        expectPartition(track, at, track.minusStbox(box, { borderInc }));
        const depthIn = ({ min, max }, point) =>
          Math.min(...point.flatMap((value, k) => [value - min[k], max[k] - value]));
        for (const time of times) {
          const point = positionAt(time);
          const isKept = (at?.valueAt(time) ?? null) !== null;
          if (world === PLANE)
            expect(isKept).toBe(
              depthIn(box, point) >= 0 && (borderInc || point.every((value, k) => value < box.max[k])),
            );
          // A pole has every longitude, and the antimeridian two.
          if ('centre' in world && (Math.abs(point[1]) > 90 - 1e-6 || Math.abs(point[0]) > 180 - 1e-6)) continue;
          if (Math.abs(depthIn(box, point)) > 1e-6) expect(isKept).toBe(depthIn(box, point) > 0);
          expect(depthIn(whole, point)).toBeGreaterThan(-1e-6);
        }
      },
    );
  });

  test('a track is found at the time that its position was taken from', () => {
    check(200, worlds, latticeTrack, fc.nat(), (world, drawn, pick) => {
      const { track, times } = placeTrack(world, drawn, 1000);
      const time = times[pick % times.length];
      const point = track.valueAt(time);
      const at = track.atValues(point);
      expect(at.valueAt(time)).toEqual(point.map((value) => expect.closeTo(value, 7)));
      expectPartition(track, at, track.minusValues(point));
      expect(track.tEq(point).valueAt(time)).toBe(true);
    });
  });
});
