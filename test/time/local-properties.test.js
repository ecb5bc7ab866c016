// Local time: bins on a zone's clock, and the `zone` of every method that takes a time as text.
import fc from 'fast-check';
import { expect, test } from 'vitest';
import { bins, period, periodset, tfloat, tgeogpoint, timestamp, timestampset } from '../../src/index.js';
import { seeded } from '../support/runs.js';

const MINUTE = 60_000;
const clockOf = (time, zone) => timestamp(time).toString({ zone }).slice(11, 16);
const starts = (from, to, size, zone) =>
  bins(period(from, to, { zone }), size, { zone }).map((bin) => `${clockOf(bin.lower, zone)} ${bin.duration('hours')}`);

test('bins that divide a day follow the clock through its changes', () => {
  const zone = 'Europe/Paris';
  expect(starts('2025-03-30 01:00', '2025-03-30 07:00', '6 hours', zone)).toEqual(['00:00 5', '06:00 6']);
  expect(starts('2025-03-30 01:00', '2025-03-30 05:00', '2 hours', zone)).toEqual(['00:00 2', '03:00 1', '04:00 2']);
  expect(starts('2025-10-26 01:00', '2025-10-26 05:00', '2 hours', zone)).toEqual(['00:00 2', '02:00 3', '04:00 2']);
  expect(starts('2025-10-26 01:00', '2025-10-26 03:30', '1 hour', zone)).toEqual([
    '01:00 1',
    '02:00 1',
    '02:00 1',
    '03:00 1',
  ]);
  expect(starts('2025-07-09 08:10', '2025-07-09 08:20', '1 hour', 'Asia/Colombo')).toEqual(['08:00 1']);
  expect(starts('2025-07-09 08:10', '2025-07-09 08:12', '5 minutes', '+05:47')).toEqual([`08:10 ${5 / 60}`]);
});

const CHANGES = [
  ['Europe/Paris', '2025-03-30 01:00Z'],
  ['Europe/Paris', '2025-10-26 01:00Z'],
  ['Australia/Lord_Howe', '2025-04-05 15:00Z'],
  ['Australia/Lord_Howe', '2025-10-04 15:30Z'],
  ['America/Havana', '2024-11-03 05:00Z'],
  ['America/Santiago', '2024-04-07 03:00Z'],
  ['Pacific/Apia', '2011-12-30 10:00Z'],
  ['Asia/Kathmandu', '1985-12-31 18:30Z'],
];

test('such bins start at a round reading or at a change, and split a value into its whole', () => {
  const sizes = fc.constantFrom(5, 20, 30, 60, 90, 120, 180, 360, 720);
  seeded(31)(
    150,
    fc.constantFrom(...CHANGES),
    sizes,
    fc.integer({ min: -1500, max: 200 }),
    ([zone, change], minutes, shift) => {
      const from = +timestamp(change) + shift * MINUTE;
      const value = tfloat(`[0@${timestamp(from)}, 1@${timestamp(from + 1600 * MINUTE)}]`);
      const rows = value.timeSplit(`${minutes} minutes`, { zone });
      expect(rows.map((row) => row.period)).toEqual(bins(value.timeSpan(), `${minutes} minutes`, { zone }));
      expect(periodset(rows.map(({ part }) => part.timeSpan()))).toEqual(value.getTime());
      for (const { period: bin } of rows) {
        const [hours, rest] = clockOf(bin.lower, zone).split(':').map(Number);
        expect((hours * 60 + rest) % minutes === 0 || bin.lower.equals(change)).toBe(true);
        expect(bin.duration('minutes')).toBeLessThanOrEqual(minutes + 60);
      }
    },
  );
});

test('a time given as text is read in the zone of the options', () => {
  const options = { zone: 'Europe/Paris' };
  const [local, utc] = ['2024-05-01 11:00', '2024-05-01 09:00'];
  const fuel = tfloat('{0@2024-05-01 08:00, 10@2024-05-01 09:00, 40@2024-05-01 10:00}');
  const ship = tgeogpoint('[Point(0 0)@2024-05-01 08:00, Point(1 0)@2024-05-01 10:00]');
  const [span, set] = [fuel.timeSpan(), timestampset(fuel.timestamps())];
  const calls = [
    ...['valueAt', 'atTime', 'minusTime', 'intersectsTime', 'deleteTime'].map((name) => [fuel, name]),
    ...['contains', 'overlaps', 'isBefore', 'union', 'minus', 'intersection'].flatMap((name) =>
      [span, span.toSpanSet(), set].map((one) => [one, name]),
    ),
    [ship, 'lengthAt'],
    [timestamp(utc), 'equals'],
    [timestamp(utc), 'compare'],
  ];
  for (const [self, name] of calls) {
    expect(self[name](local, options), name).toEqual(self[name](utc));
    expect(self[name](local), name).not.toEqual(self[name](utc));
    expect(() => self[name](local, { timezone: 'UTC' }), name).toThrow(/"timezone"/);
  }
  expect(fuel.valuesAt([local], options)).toEqual([10]);
  expect([utc].map(fuel.valueAt, fuel)).toEqual([10]);
  expect(span.toString(options)).toContain('10:00:00+02');
  expect(period('2024-03-30 12:00Z', '2024-03-30 13:00Z').shift('1 day', options).lower).toEqual(
    timestamp('2024-03-31 11:00Z'),
  );
});

test('digits after a compact date and a hyphen are not taken for an offset', () => {
  expect(() => timestamp('20240501-0830')).toThrow(/time of day or an offset/);
  expect(timestamp('20240501 -0830').toJSON()).toBe('2024-05-01T08:30:00.000Z');
});
