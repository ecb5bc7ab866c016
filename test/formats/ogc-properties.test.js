import { readdirSync, readFileSync } from 'node:fs';
import Ajv from 'ajv';
import fc from 'fast-check';
import { describe, expect, test } from 'vitest';
import { fromMovingFeatures, tbool, tfloat, TGeomPoint, tgeogpoint, toMovingFeatures, ttext } from '../../src/index.js';
import { runs } from '../support/runs.js';
import { temporals } from './values.js';

const DAYS = [1, 2, 3, 4].map((day) => `2000-01-0${day}T00:00:00Z`);
const LINE = [
  [0, 0],
  [1, 1],
  [2, 0],
  [3, 1],
];
const texts = (measures) => Object.fromEntries(Object.entries(measures).map(([name, value]) => [name, value.toJSON()]));
const short = (value) => `${value}`.replace(/2000-01-0(\d) 00:00:00\+00/g, '$1');

test('reads a Prism, with a gap at each null', () => {
  const [feature] = fromMovingFeatures({
    type: 'Feature',
    id: 'ferry',
    properties: { flag: 'BE' },
    temporalGeometry: { type: 'MovingPoint', coordinates: LINE, datetimes: DAYS },
    temporalProperties: [
      {
        datetimes: DAYS,
        wind: { type: 'Measure', form: 'KNT', values: [1, 3, null, 2], interpolation: 'Linear' },
        state: { type: 'Text', values: ['a', 'b', 'b', 'c'] },
        moored: { type: 'Text', values: [true, true, false, false], interpolation: 'Step' },
      },
    ],
  });
  expect(feature).toMatchObject({ id: 'ferry', properties: { flag: 'BE' }, measureInfo: { wind: { form: 'KNT' } } });
  expect([feature.path, ...Object.values(feature.measures)].map(short)).toEqual([
    'SRID=4326;[POINT(0 0)@1, POINT(1 1)@2, POINT(2 0)@3, POINT(3 1)@4]',
    '{[1@1, 3@2], [2@4]}',
    '{"a"@1, "b"@2, "b"@3, "c"@4}',
    '[t@1, f@3, f@4]',
  ]);
});

test("a Trajectory's arrays are linear, step or constant by their length", () => {
  const properties = {
    datetimes: DAYS,
    depth: [1, 3, 2, 5],
    gear: [1, 2, 3],
    crew: ['a'],
    tags: ['x', 'y'],
    name: 'n',
  };
  const [feature] = fromMovingFeatures({
    type: 'Feature',
    geometry: { type: 'LineString', coordinates: LINE },
    properties,
  });
  expect(Object.values(feature.measures).map(short)).toEqual([
    '[1@1, 3@2, 2@3, 5@4]',
    'Interp=Step;[1@1, 2@2, 3@3, 3@4]',
    '["a"@1, "a"@4]',
  ]);
  expect(feature.properties).toEqual({ tags: ['x', 'y'], name: 'n' });
});

test("a collection's CRS holds for its features, and a projected one makes them planar", () => {
  const crs = { type: 'Link', properties: { type: 'ogcwkt', href: 'http://www.opengis.net/def/crs/EPSG/0/3857' } };
  const features = [{ type: 'Feature', temporalGeometry: { type: 'MovingPoint', coordinates: LINE, datetimes: DAYS } }];
  const [{ path }] = fromMovingFeatures({ type: 'FeatureCollection', crs, features });
  expect([path instanceof TGeomPoint, path.srid]).toEqual([true, 3857]);
});

test('a Trajectory gets a position wherever a measure changes, and a feature for each sequence', () => {
  const path = tgeogpoint('{[Point(0 0)@2000-01-01, Point(2 0)@2000-01-03), [Point(5 5)@2000-01-04]}');
  const measures = {
    fuel: tfloat('[4@2000-01-02, 2@2000-01-04]'),
    mode: ttext('[a@2000-01-01, b@2000-01-02, b@2000-01-04]'),
  };
  const written = toMovingFeatures([{ id: 1, path, measures }], { encoding: 'trajectory' });
  expect(written.features[0].properties).toEqual({ datetimes: DAYS.slice(0, 3), fuel: [null, 4, 3], mode: ['a', 'b'] });
  expect(fromMovingFeatures(written).map((feature) => short(feature.path))).toEqual([
    'SRID=4326;[POINT(0 0)@1, POINT(2 0)@3)',
    'SRID=4326;[POINT(5 5)@4]',
  ]);
});

