import { describe, expect, it } from 'vitest';
import { tgeompoint } from '../../src/index.js';
import {
  episodes,
  featureCollection,
  findStops,
  Fleet,
  silences,
  trackFromFixes,
  withoutSilences,
} from '../../src/tracks/index.js';
import { paceOf } from '../../src/tracks/movement/motion.js';
import { stopFigures } from '../../src/tracks/movement/stops.js';
import { refusal } from '../support/errors.js';
import { seeded } from '../support/runs.js';
import { journeys, legsByDefinition, limitOf, maxGaps, rules, runsOfKind, SPACES, sum } from './journeys.js';

const check = seeded(14);

describe.each(SPACES)('on $name', (space) => {
  const { geodetic } = space;

  it('episodes are those of the definition, whether or not the track was cut at its silences', () =>
    check(80, journeys(space), rules, (fixes, rule) => {
      const wanted = runsOfKind(legsByDefinition(fixes, space, rule)).map((run) => {
        const length = sum(run, (leg) => leg.length);
        return [run[0].kind, run[0].start, run.at(-1).end, expect.closeTo(length, 4)];
      });
      for (const maxGap of [undefined, rule.maxGap]) {
        const found = episodes(trackFromFixes(fixes, { geodetic, maxGap }), rule);
        expect(found.map(({ kind, start, end, length }) => [kind, +start, +end, length])).toEqual(wanted);
      }
    }));

  it('the paths and measures of episodes merge to those of the track', () =>
    check(40, journeys(space), rules, (fixes, rule) => {
      const track = trackFromFixes({ ...fixes, measures: { fuel: fixes.y } }, { geodetic });
      const found = episodes(track, rule);
      if (fixes.times.length === 1) return expect(found).toEqual([]) && true;
      const known = withoutSilences(track, { maxGap: rule.maxGap });
      for (const valueOf of [({ path }) => path, ({ measures }) => measures.fuel]) {
        expect(valueOf(known).constructor.merge(found.map(valueOf)).equals(valueOf(known))).toBe(true);
      }
      return true;
    }));

  it('a track has a position everywhere but in its silences', () =>
    check(60, journeys(space), maxGaps, (fixes, maxGap) => {
      const { times } = fixes;
      const limit = limitOf(times, maxGap);
      const wanted = times.slice(1).flatMap((end, i) => (end - times[i] > limit ? [[times[i], end]] : []));
      const given = { ...fixes, measures: { fuel: fixes.y } };
      const joined = trackFromFixes(given, { geodetic });
      for (const track of [trackFromFixes(given, { geodetic, maxGap }), withoutSilences(joined, { maxGap })]) {
        expect(track.path.numInstants()).toBe(times.length);
        expect(track.measures.fuel.duration()).toBe(times.at(-1) - times[0] - sum(wanted, ([from, to]) => to - from));
        expect(silences(track, { maxGap: Infinity }).map(({ start, end }) => [+start, +end])).toEqual(wanted);
      }
      expect(silences(joined, { maxGap }).map(({ start, end }) => [+start, +end])).toEqual(wanted);
    }));
});

const van = trackFromFixes(
  {
    id: 'van',
    times: ['08:00', '08:10', '08:20', '12:20', '12:30', '18:30'].map((time) => `2024-05-01 ${time}`),
    x: [0, 3000, 9000, 9020, 15_020, 55_020],
    y: [0, 0, 0, 0, 0, 0],
    properties: { driver: 'Kim' },
  },
  { geodetic: false },
);
const rule = {
  diameter: 0.1,
  minDuration: '1 hour',
  maxGap: '1 hour',
  unit: 'km',
  speedUnit: 'km/h',
  timeUnit: 'hours',
};

it('describes each episode in the units asked for', () => {
  expect(episodes(van, rule)).toMatchObject([
    { id: 'van/1', kind: 'trip', length: 9, meanSpeed: expect.closeTo(27), maxSpeed: expect.closeTo(36), center: null },
    { kind: 'stop', duration: 4, length: 0, meanSpeed: null, center: [9010, 0], properties: { driver: 'Kim' } },
    { kind: 'trip', trackId: 'van', from: [9020, 0], to: [15_020, 0] },
    { kind: 'unknown', duration: 6, length: 0, displacement: 40, maxSpeed: null },
  ]);
});

it('draws episodes, and puts trips into a fleet', () => {
  const found = episodes(van, rule);
  const { features } = featureCollection(found);
  expect(features.map(({ geometry }) => geometry.type)).toEqual(['LineString', 'Point', 'LineString', 'LineString']);
  expect(features[3].properties).toMatchObject({ kind: 'unknown', trackId: 'van', start: '2024-05-01T12:30:00.000Z' });
  const trips = new Fleet(found.filter(({ kind }) => kind === 'trip'));
  expect(trips.query({ time: '2024-05-01 12:25' }).map(({ id }) => id)).toEqual(['van/3']);
});

it('takes a path with jumps and excluded bounds', () => {
  const path = tgeompoint(`{(Point(0 0)@2024-05-01 08:00, Point(500 0)@2024-05-01 08:10),
    [Point(900 0)@2024-05-01 08:10, Point(1400 0)@2024-05-01 08:20), (Point(9000 0)@2024-05-01 09:00, Point(9500 0)@2024-05-01 09:10)}`);
  const found = episodes({ id: 'a', path }, { diameter: 10, minDuration: '1 minute', timeUnit: 'minutes' });
  expect(found.map(({ kind, duration, length }) => [kind, duration, length])).toEqual([
    ['trip', 20, 1000],
    ['unknown', 40, 0],
    ['trip', 10, 500],
  ]);
});

it.each([
  [{ maxGap: 'soon' }, /maxGap/],
  [{ maxGap: 0 }, /maxGap/],
  [{ minLength: -1 }, /minLength/],
  [{ minDuration: 'long' }, /minDuration/],
  [{ diameter: undefined }, /diameter/],
  [{ speedUnit: 'km' }, /unit of speed/],
  [{ gap: '1 hour' }, /Unknown option "gap"/],
])('refuses %j', (change, message) => expect(() => episodes(van, { ...rule, ...change })).toThrow(refusal(message)));

it.each(SPACES)('the figures that spare the parts are those of the parts, on $name', (space) =>
  check(40, journeys(space), rules, (fixes, { diameter, minDuration, maxGap }) => {
    const { path } = trackFromFixes(fixes, { geodetic: space.geodetic, maxGap });
    const wanted = findStops(path, { diameter, minDuration }).map(({ part, start, end, duration }) => {
      return { start, end, duration, center: part.twCentroid(), fixCount: part.numInstants() };
    });
    expect(stopFigures(path.block, { diameter, minDuration })).toEqual(wanted);
    const speed = path.speed();
    expect(paceOf(path.block, 0.5)).toEqual({
      length: path.length(),
      meanSpeed: speed && expect.closeTo(speed.twAvg(), 9),
      movingMicros: speed?.tGt(0.5).whenTrue()?.duration('microseconds') ?? 0,
    });
  }),
);
