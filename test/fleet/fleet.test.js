import { afterEach, describe, expect, it } from 'vitest';
import { configure, period, stbox, tgeogpoint, tgeompoint } from '../../src/index.js';
import { featureCollection, Fleet } from '../../src/tracks/index.js';
import { refusal } from '../support/errors.js';
import { at, GLOBE, square, through, trackOf } from './scenes.js';

const east = through('east', [
  [0, 0, 0],
  [100, 0, 100],
]);
const west = through('west', [
  [100, 6, 0],
  [0, 6, 100],
]);
const late = through('late', [
  [50, 0, 200],
  [50, 10, 210],
]);
const fleet = new Fleet([east, west, late]);
const ids = (tracks) => tracks.map(({ id }) => id);

// A fleet's copy of a track has the very same path. Left alone, toEqual would compare where its instants are stored.
expect.addEqualityTesters([(a, b) => a === b || undefined]);

// Without room in the cache, positions come from slices of time.
const CACHES = [2 ** 25, 0];
afterEach(() => configure({ cacheBytes: CACHES[0] }));

it('holds its tracks, whatever becomes of the array', () => {
  const given = [east, late];
  const two = new Fleet(given);
  given.pop();
  expect([two.size, [...two], two.get('late'), two.get('west')]).toEqual([2, [east, late], late, null]);
  expect(two.timeSpan()).toEqual(period(at(0), at(210), { upperInc: true }));
});

it('answers everything without tracks', async () => {
  const none = new Fleet([]);
  expect([none.timeSpan(), none.positionsAt(0).x.length]).toEqual([null, 0]);
  const answers = [
    none.query({ time: 0 }),
    none.nearest([0, 0]),
    none.encounters(1),
    none.visits([[0, 0]]),
    none.density(1),
  ];
  expect(await Promise.all(answers)).toEqual([[], [], [], [], []]);
  expect(await none.flows({ maxDistance: 1 })).toEqual({ points: [], clusters: [], flows: [] });
});

it('gives heights only when every track has them', () => {
  const up = trackOf('up', tgeompoint('[Point(0 0 0)@2024-05-01 00:00, Point(0 0 20)@2024-05-01 00:20]'));
  expect([...new Fleet([up]).positionsAt(at(5)).z]).toEqual([5]);
  expect(new Fleet([up, east]).positionsAt(at(5))).not.toHaveProperty('z');
});

it.each(CACHES)('gives the side of a jump that includes its time, with a cache of %i bytes', (cacheBytes) => {
  configure({ cacheBytes });
  for (let count = 14; count < 20; count++) {
    const before = Array.from({ length: count }, (_, i) => `Point(${i} ${i % 2})@2024-05-01 00:${10 + i}`);
    const time = `2024-05-01 00:${9 + count}`;
    const path = tgeompoint(`{[${before}), [Point(50 50)@${time}], (Point(70 70)@${time}, Point(0 0)@2024-05-02]}`);
    expect([...new Fleet([trackOf('a', path)]).positionsAt(time).x]).toEqual([50]);
  }
});

describe('with enough pieces for many slices of time', () => {
  const zigzag = (i, start, count) =>
    Array.from({ length: count }, (_, k) => [((i * 7) % 90) + k / 8, ((i * 13) % 90) + (k % 2), start + k]);
  const tracks = Array.from({ length: 2500 }, (_, i) =>
    through(`${i}`, zigzag(i, i % 100 ? i : 0, i % 100 ? 36 : 2500)),
  );
  const large = new Fleet(tracks);

  it('finds each position', () => {
    configure({ cacheBytes: 2 ** 20 });
    for (let minute = 300; minute < 700; minute += 7.5) {
      const { indices, x } = large.positionsAt(at(minute));
      const all = tracks.flatMap(({ path }, i) =>
        i < 800 || i % 100 === 0 ? [[i, path.valueAt(at(minute))?.[0]]] : [],
      );
      expect(Array.from(indices, (index, row) => [index, x[row]])).toEqual(
        all.filter(([, value]) => value !== undefined),
      );
    }
  });

  it.each([
    [340, 345],
    [200, 900],
    [0, 2400],
  ])('answers a query from minute %i to %i', (from, to) => {
    const [time, geometry] = [period(at(from), at(to)), square(10, 10, 40)];
    const all = tracks.filter(({ path }) => path.atTime(time)?.everIntersects(geometry));
    expect(all.length).toBeGreaterThan(3);
    expect(ids(large.query({ time, geometry }))).toEqual(ids(all));
  });
});

