import { describe, expect, it } from 'vitest';
import { Geometry, geometry, tgeogpoint, tgeompoint, TGeogPoint } from '../../src/index.js';
import { toLonLat, transform } from '../../src/proj/index.js';
import { Fleet, visits, zones } from '../../src/tracks/index.js';

const pointOf = (shape) => shape.toGeoJSON().coordinates;
const near = (point, digits) => point.map((value) => expect.closeTo(value, digits));
const mile = (srid) => tgeompoint(`SRID=${srid};[Point(0 0)@2025-01-06 00:00, Point(5280 0)@2025-01-06 01:00]`);

describe('a named unit', () => {
  it.each([
    [2263, 1.000002],
    [2249, 1.000002],
    [2222, 1],
    [102718, 1.000002],
    [27700, 3.28084],
    [0, 3.28084],
    [990001, 3.28084],
  ])('is converted from that of SRID %d', (srid, miles) => {
    const path = mile(srid);
    expect([path.length('mi'), path.speed('mph').maxValue(), path.nearestApproachDistance([0, 5280], 'mi')]).toEqual(
      near([miles, miles, miles], 6),
    );
    expect([
      path.length(),
      path.everDwithin([0, 5280], miles * 1.001, 'mi'),
      path.everDwithin([0, 5280], miles * 0.999, 'mi'),
    ]).toEqual([5280, true, false]);
  });

  it.each([3857, 900913, 102100, 3395, 4087, 6933, 2314])('is refused in SRID %d', (srid) => {
    expect(() => mile(srid).length('km')).toThrow(/not metres or feet on the ground.*toLonLat/);
  });

  it.each([4258, 4167, 4755, 9057])('is refused in the degrees of SRID %d', (srid) => {
    expect(() => mile(srid).length('km')).toThrow(/in degrees/);
  });

  it('follows the definition of an SRID of your own', () => {
    const ship = tgeogpoint('[Point(9 50)@2025-01-06, Point(9 50.1)@2025-01-07]');
    const inFeet = transform(ship, { srid: 990002, definition: '+proj=utm +zone=32 +datum=WGS84 +units=ft' });
    expect(inFeet.length('km') / ship.length('km')).toBeCloseTo(0.9996, 6);
    expect(() => transform(ship, { srid: 990003, definition: '+proj=merc +datum=WGS84' }).length('km')).toThrow(
      /on the ground/,
    );
  });

  it('may be yards, or feet per second', () => {
    expect([mile(2222).length('yd'), mile(2222).speed('ft/s').maxValue()]).toEqual(near([1760, 5280 / 3600], 9));
  });
});

// The answers are those of PostGIS.
it.each([
  ['neu', [571666.4475, 5539109.8153]],
  ['wnu', [-571666.4475, 5539109.8153]],
  ['esu', [571666.4475, -5539109.8153]],
  ['swu', [-5539109.8153, -571666.4475]],
  ['nwu', [5539109.8153, -571666.4475]],
])('the axes %s are honoured both ways', (axis, want) => {
  const definition = `+proj=utm +zone=32 +datum=WGS84 +axis=${axis}`;
  expect(pointOf(transform([10, 50], definition))).toEqual(near(want, 3));
  expect(pointOf(toLonLat(want, { from: definition }))).toEqual(near([10, 50], 8));
});

describe('a datum that needs a grid', () => {
  const NAD27_WKT =
    'GEOGCS["GCS_North_American_1927",DATUM["D_North_American_1927",SPHEROID["Clarke_1866",6378206.4,294.9786982]],PRIMEM["Greenwich",0],UNIT["Degree",0.0174532925199433]]';

  it.each([
    4267,
    26718,
    '+proj=utm +zone=18 +datum=NAD27',
    { srid: 26718, definition: '+proj=utm +zone=18 +ellps=clrk66' },
    NAD27_WKT,
    '+proj=longlat +ellps=clrk66 +nadgrids=@conus',
  ])('is refused in %j', (system) => {
    expect(() => transform([-74, 41], system)).toThrow(
      expect.objectContaining({ code: 'UNSUPPORTED', message: expect.stringMatching(/needs a grid/) }),
    );
  });

  it('needs none within itself, or with a shift of your own', () => {
    expect(pointOf(transform('SRID=4267;POINT(-75 0)', 26718))).toEqual(near([500000, 0], 6));
    expect(pointOf(transform([-74, 41], '+proj=longlat +ellps=clrk66 +towgs84=-8,160,176'))[0]).toBeCloseTo(
      -74.0004,
      4,
    );
  });
});

it('a datum without any shift is refused, unless it is only a figure to draw on', () => {
  expect(() => transform([-61.8, 17.1], 2000)).toThrow(/No shift is known/);
  expect(pointOf(transform([0, 90], 3411))).toEqual(near([0, 0], 6));
});

describe('transform', () => {
  const ring = [
    [-71.1, 42.3],
    [-71, 42.3],
    [-71, 42.4],
    [-71.1, 42.4],
    [-71.1, 42.3],
  ];
  const town = {
    type: 'Feature',
    id: 'town',
    bbox: [-71.1, 42.3, -71, 42.4],
    geometry: { type: 'Polygon', coordinates: [ring] },
    properties: { people: 9 },
  };
  const bus = {
    id: 'bus',
    path: tgeogpoint('[Point(-71.2 42.35)@2024-05-01 08:00, Point(-70.9 42.35)@2024-05-01 11:00]'),
    properties: { line: 7 },
    measures: {},
  };

  it('keeps what zones and tracks hold', () => {
    const places = transform(zones([town, { id: 'stop', geometry: [-71.2, 42.35], radius: 823.9 }]), 2249);
    const fleet = transform(new Fleet([bus]), 2249);
    expect([fleet.get('bus').path.srid, fleet.get('bus').properties]).toEqual([2249, { line: 7 }]);
    const minutes = visits(fleet.get('bus'), places, { timeUnit: 'minutes' }).map(({ zoneId, duration }) => [
      zoneId,
      Math.round(duration),
    ]);
    expect(minutes).toEqual([
      ['stop', 6],
      ['town', 60],
    ]);
    expect(toLonLat(fleet).get('bus').path).toBeInstanceOf(TGeogPoint);
  });

  it('gives GeoJSON for features, which says its SRID and has no stale bbox', () => {
    const projected = JSON.parse(JSON.stringify(transform({ type: 'FeatureCollection', features: [town] }, 2249)));
    expect([geometry(projected).srid, projected.features[0].bbox, projected.features[0].properties]).toEqual([
      2249,
      undefined,
      { people: 9 },
    ]);
    expect(toLonLat(projected).features[0].geometry).toEqual({
      type: 'Polygon',
      coordinates: [ring.map((point) => near(point, 9))],
    });
  });

  it('keeps heights and measures, and follows straight edges', () => {
    expect(transform('SRID=4326;POINT ZM (9 0 7 8)', 32632).round().asEWKT()).toBe('SRID=32632;POINT(500000 0 7 8)');
    const parallel = transform(geometry('SRID=4326;LINESTRING(-90 80, 0 80)', { edges: 'straight' }), 3413);
    const radii = pointOf(parallel).map(([x, y]) => Math.hypot(x, y));
    expect([parallel instanceof Geometry, radii.length > 100, Math.max(...radii) - Math.min(...radii) < 0.001]).toEqual(
      [true, true, true],
    );
  });

  it('names a code that it does not know', () => expect(() => transform([0, 0], 99999)).toThrow(/EPSG:99999/));
});
