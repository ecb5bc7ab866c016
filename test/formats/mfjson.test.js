import { expect, test } from 'vitest';
import { TFloat, tfloat, TGeogPoint, TGeomPoint, tgeompoint, TText } from '../../src/index.js';

const TIMES = ['2000-01-01T00:00:00Z', '2000-01-02T00:00:00Z'];
const point = (members) =>
  JSON.stringify({
    type: 'MovingPoint',
    coordinates: [
      [1, 2],
      [3, 4],
    ],
    datetimes: TIMES,
    ...members,
  });

test('writes times that Date.parse accepts, a box and a CRS', () => {
  const path = tgeompoint('SRID=3857;(Point(1.26 2)@2000-01-01 00:00:00.25, Point(3 -4)@2000-01-02]');
  const json = JSON.parse(path.asMFJSON({ bbox: true, crs: 'long', maxDecimals: 1 }));
  expect(json).toMatchObject({
    crs: { properties: { name: 'urn:ogc:def:crs:EPSG::3857' } },
    bbox: [
      [1.3, -4],
      [3, 2],
    ],
  });
  expect([json.period.begin, ...json.datetimes].map(Date.parse)).toEqual([946684800250, 946684800250, 946771200000]);
});

test("reads MobilityDB's older spelling", () => {
  const older = { crs: { type: 'name', properties: { name: 'EPSG:3857' } }, stBoundedBy: { bbox: [1, 2, 3, 4] } };
  const sequence = point({
    ...older,
    datetimes: ['2000-01-01 01:00:00+01', '2000-01-02 00:00:00+00'],
    interpolations: ['Stepwise'],
  });
  expect(
    TGeomPoint.fromMFJSON(sequence).equals(
      tgeompoint('SRID=3857;Interp=Step;[Point(1 2)@2000-01-01, Point(3 4)@2000-01-02]'),
    ),
  ).toBe(true);
  const instant = point({ coordinates: [1, 2], datetimes: TIMES[0], interpolations: ['Discrete'] });
  expect(`${TGeomPoint.fromMFJSON(instant)}`).toBe('POINT(1 2)@2000-01-01 00:00:00+00');
});

test('reads epoch milliseconds, and local times in a zone', () => {
  const read = (datetimes) =>
    TFloat.fromMFJSON(JSON.stringify({ type: 'MovingFloat', values: [1, 2], datetimes }), { zone: '+01:00' });
  for (const datetimes of [
    [946684800000, 946771200000],
    ['2000-01-01T01:00:00', '2000-01-02T01:00:00'],
  ]) {
    expect(read(datetimes).equals(tfloat('[1@2000-01-01, 2@2000-01-02]'))).toBe(true);
  }
});

test('text values that look like times stay text', () => {
  expect(TText.fromMFJSON(JSON.stringify({ type: 'MovingText', values: TIMES, datetimes: TIMES })).endValue()).toBe(
    TIMES[1],
  );
});

test.each([
  [
    point({ datetimes: [TIMES[0]] }),
    'INVALID_INPUT',
    '$.coordinates: expected a value for each of 1 datetimes, found 2',
  ],
  [
    point({
      coordinates: [
        [1, 2],
        [3, 4, 5],
      ],
    }),
    'INVALID_INPUT',
    '$.coordinates[1]: expected 2 coordinates',
  ],
  [
    point({
      coordinates: [
        [1, 2],
        [3, '4'],
      ],
    }),
    'INVALID_INPUT',
    '$.coordinates[1]: expected finite numbers',
  ],
  [point({ datetimes: [TIMES[0], 'soon'] }), 'INVALID_INPUT', '$.datetimes[1]'],
  [point({ type: 'MovingFloat' }), 'INVALID_INPUT', '$.type: expected "MovingPoint"'],
  [point({ interpolation: 'None' }), 'INVALID_INPUT', 'one instant'],
  [point({}).slice(0, -1), 'INVALID_INPUT', 'Invalid MF-JSON'],
  [undefined, 'INVALID_INPUT', 'expected an object'],
  ['['.repeat(100_000), 'LIMIT', 'position 64'],
  [point({ type: 'MovingPolygon' }), 'UNSUPPORTED', 'MovingPolygon'],
  [point({ interpolation: 'Cubic' }), 'UNSUPPORTED', 'Cubic'],
  [point({ trs: { type: 'Name', properties: { name: 'GPS weeks' } } }), 'UNSUPPORTED', 'GPS weeks'],
])('refuses case %#, and says where', (json, code, message) => {
  expect(() => TGeogPoint.fromMFJSON(json)).toThrow(
    expect.objectContaining({ code, message: expect.stringContaining(message) }),
  );
});