it('asks that the parts of a query hold at one time', () => {
  const box = [0, -1, 10, 7];
  expect(ids(fleet.query({ box }))).toEqual(['east', 'west']);
  expect(ids(fleet.query({ box, time: period(at(50), at(300)) }))).toEqual(['west']);
  expect(ids(fleet.query({ box: stbox({ min: [0, -1], max: [10, 7], period: at(5) }) }))).toEqual(['east']);
  expect(ids(fleet.query({ box, geometry: square(40, 0, 20) }))).toEqual([]);
  expect(ids(fleet.query({ geometry: [50, 1000], distance: 0.991, unit: 'km' }))).toEqual(['late']);
});

it('does not count a track as its own neighbour', () => {
  const [{ track, distance, time }, ...others] = fleet.nearest(east, { k: 5, unit: 'km' });
  expect([track, distance, +time, others]).toEqual([west, 0.006, at(50), []]);
});

it('says when, for how long and how near two tracks meet', async () => {
  const encounters = await fleet.encounters(0.01, { unit: 'km', timeUnit: 'minutes' });
  expect(featureCollection(encounters).features).toEqual([
    {
      type: 'Feature',
      geometry: {
        type: 'MultiPoint',
        coordinates: [
          [50, 0],
          [50, 6],
        ],
      },
      properties: {
        trackIds: ['east', 'west'],
        periods: [['2024-05-01T00:46:00.000Z', '2024-05-01T00:54:00.000Z']],
        duration: 8,
        distance: 0.006,
        time: '2024-05-01T00:50:00.000Z',
      },
    },
  ]);
});

it('finds an encounter across the antimeridian, and one across a pole', async () => {
  const still = (id, lon, lat) =>
    through(
      id,
      [
        [lon, lat, 0],
        [lon, lat, 1],
      ],
      GLOBE,
    );
  const ships = new Fleet([
    still('a', 179.9995, 0),
    still('b', -179.9995, 0),
    still('c', 10, 89.9995),
    still('d', -170, 89.9995),
  ]);
  expect((await ships.encounters(120)).map(({ trackIds, distance }) => [...trackIds, Math.round(distance)])).toEqual([
    ['a', 'b', 111],
    ['c', 'd', 112],
  ]);
});

describe('long work', () => {
  const crowd = new Fleet(
    Array.from({ length: 1500 }, (_, i) =>
      through(`${i}`, [
        [i, 0, 0],
        [-i, 1, 10],
      ]),
    ),
  );

  it('lets a timer abort it', async () => {
    const controller = new AbortController();
    const shares = [];
    setTimeout(() => controller.abort('enough'));
    await expect(
      crowd.encounters(1, { signal: controller.signal, onProgress: (share) => shares.push(share) }),
    ).rejects.toBe('enough');
    expect(shares.length).toBeGreaterThan(0);
    expect(shares.at(-1)).toBeLessThan(1);
  });

  it('does not start after an abort, and reports its end', async () => {
    await expect(fleet.visits([], { signal: AbortSignal.abort('no') })).rejects.toBe('no');
    const shares = [];
    await fleet.density(10, { onProgress: (share) => shares.push(share) });
    expect(shares.at(-1)).toBe(1);
  });
});

it.each([
  [() => new Fleet(), /array of tracks/],
  [() => new Fleet([east.path]), /a track/],
  [() => new Fleet([east, east]), /id "east"/],
  [() => new Fleet([east, trackOf('g', tgeogpoint('Point(0 0)@2024-05-01'))]), /planar and one geodetic/],
  [() => new Fleet([east, trackOf('s', tgeompoint('SRID=3857;Point(0 0)@2024-05-01'))]), /SRIDs/],
  [() => fleet.positionsAt(new Date(NaN)), /valid time/],
  [() => fleet.query({ during: at(0) }), /one of time, box/],
  [() => fleet.query({ box: [5, 0, 1, 1] }), /west, south/],
  [() => fleet.query({ distance: 5 }), /needs a geometry/],
  [() => fleet.nearest([0, 0], { k: 0 }), /k to be/],
  [() => fleet.nearest(tgeogpoint('Point(0 0)@2024-05-01')), /cannot be mixed/],
  [() => fleet.encounters(-1), /distance/],
  [() => fleet.encounters(1, { timeUnit: 'years' }), /unit of time/],
  [() => fleet.encounters(1, { signal: true }), /AbortSignal/],
  [() => fleet.density(0), /size/],
  [() => fleet.density(1, { unit: 'degrees' }), /no degrees/],
  [() => fleet.flows(), /maxDistance/],
  [() => fleet.flows({ maxDistance: 1, minDistance: 2 }), /at most/],
  [() => featureCollection([null]), /track or a result/],
])('refuses %s', (call, message) => expect((async () => call())()).rejects.toEqual(refusal(message)));
