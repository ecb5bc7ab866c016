import fc from 'fast-check';
import { describe, expect, test } from 'vitest';
import wkx from 'wkx';
import { Geometry, geometry, stbox, TempointError } from '../../src/index.ts';
import { failure } from '../support/errors.js';
import { runs } from '../support/runs.js';
import { latticeGeometry } from './scenes.js';

describe('reading', () => {
  test('every form of a geometry reads the same', () => {
    const property = fc.property(latticeGeometry, (json) => {
      const object = wkx.Geometry.parseGeoJSON(json);
      const feature = { type: 'Feature', properties: {}, geometry: json };
      const forms = [
        json,
        JSON.stringify(json),
        feature,
        object,
        object.toWkt(),
        object.toWkb(),
        geometry(json).asEWKT(),
      ];
      for (const form of forms) expect(geometry(form).toGeoJSON()).toEqual(json);
      expect(geometry(object.toEwkb().toString('hex')).asEWKT()).toBe(`SRID=4326;${geometry(json).asEWKT()}`);
    });
    fc.assert(property, { seed: 1, numRuns: runs(100) });
  });

  test.each([
    ['point( 1\t2e0 )', 'POINT(1 2)', 'POINT(1 2)'],
    ['SRID=3857;PointZ(1 2 3)', 'POINT Z (1 2 3)', 'SRID=3857;POINT(1 2 3)'],
    ['LineString M (1 2 3, 4 5 6)', 'LINESTRING M (1 2 3,4 5 6)', 'LINESTRINGM(1 2 3,4 5 6)'],
    ['MultiPoint(1 2 3 4, (5 6 7 8))', 'MULTIPOINT ZM ((1 2 3 4),(5 6 7 8))', 'MULTIPOINT(1 2 3 4,5 6 7 8)'],
    ['GeometryCollection(Point Empty)', 'GEOMETRYCOLLECTION(POINT EMPTY)', 'GEOMETRYCOLLECTION(POINT EMPTY)'],
    ['Triangle((0 0,1 0,0 1,0 0))', 'TRIANGLE((0 0,1 0,0 1,0 0))', 'TRIANGLE((0 0,1 0,0 1,0 0))'],
    ['00000003e93ff000000000000040000000000000004008000000000000', 'POINT Z (1 2 3)', 'POINT(1 2 3)'],
    [[1, 2], 'POINT(1 2)', 'POINT(1 2)'],
  ])('%s prints as PostGIS does', (input, text, extended) => {
    expect([geometry(input).asText(), geometry(input).asEWKT()]).toEqual([text, extended]);
  });

  test('a FeatureCollection is the collection of its geometries, in the system that it names', () => {
    const features = [{ type: 'Feature', geometry: { type: 'Point', coordinates: [1, 2] } }];
    const crs = { type: 'name', properties: { name: 'urn:ogc:def:crs:EPSG::3857' } };
    expect(`${geometry({ type: 'FeatureCollection', features, crs })}`).toBe(
      'SRID=3857;GEOMETRYCOLLECTION(POINT(1 2))',
    );
  });

  test('a geometry shares nothing with what went in or comes out', () => {
    const json = { type: 'Point', coordinates: [1, 2] };
    const point = geometry(json);
    json.coordinates[0] = 9;
    point.toGeoJSON().coordinates[1] = 9;
    expect(point.asText()).toBe('POINT(1 2)');
  });

  test('a line of 200,000 vertices reads', () => {
    const text = `LINESTRING(${Array.from({ length: 200_000 }, (_, k) => `${k} 1`)})`;
    expect(geometry(text).toGeoJSON().coordinates.at(-1)).toEqual([199_999, 1]);
  });
});

