// Values under the tools that compare, freeze and clone any object.
import assert from 'node:assert';
import { isDeepStrictEqual } from 'node:util';
import { serialize } from 'node:v8';
import { describe, expect, test, vi } from 'vitest';
import * as tempoint from '../../src/index.js';
import { Fleet, Geofence, zones } from '../../src/tracks/index.js';

const { PartialAggregate, period, TemporalValue, tfloat, tgeogpoint, TText } = tempoint;

const MAKERS = {
  tbool: (n) => tempoint.tbool(`[t@2024-01-0${n}, f@2024-02-01]`),
  tint: (n) => tempoint.tint(`${n}@2024-01-01`),
  tfloat: (n) => tfloat(`[1@2024-01-01, 0.${'0'.repeat(20)}${n}@2024-01-02]`),
  ttext: (n) => tempoint.ttext(`{"a${n}"@2024-01-01, "b"@2024-01-02}`),
  bounds: (n) => tfloat(`[1@2024-01-01, 2@2024-01-02${n === 1 ? ']' : ')'}`),
  srid: (n) => tempoint.tgeompoint(`SRID=385${n};Point(1 1)@2024-01-01`),
  tgeogpoint: (n) => tgeogpoint(`[Point(1 ${n})@2024-01-01, Point(2 2)@2024-01-02]`),
  timestamp: (n) => tempoint.timestamp(n),
  period: (n) => period(0, 5, { upperInc: n === 1 }),
  periodset: (n) => tempoint.periodset([period(0, n)]),
  timestampset: (n) => tempoint.timestampset([0, n]),
  intset: (n) => tempoint.intset([n, 7]),
  floatspanset: (n) => tempoint.floatspanset(`{[0, ${n}]}`),
  textset: (n) => tempoint.textset([`${n}`]),
  tbox: (n) => tempoint.tbox({ valueSpan: n, period: 0 }),
  stbox: (n) => tempoint.stbox({ min: [0, 0], max: [n, 1] }),
  geometry: (n) => tempoint.geometry(`LineString(0 0, ${n} 1)`),
  aggregate: (n) => PartialAggregate.of('tSum', [tfloat(`${n}@2024-01-01`)]),
};

function freezeDeeply(object) {
  Object.freeze(object);
  for (const key of Reflect.ownKeys(object)) if (Object(object[key]) === object[key]) freezeDeeply(object[key]);
  return object;
}

describe.each(Object.entries(MAKERS))('%s', (_, make) => {
  test('is deeply equal to an equal one only', () => {
    expect(make(1)).toStrictEqual(make(1));
    expect(make(1)).not.toEqual(make(2));
    expect([isDeepStrictEqual(make(1), make(1)), isDeepStrictEqual(make(1), make(2))]).toEqual([true, false]);
  });

  test('works when frozen deeply, and leaves the others alone', () => {
    const frozen = freezeDeeply({ value: make(1) }).value;
    expect(JSON.stringify(frozen.result?.() ?? frozen)).toBe(JSON.stringify(make(1).result?.() ?? make(1)));
    expect([isDeepStrictEqual(frozen, make(1)), isDeepStrictEqual(frozen, make(2))]).toEqual([true, false]);
  });
});

test('a long value is compared without its instants, one by one', () => {
  const times = Float64Array.from({ length: 5000 }, (_, k) => k * 1000);
  const make = () => tempoint.TFloat.sequence({ times, values: times.map(Math.sin) });
  const printed = vi.spyOn(TemporalValue.prototype, 'toJSON');
  expect(make()).toEqual(make());
  expect(printed.mock.calls.length).toBeLessThan(10);
  printed.mockRestore();
});

test('a frozen value can enter the cache again', () => {
  const value = freezeDeeply(MAKERS.tgeogpoint(1));
  const length = value.length();
  tempoint.configure({});
  expect(value.length()).toBe(length);
});

test('a failed comparison shows the text of both', () => {
  expect(() => assert.deepStrictEqual(MAKERS.tint(1), MAKERS.tint(2))).toThrow(/1@2024-01-01[^]*2@2024-01-01/);
});

