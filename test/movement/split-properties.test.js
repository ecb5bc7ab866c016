import fc from 'fast-check';
import { expect, test } from 'vitest';
import { period, tgeogpoint, tgeompoint, tint, TText } from '../../src/index.ts';
import * as tracks from '../../src/tracks/index.ts';
import { check, GLOBES, indices, invalidInput, LINE, pathOf, PLANE, scenes, secondsOf, SPACE } from './support.js';

const { splitAtChanges, splitAtGaps, splitAtTurns, splitByCalendar, splitByDistance, splitByDuration } = tracks;
const { splitBySpeed } = tracks;

const WORLDS = [PLANE, SPACE, ...GLOBES];
const sum = (numbers) => numbers.reduce((a, b) => a + b, 0);

test('cuts lose nothing, and measures follow the path', () => {
  check(60, scenes(WORLDS, 30), fc.boolean(), ({ value, times, scale }, gapped) => {
    const level = LINE.make(
      times.map((time) => [time % 7]),
      times,
    );
    const state = TText.sequence({ times, values: times.map((time) => `s${Math.floor(time / 20_000) % 2}`) });
    const cut = (whole) => (gapped ? whole.minusTime(period(20_500, 41_000)) : whole);
    const track = {
      id: 'a',
      path: cut(value),
      properties: { flag: 1 },
      measures: { level: cut(level), state: cut(state) },
    };
    const splits = [
      splitByDuration(track, '7 seconds'),
      splitByCalendar(track, '1 minute'),
      splitByDistance(track, 9 * scale),
      splitAtTurns(track, { minAngle: 100 }),
      splitAtChanges(track, 'state'),
    ];
    for (const pieces of splits) {
      const whole = pieces.map((piece) => piece.part.path).reduce((a, b) => a.merge(b));
      expect(whole.getTime().equals(track.path.getTime())).toBe(true);
      expect(sum(pieces.map((piece) => piece.part.path.length())) / scale).toBeCloseTo(track.path.length() / scale, 2);
      for (const { part, start, to } of pieces) {
        expect([part.id, part.properties, +start, to]).toEqual([
          'a',
          { flag: 1 },
          +part.path.startTimestamp(),
          part.path.endValue(),
        ]);
        for (const name of ['level', 'state']) {
          expect(part.measures[name].equals(track.measures[name].atTime(part.path.getTime()))).toBe(true);
        }
      }
    }
    for (const piece of splits[2].slice(0, -1)) expect(piece.part.path.length() / scale).toBeCloseTo(9, 2);
    for (const piece of splits[4])
      expect(piece.part.measures.state.minValue()).toBe(piece.part.measures.state.maxValue());
  });
});

test('a split at gaps leaves out just the long segments', () => {
  check(100, scenes(WORLDS, 40), ({ world, value, points, times, scale }) => {
    const want = [];
    times.forEach((time, i) => {
      const isGap = i === 0 || time - times[i - 1] > 7000 || world.distance(points[i - 1], points[i]) > 3 * scale;
      if (isGap) want.push([time / 1000]);
      want.at(-1)[1] = time / 1000;
    });
    const pieces = splitAtGaps(value, { maxGap: '7 seconds', maxDistance: 0.003 * scale, unit: 'km' });
    expect(secondsOf(pieces)).toEqual(want);
    expect(sum(pieces.map((piece) => piece.part.numInstants()))).toBe(times.length);
  });
});

test('a whole number of steps leaves no sliver', () => {
  const path = pathOf(indices(10).map((i) => [i, i / 10]));
  for (const pieces of [splitByDuration(path, 3000), splitByDistance(path, 0.3)]) {
    expect(secondsOf(pieces).flat()).toEqual([0, 3, 3, 6, 6, 9]);
  }
});

