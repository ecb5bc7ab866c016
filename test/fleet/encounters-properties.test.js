import { expect, it } from 'vitest';
import { Fleet, trackFromFixes } from '../../src/tracks/index.js';
import { randomSource } from '../support/random.js';

/** Tracks of very different lengths, rates and times, which take many steps and, on the plane, several packs to go through. */
function crowdIn(place, geodetic) {
  const { uniform, below } = randomSource(18);
  return Array.from({ length: 24 }, (_, k) => {
    const [count, interval] = [
      geodetic ? [2000, 30_000] : [60_000, 1000],
      [3000, 20_000],
      [40, 900_000],
      [1, 0],
      [300, 1000],
      [9, 9e6],
      [900, 500],
      [2, 6e7],
    ][k % 8];
    let [east, north, time] = [uniform(), uniform(), below(4) * below(15_000) * 1000];
    const step = Math.sqrt(interval) / 3000;
    const moved = (value) => Math.abs(1 - Math.abs(1 - Math.abs(value + step * (uniform() - 0.5))));
    const points = Array.from({ length: count }, () => place((east = moved(east)), (north = moved(north))));
    const [x, y] = [0, 1].map((dim) => Float64Array.from(points, (point) => point[dim]));
    return trackFromFixes({ id: `${k}`, times: x.map(() => (time += interval)), x, y }, { geodetic });
  });
}

it.each([
  ['a square', (x, y) => [1000 * x, 1000 * y], false],
  ['a canal from south to north', (x, y) => [32.3 + x / 1000, 30 + y / 10], true],
  ['a lane across the antimeridian', (x, y) => [179.95 + x / 10, -17 + y / 1000], true],
])('finds in %s the encounters that a test of every pair finds', async (_, place, geodetic) => {
  const tracks = crowdIn(place, geodetic);
  const wanted = tracks.flatMap((a, i) =>
    tracks.slice(i + 1).flatMap((b) => {
      const periods = a.path.tDwithin(b.path, 40)?.whenTrue();
      return periods ? [[a.id, b.id, `${periods}`]] : [];
    }),
  );
  expect(wanted.length).toBeGreaterThan(20);
  const found = await new Fleet(tracks).encounters(40);
  expect(found.map(({ trackIds, periods }) => [...trackIds, `${periods}`])).toEqual(wanted);
});
