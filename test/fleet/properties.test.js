// Whatever the index leaves out, a loop over everything must not find.
import fc from 'fast-check';
import { afterEach, describe, expect, it } from 'vitest';
import { configure, stbox } from '../../src/index.js';
import { Fleet, visits } from '../../src/tracks/index.js';
import { at, check, distances, fleets, geometries, paths, periods, PLANE, points, SPACES } from './scenes.js';

const ids = (tracks) => tracks.map(({ id }) => id);
const maybe = (arbitrary) => fc.option(arbitrary, { nil: undefined, freq: 2 });
const minutes = fc.nat(400).map((halves) => at(halves / 2));
const times = fc.oneof(periods, minutes);
const restricted = (path, time) => (time === undefined ? path : path.atTime(time));

afterEach(() => configure({ cacheBytes: 2 ** 25 }));

describe.each(SPACES)('on $name', (space) => {
  it.each([2 ** 25, 0])('gives the positions of valueAt, with a cache of %i bytes', (cacheBytes) => {
    configure({ cacheBytes });
    return check(15, fleets(space), fc.array(minutes, { minLength: 20 }), async (tracks, frames) => {
      const fleet = new Fleet(tracks);
      const found = frames.map((time) => {
        const { indices, x, y } = fleet.positionsAt(time);
        return Array.from(indices, (index, row) => [index, [x[row], y[row]]]);
      });
      const all = frames.map((time) =>
        tracks.map(({ path }, index) => [index, path.valueAt(time)]).filter(([, point]) => point),
      );
      expect(found).toEqual(all);
    });
  });

  it('finds the tracks near a geometry', () =>
    check(
      40,
      fleets(space),
      geometries(space),
      distances(space),
      maybe(times),
      async (tracks, geometry, distance, time) => {
        const all = tracks.filter(({ path }) => restricted(path, time)?.everDwithin(geometry, distance));
        expect(ids(new Fleet(tracks).query({ geometry, distance, time }))).toEqual(ids(all));
      },
    ));

  it('finds the tracks in a box', () =>
    check(
      40,
      fleets(space),
      points(space),
      points(space),
      maybe(times),
      async (tracks, [west, y1], [east, y2], time) => {
        const [south, north] = [Math.min(y1, y2), Math.max(y1, y2)];
        fc.pre(west <= east || space !== PLANE);
        const ranges =
          west <= east
            ? [[west, east]]
            : [
                [west, 180],
                [-180, east],
              ];
        const boxes = ranges.map(([from, to]) => stbox({ min: [from, south], max: [to, north] }));
        const all = tracks.filter(({ path }) => boxes.some((box) => restricted(path, time)?.atStbox(box)));
        expect(ids(new Fleet(tracks).query({ box: [west, south, east, north], time }))).toEqual(ids(all));
      },
    ));

  it('finds the k nearest', () => {
    const settings = fc.record({
      k: fc.integer({ min: 1, max: 4 }),
      time: maybe(times),
      maxDistance: maybe(distances(space)),
    });
    return check(
      40,
      fleets(space),
      fc.oneof(geometries(space), paths(space)),
      settings,
      async (tracks, target, options) => {
        const all = tracks
          .map(({ id, path }) => [id, restricted(path, options.time)?.nearestApproachDistance(target) ?? NaN])
          .filter(([, distance]) => distance <= (options.maxDistance ?? Infinity))
          .sort((a, b) => a[1] - b[1]);
        const found = new Fleet(tracks).nearest(target, options);
        expect(found.map(({ track, distance }) => [track.id, distance])).toEqual(all.slice(0, options.k));
      },
    );
  });

  it('finds the encounters', () =>
    check(40, fleets(space), distances(space), async (tracks, distance) => {
      const all = tracks.flatMap((a, i) =>
        tracks.slice(i + 1).flatMap((b) => {
          const when = a.path.tDwithin(b.path, distance)?.whenTrue();
          return when ? [[[a.id, b.id], `${when}`, expect.closeTo(a.path.nearestApproachDistance(b.path), 5)]] : [];
        }),
      );
      const found = await new Fleet(tracks).encounters(distance);
      expect(found.map((one) => [one.trackIds, `${one.periods}`, one.distance])).toEqual(all);
    }));

  it('finds the visits', () =>
    check(30, fleets(space, 4), fc.array(geometries(space), { maxLength: 6, size: 'max' }), async (tracks, zones) => {
      const all = tracks.flatMap(({ id, path }) =>
        zones
          .flatMap((zone, z) =>
            (path.tIntersects(zone).whenTrue()?.spans() ?? []).map(({ lower, upper }) => [
              id,
              `${z + 1}`,
              lower,
              upper,
            ]),
          )
          .sort((a, b) => a[2].compare(b[2])),
      );
      const found = await new Fleet(tracks).visits(zones);
      expect(found.map(({ trackId, zoneId, entry, exit }) => [trackId, zoneId, entry, exit])).toEqual(all);
      expect(tracks.flatMap((track) => visits(track, zones))).toEqual(found);
    }));
});
