import fc from 'fast-check';
import { expect, it } from 'vitest';
import { tgeompoint } from '../../src/index.js';
import { anyTrack, apart, check, through } from './tracks.js';

// Goes 10 east, waits a second, and goes 10 north.
const track = through([
  [0, 0],
  [10, 0],
  [10, 0],
  [10, 10],
]);
const spanOf = (part) => part && [+part.startTimestamp(), +part.endTimestamp()];

it('gives the distance at a time, and the first time at a distance', () => {
  expect([-1, 0, 500, 1500, 3000, 3001].map((time) => track.lengthAt(time))).toEqual([null, 0, 5, 10, 20, null]);
  expect([0, 5, 10, 15, 20, 21].map((distance) => track.timeAtLength(distance)?.valueOf())).toEqual([
    0,
    500,
    1000,
    2500,
    3000,
    undefined,
  ]);
});

it('gives the position and the parts at offsets of both kinds', () => {
  expect(track.valueAtOffset({ distance: 0.015, unit: 'km' })).toEqual([10, 5]);
  expect(track.valueAtOffset({ duration: '0.5 seconds' })).toEqual([5, 0]);
  expect(spanOf(track.beforeOffset({ distance: 10 }))).toEqual([0, 1000]);
  expect(spanOf(track.afterOffset({ duration: 2500 }))).toEqual([2500, 3000]);
  expect(spanOf(track.betweenOffsets({ distance: 5 }, { duration: 2000 }))).toEqual([500, 2000]);
});

it('has everything before an offset past the end, and nothing at or after it', () => {
  for (const far of [{ distance: 21 }, { distance: 1e308, unit: 'km' }, { duration: '1 hour' }]) {
    expect([track.valueAtOffset(far), track.afterOffset(far), spanOf(track.beforeOffset(far))]).toEqual([
      null,
      null,
      [0, 3000],
    ]);
  }
});

it('skips gaps, and reaches an excluded end', () => {
  const set = tgeompoint(
    '{[Point(0 0)@2024-01-01, Point(4 0)@2024-01-02), [Point(50 0)@2024-01-05, Point(50 4)@2024-01-06]}',
  );
  expect([set.valueAtOffset({ distance: 4 }), set.valueAtOffset({ distance: 6 })]).toEqual([
    [4, 0],
    [50, 2],
  ]);
  expect([set.lengthAt('2024-01-03'), set.valueAtOffset({ duration: '2 days' })]).toEqual([null, null]);
});

it('locates a point within a largest deviation', () => {
  expect(track.locate([13, 5], { maxDeviation: 3, timeUnit: 'seconds' })).toMatchObject({
    distance: 15,
    duration: 2.5,
    point: [10, 5],
    deviation: 3,
  });
  expect(track.locate([13, 5], { maxDeviation: 2.9 })).toBeNull();
});

it('refuses offsets that mean nothing', () => {
  for (const offset of [undefined, 5, {}, { distance: -1 }, { duration: -1 }, { distance: 1, duration: 1 }]) {
    expect(() => track.valueAtOffset(offset)).toThrow(expect.objectContaining({ code: 'INVALID_INPUT' }));
  }
  expect(() => track.betweenOffsets({ distance: 9 }, { distance: 2 })).toThrow(/past the second/);
});

it('goes from distance to time and position and back', () => {
  check(300, anyTrack, fc.integer({ min: 0, max: 20 }), (any, twentieths) => {
    const distance = (any.length('nmi') * twentieths) / 20;
    const time = any.timeAtLength(distance, 'nmi');
    const inMicrosecond = 1.01e-6 * any.speed().maxValue();
    expect(Math.abs(any.lengthAt(time) - distance * 1852)).toBeLessThanOrEqual(inMicrosecond);
    const position = any.valueAtOffset({ distance, unit: 'nmi' });
    expect(apart(any, position, any.valueAt(time))).toBe(0);
    const location = any.locate(position, { maxDeviation: 1e-6 });
    expect(location.distance).toBeLessThanOrEqual(distance * 1852 + inMicrosecond);
  });
});

it('reaches the end of a long track at its length', () => {
  const long = through(Array.from({ length: 50_000 }, (_, i) => [i / 3, Math.sin(i)]));
  expect(+long.timeAtLength(long.length())).toBe(+long.endTimestamp());
  expect(+long.timeAtLength(long.cumulativeLength().endValue())).toBe(+long.endTimestamp());
});
