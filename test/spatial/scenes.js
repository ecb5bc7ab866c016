// Random tracks and geometries, drawn on a small lattice so that they often touch, and then put somewhere.
import fc from 'fast-check';
import { expect } from 'vitest';
import { TGeogPoint, TGeomPoint } from '../../src/index.ts';
import { euclid, gnomonic, spheroid } from './reference.js';

export const START = Date.UTC(2024, 0, 1);
/** Milliseconds between fixes. A power of two keeps the samples of a lattice track exact. */
export const LEG = 2 ** 16;

const coordinate = fc.integer({ min: -4, max: 4 });
export const latticePoint = fc.tuple(coordinate, coordinate);
const closed = (ring) => [...ring, ring[0]];
const moved = ([x, y], ring) => closed(ring.map(([a, b]) => [x + a, y + b]));

const triangle = fc
  .tuple(latticePoint, latticePoint, latticePoint)
  .filter(([a, b, c]) => (b[0] - a[0]) * (c[1] - a[1]) !== (b[1] - a[1]) * (c[0] - a[0]))
  .map((ring) => [closed(ring)]);
// prettier-ignore
const frame = latticePoint.map((at) => [moved(at, [[-3, -3], [3, -3], [3, 3], [-3, 3]]), moved(at, [[-1, -1], [2, 0], [0, 2]])]);
// prettier-ignore
const comb = latticePoint.map((at) => [moved(at, [[-2, -2], [0, -2], [2, -2], [2, 2], [1, 0], [0, 2], [0, 2], [-1, 0], [-2, 2]])]);
const polygon = fc
  .tuple(fc.oneof(triangle, frame, comb), fc.boolean())
  .map(([rings, reversed]) => (reversed ? rings.map((ring) => ring.toReversed()) : rings));
const line = fc.array(latticePoint, { minLength: 2, maxLength: 4 });

const typed = (type, coordinates) => coordinates.map((value) => ({ type, coordinates: value }));
const some = (part) => fc.array(part, { minLength: 1, maxLength: 3 });
const simple = fc.oneof(typed('Point', latticePoint), typed('LineString', line), {
  weight: 2,
  arbitrary: typed('Polygon', polygon),
});

export const latticeGeometry = fc.oneof(
  { weight: 4, arbitrary: simple },
  typed('MultiPoint', some(latticePoint)),
  typed('MultiLineString', some(line)),
  typed('MultiPolygon', some(polygon)),
  some(simple).map((geometries) => ({ type: 'GeometryCollection', geometries })),
);

/** `first` is the leg at which it starts, so that two tracks have their fixes at different times. */
export const latticeTrack = fc.record({
  points: fc.array(fc.tuple(coordinate, coordinate, coordinate), { minLength: 1, maxLength: 6 }),
  interpolation: fc.constantFrom('linear', 'linear', 'linear', 'step', 'discrete'),
  first: fc.constantFrom(0, 0, 0.25, 1),
});

/** For the report of a failure. */
const named = (name) => ({ [fc.toStringMethod]: () => name });

export const PLANE = {
  ...named('plane'),
  Class: TGeomPoint,
  space: euclid,
  place: ([x, y]) => [x, y],
  unit: 1,
  error: 1e-9,
};

/** Geometries lie in a tilted plane, and tracks pass through it. */
const VOLUME = { ...PLANE, ...named('volume'), place: ([x, y, z = 0]) => [x + z, y - z, 0.5 * x + 0.25 * y + z] };

const SHIFTED = {
  ...PLANE,
  ...named('shifted'),
  place: ([x, y]) => [5100033.4 + 0.1 * x, 2870900.7 + 0.1 * y],
  unit: 0.1,
  error: 1e-7,
};

export const flatWorld = fc.constantFrom(PLANE, VOLUME, SHIFTED);

/** Anywhere on the globe, from metres across to a third of a hemisphere. */
export const globeWorld = fc
  .tuple(
    fc.oneof(
      fc.constantFrom([180, 0], [-179.9999, 65], [0, 90], [40, -90], [10, 89.99], [0, 0]),
      fc.tuple(fc.integer({ min: -180, max: 180 }), fc.integer({ min: -89, max: 89 })),
    ),
    fc.constantFrom(1e-6, 1e-4, 1e-2, 0.1),
  )
  .map(([centre, scale]) => {
    const { toGlobe } = gnomonic(centre);
    const place = ([x, y]) => toGlobe([x * scale, y * scale]);
    const unit = scale * 6.4e6;
    return {
      ...named(`globe at ${centre}, by ${scale}`),
      Class: TGeogPoint,
      space: spheroid(centre),
      place,
      unit,
      error: 1e-6 + 1e-8 * unit,
      centre,
    };
  });

export function placeGeometry(world, geometry) {
  if (geometry.geometries)
    return { ...geometry, geometries: geometry.geometries.map((part) => placeGeometry(world, part)) };
  const map = (items) => (typeof items[0] === 'number' ? world.place(items) : items.map(map));
  return { ...geometry, coordinates: map(geometry.coordinates) };
}

/** The track, the reference's position at any time, and times all over it. */
export function placeTrack(world, { points, interpolation, first }, samplesPerLeg = 16) {
  const places = points.map(world.place);
  const timeOf = (leg) => START + (first + leg) * LEG;
  const [x, y, z] = places[0].map((_, k) => places.map((place) => place[k]));
  const track = world.Class.sequence(
    { times: places.map((_, k) => timeOf(k)), x, y, z },
    { interpolation, normalize: false },
  );
  const perLeg = interpolation === 'discrete' ? 1 : samplesPerLeg;
  const times = Array.from({ length: (places.length - 1) * perLeg + 1 }, (_, k) => timeOf(k / perLeg));
  function positionAt(time) {
    const legs = (time - START) / LEG - first;
    const leg = Math.floor(legs);
    if (legs < 0 || legs > places.length - 1 || (interpolation === 'discrete' && legs > leg)) return null;
    return legs === leg || interpolation === 'step'
      ? places[leg]
      : world.space.between(places[leg], places[leg + 1], legs - leg);
  }
  return { track, times, positionAt };
}

/** Checks that the ever, always and temporal forms of a relationship agree, and returns the last. */
export function agreedAnswer(track, name, ...operands) {
  const overTime = track[`t${name}`](...operands);
  expect(track[`ever${name}`](...operands)).toBe(overTime && overTime.everEq(true));
  expect(track[`always${name}`](...operands)).toBe(overTime && overTime.alwaysEq(true));
  return overTime;
}

export function expectPartition(track, at, minus) {
  const text = (value) => value?.getTime().toString();
  if (at === null || minus === null) expect(text(at ?? minus)).toBe(text(track));
  else expect(text(track.minusTime(at.getTime()))).toBe(text(minus));
}
