// Random paths, and slow measures of them that share no code with the library.
import fc from 'fast-check';
import geodesic from 'geographiclib-geodesic';
import { TFloat, TGeogPoint, TGeomPoint } from '../../src/index.ts';
import { randomSource } from '../support/random.js';
import { seeded } from '../support/runs.js';

export const check = seeded(5);

export const invalidInput = { code: 'INVALID_INPUT' };

export const indices = (count) => Array.from({ length: count }, (_, i) => i);

const { WGS84 } = geodesic.Geodesic;
const euclid = (p, q) => Math.sqrt(p.reduce((sum, x, k) => sum + (x - q[k]) ** 2, 0));
const columns = (points) => Object.fromEntries(points[0].map((_, k) => ['xyz'[k], points.map((p) => p[k])]));
const sequenceOf = (Class) => (points, times, options) =>
  Class.sequence({ times, ...columns(points) }, { normalize: false, ...options });

/** A world places offsets in metres, makes a value of the places, and measures between them. */
export const LINE = {
  place: ([x]) => [x],
  make: (points, times, options) => TFloat.sequence({ times, values: points.flat() }, { normalize: false, ...options }),
  distance: euclid,
};
export const PLANE = { place: ([x, y]) => [x, y], make: sequenceOf(TGeomPoint), distance: euclid };
export const SPACE = { ...PLANE, place: (point) => point };

export const globe = (lon, lat, scale = 1) => ({
  scale,
  place([x, y]) {
    const { lon2, lat2 } = WGS84.Direct(lat, lon, (Math.atan2(x, y) * 180) / Math.PI, scale * Math.hypot(x, y));
    return [lon2, lat2];
  },
  make: sequenceOf(TGeogPoint),
  distance: (p, q) => WGS84.Inverse(p[1], p[0], q[1], q[0]).s12,
});

/** At middle latitudes, across the antimeridian, around a pole, and as wide as a continent. */
export const GLOBES = [globe(11, 56), globe(180, -17), globe(0, 90), globe(-40, 20, 50_000)];

/** A world, and a walk in it that now wanders, now rests and now jumps, with fixes 1 to 9 seconds apart. */
export const scenes = (worlds, maxCount) =>
  fc
    .tuple(fc.constantFrom(...worlds), fc.integer({ min: 1, max: maxCount }), fc.nat())
    .map(([world, count, seed]) => sceneIn(world, count, seed));

export function sceneIn(world, count, seed) {
  const { uniform } = randomSource(seed);
  const [memory, jumps] = [[0, 0.9, 1][Math.floor(3 * uniform())], 0.05 * uniform()];
  let [offset, time] = [[0, 0, 0], 0];
  const points = indices(count).map(() => {
    const reach = uniform() < jumps ? 40 : 4;
    if (uniform() > 0.1) offset = offset.map((x) => memory * x + reach * (uniform() - 0.5));
    return world.place(offset);
  });
  const times = points.map(() => (time += 1000 * Math.ceil(9 * uniform() + 1e-9)));
  return { world, scale: world.scale ?? 1, points, times, value: world.make(points, times) };
}

export const timesOf = (value) => value.timestamps().map(Number);

/** A planar path from `[seconds, x, y]`. */
export const pathOf = (fixes, options) =>
  PLANE.make(
    fixes.map(([, x, y = 0]) => [x, y]),
    fixes.map(([seconds]) => 1000 * seconds),
    options,
  );

/** The start and the end of each piece, in seconds. */
export const secondsOf = (pieces) => pieces.map(({ start, end }) => [start / 1000, end / 1000]);
