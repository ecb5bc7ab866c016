import { describe, expect, it } from 'vitest';
import { period, tfloat, tint, TInt } from '../../src/index.js';
import * as series from '../../src/series/index.js';
import { failure, refusal } from '../support/errors.js';
import { expectNear, inMinutes, minute, START } from './support.js';

const { counterIncrease, findAlarms, quantile, rollingMax, rollingMean, statistics, statisticsByBin } = series;
const { jointStatistics, meanAngle, seriesFromReadings } = series;

const everySecond = (values, options) =>
  seriesFromReadings({ times: values.map((_, i) => START + 1000 * i), values }, options).values;

describe('precision', () => {
  const small = Array.from({ length: 5001 }, (_, i) => (i % 2) * 2 ** -10);
  const large = small.map((value) => 1e9 + value);

  it.each([
    ['step', 2 ** -20 / 4],
    ['linear', 2 ** -20 / 12],
  ])('keeps a %s variance of values near 1e9 that differ by 1e-3', (interpolation, variance) => {
    const value = everySecond(large, { interpolation });
    expectNear(statistics(value).variance / variance, 1, 1e-12);
    expectNear(jointStatistics(value, value).covariance / variance, 1, 1e-12);
    const [bins, wanted] = [value, everySecond(small, { interpolation })].map((each) => statisticsByBin(each, 77_777));
    bins.forEach((bin, k) => expectNear(bin.variance / wanted[k].variance, 1, 1e-12));
  });

  it('gives a constant itself as its mean, with no variance and no correlation', () => {
    const constant = everySecond(small.map(() => 0.1));
    expect(statistics(constant)).toMatchObject({ mean: 0.1, variance: 0 });
    expect(new Set(rollingMean(constant, 7777).toColumns().values)).toEqual(new Set([0.1]));
    expect(jointStatistics(constant, everySecond(large)).correlation).toBeNull();
  });

  it('forgets a huge reading once the window has passed it', () => {
    const value = everySecond(small.map((_, i) => (i === 5 ? 3.4e38 : 0.25)));
    expect(rollingMean(value, '1 minute').valueAt(minute(2))).toBe(0.25);
    expect(series.rollingSum(value, '1 minute').valueAt(minute(2))).toBe(15);
  });

  it('takes the lesser value where a share falls exactly between two', () => {
    const steps = everySecond([0, 1, 2, 3, 4, 5, 6, 7, 8, 9, 9], { interpolation: 'step' });
    expect([0, 0.1, 0.3, 0.7, 0.71, 1].map((share) => quantile(steps, share))).toEqual([0, 0, 2, 6, 7, 9]);
    expect(quantile(inMinutes('{[0@0, 1@3], [5@4, 6@7]}'), 0.5)).toBe(1);
  });
});

describe('bins', () => {
  it('follows a local calendar across a change of the clock', () => {
    const value = tfloat('[1@2024-03-29 23:00Z, 1@2024-04-01 22:00Z)');
    const days = statisticsByBin(value, '1 day', { zone: 'Europe/Oslo', timeUnit: 'hours' });
    expect(days.map((day) => day.integral)).toEqual([24, 23, 24]);
  });

  it('gives an empty bin as plain JSON', () => {
    const bins = statisticsByBin(inMinutes('{[1@0, 3@30], [5@130]}'), '1 hour', { quantiles: [0.5] });
    expect(JSON.parse(JSON.stringify(bins[1]))).toEqual({
      start: '2024-05-01T01:00:00.000Z',
      end: '2024-05-01T02:00:00.000Z',
      ...{ coveredSeconds: 0, readings: 0, integral: 0, sum: 0, quantiles: [null] },
      ...{ mean: null, variance: null, stddev: null, min: null, max: null, first: null, last: null },
    });
    expect(bins[2]).toMatchObject({ coveredSeconds: 0, readings: 1, mean: 5, quantiles: [5] });
  });

  it('counts no reading at an excluded bound, and opens no bin for it', () => {
    const bins = statisticsByBin(inMinutes('{(0@0, 6@60), [2@60, 4@120)}'), '1 hour', { hold: 'bin' });
    expect(bins.map(({ readings, min, max, last }) => [readings, min, max, last])).toEqual([
      [0, 0, 6, 6],
      [1, 2, 4, 4],
    ]);
  });

  it('reaches the last microsecond of the year 9999', () => {
    const value = tfloat('[1@9999-12-31 12:00, 3@9999-12-31 23:59:59.999999]');
    expect(statisticsByBin(value, '1 day', { hold: '1 week' })).toMatchObject([{ mean: 2, readings: 2 }]);
    expect(statistics(value, { hold: '1 week' }).mean).toBe(2);
  });
});

