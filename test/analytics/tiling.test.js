import { describe, expect, test } from 'vitest';
import { call } from '../../src/catalog/index.js';
import {
  bins,
  floatspan,
  floatspanset,
  intspan,
  period,
  stbox,
  tbox,
  tfloat,
  tgeogpoint,
  tgeompoint,
  tiles,
  tint,
} from '../../src/index.js';
import { failure } from '../support/errors.js';

const constant = (from, to) => tfloat(`[1@${from}, 1@${to}]`);
const hoursOf = (rows) => rows.map((row) => row.period.duration('hours'));
const startsOf = (rows) => rows.map((row) => row.period.lower.toJSON().slice(0, 16));

describe('calendar bins', () => {
  test('are local days, of 23 to 25 hours', () => {
    const rows = constant('2024-03-30 12:00', '2024-04-01 12:00').timeSplit('1 day', { zone: 'Europe/Paris' });
    expect(startsOf(rows)).toEqual(['2024-03-29T23:00', '2024-03-30T23:00', '2024-03-31T22:00']);
    expect(hoursOf(rows)).toEqual([24, 23, 24]);
  });

  test('start when the day does, where midnight is skipped or repeated', () => {
    const days = (from, to, zone) => hoursOf(constant(from, to).timeSplit('1 day', { zone }));
    expect(days('2024-03-09 12:00', '2024-03-10 12:00', 'America/Havana')).toEqual([24, 23]);
    expect(days('2024-11-02 12:00', '2024-11-03 12:00', 'America/Havana')).toEqual([24, 25]);
    expect(days('2011-12-29 12:00', '2011-12-30 12:00', 'Pacific/Apia')).toEqual([24, 24]);
  });

  test('are whole months, counted from the origin', () => {
    const value = constant('2024-01-31 12:00', '2024-03-31 12:00');
    expect(hoursOf(value.timeSplit('1 month')).map((hours) => hours / 24)).toEqual([31, 29, 31]);
    expect(startsOf(value.timeSplit({ months: 1 }, { origin: '2023-10-31' }))).toEqual([
      '2024-01-31T00:00',
      '2024-02-29T00:00',
      '2024-03-31T00:00',
    ]);
  });

  test('serve samples, averages and tiles, and skip the gaps of a value', () => {
    const value = tfloat('{[0@2024-01-01 05:00, 31@2024-02-01 05:00), [7@2024-06-10, 7@2024-07-10]}');
    const zone = 'America/New_York';
    expect(value.tsample('1 month', { zone }).equals(tfloat('{0@2024-01-01 05:00, 7@2024-07-01 04:00}'))).toBe(true);
    expect(
      value
        .tprecision('1 month', { zone })
        .equals(tfloat('{[15.5@2024-01-01 05:00], [7@2024-06-01 04:00, 7@2024-07-01 04:00]}')),
    ).toBe(true);
    expect(startsOf(value.valueTimeSplit(100, '1 year', { zone }))).toEqual(['2024-01-01T05:00']);
  });

  test('end where time does', () => {
    const rows = tint('{1@0001-01-01, 2@9999-12-31 23:59:59.999999}').timeSplit('7 years');
    expect(rows.map(({ period, part }) => period.contains(part.timeSpan()))).toEqual([true, true]);
    expect(startsOf(rows)[0]).toBe('0001-01-01T00:00');
  });
});

describe('cells', () => {
  const corners = (rows) => rows.map(({ box }) => [...box.min, ...box.max]);

  test('of a decimal size have decimal sides', () => {
    expect(String(tfloat('0.3@2024-05-01').valueSplit(0.1)[0].span)).toBe('[0.3, 0.4)');
  });

  test('on the globe end at the antimeridian, and take in the bulge of an arc', () => {
    const across = tgeogpoint('[Point(178 1)@2024-05-01, Point(-178 1)@2024-05-02]');
    expect(corners(across.spaceSplit(7))).toEqual([
      [-180, 0, -175, 7],
      [175, 0, 180, 7],
    ]);
    const bulging = tgeogpoint('[Point(1 59)@2024-05-01, Point(59 59)@2024-05-02]');
    expect(corners(bulging.spaceSplit(60))).toEqual([
      [0, 0, 60, 60],
      [0, 60, 60, 90],
    ]);
    expect(corners(tgeogpoint('Point(180 90)@2024-05-01').spaceSplit(10))).toEqual([[-180, 80, -170, 90]]);
  });

  test('cut heights on the plane unless told not to, and on the globe only when told to', () => {
    const text = '[Point(1 1 0)@2024-05-01, Point(2 2 25)@2024-05-02]';
    const counts = (track, sizes) => sizes.map((size) => track.spaceSplit(size).length);
    expect(counts(tgeompoint(text), [10, [10, 10, 20], [10, 10, Infinity]])).toEqual([3, 2, 1]);
    expect(counts(tgeogpoint(text), [10, [10, 10, 20]])).toEqual([1, 2]);
  });
});

