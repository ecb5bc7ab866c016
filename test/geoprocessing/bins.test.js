import { latLngToCell } from 'h3-js';
import { describe, expect, it } from 'vitest';
import { area, covers, h3Bins, hexBins, squareBins } from '../../src/geoprocessing/index.js';
import { geometry } from '../../src/index.js';
import { featureCollection, trackFromFixes } from '../../src/tracks/index.js';
import { randomSource } from '../support/random.js';

const { uniform } = randomSource(3);
const pointsAround = (x, y, spread) =>
  Array.from({ length: 60 }, (_, k) => ({
    geometry: [x + spread * (uniform() - 0.5), y + spread * (uniform() - 0.5)],
    properties: { k },
  }));
const outlineOf = (bin) => geometry(bin.geometry, { edges: 'straight' });

describe.each([
  ['squares', squareBins, 1],
  ['hexagons', hexBins, Math.sqrt(3) / 2],
])('%s', (_, binsOf, share) => {
  it.each([
    ['on the plane', pointsAround(0, 0, 9), 2.5, { geodetic: false }],
    ['across the antimeridian', pointsAround(180, -60, 0.04), 1000, {}],
  ])('hold their points, and have their size, %s', async (_, points, size, options) => {
    const bins = await binsOf(points, size, { ...options, summarize: ['k'] });
    expect(bins.reduce((sum, { count }) => sum + count, 0)).toBe(points.length);
    for (const bin of bins) {
      const outline = outlineOf(bin);
      const own = points
        .filter((point) => covers(outline, point.geometry, options))
        .map(({ properties }) => properties.k);
      expect([bin.count, bin.statistics.k.sum]).toEqual([own.length, own.reduce((a, b) => a + b)]);
      expect(area(outline, options) / size ** 2).toBeCloseTo(share, 3);
      expect(covers(outline, bin.center, options)).toBe(true);
    }
  });

  it('keep their area far from their latitude', async () => {
    const bins = await binsOf(
      [
        [10, 0],
        [10, 70],
      ],
      2,
      { unit: 'km', latitude: 20 },
    );
    for (const bin of bins) expect(area(outlineOf(bin), { unit: 'km' }) / 4).toBeCloseTo(share, 3);
  });
});

describe('a track', () => {
  const times = ['08:00', '08:10', '08:20', '18:00'].map((time) => `2024-05-01 ${time}`);
  const fixes = { id: 'van', times, x: [5, 25, 26, 95], y: [5, 5, 5, 5], measures: { fuel: [50, 40, 20, 10] } };
  const van = trackFromFixes(fixes, { geodetic: false });
  const rowsOf = (bins) =>
    bins.map(({ id, count, trackCount, duration }) => [id, count, trackCount, +duration.toFixed(2)]);

  it('counts with its fixes and its time, but not while it is silent', async () => {
    const bins = await squareBins([van], 10, { summarize: ['fuel'], timeUnit: 'minutes' });
    expect(rowsOf(bins)).toEqual([
      ['0,0', 1, 1, 2.5],
      ['1,0', 0, 1, 5],
      ['2,0', 2, 1, 12.5],
      ['9,0', 1, 1, 0],
    ]);
    expect(bins.map(({ statistics }) => statistics.fuel.mean)).toEqual([50, null, 30, 10]);
    expect(featureCollection(bins).features[2].properties).toMatchObject({ count: 2, fuel_first: 40, fuel_last: 20 });
  });

  it('crosses its silence on request', async () => {
    expect(await squareBins([van], 10, { maxGap: Infinity })).toHaveLength(10);
  });
});

it('H3 bins are the cells of H3', async () => {
  const points = pointsAround(4, 51, 0.1);
  const counts = {};
  for (const {
    geometry: [x, y],
  } of points)
    counts[latLngToCell(y, x, 6)] = (counts[latLngToCell(y, x, 6)] ?? 0) + 1;
  expect(Object.fromEntries((await h3Bins(points, 6)).map(({ id, count }) => [id, count]))).toEqual(counts);
});

it.each([
  [() => squareBins([[0, 0]], NaN), /size above zero, got NaN/],
  [() => squareBins(['LINESTRING(0 0, 1 1)'], 1), /item 1 is a LineString/],
  [() => squareBins([[0, 0]], 1, { summarize: ['hieght'] }), /"hieght"/],
  [() => hexBins([[5e5, 4e6]], 1), /geodetic: false/],
  [() => h3Bins(['SRID=2249;POINT(774000 2956000)'], 8), /toLonLat/],
  [() => h3Bins([[0, 0]], 16), /resolution/],
])('bad input is named: %#', (call, message) => expect(call()).rejects.toThrow(message));