describe('values with jumps', () => {
  const sawtooth = inMinutes('{[0@0, 10@10), [0@10, 10@20), [0@20, 4@24]}');

  it('keeps an alarm standing across a jump that stays beyond the limit', () => {
    const [alarm, ...rest] = findAlarms(inMinutes('{[0@0, 10@10), [7@10, 0@17]}'), { above: 5 });
    expect([+alarm.start, +alarm.end, alarm.openEnd, rest]).toEqual([minute(5), minute(12), false, []]);
  });

  it('lets a peak leave the window at once', () => {
    const peaks = rollingMax(sawtooth, '3 minutes');
    expect([12.5, 13, 15].map((at) => peaks.valueAt(minute(at)))).toEqual([10, 3, 5]);
    expectNear(rollingMean(sawtooth, '10 minutes').valueAt(minute(17)), 5, 1e-12);
  });

  it('gives the same for a piece with open ends as for the whole', () => {
    const piece = sawtooth.atTime(period(minute(1), minute(9), { lowerInc: false }));
    expect(rollingMax(piece, '1 minute').equals(piece)).toBe(true);
    expect(statistics(piece)).toMatchObject({ mean: 5, readings: 0 });
  });
});

it('averages an hour by time, not by readings', () => {
  const load = inMinutes('[0@0, 100@59, 0@60, 0@300]', tint);
  const mean = rollingMean(load, '1 hour');
  for (const at of [60, 90, 119]) expectNear(mean.valueAt(minute(at)), 100 / 60, 1e-12);
  expect(mean.valueAt(minute(120))).toBe(0);
  expect(rollingMax(load, '1 hour')).toBeInstanceOf(TInt);
  expect(rollingMax(load, '1 hour').equals(inMinutes('[0@0, 100@59, 0@120, 0@300]', tint))).toBe(true);
});

it('asks whether a slight fall of a counter is noise', () => {
  const meter = inMinutes('[1000@0, 1002@1, 1001.5@2, 1003@3, 4@4]');
  expect(() => counterIncrease(meter)).toThrow(refusal(/only from 1002 to 1001.5 at 2024-05-01.00:02.*jitter/));
  expect(counterIncrease(meter, { jitter: 1 }).increase).toBe(7);
  expect(counterIncrease(meter, { jitter: 0 }).restarts).toHaveLength(2);
});

it('gives north as 0, and no mean for directions that cancel', () => {
  expect(meanAngle(inMinutes('Interp=Step;[350@0, 10@1, 10@2]')).mean).toBeCloseTo(0, 9);
  expect(meanAngle(inMinutes('{90@0, 270@1}')).mean).toBeNull();
  expect(meanAngle(inMinutes('[6@0, 0.2@1]'), { unit: 'radians' }).mean).toBeCloseTo(3.1 + Math.PI, 9);
});

it('gives alarms on both sides in order', () => {
  const alarms = findAlarms(inMinutes('[5@0, 0@5, 10@15, 0@25]'), { above: 8, below: 2 });
  expect(alarms.map(({ side, durationSeconds }) => `${side} ${durationSeconds}`)).toEqual([
    'below 240',
    'above 240',
    'below 120',
  ]);
});

