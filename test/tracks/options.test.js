import { expect, it } from 'vitest';
import { tint } from '../../src/index.js';
import * as tracks from '../../src/tracks/index.js';
import { refusal } from '../support/errors.js';

const { Fleet, numericMeasure, resample, splitAtGaps, splitByDistance, splitByDuration, trackFromFixes } = tracks;
const times = ['08:00', '08:10', '08:20', '14:00'].map((time) => `2024-05-01 ${time}`);
const measures = { fuel: [9, 8, 7, 6], state: ['a', 'b', 'b', 'a'] };
const van = trackFromFixes(
  { id: 'van', times, x: [0, 1000, 2000, 3000], y: [0, 0, 0, 0], measures },
  { geodetic: false },
);

it('reads times in text in the zone given', () => {
  const [fleet, time, zone] = [new Fleet([van]), '2024-05-01 17:10', 'Asia/Tokyo'];
  expect([...fleet.positionsAt(time, { zone }).x]).toEqual([1000]);
  expect(fleet.query({ time, zone })).toHaveLength(1);
  expect(fleet.nearest([0, 0], { time, zone })[0].distance).toBe(1000);
  const sampled = resample(van, '1 day', { origin: time, zone });
  expect(sampled.path.startValue()).toEqual([1000, 0]);
  expect(() => splitByDuration(van, '1 day', { zone })).toThrow(refusal(/splitByCalendar/));
});

it('takes a unit alone or as an option', () => {
  expect(splitByDistance(van, 1, { unit: 'km' })).toHaveLength(3);
  expect(tracks.samplingInterval(van, { unit: 'minutes' }).median).toBe(10);
  expect(tracks.dropSpeedOutliers(van, 5, { unit: 'km/h' }).path.numInstants()).toBe(2);
});

it('splits at the silences that it finds by itself', () => {
  expect(splitAtGaps(van, { maxGap: 'auto' }).map(({ duration }) => duration)).toEqual([1_200_000, 0]);
});

it('gives a numeric measure as a float, or says why not', () => {
  expect(numericMeasure(van, 'fuel')).toBe(van.measures.fuel);
  expect(numericMeasure({ ...van, measures: { gear: tint('[1@2024-05-01]') } }, 'gear').type).toBe('tfloat');
  expect(() => numericMeasure(van, 'state')).toThrow(refusal(/"state" is a ttext/));
  expect(() => numericMeasure(van, 'toString')).toThrow(refusal(/no measure "toString".*"fuel", "state"/));
});
