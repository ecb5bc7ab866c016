import { inspect } from 'node:util';
import { afterEach, expect, test, vi } from 'vitest';
import { readTracks } from '../../src/files/index.js';
import * as t from '../../src/index.js';
import { Fleet, findStops, join, splitByDuration } from '../../src/tracks/index.js';
import { failure, refusal } from '../support/errors.js';

const column = (length, item) => Float64Array.from({ length }, (_, k) => item(k));
const zigzag = (count) =>
  t.TFloat.sequence({ times: column(count, (k) => k * 1000), values: column(count, (k) => k % 2) });
const LIMIT = failure('LIMIT');

afterEach(() => vi.restoreAllMocks());

test('memory that cannot grow gives LIMIT, and values still work', () => {
  const [small, large] = [zigzag(11), zigzag(100_001)];
  t.configure({});
  expect(small.twAvg()).toBe(0.5);
  const grow = vi.spyOn(WebAssembly.Memory.prototype, 'grow').mockImplementation(() => {
    throw new RangeError('Maximum memory size exceeded');
  });
  for (const work of [() => large.add(large), () => large.asText(), () => small.tsample(0.01), () => zigzag(100_000)]) {
    expect(work).toThrow(LIMIT);
    expect(small.twAvg()).toBe(0.5);
  }
  grow.mockRestore();
  expect(large.add(large).twAvg()).toBe(1);
});

test('too many results are refused', () => {
  const path = t.tgeompoint('[Point(0 0)@2024-01-01, Point(1 1)@2025-01-01]');
  const hours = t.periodset('{[2024-01-01 01:00, 2024-01-01 02:00), [2024-01-01 03:00, 2024-01-01 04:00)}');
  expect(() => t.bins(hours, 2)).toThrow(failure('LIMIT', /about 3600000 /));
  expect(() => t.bins(t.floatspanset('{[0, 1], [2, 3]}'), 2 ** -20)).toThrow(LIMIT);
  expect(() => path.tsample(1)).toThrow(LIMIT);
  expect(() => path.spaceSplit(1e-9)).toThrow(LIMIT);
  expect(() => splitByDuration(path, 1)).toThrow(LIMIT);
  expect(() =>
    t.TFloat.sequence({ times: new Float64Array(50_000_001), values: new Float64Array(50_000_001) }),
  ).toThrow(LIMIT);
});

test('text that would pass the longest string is refused', () => {
  const half = 'a'.repeat(2 ** 28);
  const value = t.TText.instant(half, 0);
  expect(() => value.concat(half)).toThrow(LIMIT);
  expect(() => value.concat(value)).toThrow(LIMIT);
  expect(() => value.prepend(half)).toThrow(LIMIT);
});

test('a geodetic box keeps an SRID', () => {
  expect(t.stbox('SRID=4269;GEODSTBOX X((0,0),(1,1))').setSRID(0).srid).toBe(4326);
});

test('deep nesting is refused, without overflowing the stack', async () => {
  const nested = (open, inner, close) => open.repeat(100_000) + inner + close.repeat(100_000);
  const collections = nested('{"type":"GeometryCollection","geometries":[', '', ']}');
  expect(() => t.geometry(nested('GEOMETRYCOLLECTION(', 'POINT(1 1)', ')'))).toThrow(LIMIT);
  expect(() => t.geometry(nested('010700000001000000', '010700000000000000', ''))).toThrow(LIMIT);
  expect(() => t.geometry(JSON.parse(collections))).toThrow(LIMIT);
  expect(() => t.TFloat.fromMFJSON(nested('{"a":', '1', '}'))).toThrow(LIMIT);
  expect(() => t.tfloat(nested('{', '1@2024-01-01', '}'))).toThrow(refusal());
  await expect(readTracks(collections)).rejects.toThrow(LIMIT);
  await expect(readTracks(`<gpx>${nested('<a>', '', '</a>')}</gpx>`)).rejects.toThrow(LIMIT);
});

test('console.log abbreviates what is long', () => {
  const value = zigzag(100_000);
  expect(inspect(value)).toMatch(
    /^TFloat \[0@1970-01-01 00:00:00\+00, .{500,} \.\.\. .*03:46:39\+00\] \(100000 instants\)$/,
  );
  const line = t.geometry({ type: 'LineString', coordinates: Array.from({ length: 1000 }, (_, k) => [k, k]) });
  for (const long of [value, value.tLt(0.5).whenTrue(), line]) expect(inspect(long).length).toBeLessThan(1000);
  expect(inspect(zigzag(3))).toBe(`TFloat ${zigzag(3)}`);
});

test('degrees on the plane are not taken for metres', async () => {
  const path = t.tgeompoint('SRID=4326;[Point(0 0)@2024-01-01, Point(1 0)@2024-01-02]');
  const tracks = [{ id: 'a', path }];
  const hint = refusal(/toTGeogPoint/);
  expect(() => path.length('km')).toThrow(hint);
  expect(() => path.speed('knots')).toThrow(hint);
  expect(() => path.everDwithin([0, 0], 1, 'm')).toThrow(hint);
  expect(() => findStops(path, { diameter: 1, minDuration: 1, unit: 'm' })).toThrow(hint);
  await expect(new Fleet(tracks).encounters(1, { unit: 'km' })).rejects.toThrow(hint);
  await expect(join(tracks, tracks, { space: 'near', distance: 1, unit: 'km' })).rejects.toThrow(hint);
  expect([path.length(), path.setSRID(32631).length('km')]).toEqual([1, 0.001]);
});