describe('seriesFromReadings', () => {
  const times = [3, 1, 2, 1, 0, 0].map(minute);
  const values = [3, 1, 2, 9, null, 0];
  const valuesOf = (options) => [...seriesFromReadings({ times, values }, options).values.toColumns().values];

  it('sorts, keeps readings on a line, and prefers a reading to a blank', () => {
    expect(valuesOf()).toEqual([0, 1, 2, 3]);
    expect(valuesOf({ repeats: 'last' })).toEqual([0, 9, 2, 3]);
    expect(() => valuesOf({ repeats: 'error' })).toThrow(refusal(/1 and 9 are both at 2024-05-01 00:01/));
  });

  it('finds gaps by itself, unless told otherwise', () => {
    const readings = {
      id: 'a',
      name: 'level',
      times: Float64Array.from([0, 1, 2, 13, 14], minute),
      values: [1, 2, 3, 4, 5],
    };
    expect(seriesFromReadings(readings).values.numSequences()).toBe(2);
    expect(seriesFromReadings(readings, { maxGap: Infinity }).values.numSequences()).toBe(1);
  });

  it('reads times in a zone', () => {
    const { values } = seriesFromReadings({ times: ['2024-05-01 02:00'], values: [1] }, { zone: 'Europe/Oslo' });
    expect(+values.startTimestamp()).toBe(START);
  });
});

const line = inMinutes('[0@0, 10@10]');

it.each([
  [() => rollingMean(line, 0), /window: .*above zero, got 0/],
  [() => series.rollingMin(line, '1 month'), /window: Months/],
  [() => series.exponentialSmoothing(line, '-1 hour'), /halfLife/],
  [() => rollingMean(line, '1 hour', { centred: true }), /Unknown option "centred"/],
  [() => rollingMean(line, '1 hour', { tolerance: 0 }), /tolerance above zero/],
  [() => quantile(line, 95), /share to be from 0 to 1, got 95/],
  [() => statistics(line, { quantiles: [0.5, NaN] }), /quantiles\[1\] to be from 0 to 1/],
  [() => statistics(line, { hold: 'bin' }), /hold/],
  [() => statistics({ id: null, name: 'level', values: line }), /pass its values/],
  [() => series.timeInBands(line, [2, 2]), /limits\[1\] is 2 after 2/],
  [() => series.runningIntegral(inMinutes('{1@0, 2@1}')), /needs linear or step/],
  [() => series.thinForChart(line, 0), /width/],
  [() => findAlarms(line, {}), /above, below or both/],
  [() => findAlarms(line, { above: 2, below: 8 }), /no less than below/],
  [() => counterIncrease(line, { rollover: 8 }), /10 at 2024-05-01.00:10.*rollover of 8/],
  [() => counterIncrease(line.sub(1)), /negative/],
  [() => everySecond([1, NaN]), /values\[1\], at 2024-05-01 00:00:01.*got NaN/],
  [() => everySecond([1, '2']), /values\[1\].*got "2"/],
  [() => everySecond([null]), /no readings/],
  [() => everySecond([1], { interpolation: 'discrete', maxGap: '1 hour' }), /maxGap needs/],
  [() => seriesFromReadings({ times: [0, 'soon'], values: [1, 2] }), /times\[1\]/],
  [() => seriesFromReadings({ times: Float64Array.of(0, NaN), values: [1, 2] }), /times\[1\]/],
  [() => seriesFromReadings({ times: [0], values: [1, 2] }), /each of the 1 times, got 2/],
])('refuses %s', (call, message) => expect(call).toThrow(refusal(message)));

it('says where a value is too large to square', () => {
  expect(() => statistics(everySecond([1, -1.7e308]))).toThrow(failure('LIMIT', /-1.7e\+308 at 2024-05-01T00:00:01/));
});
