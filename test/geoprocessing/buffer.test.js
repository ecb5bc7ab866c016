import geographiclib from 'geographiclib-geodesic';
import { describe, expect, it } from 'vitest';
import { area, buffer, contains, covers, isValid } from '../../src/geoprocessing/index.js';
import { geometry, TGeogPoint, tgeogpoint } from '../../src/index.js';
import { randomSource } from '../support/random.js';
import { runs } from '../support/runs.js';

const { WGS84 } = geographiclib.Geodesic;
const planar = { geodetic: false };
const metresBetween = ([lon, lat], [otherLon, otherLat]) => WGS84.Inverse(lat, lon, otherLat, otherLon).s12;
const verticesOf = (shape) => shape.toGeoJSON().coordinates.flat(shape.type === 'Polygon' ? 1 : 2);

function moved([lon, lat], degrees, metres) {
  const { lon2, lat2 } = WGS84.Direct(lat, lon, degrees, metres);
  return [lon2, lat2];
}

const RADIANS = Math.PI / 180;
const vectorOf = ([lon, lat]) => [
  Math.cos(lat * RADIANS) * Math.cos(lon * RADIANS),
  Math.cos(lat * RADIANS) * Math.sin(lon * RADIANS),
  Math.sin(lat * RADIANS),
];
const dot = (a, b) => a[0] * b[0] + a[1] * b[1] + a[2] * b[2];

/** By GeographicLib, to the nearest point of a line of great circles, which is found on the sphere. */
function metresToLine(point, line) {
  const p = vectorOf(point);
  const toEdge = (to, i) => {
    const [a, b] = [vectorOf(line[i]), vectorOf(to)];
    const [step, middle] = [b.map((v, k) => v - a[k]), b.map((v, k) => (v + a[k]) / 2)];
    const offset =
      dot(
        p.map((v, k) => v - middle[k]),
        step,
      ) / dot(step, step);
    const share = Math.max(-0.5, Math.min(0.5, (offset * dot(middle, middle)) / dot(p, middle)));
    const [x, y, z] = middle.map((v, k) => v + share * step[k]);
    return metresBetween(point, [Math.atan2(y, x) / RADIANS, Math.atan2(z, Math.hypot(x, y)) / RADIANS]);
  };
  return Math.min(...line.slice(1).map(toEdge));
}

const worstError = (shape, distance, metresTo) =>
  Math.max(...verticesOf(shape).map((vertex) => Math.abs(metresTo(vertex) / distance - 1)));

describe('on the globe, every vertex is at its distance within 0.1%', () => {
  const { uniform } = randomSource(7);
  const somewhere = (k) => [
    [179.9999, 89.9999, 0][k % 3] || 360 * uniform() - 180,
    k % 2 ? 170 * uniform() - 85 : 89.99 * Math.sign(uniform() - 0.5),
  ];

  it.each([
    [[180, 0], 500],
    [[0, 90], 1000],
    [[45, -89.999], 500],
    [[-71, 42], 0.5],
    [[10, 50], 9e6],
  ])('from the point %j, by %d m', (point, metres) => {
    const circle = buffer(point, metres);
    expect(worstError(circle, metres, (vertex) => metresBetween(point, vertex))).toBeLessThan(1e-3);
    expect(contains(circle, point)).toBe(true);
  });

  it('from seeded lines, from a metre to thousands of kilometres', () => {
    for (let k = 0; k < runs(6); k++) {
      const leg = 10 ** (6.3 * uniform());
      const metres = leg * 10 ** (2.5 * uniform() - 2.3);
      const line = [somewhere(k)];
      while (line.length < 5) line.push(moved(line.at(-1), 360 * uniform(), leg * uniform()));
      const source = { type: 'LineString', coordinates: line };
      const strip = buffer(source, metres);
      expect(
        worstError(strip, metres, (vertex) => metresToLine(vertex, line)),
        JSON.stringify([line, metres]),
      ).toBeLessThan(1e-3);
      expect(covers(strip, source), JSON.stringify([line, metres])).toBe(true);
    }
  });

  it('from seeded polygons, outwards and inwards', () => {
    for (let k = 0; k < runs(4); k++) {
      const [centre, size] = [somewhere(k), 10 ** (1 + 5 * uniform())];
      const ring = [0, 60, 120, 180, 240, 300].map((degrees) => moved(centre, degrees, size * (0.4 + uniform())));
      ring.push(ring[0]);
      const source = { type: 'Polygon', coordinates: [ring] };
      const metres = size * 0.3 * uniform();
      const [outer, inner] = [buffer(source, metres), buffer(source, -metres)];
      for (const shape of [outer, inner])
        expect(
          worstError(shape, metres, (vertex) => metresToLine(vertex, ring)),
          JSON.stringify([ring, metres]),
        ).toBeLessThan(1e-3);
      expect([contains(outer, source), contains(source, inner)]).toEqual([true, true]);
    }
  });

  it('from a winding track, whose buffer is the area that it swept', () => {
    const line = [[179.999, 60]];
    while (line.length < runs(30)) line.push(moved(line.at(-1), 360 * uniform(), 40 * uniform()));
    const path = TGeogPoint.sequence(line.map((point, k) => TGeogPoint.instant(point, 1000 * k)));
    const swept = buffer({ id: 'boat', path }, 10);
    expect(worstError(swept, 10, (vertex) => metresToLine(vertex, line))).toBeLessThan(1e-3);
    expect([path.alwaysContainedIn(swept), isValid(swept)]).toEqual([true, true]);
  });
});

