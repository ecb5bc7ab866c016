// Random fleets, zones and times, on the plane and in awkward places of the globe.
import fc from 'fast-check';
import { period, TGeogPoint, TGeomPoint } from '../../src/index.js';
import { runs } from '../support/runs.js';

export const START = Date.UTC(2024, 4, 1);
export const at = (minutes) => START + minutes * 60_000;

const wrapped = (lon) => ((lon + 540) % 360) - 180;
const onGlobe = (name, lon, lat, lonStep, latStep) => ({
  name,
  Path: TGeogPoint,
  place: (x, y) => [wrapped(lon + x * lonStep), lat + y * latStep],
  step: latStep * 111_000,
});

/** Each maps a grid from -20 to 20 to coordinates. `step` is about the distance between its lines. */
export const PLANE = { name: 'the plane', Path: TGeomPoint, place: (x, y) => [x, y], step: 1 };
export const SPACES = [
  PLANE,
  onGlobe('the antimeridian', 180, -17, 0.011, 0.01),
  onGlobe('long arcs', 170, 45, 2.1, 1.3),
  onGlobe('the far north', 20, 77.5, 0.13, 0.04),
  onGlobe('the pole', 100, 89.8, 4.3, 0.0099),
];
export const GLOBE = { Path: TGeogPoint };

export const check = (count, ...property) =>
  fc.assert(fc.asyncProperty(...property), { numRuns: runs(count), seed: 6 });

const clamp = (value) => Math.max(-20, Math.min(20, value));
const cell = fc.integer({ min: -20, max: 20 });
const move = fc.integer({ min: -3, max: 3 });
export const points = (space) => fc.tuple(cell, cell).map(([x, y]) => space.place(x, y));

/** Fixes as `{ time, point }`. The grid makes touches, shared times and standing still common. */
export const walks = (space, maxLength = 60) =>
  fc
    .tuple(
      cell,
      cell,
      fc.nat(60),
      fc.array(fc.tuple(move, move, fc.integer({ min: 1, max: 5 })), { minLength: 1, maxLength, size: 'max' }),
    )
    .map(([x, y, minute, moves]) =>
      moves.map(([dx, dy, wait]) => ({
        time: at((minute += wait)),
        point: space.place((x = clamp(x + dx)), (y = clamp(y + dy))),
      })),
    );

export const sequenceOf = ({ Path }, fixes, options) =>
  Path.sequence(
    {
      times: fixes.map(({ time }) => time),
      x: fixes.map(({ point }) => point[0]),
      y: fixes.map(({ point }) => point[1]),
    },
    { normalize: false, ...options },
  );

export const periods = fc
  .tuple(fc.nat(200), fc.integer({ min: 1, max: 40 }), fc.boolean(), fc.boolean())
  .map(([from, length, lowerInc, upperInc]) => period(at(from), at(from + length), { lowerInc, upperInc }));

const interpolations = fc.constantFrom('linear', 'linear', 'linear', 'step', 'discrete');

/** During `span` the path follows another walk, so that it jumps at the span's bounds. */
function withDetour(path, detour, span) {
  const away = detour.atTime(span);
  return away === null ? path : path.update(away);
}

/** Paths of every shape, some with gaps, jumps and excluded bounds. */
export const paths = (space, maxLength) =>
  fc
    .tuple(
      walks(space, maxLength),
      interpolations,
      fc.array(periods, { maxLength: 2 }),
      fc.array(fc.tuple(walks(space, maxLength), periods), { maxLength: 1 }),
    )
    .map(([fixes, interpolation, gaps, detours]) => {
      const follow = (walk) => sequenceOf(space, walk, { interpolation });
      const whole = detours.reduce((path, [walk, span]) => withDetour(path, follow(walk), span), follow(fixes));
      return gaps.reduce((path, gap) => path.minusTime(gap) ?? path, whole);
    });

export const trackOf = (id, path, properties = {}) => ({ id, path, properties, measures: {} });

export const fleets = (space, maxLength = 7) =>
  fc.array(paths(space), { maxLength, size: 'max' }).map((all) => all.map((path, i) => trackOf(`t${i}`, path)));

const side = fc.integer({ min: 1, max: 14 });
const ring = (space, corners) => [...corners, corners[0]].map(([x, y]) => space.place(clamp(x), clamp(y)));
const low = fc.integer({ min: -20, max: 15 });

export const polygons = (space) =>
  fc.tuple(low, low, side, side, fc.boolean()).map(([x, y, width, height, isTriangle]) => {
    const corners = [
      [x, y],
      [x + width, y],
      [x + width, y + height],
      [x, y + height],
    ];
    return { type: 'Polygon', coordinates: [ring(space, corners.slice(isTriangle ? 1 : 0))] };
  });

export const geometries = (space) =>
  fc.oneof(
    { arbitrary: polygons(space), weight: 3 },
    points(space).map((coordinates) => ({ type: 'Point', coordinates })),
    fc.tuple(low, low, side, side).map(([x, y, dx, dy]) => ({
      type: 'LineString',
      coordinates: ring(space, [
        [x, y],
        [x + dx, y + dy],
      ]).slice(1),
    })),
  );

export const distances = (space) => fc.constantFrom(0, 1, 2.5, 6).map((steps) => steps * space.step);

export const square = (x, y, size) =>
  `POLYGON((${x} ${y}, ${x + size} ${y}, ${x + size} ${y + size}, ${x} ${y + size}, ${x} ${y}))`;

/** A track from `[x, y, minute]`s. */
export const through = (id, stops, space = PLANE, properties = {}) =>
  trackOf(
    id,
    sequenceOf(
      space,
      stops.map(([x, y, minute]) => ({ time: at(minute), point: [x, y] })),
    ),
    properties,
  );
