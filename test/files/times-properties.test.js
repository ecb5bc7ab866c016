import fc from 'fast-check';
import { expect, it } from 'vitest';
import { parseDegrees, parseNumber, plainNumber } from '../../src/files/cells/numbers.js';
import { readTracks } from '../../src/files/index.js';
import { runs } from '../support/runs.js';
import { leftOutOf, lines, refuses } from './support.js';

const fileOf = (times) => lines('id;time;lon;lat', ...times.map((time, i) => `t${i};${time};1.5;2.5`));
const timesOf = async (times, options) =>
  (await readTracks(fileOf(times), { strict: true, ...options })).tracks.map(({ path }) =>
    path.startTimestamp().toJSON(),
  );

it.each([
  '2021-03-20T15:04:05Z',
  '2021-03-20 15:04:05',
  '2021-03-20t15:04:05z',
  '2021-03-20 16:04:05+01',
  '2021-03-20T10:34:05-0430',
  '2021-03-20 15:04:05 UTC',
  '2021-03-20 16:04:05 +01:00',
  '2021-03-20 15:04:05 +0000 UTC',
  '2021-03-20 16:04:05 Europe/Paris',
  '2021-03-20T16:04:05+01:00[Europe/Paris]',
  '2021/3/20 15:4:5',
  '2021:03:20 15:04:05',
  '2021-03-20_15:04:05',
  '2021-03-20 15.04.05',
  '20/03/2021 15:04:05',
  '20.03.2021, 15:04:05',
  '20-03-21 15:04:05',
  '3/20/2021 3:04:05 PM',
  '3/20/21 3:04:05\u202fp.m.',
  '15:04:05 20/03/2021',
  '20-Mar-2021 15:04:05',
  '20-MAR-21 15:04:05',
  'March 20th, 2021 at 3:04:05 pm',
  '20. März 2021 15:04:05',
  'Sat, 20 Mar 2021 15:04:05 GMT',
  'Sat Mar 20 15:04:05 2021',
  'Sat Mar 20 16:04:05 +0100 2021',
  'Sat Mar 20 2021 16:04:05 GMT+0100 (Central European Standard Time)',
  '20210320T150405Z',
  '20210320150405',
  '1616252645',
  '1616252645.0',
  '1616252645000',
  '1616252645000000',
  '1616252645000000000',
  '1,616,252,645',
])('reads %s', async (time) => expect(await timesOf([time])).toEqual(['2021-03-20T15:04:05.000Z']));

it('keeps microseconds', async () => {
  const times = ['2021-03-20 15:04:05,123456', '2021-03-20T15:04:05.1234564Z'];
  expect([...(await timesOf(times)), ...(await timesOf(['1616252645.123456']))]).toEqual(
    Array(3).fill('2021-03-20T15:04:05.123456Z'),
  );
});

it('lets the whole file settle day against month', async () => {
  const early = Array(9000).fill('01/02/2024 12:00 AM');
  expect((await timesOf([...early, '13/02/2024 00:00']))[0]).toBe('2024-02-01T00:00:00.000Z');
  expect((await timesOf(['01/07/2024 12:00', '02/13/2024 00:00'], { zone: 'Europe/Paris' }))[0]).toBe(
    '2024-01-07T11:00:00.000Z',
  );
  expect(await timesOf(['02/02/2024 00:00'])).toEqual(['2024-02-02T00:00:00.000Z']);
  await refuses(fileOf(['01/02/2024 00:00']), /01\/02\/2024. Set the option `dateOrder`/);
  await refuses(fileOf(['13/02/2024 00:00', '02/13/2024 00:00']), /differ in the order/);
  expect(await timesOf(['01/02/2024 00:00'], { dateOrder: 'mdy' })).toEqual(['2024-01-02T00:00:00.000Z']);
  expect(await timesOf(['24/02/01 00:00'], { dateOrder: 'ymd' })).toEqual(['2024-02-01T00:00:00.000Z']);
});

it('applies the zone only to times without one', async () => {
  const times = ['2024-03-31 01:59', '2024-03-31 03:00', '2024-03-31 03:00Z'];
  expect(await timesOf(times, { zone: 'Europe/Paris' })).toEqual(
    ['00:59', '01:00', '03:00'].map((time) => `2024-03-31T${time}:00.000Z`),
  );
});

it('asks what small numbers count', async () => {
  await refuses(fileOf(['44275.5']), /`timeFormat`/);
  expect(await timesOf(['44275.5'], { timeFormat: 'excel' })).toEqual(['2021-03-20T12:00:00.000Z']);
  expect(await timesOf(['0'], { timeFormat: 'seconds' })).toEqual(['1970-01-01T00:00:00.000Z']);
  expect(await timesOf(['2021 079 1504'], { timeFormat: 'yyyy ooo HHmm', zone: 'Asia/Tokyo' })).toEqual([
    '2021-03-20T06:04:00.000Z',
  ]);
});

it.each([
  '2021-02-30 00:00',
  '2021-03-20 25:00',
  '2021-03-20 13:00 PM',
  '2021-03-20 10:00 Nowhere',
  '2021-03-20 10:',
  '0000-00-00 00:00:00',
  '1.61625E+12',
])('leaves out %s', async (time) =>
  expect(leftOutOf(await readTracks(fileOf(['2021-03-20 00:00', '2021-03-20 00:01', time])))).toEqual({
    'unreadable time': [4],
  }),
);

it('agrees with Date in every year', () =>
  fc.assert(
    fc.asyncProperty(fc.array(fc.integer({ min: -62e9, max: 253e9 }), { minLength: 1 }), async (seconds) => {
      const times = seconds.map((second) => new Date(second * 1000).toISOString());
      expect(await timesOf(times)).toEqual(times);
    }),
    { seed: 1, numRuns: runs(50) },
  ));

it('reads plain numbers to the same double as Number', () =>
  fc.assert(
    fc.property(fc.stringMatching(/^-?\d{1,6}\.\d{0,9}$/), (text) => {
      expect(plainNumber(Buffer.from(text), 0, text.length, '.'.charCodeAt(0))).toBe(Number(text));
    }),
    { seed: 1, numRuns: runs(500) },
  ));

it('reads grouped numbers and angles, and nothing else', () => {
  expect(['1,234.5', '1.234,5', '1 234,5', "1'234.5", '1.2345e3'].map((text) => parseNumber(text))).toEqual(
    Array(5).fill(1234.5),
  );
  expect(['', '0x10', '1.2.3', '1e999', 'Infinity', '12 5'].map((text) => parseNumber(text))).toEqual(
    Array(6).fill(NaN),
  );
  expect(['12.5 S', 'S12.5', '−12,5°', "12°30'S", '-12 30 00'].map((text) => parseDegrees(text, 'NS'))).toEqual(
    Array(5).fill(-12.5),
  );
  expect(['12.5 E', '-12.5 S', '12 61'].map((text) => parseDegrees(text, 'NS'))).toEqual(Array(3).fill(NaN));
});
