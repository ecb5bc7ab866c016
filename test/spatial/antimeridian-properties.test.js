import fc from 'fast-check';
import { expect, test } from 'vitest';
import { extent, stbox, TGeogPoint, tgeogpoint, tiles } from '../../src/index.js';
import { refusal } from '../support/errors.js';
import { seeded } from '../support/runs.js';

const check = seeded(13);
const box = (west, east, south = -1, north = 1) => stbox({ min: [west, south], max: [east, north], geodetic: true });
const days = (text) => tgeogpoint(text.replace(/@(\d)/g, '@2025-01-0$1'));

const LATITUDES = [-90, -45, 0, 45, 90];
const boxes = fc
  .tuple(
    fc.integer({ min: -6, max: 6 }),
    fc.integer({ min: 0, max: 7 }),
    fc.constantFrom(...LATITUDES),
    fc.constantFrom(...LATITUDES),
  )
  .map(([west, width, south, north]) => box(60 * west, 60 * (west + width), south, north));

/** Points on every side of those boxes and between them. */
const places = Array.from({ length: 12 * 9 }, (_, k) => [30 * (k % 12) - 180, 22.5 * Math.floor(k / 12) - 90]);
const lattice = TGeogPoint.sequence(
  { times: places.map((_, k) => k), x: places.map(([x]) => x), y: places.map(([, y]) => y) },
  { interpolation: 'discrete' },
);
const heldBy = (one) => [...(lattice.atStbox(one)?.toColumns().times ?? [])];

test('geodetic boxes relate as they restrict', () => {
  check(600, boxes, boxes, (a, b) => {
    const [inA, inB] = [heldBy(a), heldBy(b)];
    const inBoth = inA.filter((time) => inB.includes(time));
    expect(a.overlaps(b)).toBe(inBoth.length > 0);
    expect([a.contains(b), b.isContainedIn(a)]).toEqual(Array(2).fill(inBoth.length === inB.length));
    expect(a.isSame(b)).toBe(inBoth.length === inA.length && inA.length === inB.length);
    expect(heldBy(a.extent(b))).toEqual(expect.arrayContaining([...inA, ...inB]));
    let shared;
    try {
      shared = a.intersection(b);
    } catch (error) {
      expect([error.code, a.xMax - a.xMin + b.xMax - b.xMin > 360]).toEqual(['INVALID_INPUT', true]);
      return;
    }
    expect(shared !== null).toBe(inBoth.length > 0);
    if (shared) expect(inBoth).toEqual(expect.arrayContaining(heldBy(shared)));
  });
});

test('boxes meet, join and cut each other over the antimeridian', () => {
  const pacific = box(170, 190);
  const xs = (one) => [one.xMin, one.xMax];
  expect(xs(pacific.intersection(box(-179.9, -178.1)))).toEqual([-179.9, -178.1]);
  expect(xs(pacific.intersection(box(-175, 0)))).toEqual([-175, -170]);
  expect(xs(pacific.intersection(box(-180, 180)))).toEqual([170, 190]);
  expect(xs(extent([pacific, box(-160, -150)]))).toEqual([170, 210]);
  expect(xs(box(170, 180).union(box(-180, -170)))).toEqual([170, 190]);
  expect(box(170, 180).isAdjacent(box(-180, -170))).toBe(true);
  expect([pacific.isBefore(box(-160, -150), 'x'), box(-160, -150).isAfter(pacific, 'x')]).toEqual([true, true]);
  expect(pacific.equals(box(-190, -170))).toBe(true);
  expect(() => pacific.intersection(box(-175, 175))).toThrow(refusal(/two boxes/));
});

test('a bbox with west above east reaches over the antimeridian', () => {
  expect(stbox({ bbox: [170, -1, -170, 1] }).toString()).toBe(box(170, 190).toString());
  expect(stbox([10, -1, 5, 1]).toString()).toBe(box(10, 365).toString());
  expect(stbox({ bbox: [170, -1, 0, -170, 1, 50] }).max).toEqual([190, 1, 50]);
  for (const bbox of [
    [1, 2, 3],
    [0, 5, 1, 4],
    [0, 0, 1, 91],
  ])
    expect(() => stbox({ bbox })).toThrow(refusal(/bbox/));
  expect(() => stbox({ bbox: [0, 0, 1, 1], min: [0, 0] })).toThrow(refusal(/not both/));
});

test.each([
  ['180 5', '-180 5'],
  ['10 90', '-70 90'],
])('%s and %s are one place', (one, other) => {
  const [a, b] = [one, other].map((place) => days(`[Point(170 1)@1, Point(${place})@2]`));
  expect([a.equals(b), a.compare(b), a.hash() === b.hash(), a.alwaysEq(b)]).toEqual([true, 0, true, true]);
  expect(a.merge(days(`[Point(${other})@2, Point(-170 1)@3]`)).numSequences()).toBe(1);
  const both = days(`{Point(${one})@1, Point(0 0)@2, Point(${other})@3}`);
  expect([both.unnest().length, both.trajectory().coordinates.length, both.isSimple()]).toEqual([2, 2, false]);
  expect(days(`Interp=Step;[Point(${one})@1, Point(${other})@2, Point(0 0)@3]`).numInstants()).toBe(2);
  expect(
    days(`Point(${one})@1`)
      .stbox()
      .isSame(days(`Point(${other})@1`).stbox()),
  ).toBe(true);
});

test.each(['[Point(170 0)@1, Point(-180 0)@2]', '{Point(170 0)@1, Point(-180 0)@2}'])(
  'the box of %s stays on its side',
  (text) => {
    const { xMin, xMax } = days(text).stbox();
    expect([xMin, xMax]).toEqual([170, 180]);
  },
);

test('tiles cover a box over the antimeridian, once', () => {
  const wests = (one, size) => tiles(one, { size }).map(({ xMin }) => xMin);
  expect(wests(box(172, 188, 1, 2), 5)).toEqual([170, 175, -180, -175]);
  expect(wests(box(10, 365, 1, 2), 90)).toEqual([0, 90, -180, -90]);
});

test('the antimeridian is no border of a box that goes right round, and no way to travel', () => {
  const ship = days('[Point(179 0)@1, Point(-179 0)@2]');
  expect(ship.atStbox(box(-180, 180), { borderInc: false }).equals(ship)).toBe(true);
  expect(days('[Point(180 0)@1, Point(-180 0)@2]').trajectory().type).toBe('Point');
});

test.each([1, 1e-3, 2e-5, 1e-6])('a cap of %s degrees round a pole is entered and left on time', (radius) => {
  for (const side of [1, -1]) {
    // The track passes the pole at half the cap's radius, so it is inside for √3 / 4 of its way.
    const [reach, angle] = [Math.hypot(2, 0.5) * radius, (Math.atan(4) * 180) / Math.PI];
    const lat = side * (90 - reach);
    const walk = TGeogPoint.sequence({ times: [0, 1000], x: [-angle, angle], y: [lat, lat] });
    const inside = walk.atStbox(box(-180, 180, side * (90 - radius), side * 90));
    expect(Math.abs(inside.duration() - 250 * Math.sqrt(3))).toBeLessThan(radius === 1 ? 0.1 : 0.003);
  }
});
