import { inspect } from 'node:util';
import { runInNewContext } from 'node:vm';
import fc from 'fast-check';
import { DateTime } from 'luxon';
import { describe, expect, test } from 'vitest';
import { Timestamp, timestamp } from '../../src/index.js';
import { MAX_MICROS, MIN_MICROS } from '../../src/time/calendar.js';
import { runs } from '../support/runs.js';

const INVALID = expect.objectContaining({ code: 'INVALID_INPUT' });
const anyMicros = fc.bigInt(MIN_MICROS, MAX_MICROS);

describe('reading', () => {
  test.each([
    ['2024-05-01', '2024-05-01 00:00:00+00'],
    ['  2024-5-1 8:05  ', '2024-05-01 08:05:00+00'],
    ['2024/05/01 08:00:30.25', '2024-05-01 08:00:30.25+00'],
    ['2024-05-01T08:00:00.000Z', '2024-05-01 08:00:00+00'],
    ['2024-05-01t08:00z', '2024-05-01 08:00:00+00'],
    ['20240501T080030+0530', '2024-05-01 02:30:30+00'],
    ['2024-05-01 08:00 -3', '2024-05-01 11:00:00+00'],
    ['1890-05-01 08:00:00+00:09:21', '1890-05-01 07:50:39+00'],
    ['2024-05-01 24:00', '2024-05-02 00:00:00+00'],
    ['2016-12-31 23:59:60', '2017-01-01 00:00:00+00'],
    ['2024-05-01 08:00:00.0000014', '2024-05-01 08:00:00.000001+00'],
    ['2024-05-01 08:00:00.0000025', '2024-05-01 08:00:00.000002+00'],
    ['2024-05-01 08:00:00.00000251', '2024-05-01 08:00:00.000003+00'],
    ['2024-05-01 08:00:59.9999999', '2024-05-01 08:01:00+00'],
    ['2024-07-01 12:00 CET', '2024-07-01 11:00:00+00'],
    ['2024-07-01 12:00 europe/paris', '2024-07-01 10:00:00+00'],
    ['2024-07-01 America/Port-au-Prince', '2024-07-01 04:00:00+00'],
    ['2024-11-03 01:30 America/New_York', '2024-11-03 06:30:00+00'],
    ['2024-03-10 02:30 America/New_York', '2024-03-10 07:30:00+00'],
    ['May 1, 2024 12:30 am', '2024-05-01 00:30:00+00'],
    ['Wed, 01 May 2024 08:00:00 GMT', '2024-05-01 08:00:00+00'],
    ['epoch', '1970-01-01 00:00:00+00'],
  ])('%s', (text, want) => expect(String(timestamp(text))).toBe(want));

  test.each([
    ...['', 'now', 'infinity', '2024', '2024-05', '01/05/2024', '24-05-01', '1714550400', '2024-05/01', '2024-05-011'],
    ...['2023-02-29', '1900-02-29', '2024-13-01', '2024-00-10', '0000-12-31', '10000-01-01', '2024-05-01 BC'],
    ...['25:00', '24:00:01', '08:60', '08:00:61', '08', '08:', '13:00 pm', '08:00:00.'].map((t) => `2024-05-01 ${t}`),
    ...['+16', '+02:60', '+', 'Mars/Olympus', 'XYZ', 'UTC+2', 'Z 1'].map((zone) => `2024-05-01 08:00 ${zone}`),
  ])('refuses "%s"', (text) => expect(() => timestamp(text)).toThrow(INVALID));

  test('the zone option serves only text that names none', () => {
    const zone = 'Asia/Kolkata';
    expect(timestamp('2024-05-01 08:00', { zone }).toJSON()).toBe('2024-05-01T02:30:00.000Z');
    expect(timestamp('2024-05-01 08:00Z', { zone }).toJSON()).toBe('2024-05-01T08:00:00.000Z');
    expect(timestamp('2024-05-01 08:00', { zone: '-03:30' }).toJSON()).toBe('2024-05-01T11:30:00.000Z');
    expect(() => timestamp('2024-05-01 08:00Z', { zone: 'Nowhere' })).toThrow(/Nowhere/);
  });

  test('other kinds of time', () => {
    const millis = Date.UTC(2024, 4, 1, 8);
    const micros = BigInt(millis) * 1000n;
    const foreignDate = runInNewContext(`new Date(${millis})`);
    const inputs = [millis, micros, new Date(millis), foreignDate, DateTime.fromMillis(millis)];
    for (const input of [...inputs, { epochNanoseconds: micros * 1000n + 499n }]) {
      expect(timestamp(input).epochMicroseconds).toBe(micros);
    }
    expect(timestamp(millis + 0.0016).epochMicroseconds).toBe(micros + 2n);
    expect(timestamp(-0.25).epochMicroseconds).toBe(-250n);
  });

  test.each([undefined, null, NaN, Infinity, 1e18, MAX_MICROS + 1n, new Date(NaN), DateTime.invalid('no'), {}, true])(
    'refuses the argument %s',
    (input) => expect(() => timestamp(input)).toThrow(INVALID),
  );

  test('new is refused', () => expect(() => new Timestamp('2024-05-01')).toThrow(/timestamp\(\)/));
});