describe('a buffer', () => {
  it('follows a voyage most of the way round the globe', () => {
    const ship = tgeogpoint(
      '[Point(0 0)@2024-05-01, Point(100 0)@2024-06-01, Point(-160 0)@2024-07-01, Point(-60 0)@2024-08-01]',
    );
    const swept = area(buffer(ship, 50, { unit: 'km' }), { unit: 'km' });
    expect(swept / (100 * ship.length('km') + Math.PI * 50 ** 2)).toBeCloseTo(1, 3);
  });

  it('moves the parallel of a cap, and opens no seam', () => {
    const cap = 'POLYGON((-180 89.9, 180 89.9, 180 90, -180 90, -180 89.9))';
    for (const metres of [-2000, 2000]) {
      expect(
        worstError(buffer(cap, metres), 2000, ([lon, lat]) => metresBetween([lon, lat], [lon, 89.9])),
      ).toBeLessThan(1e-3);
    }
  });

  it('has the area that the formula gives, on the plane', () => {
    const square = 'POLYGON((0 0, 10 0, 10 10, 0 10, 0 0), (4 4, 6 4, 6 6, 4 6, 4 4))';
    expect(area(buffer(square, 2, planar), planar)).toBeCloseTo(100 + 80 + 4 * Math.PI, 2);
    expect(area(buffer(square, -1, planar), planar)).toBeCloseTo(64 - (4 + 8 + Math.PI), 2);
    expect(buffer('MULTIPOINT(0 0, 9 0)', 1, planar).type).toBe('MultiPolygon');
  });

  it('is in the unit that is named, whatever the unit of the SRID', () => {
    const circle = buffer('SRID=2249;POINT(774000 2956000)', 152.4, { unit: 'm' });
    expect([circle.srid, circle.stbox().max[0] - 774000]).toEqual([2249, expect.closeTo(499.999, 3)]);
    expect(() => buffer('SRID=3857;POINT(0 8e6)', 500, { unit: 'm' })).toThrow(/not metres or feet on the ground/);
  });

  it('may be empty', () => {
    for (const options of [planar, {}]) {
      for (const [shape, distance] of [
        ['POINT EMPTY', 1],
        ['LINESTRING(0 0, 1 1)', 0],
        ['LINESTRING(0 0, 1 1)', -1],
        ['POLYGON((0 0, 1 0, 0 1, 0 0))', -1e5],
      ])
        expect(buffer(shape, distance, options).asText()).toBe('POLYGON EMPTY');
    }
  });

  it.each([
    [[0, 0], NaN, /distance.*NaN/],
    ['POLYGON((0 0, 2 2, 2 0, 0 2, 0 0))', 1, /polygon is invalid: self-intersection at \(1 1\.000/],
    ['POINT(500000 4000000)', 1, /geodetic: false/],
    [[0, 0], 1.2e7, /more than a hemisphere/],
    [geometry('LINESTRING(0 0, 90 0, 180 0, -90 0, 0 0)'), 1e6, /more than a hemisphere/],
  ])('of %s by %d is refused', (shape, distance, message) => {
    expect(() => buffer(shape, distance)).toThrow(message);
  });
});
