import fc from 'fast-check';
import { Duration } from 'luxon';
import { expect, test } from 'vitest';
import { timestamp } from '../../src/index.js';
import { formatDuration, intervalMicros } from '../../src/time/interval.js';
import { runs } from '../support/runs.js';

const INVALID = expect.objectContaining({ code: 'INVALID_INPUT' });

test.each([
  ['15 minutes', 'PT15M'],
  ['1h30m', 'PT1H30M'],
  ['1.5 Days', 'P1DT12H'],
  ['1 week -1 day', 'P6D'],
  ['@ 2 hours, 5 secs ago', 'PT-2H-5S'],
  ['3 04:05:06.5', 'P3DT4H5M6.5S'],
  ['-1 days +02:00', 'PT-22H'],
  ['-00:30', 'PT-30M'],
  ['04:05.5', 'PT4M5.5S'],
  ['90', 'PT1M30S'],
  ['0', 'PT0S'],
  ['0.5 months', 'P15D'],
  ['250 ms 3 us', 'PT0.250003S'],
  ['P1W2DT0.5H', 'P9DT30M'],
  ['-PT15M', 'PT-15M'],
  ['PT-12H', 'PT-12H'],
  [{ hours: 1, minutes: -15, days: undefined }, 'PT45M'],
  [Duration.fromObject({ weeks: 1, milliseconds: 1 }), 'P7DT0.001S'],
  [1500.0004, 'PT1.5S'],
])('%s lasts %s', (input, want) => expect(formatDuration(intervalMicros(input))).toBe(want));

test.each([
  ...['', 'soon', '5 parsecs', 'minutes', '1 day 2 days', '1 2', '1 hour ago ago', '10:61', 'P', 'PT', 'P1H', 'PT1D'],
  ...['1 month', 'P1Y', '1e400 days', '99999999999999999999 hours'],
  ...[undefined, null, NaN, Infinity, {}, { minuets: 1 }, { days: '1' }, new Date(0), Duration.invalid('no')],
])('%s has no length', (input) => expect(() => intervalMicros(input)).toThrow(INVALID));

test('a printed duration reads back', () => {
  const readsBack = (micros) => intervalMicros(formatDuration(micros)) === micros;
  fc.assert(fc.property(fc.bigInt(-(3n * 10n ** 17n), 3n * 10n ** 17n), readsBack), { seed: 1, numRuns: runs(300) });
});

test.each([
  ['2024-01-31 08:00', '1 month', undefined, '2024-02-29 08:00:00+00'],
  ['2024-02-29', { years: 1 }, undefined, '2025-02-28 00:00:00+00'],
  ['2024-03-31', '-1-1', undefined, '2023-02-28 00:00:00+00'],
  ['1969-12-31 23:59:59.5', 'P1M1D', undefined, '1970-02-01 23:59:59.5+00'],
  ['2024-03-30 12:00', '1 day', 'Europe/Paris', '2024-03-31 12:00:00+02'],
  ['2024-03-30 12:00', '24 hours', 'Europe/Paris', '2024-03-31 13:00:00+02'],
])('%s plus %s in %s', (time, by, zone, want) => {
  expect(timestamp(time, { zone }).shift(by, { zone }).toString({ zone })).toBe(want);
});

test('a shift out of the range of times is refused', () => {
  expect(() => timestamp('9999-12-31').shift('1 day')).toThrow(INVALID);
  expect(() => timestamp('2024-01-01').shift('-9000 years', { zone: 'Europe/Paris' })).toThrow(INVALID);
});