describe('printing', () => {
  test('text, JSON and the console', () => {
    const time = timestamp('2024-05-01 08:00:00.00025');
    expect(`${time}`).toBe('2024-05-01 08:00:00.00025+00');
    expect(time.toString({ zone: 'Asia/Kathmandu' })).toBe('2024-05-01 13:45:00.00025+05:45');
    expect(JSON.stringify(time)).toBe('"2024-05-01T08:00:00.000250Z"');
    expect(inspect(time)).toBe('Timestamp 2024-05-01 08:00:00.00025+00');
    expect(time - timestamp('2024-05-01 08:00')).toBe(0.25);
  });

  test('every time reads back, in any zone', () => {
    const zones = fc.constantFrom(undefined, 'Europe/Amsterdam', 'Australia/Lord_Howe', '-09:30');
    const readsBack = (micros, zone) => {
      expect(timestamp(timestamp(micros).toString({ zone })).epochMicroseconds).toBe(micros);
      expect(timestamp(timestamp(micros).toJSON()).epochMicroseconds).toBe(micros);
    };
    fc.assert(fc.property(anyMicros, zones, readsBack), { seed: 1, numRuns: runs(300) });
  });

  test('whole milliseconds agree with Date', () => {
    const agrees = (micros) => {
      const date = timestamp(micros).toDate();
      expect(micros - BigInt(date.getTime()) * 1000n).toSatisfy((rest) => rest >= 0n && rest < 1000n);
      expect(timestamp(date).toJSON()).toBe(date.toISOString());
      expect(timestamp(date.toISOString()).valueOf()).toBe(date.getTime());
    };
    fc.assert(fc.property(anyMicros, agrees), { seed: 2, numRuns: runs(500) });
  });
});

test('local times agree with luxon around changes of offset', () => {
  const zones = fc.constantFrom('Europe/London', 'America/Sao_Paulo', 'Australia/Lord_Howe', 'Pacific/Apia');
  const agrees = (zone, halfHours) => {
    const local = DateTime.fromMillis(Date.UTC(2011, 0, 1) + halfHours * 1_800_000, { zone });
    const latest = Math.max(...local.getPossibleOffsets().map(Number));
    expect(timestamp(local.toFormat('yyyy-MM-dd HH:mm'), { zone }).valueOf()).toBe(latest);
  };
  const changeDays = fc.constantFrom(50, 85, 91, 266, 273, 288, 302, 363);
  const near = fc.tuple(changeDays, fc.integer({ min: -6, max: 54 })).map(([day, halves]) => day * 48 + halves);
  fc.assert(fc.property(zones, near, agrees), { seed: 3, numRuns: runs(600) });
});

test('comparing', () => {
  const time = timestamp('9999-01-01 00:00:00.000001');
  expect([time.compare('9999-01-01'), time.compare(time), timestamp(0).compare(time)]).toEqual([1, 0, -1]);
  expect(time.equals('9999-01-01')).toBe(false);
  expect(time.since('9999-01-01', 'microseconds')).toBe(1);
  expect(() => time.since(0, 'fortnights')).toThrow(/fortnights/);
});