test('bins and tiles cover spans and boxes', () => {
  expect(bins(intspan('[1, 10]'), 5).join(' ')).toBe('[0, 5) [5, 10) [10, 15)');
  expect(bins(floatspan('[-10, -7)'), 2.5, { origin: -7 }).join(' ')).toBe('[-12, -9.5) [-9.5, -7)');
  expect(bins(floatspanset('{[1, 2], [3, 4], [12, 16)}'), 5).join(' ')).toBe('[1, 4] [12, 15) [15, 16)');
  expect(tiles(tbox('TBOXINT X([1, 3])'), { size: 2 }).join(' ')).toBe('TBOXFLOAT X([0, 2)) TBOXFLOAT X([2, 4))');
  const box = stbox('STBOX XT(((1,1),(4,3)),[2024-05-01, 2024-05-02])');
  expect(tiles(box, { size: 2, borderInc: false }).map(({ min }) => min.join())).toEqual(['0,0', '2,0', '0,2', '2,2']);
  expect(tiles(box, { size: 2, duration: '1 day' })).toHaveLength(12);
  expect(tiles(stbox('GEODSTBOX X((-180,-90),(180,90))'), { size: 90 })).toHaveLength(8);
});

test.each([
  [
    'getBin',
    [
      ['float', 2],
      ['float', 2.5],
      ['float', 1.5],
    ],
    '[1.5, 4)',
  ],
  [
    'getBin',
    [
      ['integer', -1],
      ['integer', 2],
    ],
    '[-2, 0)',
  ],
  [
    'getValueTile',
    [
      ['float', 3],
      ['float', 2],
    ],
    'TBOXFLOAT X([2, 4))',
  ],
  [
    'getSpaceTile',
    [
      ['geometry', 'SRID=3857;Point(1 1 3)'],
      ['float', 2],
    ],
    'SRID=3857;STBOX Z((0,0,2),(2,2,4))',
  ],
  [
    'tprecision',
    [
      ['tstzspan', '[2000-01-01 06:00, 2000-01-03]'],
      ['interval', '1 day'],
    ],
    '[2000-01-01 00:00:00+00, 2000-01-04 00:00:00+00)',
  ],
  [
    'valueBins',
    [
      ['tint', '[1@2000-01-01, 7@2000-01-02]'],
      ['integer', 2],
    ],
    ['[0, 2)', '[6, 8)'],
  ],
  [
    'spaceTiles',
    [
      ['stbox', 'STBOX X((1,1),(3,1))'],
      ['float', 2],
      ['float', 5],
    ],
    [
      [1, 'STBOX X((0,0),(2,5))'],
      [2, 'STBOX X((2,0),(4,5))'],
    ],
  ],
])('the catalog has %s', (name, args, want) => expect(call(name, args).value).toEqual(want));

const number = tfloat('[0@2000-01-01, 100@2024-01-01]');
const track = tgeogpoint('[Point(0 0)@2000-01-01, Point(50 50)@2024-01-01]');

test.each([0, -1, NaN, Infinity, undefined, null])('a size or step of %s is refused', (size) => {
  const calls = [
    () => number.tsample(size),
    () => number.tprecision(size),
    () => number.timeSplit(size),
    () => number.valueSplit(size),
    () => number.valueTimeSplit(1, size),
    () => track.spaceSplit([1, size]),
    () => track.spaceTimeSplit(size, '1 year'),
    () => bins(intspan(1, 5), size),
    () => tiles(track.stbox(), { size }),
  ];
  for (const refused of calls) expect(refused).toThrow(failure('INVALID_INPUT', /./));
});

test.each([
  [() => tint('1@2024-05-01').valueSplit(0.5), /whole/],
  [() => number.unnest(), /linear/],
  [() => number.timeSplit('1 month -1 day'), /above zero/],
  [() => number.timeSplit('1 day', { zone: 'Mars/Olympus' }), /zone/],
  [() => track.spaceSplit(1, { origin: 'SRID=3857;Point(0 0)' }), /SRID/],
  [() => bins(floatspan(0, Infinity), 1), /without an end/],
  [() => tiles(tbox('TBOXFLOAT X([1, 2])'), { duration: '1 day' }), /no times/],
])('bad input %# is refused', (refused, message) => expect(refused).toThrow(failure('INVALID_INPUT', message)));

test.each([
  () => number.tsample('1 second'),
  () => number.tprecision('1 second'),
  () => number.timeSplit(0.001),
  () => number.valueSplit(1e-6),
  () => number.valueSplit(1e-300),
  () => track.spaceSplit(1e-6),
  () => track.spaceTimeSplit(10, '1 second'),
  () => bins(period('2000-01-01', '2024-01-01'), '1 second'),
  () => bins(floatspan(0, 1), 1e-8),
  () => tiles(track.stbox(), { size: 0.01 }),
  () => tiles(track.stbox(), { size: 1, duration: '1 day' }),
])('more than ten million tiles or samples (%#) is over the limit', (refused) =>
  expect(refused).toThrow(failure('LIMIT', /./)),
);

test.each([
  () => number.timeSplit('5 minutes'),
  () => number.valueSplit(2e-5),
  () => tiles(track.stbox(), { size: 0.03 }),
  () => bins(intspan(0, 3e6), 1),
])('more than two million objects (%#) is over the limit', (refused) =>
  expect(refused).toThrow(failure('LIMIT', /limit is 2000000/)),
);

test('the limit counts only the bins and cells that a value reaches', () => {
  const sparse = tfloat('{0@2000-01-01, 1e9@2024-01-01}');
  expect(sparse.valueTimeSplit(1e-3, '1 millisecond')).toHaveLength(2);
});
