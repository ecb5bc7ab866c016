import fc from 'fast-check';
import geographiclib from 'geographiclib-geodesic';
import { describe, expect, it } from 'vitest';
import { TGeogPoint } from '../../src/index.js';
import { onGlobe } from '../motion/tracks.js';
import { runs } from '../support/runs.js';

const { Geodesic } = geographiclib;
const SPHERE = new Geodesic.Geodesic(6_371_000, 0);

const inverse = ([lon1, lat1], [lon2, lat2], earth = Geodesic.WGS84) => earth.Inverse(lat1, lon1, lat2, lon2);
const through = (points) => onGlobe(points, { normalize: false });

const share = fc.noBias(fc.integer({ min: -1e9, max: 1e9 })).map((n) => n / 1e9);
const latitude = fc.oneof(
  share.map((s) => 90 * s),
  fc.constantFrom(0, 90, -90, 45, 1e-10, -1e-15, 89.9999999),
);
const place = fc.tuple(
  fc.oneof(
    share.map((s) => 180 * s),
    fc.constantFrom(0, 180, -180),
  ),
  latitude,
);
const nudge = fc.tuple(share, fc.integer({ min: -9, max: 1 })).map(([s, exponent]) => s * 10 ** exponent);
const moved = ([lon, lat], east, north) => [((lon + east + 540) % 360) - 180, Math.max(-90, Math.min(90, lat + north))];

const PAIRS = {
  'any two points': fc.tuple(place, place),
  'close points': fc.tuple(place, nudge, nudge).map(([from, east, north]) => [from, moved(from, east, north)]),
  'nearly antipodal points': fc
    .tuple(place, nudge, nudge)
    .map(([from, east, north]) => [from, moved([from[0], -from[1]], 180 + east, north)]),
};

describe.each(Object.entries(PAIRS))('between %s', (_, anyPair) => {
  const pair = anyPair.filter(([from, to]) => inverse(from, to, SPHERE).a12 < 180 - 1e-9);
  const check = (...rest) => fc.assert(fc.property(pair, ...rest), { seed: 3, numRuns: runs(700) });

  it('the length agrees with GeographicLib, in both lanes and alone', () => {
    check(fc.integer({ min: 1, max: 3 }), ([from, to], legs) => {
      const { s12 } = inverse(from, to);
      const length = through([from, to, from, to].slice(0, legs + 1)).length() / legs;
      expect(Math.abs(length - s12)).toBeLessThanOrEqual(Math.max(1e-7, 1e-10 * s12));
    });
  });

  it('the azimuth leads to the second point', () => {
    check(([from, to]) => {
      const { s12 } = inverse(from, to);
      const end = Geodesic.WGS84.Direct(from[1], from[0], through([from, to]).direction('degrees') ?? 0, s12);
      expect(inverse([end.lon2, end.lat2], to).s12).toBeLessThan(1e-6);
    });
  });

  it('a point moves steadily along the great circle', () => {
    check(fc.integer({ min: 0, max: 1000 }), ([from, to], time) => {
      const arc = inverse(from, to, SPHERE);
      const { lon2, lat2 } = SPHERE.Direct(from[1], from[0], arc.azi1, (arc.s12 * time) / 1000);
      // Close to the antipode, rounding of the ends swings the whole arc.
      const tolerance = 1e-7 + 1e-6 / (180 - arc.a12);
      expect(inverse(through([from, to]).valueAt(time), [lon2, lat2], SPHERE).s12).toBeLessThan(tolerance);
    });
  });
});

it('moves a point by metres as GeographicLib does', () => {
  const metres = fc.tuple(share, fc.integer({ min: -3, max: 7 })).map(([s, exponent]) => s * 10 ** exponent);
  const property = fc.property(place, metres, metres, ([lon, lat], east, north) => {
    const { lon2, lat2 } = Geodesic.WGS84.Direct(
      lat,
      lon,
      (Math.atan2(east, north) * 180) / Math.PI,
      Math.hypot(east, north),
    );
    const end = TGeogPoint.instant([lon, lat], 0).translate([east, north]).startValue();
    expect(inverse(end, [lon2, lat2]).s12).toBeLessThan(1e-6);
  });
  fc.assert(property, { seed: 4, numRuns: runs(700) });
});

it('measures a known line', () => {
  const line = [
    [111.40269, 35.61695],
    [111.40127, 35.616096],
    [111.400604, 35.616013],
    [111.399734, 35.613983],
    [111.40217, 35.616386],
  ];
  expect(through(line).length()).toBeCloseTo(805.553235, 6);
});

it('finds no distance between two names of one place', () => {
  expect(
    through([
      [10, 90],
      [-120, 90],
    ]).length(),
  ).toBe(0);
  expect(
    through([
      [180, 12],
      [-180, 12],
    ]).length(),
  ).toBe(0);
  expect(
    through([
      [180, 12],
      [-180, 12],
    ]).azimuth(),
  ).toBeNull();
});
