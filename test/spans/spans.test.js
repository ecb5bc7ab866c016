import { inspect } from 'node:util';
import { describe, expect, test } from 'vitest';
import {
  floatset,
  FloatSpan,
  floatspan,
  floatspanset,
  intset,
  intspan,
  intspanset,
  period,
  periodset,
  textset,
  timestampset,
} from '../../src/index.js';

const INVALID = expect.objectContaining({ code: 'INVALID_INPUT' });

describe('periods', () => {
  const morning = period('2024-05-01 08:00', '2024-05-01 11:00');

  test('are closed and then open, unless told otherwise', () => {
    expect(`${morning}`).toBe('[2024-05-01 08:00:00+00, 2024-05-01 11:00:00+00)');
    expect(period(0, 0, { upperInc: true }).duration()).toBe(0);
    expect(period('2024-05-01', new Date('2024-05-02')).duration('hours')).toBe(24);
  });

  test('are read and printed in a zone', () => {
    const zone = 'Europe/Paris';
    const day = period('[2024-03-31, 2024-04-01)', { zone });
    expect(day.duration('hours')).toBe(23);
    expect(day.asText({ zone })).toBe('[2024-03-31 00:00:00+01, 2024-04-01 00:00:00+02)');
    expect(periodset(['[2024-03-31, 2024-04-01)'], { zone }).equals(day)).toBe(true);
    expect(timestampset(['2024-03-31'], { zone }).startValue().equals(day.lower)).toBe(true);
  });

  test('take the text of any kind of time as an operand', () => {
    expect(morning.contains('2024-05-01 10:59:59.999999')).toBe(true);
    expect(morning.contains('{2024-05-01 09:00, 2024-05-01 11:00}')).toBe(false);
    expect(morning.isAdjacent('[2024-05-01 11:00, 2024-05-02]')).toBe(true);
    expect(morning.minus('{[2024-05-01 09:00, 2024-05-01 10:00]}').duration('minutes')).toBe(120);
    expect(morning.distance('2024-05-01 11:00:00.5')).toBe(500);
  });

  test('shift on the calendar, and scale to the microsecond', () => {
    expect(period('2024-01-01', '2024-02-01').shift('1 month').equals('[2024-02-01, 2024-03-01)')).toBe(true);
    const scaled = timestampset('{0001-01-01, 5000-01-01, 9999-01-01}').scale({ microseconds: 3 });
    expect(scaled.values().map((time) => time.since('0001-01-01', 'microseconds'))).toEqual([0, 1, 3]);
    expect(morning.expand('-90 minutes')).toBeNull();
  });

  test('show in JSON and the console', () => {
    expect(period(JSON.parse(JSON.stringify(morning))).equals(morning)).toBe(true);
    expect(inspect([morning.toSpanSet()])).toContain(`PeriodSet {${morning}}`);
  });

  test('a large set is searched and merged', () => {
    const count = 50_000;
    const even = timestampset(Array.from({ length: count }, (_, k) => 2 * k));
    const gaps = period(0, 2 * count).minus(even);
    expect(gaps.numSpans()).toBe(count);
    expect([gaps.contains(77_777), gaps.overlaps(even)]).toEqual([true, false]);
    expect(gaps.intersection(period(1001, 1005)).numSpans()).toBe(3);
    expect(gaps.union(even).numSpans()).toBe(1);
  });
});

test.each([
  [() => intspan('(1, 4]'), '[2, 5)'],
  [() => intspanset('{[1, 2], [3, 4], [6, 6]}'), '{[1, 5), [6, 7)}'],
  [() => intspan('[1, 4)').scale(4), '[1, 6)'],
  [() => intspan('[1, 4)').toFloat(), '[1, 3]'],
  [() => intset([1, 2, 3, 20]).scale(3), '{1, 4}'],
  [() => floatset([2, -0, 0, 2]), '{0, 2}'],
  [() => floatspan('(1.2, 1.4)').round(), '[1, 1]'],
  [() => floatspanset('{[1.5, 3], [3.75, 3.8]}').floor(), '{[1, 3]}'],
  [() => floatset([-Math.PI / 2, Math.PI]).degrees({ normalize: true }), '{180, 270}'],
  [() => floatspan(30, Infinity).shift(1), '[31, Infinity)'],
  [() => FloatSpan.fromWKB(floatspan(-Infinity, 1).asWKB()), '[-Infinity, 1)'],
  [() => floatspan('(-inf, inf)').minus(floatspan(0, 1)), '{(-Infinity, 0), [1, Infinity)}'],
  [() => floatspan(0.125, 2 / 3).asText({ maxDecimals: 2 }), '[0.12, 0.67)'],
  [() => intspanset('{[1, 2), [3, 4), [9, 10), [20, 21), [22, 23)}').splitNSpans(2), '[1, 10),[20, 23)'],
  [() => intset([1, 2, 3, 4, 5]).splitEachNSpans(2), '[1, 3),[3, 5),[5, 6)'],
  [() => textset(['😀', '\uffff', 'a"\\']), '{"a\\"\\\\", "\uffff", "😀"}'],
  [() => textset('{zürich, "EN route"}').initcap(), '{"En Route", "Zürich"}'],
])('result %#', (make, want) => expect(String(make())).toBe(want));

test('JSON keeps every digit of a float', () => {
  const set = floatset([0.1 + 0.2, 1e-7 / 3]);
  expect(floatset(JSON.parse(JSON.stringify(set))).values()).toEqual(set.values());
});

test('an array that went in or came out does not change a set', () => {
  const values = Float64Array.of(1, 2);
  const set = floatset(values);
  values[0] = 9;
  set.values()[1] = 9;
  expect([...set]).toEqual([1, 2]);
});

test.each([
  () => period('2024-05-02', '2024-05-01'),
  () => period(0, 0),
  () => period(0),
  () => period('2024-05-01'),
  () => period(0, 1, { upperInc: 1 }),
  () => period('[2024-05-01, infinity)'),
  () => period(0, 1).overlaps(floatspan(0, 1)),
  () => period(0, 1).scale('-1 day'),
  () => period(0, 1).duration('months'),
  () => periodset([]),
  () => periodset([period(2, 3), period(0, 1)]),
  () => periodset([period(0, 2), period(1, 3)]),
  () => periodset([null]),
  () => timestampset(5),
  () => intset('{}'),
  () => intset([1.5]),
  () => intset([1]).valueN(0.5),
  () => intset([1]).union(floatset([1])),
  () => intset([2 ** 31 - 1]).shift(1),
  () => intspan('(1, 2)'),
  () => intspan('[1, 2147483647]'),
  () => intset([1]).splitNSpans(0),
  () => floatset([Infinity]),
  () => floatspan(NaN, 1),
  () => floatspan(0, Infinity).scale(1),
  () => floatspan(0, 1e308).shift(1e308),
  () => floatspan(-1, 1).degrees({ normalize: true }),
  () => floatspan(0, 1).asText({ maxDecimals: -1 }),
  () => textset([1]),
])('refusal %#', (make) => expect(make).toThrow(INVALID));
