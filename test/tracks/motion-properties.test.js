import { describe, expect, it } from 'vitest';
import { tgeogpoint, tgeompoint } from '../../src/index.js';
import { accelerationVector, timesAtLength, trackFromFixes, trackFromLine, velocity } from '../../src/tracks/index.js';
import { refusal } from '../support/errors.js';
import { seeded } from '../support/runs.js';
import { journeys, MINUTE, SPACES } from './journeys.js';

const check = seeded(19);
const vectorAt = (vector, time) => Object.values(vector).map((component) => component.valueAt(time));
const near = (numbers, digits) => numbers.map((number) => expect.closeTo(number, digits));

describe.each(SPACES)('on $name', (space) => {
  const { geodetic } = space;

  it('a velocity has the length of the speed', () =>
    check(30, journeys(space), (fixes) => {
      const { path } = trackFromFixes({ ...fixes, z: fixes.times.map((time) => time % 7) }, { geodetic });
      const vector = velocity(path, 'knots');
      if (fixes.times.length === 1) expect(vector).toBe(null);
      for (const time of vector ? fixes.times : [])
        expect(Math.hypot(...vectorAt(vector, time))).toBeCloseTo(path.speed('knots').valueAt(time), 6);
    }));

  it('a track from a line has its points, its times and one speed', () =>
    check(30, journeys(space), ({ points }) => {
      const coordinates = [points[0], ...points, space.place(99_999, 0)];
      const route = { id: 'bus', line: { type: 'LineString', coordinates }, start: 0, end: 1000 * MINUTE };
      const { path } = trackFromLine(route, { geodetic });
      const length = coordinates.slice(1).reduce((sum, point, i) => sum + space.apart(coordinates[i], point), 0);
      expect([path.length(), +path.startTimestamp(), +path.endTimestamp()]).toEqual([
        expect.closeTo(length, 3),
        0,
        route.end,
      ]);
      expect([path.speed().minValue(), path.speed().maxValue()]).toEqual(near([length / 60_000, length / 60_000], 4));
    }));
});

it('points east, north and up on the globe, across the antimeridian too', () => {
  const path = tgeogpoint(
    '[Point(179.99 0 0)@2024-05-01 08:00, Point(-179.99 0 60)@2024-05-01 08:01, Point(-179.99 -0.01 60)@2024-05-01 08:02]',
  );
  expect(vectorAt(velocity(path), '2024-05-01 08:00')).toEqual(near([37.1065, 0, 1], 3));
  expect(vectorAt(velocity(path), '2024-05-01 08:01')).toEqual(near([0, -18.429, 0], 3));
  expect(vectorAt(accelerationVector(path), '2024-05-01 08:01')).toEqual(
    near([-37.1065 / 60, -18.429 / 60, -1 / 60], 4),
  );
});

it('accelerates as the speed does on a straight way, and not at all along a great circle', () => {
  const path = tgeompoint(
    '[Point(0 0)@2024-05-01 08:00, Point(30 40)@2024-05-01 08:01, Point(330 440)@2024-05-01 08:03]',
  );
  for (const time of ['08:00:10', '08:00:30', '08:01:59', '08:02:30'].map((clock) => `2024-05-01 ${clock}`)) {
    const along = path.acceleration().valueAt(time);
    expect(vectorAt(accelerationVector(path), time)).toEqual(near([0.6 * along, 0.8 * along], 12));
  }
  const flight = tgeogpoint('[Point(0 60)@2024-05-01 08:00, Point(40 60)@2024-05-01 12:00]');
  const [x, y] = flight.valueAt('2024-05-01 10:00');
  const times = [8, 10, 12].map((hour) => Date.UTC(2024, 4, 1, hour));
  const sampled = trackFromFixes({ id: 'a', times, x: [0, x, 40], y: [60, y, 60] });
  expect(vectorAt(accelerationVector(sampled), times[1])).toEqual(near([0, 0], 4));
});

it('gives every time at which a distance is reached', () => {
  const path =
    tgeompoint(`{[Point(0 0)@2024-05-01 08:00, Point(0.1 0)@2024-05-01 08:01, Point(0.1 0.2)@2024-05-01 08:02, Point(0.1 0.2)@2024-05-01 08:05],
    [Point(9 9)@2024-05-01 09:00, Point(9 9)@2024-05-01 09:10, Point(9 10)@2024-05-01 09:20]}`);
  const clocks = (distance) => `${timesAtLength(path, distance)}`.replace(/2024-05-01 |:00\+00/g, '');
  expect([0, 0.3, 0.8, 1.31].map(clocks)).toEqual([
    '{[08:00, 08:00]}',
    '{[08:02, 08:05], [09:00, 09:10]}',
    '{[09:15, 09:15]}',
    'null',
  ]);
});

it('stands still on a line of no length, and refuses what is no route', () => {
  const route = { id: 'a', line: 'LINESTRING(1 1, 1 1)', start: '2024-05-01', end: '2024-05-02' };
  expect(trackFromLine(route, { zone: 'Asia/Tokyo' }).path.endTimestamp().toJSON()).toBe('2024-05-01T15:00:00.000Z');
  expect(() => trackFromLine({ ...route, end: route.start })).toThrow(refusal(/end after/));
  expect(() => trackFromLine({ ...route, line: 'POINT(1 1)' })).toThrow(refusal(/LineString/));
  expect(() => trackFromLine({ ...route, speed: 3 })).toThrow(refusal(/speed/));
});
