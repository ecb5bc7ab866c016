// Damaged geometries give one that reads back and can be indexed, or a TempointError.
import { test } from 'vitest';
import wkx from 'wkx';
import { geometry, tgeompoint } from '../../src/index.js';
import { attempt, fuzzReader } from '../support/mutation.js';

const WKT = [
  'SRID=3857;POINT Z (1 2 3)',
  'LINESTRING M (0 0 1,1.5 1 2)',
  'POLYGON((0 0,4 0,4 4,0 0),(2 1,3 1,3 2,2 1))',
  'MULTIPOLYGON(((0 0,1 0,1 1,0 0)))',
  'GEOMETRYCOLLECTION(POINT(1 2),MULTIPOINT(0 0,1 1),MULTILINESTRING((0 0,1 1)))',
];
const path = tgeompoint('[Point(-1 0)@2024-05-01, Point(5 3)@2024-05-02]');

function isSound(shape) {
  attempt((other) => path.atGeometry(other), shape);
  const text = shape.asText();
  return geometry(text).type === shape.type && !/NaN|Infinity/.test(text);
}

test('WKT', () => fuzzReader(WKT, geometry, isSound));

test('WKB', () => {
  const shapes = WKT.map((text) => wkx.Geometry.parse(text));
  fuzzReader([...shapes.map((shape) => shape.toEwkb()), ...shapes.map((shape) => shape.toWkb())], geometry, isSound);
});

test('GeoJSON', () =>
  fuzzReader(
    WKT.map((text) => JSON.stringify(geometry(text))),
    geometry,
    isSound,
  ));
