// A sequence set answers at each time as the sequence that holds that time does alone, with both its ends included.
// The other spatial tests check such sequences against references; this one covers gaps, jumps and excluded bounds.
import fc from 'fast-check';
import { describe, expect, test } from 'vitest';
import { stbox } from '../../src/index.ts';
import { seeded } from '../support/runs.js';
import { agreedAnswer, globeWorld, latticeGeometry, latticePoint, latticeTrack } from './scenes.js';
import { LEG, placeGeometry, placeTrack, PLANE, START } from './scenes.js';

const check = seeded(11);
const SAMPLES_PER_LEG = 8;

const latticeSet = fc.record({
  interpolation: fc.constantFrom('linear', 'linear', 'step'),
  sequences: fc.array(
    fc.record({
      points: fc.array(latticePoint, { minLength: 2, maxLength: 3 }),
      gap: fc.constantFrom(0, 0, 0, 1),
      lowerInc: fc.boolean(),
      upperInc: fc.boolean(),
    }),
    { minLength: 2, maxLength: 4 },
  ),
});

/** The set, and for each of its sequences the closed one and the sample times that it holds. */
function placeSet(world, { interpolation, sequences }) {
  const parts = [];
  let [end, endInc] = [0, false];
  for (const drawn of sequences) {
    const start = end + drawn.gap;
    const lowerInc = drawn.lowerInc && !(endInc && start === end);
    // A step sequence that leaves out its end must not jump there.
    const points = interpolation === 'step' && !drawn.upperInc ? [...drawn.points, drawn.points.at(-1)] : drawn.points;
    const { track, times } = placeTrack(world, { points, interpolation, first: start }, SAMPLES_PER_LEG);
    const bounds = { interpolation, lowerInc, upperInc: drawn.upperInc, normalize: false };
    parts.push({
      closed: track,
      sequence: world.Class.sequence(track.toColumns(), bounds),
      times: times.slice(lowerInc ? 0 : 1, drawn.upperInc ? undefined : -1),
    });
    [end, endInc] = [start + points.length - 1, drawn.upperInc];
  }
  const set = world.Class.sequenceSet(
    parts.map((part) => part.sequence),
    { normalize: false },
  );
  return { set, parts };
}

const near = (value) =>
  typeof value === 'number' ? expect.closeTo(value, 5) : Array.isArray(value) ? value.map(near) : value;

function expectSameAtEachTime({ set, parts }, operations) {
  for (const [name, operation] of Object.entries(operations)) {
    const whole = operation(set);
    for (const { closed, times } of parts) {
      const alone = operation(closed);
      const sample = (result) => times.map((time) => result?.valueAt(time) ?? null);
      expect(sample(whole), `${name} of ${set}`).toEqual(near(sample(alone)));
    }
    if (whole) expect(whole.minusTime(set.getTime()), `${name} of ${set}`).toBe(null);
  }
}

describe.each([
  ['on the plane', fc.constant(PLANE), 150],
  ['on the globe', globeWorld, 40],
])('a sequence set %s', (_, worlds, count) => {
  test('against a geometry', () => {
    check(count, worlds, latticeSet, latticeGeometry, (world, drawn, drawnShape) => {
      const shape = placeGeometry(world, drawnShape);
      const placed = placeSet(world, drawn);
      const least = Math.min(...placed.parts.map(({ closed }) => closed.nearestApproachDistance(shape)));
      expect(Math.abs(placed.set.nearestApproachDistance(shape) - least)).toBeLessThan(world.error);
      expect(Math.abs(placed.set.tDistance(shape).minValue() - least)).toBeLessThan(1e-5 * world.unit);
      expectSameAtEachTime(placed, {
        atGeometry: (value) => value.atGeometry(shape),
        minusGeometry: (value) => value.minusGeometry(shape),
        intersects: (value) => agreedAnswer(value, 'Intersects', shape),
        touches: (value) => agreedAnswer(value, 'Touches', shape),
        containedIn: (value) => agreedAnswer(value, 'ContainedIn', shape),
        dwithin: (value) => agreedAnswer(value, 'Dwithin', shape, 1.3 * world.unit),
      });
    });
  });

  test('against one of its own points', () => {
    check(count, worlds, latticeSet, fc.nat(), (world, drawn, pick) => {
      const points = drawn.sequences.flatMap((sequence) => sequence.points);
      const point = world.place(points[pick % points.length]);
      expectSameAtEachTime(placeSet(world, drawn), {
        atValues: (value) => value.atValues(point),
        minusValues: (value) => value.minusValues(point),
        equal: (value) => agreedAnswer(value, 'Eq', point),
      });
    });
  });

  test('against a box and a grid', () => {
    check(
      count,
      worlds,
      latticeSet,
      latticePoint,
      latticePoint,
      fc.boolean(),
      (world, drawn, one, other, borderInc) => {
        const box = stbox({ min: world.place(one), max: world.place(other), geodetic: world !== PLANE });
        expectSameAtEachTime(placeSet(world, drawn), {
          atStbox: (value) => value.atStbox(box, { borderInc }),
          minusStbox: (value) => value.minusStbox(box, { borderInc }),
          tsample: (value) => value.tsample(LEG / 2, { origin: START }),
          ...(world === PLANE && { tiles: (value) => world.Class.merge(value.spaceSplit(2).map((tile) => tile.part)) }),
        });
      },
    );
  });

  test('against another moving point', () => {
    check(count, worlds, latticeSet, latticeTrack, (world, drawn, drawnOther) => {
      const { track } = placeTrack(world, drawnOther);
      expectSameAtEachTime(placeSet(world, drawn), {
        equal: (value) => agreedAnswer(value, 'Eq', track),
        dwithin: (value) => agreedAnswer(value, 'Dwithin', track, 1.3 * world.unit),
        reversed: (value) => agreedAnswer(track, 'Dwithin', value, 1.3 * world.unit),
      });
    });
  });
});
