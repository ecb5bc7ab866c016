// Tracks for the tests of motion.
import fc from 'fast-check';
import { expect } from 'vitest';
import { TGeogPoint, TGeomPoint } from '../../src/index.js';
import { seeded } from '../support/runs.js';

/** A linear track through points, one a second. */
export const through = (points, options = {}, type = TGeomPoint) => {
  const [x, y, z] = points[0].map((_, dim) => points.map((point) => point[dim]));
  return type.sequence({ times: points.map((_, i) => i * 1000), x, y, z }, options);
};

export const onGlobe = (points, options) => through(points, options, TGeogPoint);

const cell = fc.integer({ min: -4, max: 4 });

/** Points of a small grid, so that they often repeat or line up. */
export const gridPoints = (maxLength) => fc.array(fc.tuple(cell, cell), { minLength: 2, maxLength, size: 'max' });

const SPACES = [
  (points) => through(points),
  (points) => onGlobe(points.map(([x, y]) => [4 + x / 100, 50 + y / 100])),
  (points) => onGlobe(points.map(([x, y]) => [180 + 3 * x, 3 * y])),
  (points) => onGlobe(points.map(([x, y]) => [40 * x, 85 + y])),
];

/** On the plane, in a town, across the antimeridian or around the pole. */
export const anyTrack = fc.tuple(fc.constantFrom(...SPACES), gridPoints(12)).map(([make, points]) => make(points));

export const check = seeded(11);

export const close = (numbers, digits = 9) => numbers.map((number) => expect.closeTo(number, digits));

/** The distance between two points of a track's space. */
export const apart = (track, a, b) => through([a, b], {}, track.constructor).length();
