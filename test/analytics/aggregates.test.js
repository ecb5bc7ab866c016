import { readFileSync } from 'node:fs';
import { describe, expect, test } from 'vitest';
import {
  extent,
  floatset,
  intspan,
  PartialAggregate,
  period,
  tAvg,
  tbox,
  tCentroid,
  tCount,
  TFloat,
  tfloat,
  tgeogpoint,
  tgeompoint,
  timestamp,
  tint,
  tMax,
  tMin,
  tSum,
  ttext,
} from '../../src/index.js';
import { failure } from '../support/errors.js';

const day = (text) => text.replaceAll(/@(\d\d)/g, '@2024-05-$1');
const float = (text) => tfloat(day(text));
const geog = (text) => tgeogpoint(day(text));

describe('sums', () => {
  test('keep nothing of large values that have gone', () => {
    const times = (start) => Float64Array.of(start, start + 700, start + 1500);
    const giants = Array.from({ length: 500 }, (_, k) =>
      TFloat.sequence({ times: times(1000 + k * 100), values: [1e15 / (k + 3), -1e17 / 7, 1e16 / 3] }),
    );
    const small = TFloat.sequence({ times: Float64Array.of(0, 100_000), values: [1e-9, 1e-9] });
    expect(tSum([...giants, small]).valueAt(90_000)).toBe(1e-9);
    expect(tAvg([small, ...giants]).valueAt(90_000)).toBe(1e-9);
  });

  test('keep a small value between two that cancel', () => {
    const values = [1e20, 1, -1e20].map((value) => float(`[${value}@01, ${value}@03]`));
    expect(tSum(values).valueAt('2024-05-02')).toBe(1);
    const moving = tSum([float('{1e20@01, 0.001@02, -1e20@03, 0.002@09}')], { window: '2 days' });
    expect([moving.valueAt('2024-05-03'), moving.valueAt('2024-05-10')]).toEqual([0.001, 0.002]);
  });

  test('of integers overflow only in the result', () => {
    const [big, negative] = [tint(day('2000000000@01')), tint(day('-2000000000@01'))];
    const shares = [[big, big], [negative]].map((share) => PartialAggregate.of('tSum', share));
    expect(PartialAggregate.merge(shares).result().startValue()).toBe(2e9);
    expect(() => shares[0].result()).toThrow(failure('INVALID_INPUT', /32-bit/));
    expect(tAvg([big, big]).startValue()).toBe(2e9);
  });
});

test('a spike within a microsecond leaves the rest of an extreme alone', () => {
  const flat = float('[50@01, 50@30]');
  const spike = float('[100@02, 0@02 00:00:00.000001, 0@02 00:00:01]');
  const slide = float('[0@03, 51@04, -949@04 00:00:00.0001]');
  const greatest = tMax([flat, spike, slide]);
  expect(
    ['02', '02 00:00:00.5', '04', '04 00:00:00.00005', '15'].map((time) => greatest.valueAt(`2024-05-${time}`)),
  ).toEqual([100, 50, 51, 50, 50]);
});

describe('the centroid on the globe', () => {
  test('lies between points on both sides of the antimeridian', () => {
    const [lon, lat, z] = tCentroid([geog('Point(179 0 10)@01'), geog('Point(-177 0 30)@01')]).startValue();
    expect([lon, lat, z]).toEqual([expect.closeTo(-179, 9), expect.closeTo(0, 9), 20]);
  });

  test('follows long arcs', () => {
    const tracks = [
      geog('[Point(-70 40)@01, Point(10 50)@09]'),
      geog('[Point(-60 10)@01, Point(-20 65)@04, Point(0 30)@09]'),
    ];
    const centroid = tCentroid(tracks);
    for (let hours = 0; hours <= 192; hours += 7.3) {
      const time = Date.UTC(2024, 4, 1) + hours * 3.6e6;
      const [a, b] = tracks.map((track) => track.valueAt(time));
      const middle = geog(`[Point(${a.join(' ')})@01, Point(${b.join(' ')})@03]`).valueAt('2024-05-02');
      expect(centroid.valueAt(time)).toEqual(middle.map((degrees) => expect.closeTo(degrees, 3)));
    }
  });

  test('does not exist for antipodes', () => {
    expect(() => tCentroid([geog('Point(0 0)@01'), geog('Point(180 0)@01')])).toThrow(
      failure('INVALID_INPUT', /no centroid/),
    );
  });
});

