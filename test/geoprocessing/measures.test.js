import { describe, expect, it } from 'vitest';
import {
  area,
  centroid,
  covers,
  distance,
  equals,
  isValid,
  length,
  touches,
  whyInvalid,
} from '../../src/geoprocessing/index.js';
import {
  Geometry,
  geometry,
  stbox,
  tfloat,
  tgeogpoint,
  tgeompoint,
  TextSet,
  TText,
  ttext,
  textset,
} from '../../src/index.js';

const planar = { geodetic: false };
const box = (west, south, east, north) =>
  `((${west} ${south},${east} ${south},${east} ${north},${west} ${north},${west} ${south}))`;
const near = (point, digits) => point.map((value) => expect.closeTo(value, digits));

describe('with straight edges', () => {
  it.each(['(-125,25),(-66,49)', '(170,-10),(190,10)', '(-170,-80),(170,80)'])(
    'the box %s measures as the STBox does',
    (corners) => {
      const bounds = stbox(`GEODSTBOX X(${corners})`);
      expect(area(Geometry.fromSTBox(bounds)) / bounds.area()).toBeCloseTo(1, 9);
      expect(length(Geometry.fromSTBox(bounds)) / bounds.perimeter()).toBeCloseTo(1, 7);
    },
  );

  it('the globe has its area, no border and no centroid', () => {
    const globe = `POLYGON${box(-180, -90, 180, 90)}`;
    expect([area(globe, { unit: 'km' }), length(globe)]).toEqual([expect.closeTo(510_065_621.724, 2), 0]);
    expect([covers(globe, `POLYGON${box(0, 0, 9, 9)}`), equals(globe, globe)]).toEqual([true, true]);
    expect(() => centroid(globe)).toThrow(/no centroid/);
  });
});

describe('a centroid on the globe', () => {
  it.each([
    ['MULTIPOINT(179 0, -177 0)', [-179, 0]],
    ['LINESTRING(170 0, -160 0)', [-175, 0]],
    [`POLYGON${box(178, -1, -176, 1)}`, [-179, 0]],
    ['POLYGON((10 50, 10.000003 50, 10 50.000003, 10 50))', [10.000001, 50.000001]],
  ])('of %s is %j', (shape, want) => expect(centroid(shape)).toEqual(near(want, 9)));

  it('is the mean of the places in a polygon', () => {
    // By symmetry 45 E; and for an octant of a sphere, atan(1 / sqrt 2) = 35.264 N, which on the spheroid is 35.385 N.
    expect(centroid('POLYGON((0 0, 90 0, 0 90, 0 0))')).toEqual(near([45, 35.385], 3));
    expect(centroid('POLYGON((10 50, 10.03 50, 10 50.03, 10 50))')).toEqual(near([10.01, 50.01], 4));
    expect(centroid(`POLYGON${box(-180, 80, 180, 90)}`)[1]).toBeCloseTo(90, 6);
  });
});

it('a moving point stands for its line, and says where it is measured', () => {
  const text = '[Point(0 0)@2024-05-01, Point(3 4)@2024-05-02]';
  expect(length(tgeompoint(text))).toBe(5);
  expect(length({ id: 'ship', path: tgeogpoint(text) }, { unit: 'yd' })).toBeCloseTo(
    tgeogpoint(text).length() / 0.9144,
    6,
  );
  expect(() => distance(tgeompoint(text), tgeogpoint(text))).toThrow(/geodetic/);
});

it('a zone stands for its geometry, with its edges', () => {
  const outline = `POLYGON${box(0, 50, 60, 60)}`;
  expect(area({ geometry: outline, edges: 'straight' })).toBe(area(geometry(outline, { edges: 'straight' })));
  expect(() => area({ geometry: [0, 0], radius: 5 })).toThrow(/radius/);
});

it('a line that closes across the antimeridian has no ends', () => {
  expect(touches([180, 0], 'LINESTRING(180 0, 170 5, 170 -5, -180 0)')).toBe(false);
});

it('an empty geometry has no size and no place', () => {
  const empty = 'POLYGON EMPTY';
  expect([area(empty), length(empty), centroid(empty), distance(empty, [0, 0]), equals(empty, 'POINT EMPTY')]).toEqual([
    0,
    0,
    null,
    null,
    true,
  ]);
});

