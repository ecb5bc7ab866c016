import { expect, it } from 'vitest';
import { TGeogPoint, tgeogpoint, tgeompoint } from '../../src/index.js';
import { toLonLat, toUTM, transform, utmSrid } from '../../src/proj/index.js';

const LAMBERT_2008 = {
  srid: 3812,
  definition:
    '+proj=lcc +lat_0=50.797815 +lon_0=4.35921583333333 +lat_1=49.8333333333333 +lat_2=51.1666666666667 +x_0=649328 +y_0=665262 +ellps=GRS80 +units=m',
};

it('projects with a definition, and back', () => {
  const brussels = tgeogpoint('Point(4.35 50.85)@2024-01-01');
  const projected = transform(brussels, LAMBERT_2008);
  expect(projected.round(3).toString()).toBe('SRID=3812;POINT(648679.018 671067.056)@2024-01-01 00:00:00+00');
  expect(toLonLat(projected, { from: LAMBERT_2008 }).round(8).equals(brussels)).toBe(true);
});

it.each([
  '{Point(32.3 30.2)@2024-01-01, Point(32.4 30.3)@2024-01-02}',
  '(Point(32.3 30.2 5)@2024-01-01, Point(32.4 30.3 9)@2024-01-02]',
  'Interp=Step;{[Point(32.3 30.2)@2024-01-01, Point(32.3 30.2)@2024-01-02), [Point(32.4 30.3)@2024-01-03]}',
])('keeps the shape of %s', (text) => {
  const ship = tgeogpoint(text);
  const projected = toUTM(ship);
  expect(projected.srid).toBe(32636);
  expect(Math.abs(projected.length() - ship.length())).toBeLessThanOrEqual(4e-4 * ship.length());
  const back = toLonLat(projected);
  expect(back).toBeInstanceOf(TGeogPoint);
  expect(back.round(8).toString()).toBe(ship.toString());
});

it('picks the zone', () => {
  expect(
    [
      [-180, 0],
      [180, -1],
      [3, 50],
      [0, 85],
      [0, -81],
    ].map((point) => utmSrid(point)),
  ).toEqual([32601, 32760, 32631, 5041, 5042]);
});

it('says what is wrong', () => {
  const pole = tgeogpoint('Point(0 90)@2024-01-01');
  expect(() => transform(tgeompoint('Point(1 1)@2024-01-01'), 3857)).toThrow(/no SRID/);
  expect(() => transform(pole, 1812)).toThrow(/does not know EPSG:1812/);
  expect(() => transform(pole, '+proj=nonsense')).toThrow(/cannot use the definition/);
  expect(() => transform(pole, 3857)).toThrow(/cannot be converted/);
  expect(() => transform(pole, 3857, { from: 4269 })).toThrow(/SRIDs differ/);
  expect(() => transform(tgeompoint('SRID=4326;Point(30 120)@2024-01-01'), 3857)).toThrow(/swapped/);
  expect(() => transform('Point(0 0)', 3857)).toThrow(/TGeomPoint/);
});
