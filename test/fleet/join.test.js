import { booleanContains, booleanIntersects } from '@turf/turf';
import fc from 'fast-check';
import { describe, expect, it } from 'vitest';
import { period } from '../../src/index.js';
import { featureCollection, Fleet, join } from '../../src/tracks/index.js';
import { refusal } from '../support/errors.js';
import {
  at,
  check,
  distances,
  fleets,
  geometries,
  periods,
  PLANE,
  points,
  polygons,
  SPACES,
  square,
  through,
} from './scenes.js';

const pairs = async (...input) => (await join(...input)).map(({ left, right }) => `${left.id} ${right?.id}`);
const loop = (lefts, rights, test) =>
  lefts.flatMap((a) => rights.filter((b) => a !== b && test(a, b)).map((b) => `${a.id} ${b.id}`));
const places = (geometry, time = fc.constant(undefined)) =>
  fc
    .array(fc.record({ geometry, time }), { maxLength: 8, size: 'max' })
    .map((all) => all.map((place, id) => ({ id, ...place })));
const closed = (from, to) => period(from, to, { upperInc: true });
const planar = { geodetic: false };

describe.each(SPACES)('on $name, a loop agrees', (space) => {
  const geodetic = space !== PLANE;

  it('for tracks and zones with periods', () =>
    check(
      20,
      fleets(space, 5),
      places(geometries(space), periods),
      distances(space),
      async (tracks, zones, distance) => {
        const near = { space: 'near', distance, geodetic };
        expect(await pairs(tracks, zones, near)).toEqual(
          loop(tracks, zones, (a, b) => a.path.everDwithin(b.geometry, distance)),
        );
        expect(await pairs(zones, tracks, { ...near, time: 'intersects' })).toEqual(
          loop(zones, tracks, (a, b) => b.path.atTime(a.time)?.everDwithin(a.geometry, distance)),
        );
        expect(await pairs(tracks, zones, { space: 'within', time: 'intersects', geodetic })).toEqual(
          loop(tracks, zones, (a, b) => a.path.atTime(b.time)?.alwaysIntersects(b.geometry)),
        );
      },
    ));

  it('for timed points and tracks', () =>
    check(
      20,
      places(points(space), fc.nat(200).map(at)),
      fleets(space, 5),
      distances(space),
      async (events, tracks, distance) => {
        const options = { space: 'near', distance, time: 'near', tolerance: 1e6, geodetic };
        expect(await pairs(events, new Fleet(tracks), options)).toEqual(
          loop(events, tracks, (a, b) =>
            b.path.atTime(closed(a.time - 1e6, a.time + 1e6))?.everDwithin(a.geometry, distance),
          ),
        );
      },
    ));

  it('for tracks with each other', () =>
    check(20, fleets(space), distances(space), async (tracks, distance) => {
      expect(await pairs(tracks, tracks, { space: 'near', distance, time: 'intersects' })).toEqual(
        loop(tracks, tracks, (a, b) => a.path.everDwithin(b.path, distance)),
      );
    }));
});

it('relates shapes as Turf does', () =>
  check(
    60,
    places(polygons(PLANE)),
    places(geometries(PLANE)),
    places(polygons(PLANE)),
    async (lefts, rights, areas) => {
      expect(await pairs(lefts, rights, { space: 'intersects', ...planar })).toEqual(
        loop(lefts, rights, (a, b) => booleanIntersects(a.geometry, b.geometry)),
      );
      expect(await pairs(lefts, areas, { space: 'contains', ...planar })).toEqual(
        loop(lefts, areas, (a, b) => booleanContains(a.geometry, b.geometry)),
      );
    },
  ));

it.each([true, false])('knows that a hole is outside its polygon (geodetic: %s)', async (geodetic) => {
  const frame = { id: 'frame', geometry: 'POLYGON((0 0, 9 0, 9 9, 0 9, 0 0), (3 3, 6 3, 6 6, 3 6, 3 3))' };
  const shapes = {
    hole: square(3, 3, 3),
    around: square(2, 2, 5),
    inHole: square(4, 4, 1),
    corner: square(1, 1, 1),
    same: frame.geometry,
  };
  const others = Object.entries(shapes).map(([id, geometry]) => ({ id, geometry }));
  expect(await pairs(others, [frame], { space: 'within', geodetic })).toEqual(['corner frame', 'same frame']);
  expect(await pairs([frame], others, { space: 'intersects', geodetic })).not.toContain('frame inHole');
});