test('a local day has 23 hours when the clocks go forward', () => {
  const path = tgeogpoint('[Point(2 48)@2024-03-30 12:00, Point(3 48)@2024-04-01 12:00]');
  const hours = (every) =>
    splitByCalendar(path, every, { zone: 'Europe/Paris' }).map(({ duration }) => duration / 3.6e6);
  expect([hours('1 day'), hours('1 month')]).toEqual([
    [11, 23, 14],
    [34, 14],
  ]);
});

test('a split by speed leaves out the long halts only', () => {
  const path = pathOf([
    [0, 0],
    [10, 100],
    [15, 101],
    [25, 200],
    [60, 201],
    [100, 203],
    [110, 300],
  ]);
  expect(secondsOf(splitBySpeed(path, { minSpeed: 3.6, unit: 'km/h', minDuration: '1 minute' })).flat()).toEqual([
    0, 25, 100, 110,
  ]);
  expect(secondsOf(splitBySpeed(path, { minSpeed: 1 })).flat()).toEqual([0, 10, 15, 25, 100, 110]);
  expect(splitBySpeed(path, { minSpeed: 99 })).toEqual([]);
});

test('turns add up, but not those of a point at rest or of a great circle', () => {
  const circle = pathOf(indices(37).map((i) => [i, Math.cos((i * Math.PI) / 18), Math.sin((i * Math.PI) / 18)]));
  expect(secondsOf(splitAtTurns(circle, { minAngle: 90 })).flat()).toEqual([0, 9, 9, 18, 18, 27, 27, 36]);
  const jitter = pathOf([
    [0, 0, 0],
    [1, 10, 0],
    [2, 10, 0.1],
    [3, 20, 0],
  ]);
  expect([0, 1].map((minSpeed) => splitAtTurns(jitter, { minAngle: 45, minSpeed }).length)).toEqual([3, 1]);
  const polar = tracks.resample(tgeogpoint('[Point(0 70)@2001-01-01, Point(170 70)@2001-01-02]'), '1 hour');
  expect(splitAtTurns(polar, { minAngle: 5 })).toHaveLength(1);
});

test('any value can mark the cuts, and a measure is left out where it has none', () => {
  const gear = tint('[1@1970-01-01 00:00:02, 2@1970-01-01 00:00:04, 2@1970-01-01 00:00:05]');
  const track = {
    id: 'a',
    path: pathOf([
      [0, 0],
      [9, 9],
    ]),
    measures: { gear },
  };
  expect(secondsOf(splitAtChanges(track.path, gear)).flat()).toEqual([0, 4, 4, 9]);
  expect(splitByDuration(track, 6000).map((piece) => Object.keys(piece.part.measures))).toEqual([['gear'], []]);
  expect(() => splitAtChanges(track, 'toString')).toThrow('There is no measure "toString". The track has "gear"');
});

const SIZED = {
  splitByDuration,
  splitByCalendar,
  splitByDistance,
  maxGap: (path, maxGap) => splitAtGaps(path, { maxGap }),
  maxDistance: (path, maxDistance) => splitAtGaps(path, { maxDistance }),
  minSpeed: (path, minSpeed) => splitBySpeed(path, { minSpeed }),
  degrees: (path, degrees) => splitAtTurns(path, { minAngle: degrees }),
};

test.each(Object.entries(SIZED))('%s refuses a bad size, and makes one piece of one fix', (_, split) => {
  for (const lone of [tgeompoint('Point(1 1)@2001-01-01'), tgeogpoint('[Point(1 1)@2001-01-01]')]) {
    for (const bad of [0, -1, NaN, undefined])
      expect(() => split(lone, bad)).toThrow(expect.objectContaining(invalidInput));
    expect(split(lone, 5).map((piece) => piece.part.equals(lone))).toEqual([true]);
  }
});

test('too many pieces or samples are refused', () => {
  const path = pathOf([
    [0, 0],
    [1e6, 1e9],
  ]);
  for (const split of [splitByDuration, splitByCalendar, splitByDistance, tracks.resample]) {
    expect(() => split(path, 1)).toThrow(expect.objectContaining({ code: 'LIMIT' }));
  }
});