describe('bad input', () => {
  const POINT = '0101000000000000000000f03f0000000000000040';
  const cyclic = { type: 'GeometryCollection', geometries: [] };
  cyclic.geometries.push(cyclic);

  test.each([
    ['POINT(a b)', 'INVALID_INPUT', /position 6.*number/],
    ['POINT(1.2.3)', 'INVALID_INPUT', /a space/],
    ['POINT(1 2) x', 'INVALID_INPUT', /the end/],
    ['LINESTRING(0 0,1 1 1)', 'INVALID_INPUT', /2 coordinates, found 3/],
    ['LINESTRING(0 0)', 'INVALID_INPUT', /at least 2/],
    ['POLYGON((0 0,3 0,3 3,0 3))', 'INVALID_INPUT', /not closed/],
    ['CIRCULARSTRING(0 0,1 1,2 0)', 'UNSUPPORTED', /CIRCULARSTRING/],
    [`${POINT}00`, 'INVALID_INPUT', /bytes follow/],
    ['0102000000ffffffff', 'INVALID_INPUT', /ends early/],
    [`010600000001000000${POINT}`, 'INVALID_INPUT', /another type/],
    [`0111000020e6100000${POINT.slice(10)}`, 'UNSUPPORTED', /type 17/],
    [{ type: 'Point', coordinates: [1, '2'] }, 'INVALID_INPUT', /a number/],
    [[1, NaN], 'INVALID_INPUT', /finite/],
    [wkx.Geometry.parse('POINT(a b)'), 'INVALID_INPUT', /finite/],
    [undefined, 'INVALID_INPUT', /a geometry/],
  ])('%s is refused', (input, code, message) => {
    expect(() => geometry(input)).toThrow(failure(code, message));
  });

  test('nesting has a limit in every form', () => {
    for (const input of ['GEOMETRYCOLLECTION('.repeat(1e5), '010700000001000000'.repeat(1e5), cyclic]) {
      expect(() => geometry(input)).toThrow(failure('LIMIT', /nested/));
    }
  });

  test('damaged text and bytes give a geometry or a TempointError', () => {
    const edits = fc.array(fc.tuple(fc.nat(), fc.nat(255)), { minLength: 1, maxLength: 3 });
    const property = fc.property(latticeGeometry, edits, fc.boolean(), (json, changes, asText) => {
      const bytes = asText ? Buffer.from(geometry(json).asText()) : wkx.Geometry.parseGeoJSON(json).toEwkb();
      for (const [place, byte] of changes)
        bytes[place % bytes.length] = asText ? '(), .-e1ZM'.charCodeAt(byte % 10) : byte;
      let read;
      try {
        read = geometry(asText ? bytes.toString() : bytes);
      } catch (error) {
        return error instanceof TempointError && error.code !== 'INTERNAL';
      }
      return geometry(read.asText()).type === read.type;
    });
    fc.assert(property, { seed: 2, numRuns: runs(1000) });
  });
});

describe('boxes', () => {
  test('on the globe, a box takes in bulges, the antimeridian and the poles', () => {
    const corners = (text) => {
      const { min, max } = geometry(text).stbox({ geodetic: true }).round(4);
      return [...min, ...max];
    };
    expect(corners('LINESTRING(0 60,60 60)')).toEqual([0, 60, 60, 63.4349]);
    expect(corners('LINESTRING(179 0,-179 0)')).toEqual([-180, 0, 180, 0]);
    expect(corners('POLYGON((0 -80,120 -80,-120 -80,0 -80))')).toEqual([-180, -90, 180, -80]);
    expect(geometry('POINT EMPTY').stbox()).toBeNull();
  });

  test.each([
    ['STBOX X((1,1),(1,1))', 'POINT(1 1)'],
    ['STBOX X((1,1),(1,2))', 'LINESTRING(1 1,1 2)'],
    ['SRID=3857;STBOX X((1,2),(3,4))', 'SRID=3857;POLYGON((1 2,1 4,3 4,3 2,1 2))'],
    ['STBOX Z((1,1,1),(2,1,2))', 'POLYGON((1 1 1,2 1 1,2 1 2,1 1 2,1 1 1))'],
  ])('%s is %s', (box, text) => {
    expect(Geometry.fromSTBox(stbox(box)).asEWKT()).toBe(text);
  });
});

test.each([-1, 1.5, NaN, '2'])('a geometry is not printed with %o decimals', (maxDecimals) => {
  for (const method of ['asText', 'asEWKT']) {
    expect(() => geometry([1.2345, 2])[method]({ maxDecimals })).toThrow(failure('INVALID_INPUT', /decimals/));
  }
});
