import fc from 'fast-check';
import { expect, test } from 'vitest';
import { TGeogPoint, tgeogpoint, tgeompoint, toTrips } from '../../src/index.js';
import { runs } from '../support/runs.js';

const at = (minute) => `2024-05-01T00:0${minute}:00Z`;

test('GeoJSON has lines for linear movement, and else points', () => {
  const geometryOf = (text) => tgeompoint(text).toGeoJSON().geometry;
  expect(tgeompoint(`[Point(0 0)@${at(0)}, Point(500 0)@${at(1)}]`).toGeoJSON()).toEqual({
    type: 'Feature',
    geometry: {
      type: 'LineString',
      coordinates: [
        [0, 0],
        [500, 0],
      ],
    },
    properties: { coordTimes: [at(0), at(1)] },
  });
  expect(geometryOf(`Point(1 2 3)@${at(0)}`)).toEqual({ type: 'Point', coordinates: [1, 2, 3] });
  expect(geometryOf(`Interp=Step;[Point(0 0)@${at(0)}, Point(1 1)@${at(1)}]`).type).toBe('MultiPoint');
  expect(geometryOf(`{[Point(0 0)@${at(0)}, Point(1 1)@${at(1)}], [Point(2 2)@${at(2)}]}`).coordinates).toEqual([
    [
      [0, 0],
      [1, 1],
    ],
    [
      [2, 2],
      [2, 2],
    ],
  ]);
});

test('trips count from an origin, and are cut at the antimeridian', () => {
  const paths = [`Point(0 0)@${at(0)}`, `[Point(179.9 0)@${at(1)}, Point(-179.7 0)@${at(5)}]`].map((text) =>
    tgeogpoint(text),
  );
  const { trips, origin, end } = toTrips(paths, { timeUnit: 'minutes' });
  const crossing = expect.closeTo(2, 6);
  expect(trips).toEqual([
    {
      index: 1,
      path: [
        [179.9, 0],
        [180, 0],
      ],
      timestamps: [1, crossing],
    },
    {
      index: 1,
      path: [
        [-180, 0],
        [-179.7, 0],
      ],
      timestamps: [crossing, 5],
    },
  ]);
  expect([origin.equals(at(0)), end]).toEqual([true, 5]);
});

test('a step trip waits, and then jumps', () => {
  const { trips } = toTrips([tgeompoint(`Interp=Step;[Point(0 0)@${at(1)}, Point(1 1)@${at(2)}]`)], { origin: at(0) });
  expect(trips).toEqual([
    {
      index: 0,
      path: [
        [0, 0],
        [0, 0],
        [1, 1],
      ],
      timestamps: [60_000, 120_000, 120_000],
    },
  ]);
});

test('lines on the globe follow the path in short steps, and never wrap', () => {
  const lon = fc.oneof(
    fc.constantFrom(180, -180, 0),
    fc.integer({ min: -1799, max: 1799 }).map((n) => n / 10),
  );
  const fixes = fc.array(fc.tuple(lon, fc.integer({ min: 1, max: 85 })), { minLength: 2, maxLength: 5 });
  const property = fc.property(fixes, (points) => {
    const [times, x, y] = [points.map((_, k) => k * 1e7), points.map(([lon]) => lon), points.map(([, lat]) => lat)];
    const path = TGeogPoint.sequence({ times, x, y });
    const { trips } = toTrips([path]);
    expect([trips[0].timestamps[0], trips.at(-1).timestamps.at(-1)]).toEqual([0, times.at(-1)]);
    for (const { path: line, timestamps } of trips) {
      line.forEach(([lon, lat], k) => {
        const [wantedLon, wantedLat] = path.valueAt(timestamps[k]);
        const [lastLon, lastLat] = line[Math.max(k - 1, 0)];
        const isAtPole = lat > 89.999;
        if (
          Math.abs(lat - wantedLat) > 1e-6 ||
          (!isAtPole && Math.cos(((lon - wantedLon) * Math.PI) / 180) < 1 - 1e-12)
        )
          throw new Error(`${lon} ${lat} is off the path`);
        if (Math.hypot(lon - lastLon, lat - lastLat) > (isAtPole ? 180.001 : 1.001))
          throw new Error(`A long step ends at ${lon} ${lat}`);
      });
    }
  });
  fc.assert(property, { seed: 9, numRuns: runs(60) });
});
