// Against the answers of PostGIS and MobilityDB that record.mjs has kept.
import { readFileSync } from 'node:fs';
import { expect, test } from 'vitest';
import * as shapes from '../../src/geoprocessing/index.js';
import { geometry, stbox, tgeompoint } from '../../src/index.js';
import { toLonLat, transform } from '../../src/proj/index.js';

const recorded = JSON.parse(readFileSync(new URL('recorded.txt', import.meta.url), 'utf8'));
const { area, asMVTGeom, centroid, distance, length, whyInvalid } = shapes;
const planar = { geodetic: false };
const RELATIONS = 'intersects disjoint covers coveredBy contains within touches crosses overlaps equals'.split(' ');

const numbersOf = (shape) =>
  geometry(shape)
    .asText()
    .match(/-?[\d.]+(?:e[-+]?\d+)?/g)
    .map(Number);
const farthest = (a, b) => Math.max(...numbersOf(a).map((value, k) => Math.abs(value - numbersOf(b)[k])));

test("areas, lengths and distances on the globe agree with PostGIS' geography", () => {
  for (const { polygon, line, ...want } of recorded.measures) {
    expect(Math.abs(area(polygon) / want.area - 1), polygon).toBeLessThan(1e-6);
    expect(Math.abs(length(polygon) / want.perimeter - 1), polygon).toBeLessThan(1e-6);
    expect(Math.abs(length(line) / want.length - 1), line).toBeLessThan(1e-6);
    // PostGIS finds the nearest points on a sphere, and so may be a little too far.
    expect(Math.abs(distance(polygon, line) - want.distance), polygon).toBeLessThanOrEqual(
      2e-5 * want.distance + 0.001,
    );
  }
});

test('areas, centroids and validity on the plane agree with PostGIS', () => {
  for (const [shape, ...want] of recorded.shapes) {
    [area(shape, planar), ...centroid(shape, planar)].forEach((got, k) => expect(got, shape).toBeCloseTo(want[k], 12));
  }
  for (const shape of recorded.invalid) expect(whyInvalid(shape, planar), shape).toMatch(/^The polygon is invalid/);
});

/** PostGIS says that these cross, though both have the edge from (2 3) to (3 0). It cuts that at a rounded crossing. */
const CORRECTIONS = {
  'MULTILINESTRING((4 2,2 3,3 0),(3 2,0 1,0 2,4 3)) LINESTRING(4 1,3 0,2 3)': 'intersects overlaps',
};

/** The lattice as seen from the centre of the globe, which keeps its lines straight. It lies across the antimeridian. */
function onGlobe(text) {
  const lifted = (_, x, y) => {
    const [east, north] = [(x - 1.5) / 9, (y - 0.7) / 9];
    const [lon, lat] = [Math.atan(east), Math.atan2(north, Math.hypot(1, east))].map(
      (angle) => (angle * 180) / Math.PI,
    );
    return `${lon - 180 * Math.sign(lon)} ${lat}`;
  };
  return text.replace(/(\d) (\d)/g, lifted);
}

test.each([
  ['on the plane', (text) => text, planar],
  ['on the globe', onGlobe, { geodetic: true }],
])('relations %s agree with PostGIS', (_, place, options) => {
  const all = recorded.shapes.map(([text]) => geometry(place(text)));
  const wrong = [];
  for (const [a, b, apart, answer] of recorded.relations) {
    const want = CORRECTIONS[`${recorded.shapes[a][0]} ${recorded.shapes[b][0]}`] ?? answer;
    const got = RELATIONS.filter((name) => shapes[name](all[a], all[b], options)).join(' ');
    if (got !== want) wrong.push([recorded.shapes[a][0], recorded.shapes[b][0], got, want].join(' | '));
    if (!options.geodetic) expect(distance(all[a], all[b], options)).toBeCloseTo(apart, 8);
  }
  expect(wrong).toEqual([]);
});

test.each(recorded.transforms)('EPSG:$srid agrees with PostGIS to a centimetre', ({ srid, points, there, back }) => {
  const centimetre = srid === 4277 ? 9e-8 : 0.01;
  expect(farthest(transform(points, srid, { from: 4326 }), there)).toBeLessThan(centimetre);
  expect(farthest(toLonLat(`SRID=${srid};${there}`), back)).toBeLessThan(9e-8);
});

test('asMVTGeom agrees with MobilityDB', () => {
  const wrong = recorded.tiles.filter(({ path, bounds, options, ...want }) => {
    const tile = asMVTGeom(tgeompoint(path), stbox(bounds), options);
    if (tile === null || want.geometry === null) return tile !== want.geometry;
    const outline = (shape) =>
      geometry(shape)
        .asText()
        .replace(/-?[\d.]+(?:e[-+]?\d+)?/g, 'n');
    const isSame = outline(tile.geometry) === outline(want.geometry) && `${tile.times}` === `${want.times}`;
    // A cut may differ by a microsecond's travel.
    return !(isSame && farthest(tile.geometry, want.geometry) < 0.01);
  });
  expect(wrong.map((w) => JSON.stringify([w, asMVTGeom(tgeompoint(w.path), stbox(w.bounds), w.options)]))).toEqual([]);
});