it('polygons that meet or overlap cover what lies across their borders, but not a gap', () => {
  const collection = (...boxes) => `GEOMETRYCOLLECTION(${boxes.map((each) => `POLYGON${box(...each)}`)})`;
  const middle = `POLYGON${box(1, 1, 5, 5)}`;
  expect(covers(collection([0, 0, 3, 6], [3, 0, 6, 6]), middle, planar)).toBe(true);
  expect(covers(collection([0, 0, 4, 6], [2, 0, 6, 6]), middle, planar)).toBe(true);
  expect(covers(collection([0, 0, 2, 6], [4, 0, 6, 6], [0, 0, 6, 2], [0, 4, 6, 6]), middle, planar)).toBe(false);
  expect(
    covers(`MULTIPOLYGON(${box(170, -9, 180, 9)},${box(-180, -9, -170, 9)})`, `POLYGON${box(179, -1, -179, 1)}`),
  ).toBe(true);
});

describe('whyInvalid', () => {
  it.each([
    ['POLYGON((0 0, 1 0, 1 1))', {}, /not closed/],
    ['POLYGON((0 0, 1 0, 0 1, 0 0), (5 5, 6 5, 5 6, 5 5))', planar, /hole lies outside shell at \(5 5\)/],
    ['POLYGON((0 50, 60 50, 60 70, 0 70, 0 50), (29 51, 31 51, 30 52, 29 51))', {}, /edges: 'straight'/],
    [[0, 91], {}, /no longitude and latitude/],
    [null, {}, /Expected a geometry/],
    ['[2@2024-05-02, 1@2024-05-01]', { type: 'tfloat' }, /2024-05-0/],
    ['{"type": "MovingFloat"}', { type: 'tfloat' }, /./],
    [tfloat('1@2024-05-01').asHexWKB(), { type: 'tint' }, /tfloat/],
    [7, { type: 'tstzspan' }, /Period as text/],
  ])('says what is wrong with %j', (input, options, reason) => expect(whyInvalid(input, options)).toMatch(reason));

  it('finds nothing in what is right', () => {
    const value = tfloat('[1@2024-05-01, 2@2024-05-02]');
    for (const form of [value, `${value}`, value.asWKB(), value.asMFJSON(), JSON.parse(value.asMFJSON())])
      expect(whyInvalid(form, { type: 'tfloat' })).toBeNull();
    expect(isValid('POLYGON((179 0, -179 0, -179 1, 179 1, 179 0))')).toBe(true);
    expect(isValid('POLYGON((-180 -70, -60 -70, 60 -70, 180 -70, 180 -90, -180 -90, -180 -70))')).toBe(true);
  });

  it('throws only for its own options', () =>
    expect(() => whyInvalid('x', { type: 'tflaot' })).toThrow(/type to be one of/));
});

it('a crs counts at any depth of GeoJSON', () => {
  const point = (code) => ({
    type: 'Point',
    coordinates: [1, 2],
    crs: { type: 'name', properties: { name: `EPSG:${code}` } },
  });
  const collection = (...codes) => ({
    type: 'FeatureCollection',
    features: codes.map((code) => ({ type: 'Feature', geometry: point(code) })),
  });
  expect(geometry(collection(2249, 2249)).srid).toBe(2249);
  expect(() => geometry(collection(2249, 4326))).toThrow(/SRIDs differ/);
});

it('text in the WKB of MobilityDB 1.1 and 1.2 loses its closing NUL, and our own text keeps one', () => {
  const word = '040000000000000041414100';
  expect(TText.fromWKB(`01290001${word}0000000000000000`).startValue()).toBe('AAA');
  expect(TextSet.fromWKB(`0120000101000000${word}`).startValue()).toBe('AAA');
  for (const texts of [
    ['a\0', 'b'],
    ['a', 'b\0'],
  ]) {
    expect(TextSet.fromWKB(textset(texts).asWKB()).values()).toEqual(texts);
    const value = ttext(`{"${texts[0]}"@2024-05-01, "${texts[1]}"@2024-05-02}`);
    expect(TText.fromWKB(value.asWKB()).equals(value)).toBe(true);
  }
});
