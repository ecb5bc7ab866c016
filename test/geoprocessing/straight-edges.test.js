import fc from 'fast-check';
import { describe, expect, it } from 'vitest';
import { edgeGap } from '../../src/geometry/edge-gap.js';
import { Geometry, geometry, stbox, TGeogPoint, tgeogpoint } from '../../src/index.js';

const ring = (west, south, east, north) => [
  [west, south],
  [east, south],
  [east, north],
  [west, north],
  [west, south],
];
const polygon = (...rings) => ({ type: 'Polygon', coordinates: rings });
const straight = (input) => geometry(input, { edges: 'straight' });
const holds = (zone, point) => TGeogPoint.instant(point, 0).everIntersects(zone);
const leg = (from, to) =>
  TGeogPoint.sequence(
    [
      [from, 0],
      [to, 3_600_000],
    ].map(([p, t]) => TGeogPoint.instant(p, t)),
  );

describe('straight edges', () => {
  it('follow a parallel to 10 cm', () => {
    const usa = straight(polygon(ring(-125, 25, -66, 49)));
    for (let lon = -124.9; lon < -66; lon += 0.37) {
      expect([holds(usa, [lon, 49 - 1e-6]), holds(usa, [lon, 49 + 1e-6])]).toEqual([true, false]);
      expect([holds(usa, [lon, 25 + 1e-6]), holds(usa, [lon, 25 - 1e-6])]).toEqual([true, false]);
    }
  });

  it('follow a slanting line to 10 cm', () => {
    const line = straight('LINESTRING(-170 -80, 170 80)');
    for (let share = 0.003; share < 1; share += 0.0137) {
      const point = TGeogPoint.instant([-170 + 340 * share, -80 + 160 * share], 0);
      expect(point.nearestApproachDistance(line)).toBeLessThan(0.1);
    }
  });

  it('make a box that agrees with atStbox', () => {
    const lon = fc.oneof(fc.constantFrom(-180, 0, 180), fc.integer({ min: -180, max: 180 }));
    const width = fc.oneof(fc.constantFrom(180, 360), fc.integer({ min: 1, max: 360 }));
    const lat = fc.oneof(fc.constantFrom(-90, 0, 90), fc.integer({ min: -90, max: 90 }));
    const point = fc.tuple(fc.integer({ min: -179, max: 179 }), fc.integer({ min: -89, max: 88 }));
    const legs = fc.array(fc.tuple(point, point), { minLength: 5, maxLength: 5 });
    const agrees = (west, span, [a, b], ends) => {
      const box = stbox({ min: [west, Math.min(a, b)], max: [west + span, Math.max(a, b)], geodetic: true });
      const zone = Geometry.fromSTBox(box);
      for (const [from, to] of ends) {
        const path = leg(
          from.map((v) => v + 0.3),
          to.map((v) => v + 0.41),
        );
        const seconds = (part) => part?.duration('seconds') ?? 0;
        expect(Math.abs(seconds(path.atGeometry(zone)) - seconds(path.atStbox(box)))).toBeLessThan(0.05);
      }
    };
    fc.assert(fc.property(lon, width, fc.tuple(lat, lat), legs, agrees), { seed: 13, numRuns: 25 });
  });

  it('leave no border at the seam or the pole of a cap', () => {
    const cap = straight(polygon(ring(-180, 66, 180, 90)));
    expect(leg([170, 70], [-170, 70]).alwaysContainedIn(cap)).toBe(true);
    expect(leg([0, 80], [180, 80]).alwaysContainedIn(cap)).toBe(true);
    expect(cap.stbox({ geodetic: true }).toString()).toMatch(/-180,66\),\(180,90/);
  });

  it('cover more than a hemisphere, with holes', () => {
    const most = straight(polygon(ring(-180, -90, 180, 90), ring(0, 0, 10, 10)));
    expect(
      [
        [5, 5],
        [-100, 5],
        [180, -90],
        [5, 11],
      ].map((point) => holds(most, point)),
    ).toEqual([false, true, true, true]);
  });

  it('are kept by round, and change nothing on the plane', () => {
    const zone = straight(polygon(ring(0, 0, 1e6, 1e6))).round(2);
    expect([zone.edges, zone.stbox().max]).toEqual(['straight', [1e6, 1e6]]);
    expect(() => holds(zone, [1, 1])).toThrow(/longitude|latitude/);
  });

  it('are asked for by name', () => {
    expect(() => geometry([1, 2], { edges: 'rhumb' })).toThrow(/edges to be one of/);
    expect(['POINT(1 2)', 'POINT(3 4)'].map(geometry)[1].edges).toBe('great-circle');
  });
});

describe('a polygon that great circles would collapse', () => {
  it.each([
    ['a cap', ring(-180, 66, 180, 90), [20, 67], [20, 65]],
    ['a band', ring(-180, -23, 180, 23), [100, 22], [100, 24]],
    ['a band from 0 to 360', ring(0, 10, 360, 20), [-100, 15], [-100, 25]],
    ['half a band', ring(0, -10, 180, 10), [90, 0], [90, 50]],
    ['a strip from pole to pole', ring(0, -90, 15, 90), [7, 0], [16, 0]],
    [
      'a band with one side in detail',
      [
        [-180, 60],
        [-60, 60],
        [60, 60],
        [180, 60],
        [180, 70],
        [-180, 70],
        [-180, 60],
      ],
      [0, 61],
      [0, 80],
    ],
  ])('is read as %s', (_, outline, inside, outside) => {
    expect([holds(polygon(outline), inside), holds(polygon(outline), outside)]).toEqual([true, false]);
    expect(edgeGap(geometry(polygon(outline)))).toBe(0);
  });

  it('may be the whole globe', () => {
    const ship = tgeogpoint('[Point(177 0)@2024-05-01, Point(-177 50)@2024-05-02]');
    expect(ship.atGeometry(polygon(ring(-180, -90, 180, 90))).duration('days')).toBe(1);
  });

  it('is not a ring around a pole that closes across the map', () => {
    const cap = polygon([
      [-180, 70],
      [-90, 71],
      [0, 70],
      [90, 71],
      [180, 70],
      [-180, 70],
    ]);
    expect(holds(cap, [0, 89])).toBe(true);
  });
});

it('says how far apart the two readings are', () => {
  // The great circle from 125 W to 66 W at 49 N peaks at atan(tan 49 / cos 29.5) = 52.889 N.
  expect(edgeGap(geometry(polygon(ring(-125, 25, -66, 49)))) / 1000).toBeCloseTo(432.5, 0);
  expect(edgeGap(geometry(polygon(ring(10, 50, 10.01, 50.01))))).toBeLessThan(0.02);
});