it('joins tracks that are near at different times, between what sampled lags allow', () =>
  check(25, fleets(PLANE, 4), fc.constantFrom(0, 2), fc.constantFrom(5, 30), async (tracks, distance, lag) => {
    const found = await pairs(tracks, tracks, { space: 'near', distance, time: 'near', tolerance: { minutes: lag } });
    const shifts = Array.from({ length: 4 * lag + 1 }, (_, k) => (k / 2 - lag) * 60_000);
    const within = (reach) =>
      loop(tracks, tracks, (a, b) => shifts.some((shift) => a.path.shiftTime(shift).everDwithin(b.path, reach)));
    expect(found).toEqual(expect.arrayContaining(within(distance)));
    // In the quarter of a minute to the nearest sample, a track moves less than this.
    expect(within(distance + 1.1)).toEqual(expect.arrayContaining(found));
  }));

it('joins tracks whose legs cross within the tolerance', async () => {
  const [a, b] = [
    [
      through('a', [
        [-50, 0, 0],
        [50, 0, 100],
      ]),
    ],
    [
      through('b', [
        [0, -50, 3],
        [0, 50, 103],
      ]),
    ],
  ];
  expect(await pairs(a, b, { space: 'intersects', time: 'near', tolerance: '4 minutes' })).toEqual(['a b']);
  expect(await pairs(a, b, { space: 'intersects', time: 'near', tolerance: '2 minutes' })).toEqual([]);
  expect(await pairs(a, b, { space: 'intersects' })).toEqual(['a b']);
});

it("gives each of Allen's relations its own periods", async () => {
  const bounds = {
    before: [
      [0, 5],
      [5, 5],
    ],
    meets: [[5, 10]],
    overlaps: [[5, 15]],
    starts: [
      [10, 15],
      [10, 10],
    ],
    during: [
      [12, 15],
      [15, 15],
    ],
    finishes: [
      [15, 20],
      [20, 20],
    ],
    equals: [[10, 20]],
    finishedBy: [[5, 20]],
    contains: [[5, 25]],
    startedBy: [[10, 25]],
    overlappedBy: [[15, 25]],
    metBy: [[20, 25]],
    after: [[25, 30]],
  };
  const timed = (id, [from, to]) => ({ id, geometry: [from, to], time: closed(at(from), at(to)) });
  const lefts = Object.entries(bounds).flatMap(([name, all]) => all.map((one) => timed(name, one)));
  for (const [time, all] of Object.entries(bounds)) {
    expect(await pairs(lefts, [timed('it', [10, 20])], { time })).toEqual(all.map(() => `${time} it`));
  }
});

describe('with properties', () => {
  const zones = [
    { id: 'A', geometry: square(0, 0, 10), properties: { owner: 1 } },
    { id: 'B', geometry: square(20, 0, 10), properties: { owner: null } },
  ];
  const sale = (id, minutes, firm, amount) => ({
    id,
    geometry: [5, 5],
    time: at(minutes),
    properties: { firm, amount },
  });
  const sales = [sale('x', 3, 1, 9), sale('y', 1, '1', 1), sale('z', 2, null, 2), sale('w', 4, 1, null)];

  it('matches equal values, and never missing ones', async () => {
    expect(await pairs(zones, sales, { on: { owner: 'firm' }, type: 'left' })).toEqual(['A x', 'A w', 'B undefined']);
    const where = (zone, { properties }) => properties.amount > 0;
    expect(await pairs(zones, sales, { space: 'contains', on: { owner: 'firm' }, where })).toEqual(['A x']);
  });

  it('summarises the matches', async () => {
    const rows = await join({ features: zones }, sales, { space: 'contains', summarize: ['amount'], type: 'left' });
    expect(rows.map(({ count }) => count)).toEqual([4, 0]);
    const amount = { count: 3, first: 1, last: 9, sum: 12, min: 1, max: 9, range: 8, mean: 4, variance: 19 };
    expect(rows[0].statistics).toEqual({ amount: { ...amount, standardDeviation: Math.sqrt(19) } });
    expect(featureCollection(rows).features[1]).toMatchObject({ id: 'B', properties: { count: 0, amount_mean: null } });
    expect(await join(zones, sales, { space: 'contains', summarize: [] })).toHaveLength(1);
  });

  it.each([
    [undefined, /needs space, time, on or where/],
    [{ space: 'near' }, /distance/],
    [{ space: 'beside' }, /one of/],
    [{ time: 'near', tolerance: -1 }, /zero or more/],
    [{ time: 'before' }, /every place to have a time/],
    [{ on: 'firm' }, /left has the property "firm"/],
    [{ space: 'contains', summarize: ['amuont'] }, /"amuont"/],
  ])('refuses %j', (options, message) => expect(join(zones, sales, options)).rejects.toEqual(refusal(message)));
});
