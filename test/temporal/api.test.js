import { inspect } from 'node:util';
import { DateTime } from 'luxon';
import { describe, expect, test } from 'vitest';
import {
  floatset,
  floatspan,
  period,
  tbool,
  TBool,
  tbox,
  tfloat,
  TFloat,
  TGeogPoint,
  tgeogpoint,
  TGeomPoint,
  tgeompoint,
  tint,
  TInt,
  TText,
  ttext,
} from '../../src/index.js';
import { refusal } from '../support/errors.js';

/** Text with `@n` for the nth of May 2024. */
const days = (text) => text.replace(/@(\d)\b/g, '@2024-05-0$1 00:00:00+00');
const day = (n) => Date.UTC(2024, 4, n);

describe('a fuel gauge', () => {
  const fuel = tfloat('[80@2024-05-01 08:00, 20@2024-05-01 14:00]');

  test('is read at any kind of time', () => {
    const eleven = new Date('2024-05-01T11:00Z');
    for (const time of ['2024-05-01 11:00', eleven, +eleven, DateTime.fromJSDate(eleven)])
      expect(fuel.valueAt(time)).toBe(50);
    expect(fuel.valuesAt(Float64Array.of(+eleven, 0))).toEqual([50, null]);
    expect(fuel.columnsAt([eleven, 0])).toEqual({ values: Float64Array.of(50, NaN) });
  });

  test('is restricted, averaged and tested', () => {
    expect(fuel.atTime(period('2024-05-01 08:00', '2024-05-01 11:00')).twAvg()).toBe(65);
    expect(String(fuel.tLt(30).whenTrue())).toBe('{(2024-05-01 13:00:00+00, 2024-05-01 14:00:00+00]}');
    expect([fuel.integral('hours'), fuel.duration('hours'), fuel.derivative('hours').maxValue()]).toEqual([
      300, 6, -10,
    ]);
  });

  test('prints as its text', () => {
    const text = '[80@2024-05-01 08:00:00+00, 20@2024-05-01 14:00:00+00]';
    expect([`${fuel}`, JSON.stringify(fuel), inspect(fuel)]).toEqual([text, `"${text}"`, `TFloat ${text}`]);
  });
});

describe('construction', () => {
  test('takes times in three forms, and gives the columns back', () => {
    const times = [day(1) + 0.001, day(2)];
    const micros = BigInt64Array.of(BigInt(day(1)) * 1000n + 1n, BigInt(day(2)) * 1000n);
    for (const column of [times, Float64Array.from(times), micros, ['2024-05-01 00:00:00.000001', new Date(day(2))]]) {
      expect(TInt.sequence({ times: column, values: [1, 2] }).toColumns()).toEqual({
        times: micros,
        values: Float64Array.of(1, 2),
      });
    }
  });

  test('copies what goes in and what comes out', () => {
    const columns = { times: Float64Array.of(day(1), day(2)), x: Float64Array.of(0, 3), y: Float64Array.of(0, 4) };
    const track = TGeomPoint.sequence(columns);
    for (const array of [columns.x, columns.times, track.toColumns().y, track.endValue()]) array.fill(9);
    expect(String(track)).toBe(days('[POINT(0 0)@1, POINT(3 4)@2]'));
  });

  test('keeps every instant on request, through restrictions too', () => {
    const raw = tfloat(days('[1@1, 2@2, 3@3, 4@4]'), { normalize: false });
    expect([
      raw.numInstants(),
      raw.atTime(period(day(1), day(3))).numInstants(),
      raw.normalize().numInstants(),
    ]).toEqual([4, 3, 2]);
    expect(raw.equals(tfloat(days('[1@1, 4@4]')))).toBe(true);
  });

  test('cuts at gaps in time and in distance', () => {
    const columns = { times: [1, 2, 4, 5].map(day), values: [0, 1, 2, 9] };
    expect(String(TFloat.withGaps(columns, { maxGap: '1 day', maxDistance: 5 }))).toBe(
      days('{[0@1, 1@2], [2@4], [9@5]}'),
    );
  });

  test('static methods can be passed as functions', () => {
    const { instant } = TText;
    expect(instant('a', day(1))).toBeInstanceOf(TText);
  });

  test('longitudes from 0 to 360 are brought into range', () => {
    expect(TGeogPoint.sequence({ times: [0], x: [350], y: [0] }).startValue()).toEqual([-10, 0]);
  });

  test.each([
    [/at least one instant/, () => TFloat.sequence({ times: [], values: [] })],
    [/each of the 2 times, got 1/, () => TFloat.sequence({ times: [1, 2], values: [1] })],
    [/repeated at index 1/, () => TFloat.sequence({ times: [1, 1], values: [1, 2] })],
    [/index 2 goes back/, () => TFloat.sequence({ times: [1, 3, 2], values: [1, 2, 3] })],
    [/finite, got NaN/, () => TFloat.sequence({ times: [1, 2], values: Float64Array.of(1, NaN) })],
    [/years 1 to 9999/, () => TFloat.sequence({ times: Float64Array.of(1, 2, Infinity), values: [1, 2, 3] })],
    [/integer, got 1.5/, () => TInt.sequence({ times: [1], values: Float64Array.of(1.5) })],
    [/true or false, got 1/, () => TBool.sequence({ times: [1], values: [1] })],
    [/Only floats and points/, () => TInt.sequence({ times: [1], values: [1] }, { interpolation: 'linear' })],
    [/must repeat the value/, () => tint(days('[1@1, 2@2)'))],
    [/both bounds/, () => tfloat(days('(1@1]'))],
    [/overlaps the one before/, () => tfloat(days('{[1@1, 2@2], [2@2, 3@3]}'))],
    [/swapped/, () => TGeogPoint.instant([30, 120], 0)],
    [/antipodes/, () => tgeogpoint(days('[Point(0 10)@1, Point(180 -10)@2]'))],
    [/projected/, () => TGeogPoint.instant([1, 1], 0, { srid: 3857 })],
    [/same SRID/, () => tgeompoint(days('SRID=3857;Point(1 1)@1')).merge(tgeompoint(days('Point(1 1)@2')))],
    [/32-bit/, () => tint(days('-2147483648@1')).abs()],
    [/finite, got Infinity/, () => tfloat(days('1e308@1')).mul(10)],
    [/Expected a TInt or TFloat, got a TText/, () => tfloat(days('1@1')).add(ttext(days('a@1')))],
    [/too short/, () => tfloat(days('[1@1, 5@2, 1@3]')).scaleTime(0.001)],
  ])('refuses with %s', (pattern, call) => {
    expect(call).toThrow(refusal(pattern));
    expect(tfloat(days('[1@1, 3@3]')).valueAt(day(2))).toBe(2);
  });
});