test('nulls are skipped, and no values give null', () => {
  expect([tSum([]), tCount([null]), extent([])]).toEqual([null, null, null]);
  expect(
    tCount(new Set([null, period('2024-05-01', '2024-05-03'), '2024-05-02', float('1@02')])).valueAt('2024-05-02'),
  ).toBe(3);
});

test('extent bounds each kind of value', () => {
  expect(String(extent([intspan(1, 3), intspan(7, 9)]))).toBe('[1, 9)');
  expect(String(extent([floatset([2, 5]), floatset([-1])]))).toBe('[-1, 5]');
  expect(extent([ttext(day('a@03')), timestamp('2024-05-01')]).duration('days')).toBe(2);
  expect(String(extent([float('[1@01, 4@02]'), tbox('TBOXFLOAT X([3, 9])')]))).toBe('TBOXFLOAT X([1, 9])');
});

test.each([
  [() => tSum([float('1@01'), tint(day('1@01'))]), /one type/],
  [() => tSum([ttext(day('a@01'))]), /TInt or TFloat/],
  [() => tSum(float('1@01')), /array/],
  [() => tMin([undefined]), /undefined/],
  [() => tCentroid([tgeompoint(day('Point(1 1)@01')), tgeompoint(day('SRID=3857;Point(1 1)@01'))]), /SRID/],
  [() => tMax([float('1@01')], { window: 0 }), /above zero/],
  [() => tMax([float('1@01')], { window: NaN }), /NaN/],
  [() => tMax([tfloat('1@9999-12-31')], { window: '2 days' }), /9999/],
  [() => tAvg([float('[1@01, 2@02]')], { window: '1 day' }), /linear/],
  [() => extent([intspan(1, 2), float('1@01')]), /one kind/],
  [() => PartialAggregate.of('median', []), /tCount/],
  [() => PartialAggregate.merge([]), /at least one/],
  [() => PartialAggregate.merge([PartialAggregate.of('tMin', []), PartialAggregate.of('tMax', [])]), /tMin and tMax/],
  [
    () => PartialAggregate.merge([PartialAggregate.of('tMin', []), PartialAggregate.of('tMin', [], { window: 1000 })]),
    /PT1S/,
  ],
  [() => new PartialAggregate(), /not with new/],
])('bad input %# is refused', (call, message) => expect(call).toThrow(failure('INVALID_INPUT', message)));

describe('a stored partial aggregate', () => {
  const stored = new Uint8Array(readFileSync(new URL('../stored/partial-aggregate-v1.bin', import.meta.url)));

  test('of version 1 opens and merges', () => {
    // The sample is the tAvg of [10@2024-05-01, 30@2024-05-03] and [40@2024-05-02, 40@2024-05-04).
    const partial = PartialAggregate.fromBuffer(stored);
    expect(partial.result().equals(float('{[10@01, 20@02), [30@02, 35@03], (40@03, 40@04)}'))).toBe(true);
    const merged = PartialAggregate.merge([partial, PartialAggregate.of(partial.name, [float('[0@01, 0@05]')])]);
    expect(merged.result().valueAt('2024-05-02')).toBe(20);
  });

  test('is refused when any byte is damaged or missing, or its version is unknown', () => {
    for (let index = 0; index < stored.length; index++) {
      const code = index >= 4 && index < 8 ? 'UNSUPPORTED' : 'INVALID_INPUT';
      expect(() => PartialAggregate.fromBuffer(stored.with(index, stored[index] ^ 2))).toThrow(failure(code, /./));
      expect(() => PartialAggregate.fromBuffer(stored.subarray(0, index))).toThrow(failure('INVALID_INPUT', /./));
    }
  });

  test('with a right checksum but wrong contents gives a clear error or a valid value', () => {
    let refused = 0;
    for (let index = 12; index < stored.length; index++) {
      for (const flip of [1, 4, 0x80]) {
        const bytes = stored.with(index, stored[index] ^ flip);
        new DataView(bytes.buffer).setInt32(
          8,
          bytes.subarray(12).reduce((hash, byte) => Math.imul(hash ^ byte, 0x01000193), 0x811c9dc5),
          true,
        );
        let result;
        try {
          const partial = PartialAggregate.fromBuffer(bytes);
          result = PartialAggregate.merge([partial, partial]).result();
        } catch (error) {
          expect(['INVALID_INPUT', 'UNSUPPORTED']).toContain(error.code);
          refused++;
        }
        if (result) expect(tfloat(result.toJSON()).equals(result)).toBe(true);
      }
    }
    expect(refused).toBeGreaterThan(stored.length);
  });
});