test('a measure may have any name but "datetimes"', () => {
  const [path, on] = [tgeogpoint('Point(0 0)@2000-01-01'), tbool('t@2000-01-01')];
  const json = JSON.stringify(toMovingFeatures([{ path, measures: { ['__proto__']: on, constructor: on } }]));
  expect(Object.keys(fromMovingFeatures(json)[0].measures)).toEqual(['__proto__', 'constructor']);
  expect(() => toMovingFeatures([{ path, measures: { datetimes: on } }])).toThrow('rename');
});

// A folder with the schemas and samples of github.com/opengeospatial/mf-json.
const folder = process.env.MF_JSON_DIR;

describe.skipIf(!folder)("OGC's own files", () => {
  const read = (name) => readFileSync(`${folder}/${name}`, 'utf8');

  /** The Prism schema has trailing commas and refers to definitions under other names than they have. */
  function validator(encoding) {
    const mended = read(`MF-JSON_${encoding}.schema.json`)
      .replace(/,(\s*[}\]])/g, '$1')
      .replace(/"\$id"\s*:\s*"#[^"]*",?/g, '')
      .replace(/definitions\/(time|bbox|geometryInterpolation)"/g, (_, name) => {
        return `definitions/${{ time: 'lifeSpan', bbox: 'boundingBox', geometryInterpolation: 'motionCurve' }[name]}"`;
      })
      // It checks only the first group of properties, and in it only names that start with S_.
      .replace('"^S_"', '"^(?!datetimes$)"')
      .replace(/"items"\s*:\s*\[\s*(\{[^}]*prametricValues"\s*\})\s*\]/, '"items": $1');
    const ajv = new Ajv({ strict: false, formats: { uri: /^\w+:/, 'date-time': /^\d{4}-\d\d-\d\dT[\d:.]+Z$/ } });
    for (const name of ['Geometry', 'GeometryCollection']) {
      ajv.addSchema(
        {
          required: ['type'],
          properties: { type: name === 'Geometry' ? { pattern: 'Point|Line|Polygon' } : { const: name } },
        },
        `https://geojson.org/schema/${name}.json`,
      );
    }
    const validate = ajv.compile(JSON.parse(mended));
    expect(validate({ type: 'FeatureCollection', features: [{ type: 'Feature' }] })).toBe(false);
    return (json) => expect(validate(json), JSON.stringify(validate.errors)).toBe(true);
  }

  test('the samples read, and survive writing and reading', () => {
    const expectValid = validator('Prism');
    const samples = readdirSync(folder).filter((name) => !/schema|polygon/.test(name));
    expect(samples.length).toBeGreaterThanOrEqual(3);
    for (const name of samples) {
      const [feature] = fromMovingFeatures(read(name));
      expect(Object.keys(feature.measures).length).toBeGreaterThanOrEqual(3);
      const written = toMovingFeatures([feature]);
      expectValid(written);
      expect(JSON.stringify(fromMovingFeatures(JSON.stringify(written))[0])).toBe(JSON.stringify(feature));
      if (!name.includes('trajectory')) continue;
      const [again] = fromMovingFeatures(toMovingFeatures([feature], { encoding: 'trajectory' }));
      expect(texts({ path: again.path, ...again.measures })).toEqual(
        texts({ path: feature.path, ...feature.measures }),
      );
    }
  });

  test('a moving polygon is unsupported, by name', () => {
    const name = readdirSync(folder).find((file) => file.includes('polygon'));
    expect(() => fromMovingFeatures(read(name))).toThrow(
      expect.objectContaining({ code: 'UNSUPPORTED', message: expect.stringContaining('MovingPolygon') }),
    );
  });

  test('what is written validates', () => {
    const [validPrism, validTrajectory] = ['Prism', 'Trajectory'].map(validator);
    const measures = fc.record({
      a: temporals('tfloat'),
      b: temporals('ttext'),
      c: temporals('tbool'),
      d: temporals('tint'),
    });
    const features = fc.record({
      id: fc.string(),
      path: fc.oneof(temporals('tgeogpoint'), temporals('tgeompoint')),
      measures,
    });
    const property = fc.property(features, (feature) => {
      validPrism(toMovingFeatures([feature]));
      if (feature.path.interpolation === 'linear')
        validTrajectory(toMovingFeatures([feature], { encoding: 'trajectory' }));
    });
    fc.assert(property, { seed: 8, numRuns: runs(200) });
  });
});