test('a live builder refuses a bad fix and goes on', () => {
  const feed = TGeogPoint.builder({ maxGap: '1 day' });
  expect(feed.snapshot()).toBeNull();
  const early = feed.append([0, 0], day(1)).append([1, 1], day(2)).snapshot();
  expect(() => feed.append([2, 2], day(2))).toThrow(refusal(/must increase/));
  expect(() => feed.append([2, 91], day(3))).toThrow(refusal(/latitude/));
  expect(() => feed.append([2, 2, 2], day(3))).toThrow(refusal(/dimensions/));
  expect(feed.append([2, 2], day(5)).snapshot().asText()).toBe(days('{[POINT(0 0)@1, POINT(1 1)@2], [POINT(2 2)@5]}'));
  expect([early.numInstants(), feed.length]).toEqual([2, 3]);
});

test('an instant shows its value and time, and a crossing keeps its microsecond', () => {
  const [crossing] = tfloat(days('[-2@1, 5@2]')).atValues(0);
  expect([crossing.subtype, crossing.value, crossing.timestamp.toJSON()]).toEqual([
    'Instant',
    0,
    '2024-05-01T06:51:25.714285Z',
  ]);
  expect(crossing.valueAt(crossing.startTimestamp())).toBe(0);
});

test('synchronize adds crossings on request', () => {
  const pair = tfloat(days('[0@1, 4@5]')).synchronize(tfloat(days('[4@1, 0@5]')), { crossings: true });
  expect(pair.map(String)).toEqual([days('[0@1, 2@3, 4@5]'), days('[4@1, 2@3, 0@5]')]);
  expect(tfloat(days('1@1')).synchronize(tbool(days('t@2')))).toBeNull();
});

test('a box restricts in value and in time', () => {
  const ramp = tfloat(days('[0@1, 8@9]'));
  const box = tbox({ valueSpan: floatspan(1, 6), period: period(day(3), day(9)) });
  expect([ramp.atTbox(box), ramp.minusTbox(box)].map(String)).toEqual([
    days('{[2@3, 6@7)}'),
    days('{[0@1, 2@3), [6@7, 8@9]}'),
  ]);
});

test('values near the largest float do not overflow on the way', () => {
  const swing = tfloat(days('[-1e308@1, 1.5e308@3]'));
  expect([swing.valueAt(day(2)), swing.everEq(0), swing.everGt(swing.mul(-1))]).toEqual([2.5e307, true, true]);
  expect(swing.twAvg() / 2.5e307).toBeCloseTo(1, 14);
});

test('normalised degrees lie from 0 to below 360, as those of a set do', () => {
  for (const radians of [-1e-18, -1, 7, 1e17, -3e20]) {
    const degrees = (value) => value.degrees({ normalize: true }).startValue();
    expect(degrees(TFloat.instant(radians, 0))).toBe(degrees(floatset([radians])));
    expect(degrees(TFloat.instant(radians, 0))).toBeLessThan(360);
  }
});

describe('no operation joins antipodes', () => {
  const along = (...lons) =>
    TGeogPoint.sequence({ times: lons.map((_, i) => 1000 * i), x: lons, y: lons.map(() => 0) }, { normalize: false });

  test.each(
    Object.entries({
      round: () => along(0.1, 179.9).round(),
      tsample: () => along(0, 90, 180).tsample(2000, { interpolation: 'linear' }),
      tprecision: () => along(0, 0, 0, 90, 180, 180, 180).minusTime(period(1000, 5000)).tprecision(4000),
      deleteTime: () => along(0, 90, 180).deleteTime(1000),
      appendInstant: () => along(90, 0).appendInstant(TGeogPoint.instant([180, 0], 2000)),
      insert: () => along(90, 0).insert(along(180, 90).shiftTime(2000)),
    }),
  )('%s', (_, run) => expect(run).toThrow(refusal(/antipodes/)));
});

test('a measure that no float can hold is an error', () => {
  expect(() => tgeompoint(days('[Point(0 0)@1, Point(1e200 0)@2]')).length()).toThrow(/too large/);
  expect(() => tfloat(days('[1e308@1, 1e308@2]')).integral()).toThrow(/a float can hold/);
});
