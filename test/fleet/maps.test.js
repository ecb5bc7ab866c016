import { latLngToCell } from 'h3-js';
import { describe, expect, it } from 'vitest';
import { h3Density } from '../../src/h3/index.js';
import { stbox } from '../../src/index.js';
import { featureCollection, Fleet } from '../../src/tracks/index.js';
import { refusal } from '../support/errors.js';
import { at, check, fleets, GLOBE, PLANE, SPACES, through } from './scenes.js';

const total = (items, key) => items.reduce((sum, item) => sum + item[key], 0);
/** The two instants of a jump are one fix. */
const fixCount = (tracks) =>
  tracks.reduce((sum, { path }) => sum + path.timestamps().filter((time) => path.valueAt(time)).length, 0);

/** The positions of a path, in runs that have no gap in time. */
function unbrokenRuns(path) {
  const runs = [];
  let end = null;
  for (const part of path.subtype === 'SequenceSet' ? path.sequences() : [path]) {
    if (end !== +part.startTimestamp()) runs.push([]);
    runs.at(-1).push(...part.instants().map((one) => one.startValue()));
    end = +part.endTimestamp();
  }
  return runs;
}

const timeOf = (paths) => paths.reduce((sum, path) => sum + (path?.duration('seconds') ?? 0), 0);

describe('density', () => {
  it('counts a cell that is crossed between two fixes', async () => {
    const fleet = new Fleet([
      through('a', [
        [5, 5, 0],
        [25, 5, 20],
      ]),
      through('b', [[1, 1, 0]]),
    ]);
    expect(await fleet.density(0.01, { unit: 'km', timeUnit: 'minutes' })).toEqual([
      { box: [0, 0, 10, 10], fixCount: 2, trackCount: 2, duration: 5 },
      { box: [10, 0, 20, 10], fixCount: 0, trackCount: 1, duration: 10 },
      { box: [20, 0, 30, 10], fixCount: 1, trackCount: 1, duration: 5 },
    ]);
  });

  it.each([
    [PLANE, 7.3, undefined],
    [SPACES[1], 0.0731, 'degrees'],
  ])('agrees with clipping to each cell (%#)', (space, size, unit) =>
    check(20, fleets(space, 4), async (tracks) => {
      const cells = await new Fleet(tracks).density(size, {
        unit: tracks.length > 0 ? unit : 'm',
        timeUnit: 'seconds',
      });
      expect(total(cells, 'fixCount')).toBe(fixCount(tracks));
      expect(total(cells, 'duration')).toBeCloseTo(timeOf(tracks.map(({ path }) => path)), 6);
      for (const { box, duration } of cells.filter(({ box }) => Math.abs(box[0]) < 180 && box[2] < 180)) {
        const sides = stbox({ min: box.slice(0, 2), max: box.slice(2) });
        expect(duration).toBeCloseTo(timeOf(tracks.map(({ path }) => path.atStbox(sides, { borderInc: false }))), 3);
      }
    }),
  );

  it('makes cells that are square in metres on the globe', async () => {
    const [{ box }] = await new Fleet([through('a', [[10, 60, 0]], GLOBE)]).density(1, { unit: 'km' });
    const side = (x, y) =>
      through(
        'side',
        [
          [box[0], box[1], 0],
          [x, y, 1],
        ],
        GLOBE,
      ).path.length();
    expect([side(box[2], box[1]), side(box[0], box[3])]).toEqual([expect.closeTo(1000, 0), expect.closeTo(1000, 0)]);
  });

  it('refuses cells far too small, at once', () =>
    expect(
      new Fleet([
        through('a', [
          [0, 0, 0],
          [1, 1, 1],
        ]),
      ]).density(1e-9),
    ).rejects.toMatchObject({ code: 'LIMIT' }));
});