test("serialising what holds blocks is refused, or copies no neighbour's bytes", () => {
  const secret = Buffer.from(Float64Array.of(123456.789).buffer);
  const path = MAKERS.tgeogpoint(1);
  const lake = tempoint.geometry('Polygon((0 0, 3 0, 3 3, 0 0))');
  const fence = new Geofence([lake]);
  const feed = tempoint.TFloat.builder().append(1, 0);
  fence.update({ trackId: 'a', time: 0, x: 2, y: 1 });
  path.atGeometry(lake);
  tfloat('123456.789@2024-01-01');
  expect(() => structuredClone(path)).toThrow(/could not be cloned/);
  for (const holder of [lake, fence, feed, zones([lake]), new Fleet([{ id: 'a', path }]), MAKERS.aggregate(1)]) {
    let bytes;
    try {
      bytes = serialize(holder);
    } catch (error) {
      bytes = Buffer.from(error.message);
    }
    expect(bytes.includes(secret)).toBe(false);
  }
});

test('a small part of a text value keeps only its own strings', () => {
  const times = Array.from({ length: 1000 }, (_, k) => k * 1000);
  const whole = TText.sequence({ times, values: times.map((time) => `word ${time}`) });
  const parts = [
    whole.instantN(7),
    whole.atTime(period(0, 1500)),
    whole.atValues('word 5000'),
    whole.timeSplit(1000)[3].part,
  ];
  expect(parts.map((part) => part.block.dictionary)).toEqual([
    ['word 6000'],
    ['word 0', 'word 1000'],
    ['word 5000'],
    ['word 3000'],
  ]);
});

test('a value of another copy of the package is refused as that', async () => {
  vi.resetModules();
  const other = await import('../../src/index.js');
  const ours = MAKERS.tgeogpoint(1);
  const theirs = other.tgeogpoint(`${ours}`);
  for (const use of [
    () => ours.equals(theirs),
    () => ours.merge(theirs),
    () => ours.tDistance(theirs),
    () => ours.getX().add(theirs.getX()),
    () => ours.atTime(theirs.timeSpan()),
    () => ours.atStbox(theirs.stbox()),
    () => ours.atGeometry(other.geometry('Point(1 1)')),
    () => ours.getX().atValues(other.floatspan(0, 1)),
    () => ours.timeSpan().equals(theirs.timeSpan()),
    () => ours.valueAt(theirs.startTimestamp()),
    () => new Fleet([{ id: 'a', path: theirs }]),
  ]) {
    expect(use, `${use}`).toThrow(/another copy of tempoint/);
  }
});

test('WKB of any temporal type is read', () => {
  const values = ['tbool', 'tint', 'tfloat', 'ttext', 'tgeogpoint'].map((name) => MAKERS[name](1));
  expect(values.map((value) => TemporalValue.fromWKB(value.asHexWKB()))).toEqual(values);
  expect(() => TemporalValue.fromWKB(period(0, 1).asWKB())).toThrow(/expected a temporal value/);
});

test('columns can have epoch milliseconds', () => {
  const value = tfloat('[1@2024-01-01 00:00:00.0005, 2@2024-01-02]');
  const columns = value.toColumns({ timeUnit: 'milliseconds' });
  expect([...columns.times]).toEqual([1704067200000.5, 1704153600000]);
  expect(tempoint.TFloat.sequence(columns)).toEqual(value);
});

test('a unit may be given as an option', () => {
  const ship = MAKERS.tgeogpoint(1);
  expect([ship.length({ unit: 'km' }), ship.minDistSimplify(500, { unit: 'km' })]).toEqual([
    ship.length('km'),
    ship.minDistSimplify(500, 'km'),
  ]);
  expect(() => ship.length({ units: 'km' })).toThrow(/"units"/);
});

test('an update can be connected to what is left', () => {
  const days = (text) => tfloat(text.replace(/@(\d)/g, '@2024-01-0$1'));
  const update = (value, other) => days(value).update(days(other), { connect: true });
  expect(update('[1@1, 2@9]', '[3@4, 0@5]')).toEqual(days('{[1@1, 3@4, 0@5, 2@9]}'));
  expect(update('[1@1, 2@2]', '[5@4, 0@5]').equals(days('[1@1, 2@2, 5@4, 0@5]'))).toBe(true);
  expect(update('[1@1, 9@9]', '(0@4, 0@5]').equals(days('{[1@1, 4@4], (0@4, 0@5, 9@9]}'))).toBe(true);
  expect(days('[1@1, 2@2]').update(days('[5@4, 0@5]')).numSequences()).toBe(2);
});