describe('H3 density', () => {
  const ship = through(
    'ship',
    [
      [179.7, 10, 0],
      [-179.6, 10.2, 50],
      [-179.9, 9.9, 100],
    ],
    GLOBE,
  );

  it('spends the time that samples find in each cell', async () => {
    const cells = await h3Density(new Fleet([ship]), 6, { timeUnit: 'seconds' });
    const sampled = {};
    for (let second = 0.5; second < 6000; second++) {
      const [lon, lat] = ship.path.valueAt(at(second / 60));
      const cell = latLngToCell(lat, lon, 6);
      sampled[cell] = (sampled[cell] ?? 0) + 1;
    }
    expect(cells.length).toBeGreaterThan(15);
    for (const { cell, duration } of cells) expect(Math.abs(duration - (sampled[cell] ?? 0))).toBeLessThan(2);
    expect([total(cells, 'duration'), total(cells, 'fixCount'), total(cells, 'trackCount')]).toEqual([
      expect.closeTo(6000, 6),
      3,
      cells.length,
    ]);
  });

  it('accounts for every fix and all time', () =>
    check(10, fleets(SPACES[1], 3), async (tracks) => {
      const cells = await h3Density(tracks, 5, { timeUnit: 'seconds' });
      expect([total(cells, 'fixCount'), total(cells, 'duration')]).toEqual([
        fixCount(tracks),
        expect.closeTo(timeOf(tracks.map(({ path }) => path)), 6),
      ]);
    }));

  it('draws cells at the antimeridian and at a pole', async () => {
    const outline = async (x, y) => (await h3Density([through('a', [[x, y, 0]], GLOBE)], 3))[0].toGeoJSON().geometry;
    const { type, coordinates } = await outline(180, 10);
    expect([type, coordinates.map(([ring]) => new Set(ring.map(([x]) => Math.sign(x))).size)]).toEqual([
      'MultiPolygon',
      [1, 1],
    ]);
    expect((await outline(0, 90)).coordinates[0]).toEqual(
      expect.arrayContaining([
        [180, 90],
        [-180, 90],
      ]),
    );
  });

  it('refuses planar tracks and a wrong resolution', async () => {
    await expect(h3Density([through('a', [[0, 0, 0]])], 5)).rejects.toEqual(refusal(/geodetic/));
    await expect(h3Density([ship], 16)).rejects.toEqual(refusal(/0 to 15/));
  });
});

describe('flows', () => {
  it('finds each kind of significant point', async () => {
    const stops = [
      [0, 0, 0],
      [60, 0, 1],
      [120, 0, 2],
      [150, 0, 3],
      [150, 40, 4],
      [151, 41, 30],
      [160, 80, 31],
      [175, 110, 32],
    ];
    const { points } = await new Fleet([through('a', stops)]).flows({ maxDistance: 100 });
    expect(points.map(({ reason, point }) => [reason, ...point])).toEqual([
      ['start', 0, 0],
      ['distance', 120, 0],
      ['turn', 150, 0],
      ['stop', 150, 40],
      ['end', 175, 110],
    ]);
  });

  it('weighs the moves between clusters, across the antimeridian', async () => {
    const ferry = (id, lons, lat) =>
      through(
        id,
        lons.map((lon, i) => [lon, lat, i]),
        GLOBE,
      );
    const fleet = new Fleet([ferry('a', [179.9, -179.9, 179.9, -179.9], 0.001), ferry('b', [179.9, -179.9], -0.002)]);
    const { clusters, flows } = await fleet.flows({ maxDistance: 5, unit: 'km' });
    expect(clusters).toEqual(
      [179.9, -179.9].map((lon, index) => ({ index, center: [expect.closeTo(lon, 9), expect.closeTo(0, 9)], size: 3 })),
    );
    expect(featureCollection(flows).features.map(({ geometry, properties }) => [geometry.type, properties])).toEqual([
      ['MultiLineString', { from: 0, to: 1, weight: 3, trackCount: 2 }],
      ['MultiLineString', { from: 1, to: 0, weight: 1, trackCount: 1 }],
    ]);
  });

  it('counts the moves that a loop over all clusters finds', () =>
    check(30, fleets(PLANE), async (tracks) => {
      const { points, clusters, flows } = await new Fleet(tracks).flows({ maxDistance: 6 });
      const nearest = ([x, y]) => {
        const distances = clusters.map(({ center }) => Math.sqrt((center[0] - x) ** 2 + (center[1] - y) ** 2));
        return distances.indexOf(Math.min(...distances));
      };
      const weights = {};
      for (const run of tracks.flatMap(({ path }) => unbrokenRuns(path))) {
        const visited = run.map(nearest);
        for (const [i, to] of visited.slice(1).entries())
          if (to !== visited[i]) weights[[visited[i], to]] = (weights[[visited[i], to]] ?? 0) + 1;
      }
      expect(Object.fromEntries(flows.map(({ from, to, weight }) => [[from.index, to.index], weight]))).toEqual(
        weights,
      );
      expect(total(clusters, 'size')).toBe(points.length);
    }));
});
