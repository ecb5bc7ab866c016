import fc from 'fast-check';
import { describe, expect, it } from 'vitest';
import { climb, dailyReport, fastestStretch, trackFromFixes } from '../../src/tracks/index.js';
import { refusal } from '../support/errors.js';
import { seeded } from '../support/runs.js';
import { journeys, legsByDefinition, limitOf, maxGaps, MINUTE, rules, runsOfKind, SPACES, sum } from './journeys.js';

const check = seeded(15);
const [PLANE] = SPACES;
const planar = (fixes) => trackFromFixes({ id: 'van', y: fixes.x.map(() => 0), ...fixes }, { geodetic: false });

// The clocks go forward, back, and from midnight to one.
describe.each([
  ['Europe/Oslo', '2024-03-30T20:00Z', SPACES[0]],
  ['Europe/Oslo', '2024-10-26T20:00Z', SPACES[1]],
  ['America/Santiago', '2024-09-08T02:00Z', SPACES[0]],
])('in %s from %s', (zone, start, space) => {
  const localDay = new Intl.DateTimeFormat('sv', { timeZone: zone }).format;

  it('each day has its share of each leg, so that the days add up to the whole', () =>
    check(40, journeys(space, Date.parse(start)), rules, (fixes, rule) => {
      const track = trackFromFixes(fixes, { geodetic: space.geodetic });
      const days = dailyReport(track, { ...rule, zone, speedLimit: 2.0001 });
      const legs = legsByDefinition(fixes, space, rule);
      const starts = runsOfKind(legs).flatMap(([leg]) => (leg.kind === 'trip' ? [localDay(leg.start)] : []));
      for (const day of days) {
        expect([localDay(+day.start), localDay(day.end - 1)]).toEqual([day.day, day.day]);
        expect([localDay(day.start - 1), localDay(+day.end)]).not.toContain(day.day);
        const shared = (leg) => Math.max(0, Math.min(leg.end, day.end) - Math.max(leg.start, day.start));
        const timeOf = (test) => sum(legs.filter(test), shared);
        const trips = legs.filter(({ kind }) => kind === 'trip');
        expect(day).toMatchObject({
          trips: starts.filter((one) => one === day.day).length,
          length: expect.closeTo(
            sum(trips, (leg) => (leg.length * shared(leg)) / (leg.end - leg.start)),
            3,
          ),
          driven: timeOf(({ kind }) => kind === 'trip'),
          stopped: timeOf(({ kind }) => kind === 'stop'),
          unknown: timeOf(({ kind }) => kind === 'unknown'),
          aboveLimit: timeOf((leg) => (1000 * leg.length) / (leg.end - leg.start) > 2.0001),
        });
      }
      expect(sum(days, (day) => day.driven + day.stopped + day.unknown)).toBe(fixes.times.at(-1) - fixes.times[0]);
    }));
});

it('counts a night asleep in a zone, and no unknown way through it', () => {
  const times = ['01 22:00', '01 23:00', '02 06:00', '02 07:00', '02 15:00'].map((time) => `2024-05-${time}`);
  const van = planar({ times, x: [-2000, 0, 0, 2000, -2000] });
  const zones = [
    { id: 'depot', geometry: [0, 0], radius: 1000 },
    { id: 'far', geometry: [0, 9000], radius: 1 },
  ];
  const options = { diameter: 50, minDuration: '1 hour', maxGap: '2 hours', timeUnit: 'hours', zones };
  expect(dailyReport(van, options).map(({ day, inZones }) => [day, inZones])).toEqual([
    ['2024-05-01', { depot: expect.closeTo(1.5, 6) }],
    ['2024-05-02', { depot: expect.closeTo(6.5, 6) }],
  ]);
  expect(() => dailyReport(van, { ...options, zone: 'Europe/Olso' })).toThrow(refusal(/Olso/));
  expect(() => dailyReport(van, { ...options, speedLimit: 0 })).toThrow(refusal(/speedLimit/));
});

/** The most that a zigzag through some of the heights adds up to, if each swing reaches the threshold. */
function mostSwing(heights, threshold) {
  const [rising, falling] = [[], []];
  for (const height of heights) {
    const extended = (before, sign) =>
      Math.max(
        0,
        ...before.map((total, i) =>
          sign * (height - heights[i]) >= threshold ? total + sign * (height - heights[i]) : 0,
        ),
      );
    const [up, down] = [extended(falling, 1), extended(rising, -1)];
    rising.push(up);
    falling.push(down);
  }
  return Math.max(...rising, ...falling);
}

it('climbs and descends by every swing that reaches the threshold', () =>
  check(200, fc.array(fc.nat(30), { minLength: 1, maxLength: 30 }), fc.nat(12), (z, threshold) => {
    const times = z.map((_, i) => i * MINUTE);
    const found = climb(planar({ times, x: times, z }), { threshold });
    expect(found.ascent + found.descent).toBe(mostSwing(z, threshold));
    expect(Math.abs(found.ascent - found.descent - (z.at(-1) - z[0]))).toBeLessThanOrEqual(2 * threshold);
    expect(climb(planar({ times, x: times, measures: { elevation: z } }), { threshold })).toEqual(found);
  }));

it('counts no height that is gained in a silence', () => {
  const times = [0, 1, 2, 60, 61].map((minute) => minute * MINUTE);
  const skier = planar({ times, x: times, measures: { baro: [900, 800, 700, 1700, 1600] } });
  expect(climb(skier)).toBe(null);
  expect(climb(skier, { measure: 'baro', unit: 'km' })).toEqual({ ascent: 0, descent: 0.3 });
  expect(climb(skier, { measure: 'baro', maxGap: Infinity }).ascent).toBe(1000);
  expect(() => climb(skier, { measure: 'height' })).toThrow(refusal(/no measure "height"/));
});

it('finds the fastest stretch that a search of every start finds', () =>
  check(60, journeys(PLANE), maxGaps, fc.constantFrom(10.5, 700.5, 3000.5), (fixes, maxGap, length) => {
    const { times, points } = fixes;
    const limit = limitOf(times, maxGap);
    let least = Infinity;
    for (const step of [1, -1]) {
      for (let first = 0; first < times.length; first++) {
        for (let i = first, left = length; Math.abs(times[i + step] - times[i]) <= limit && left > 0; i += step) {
          const leg = PLANE.apart(points[i], points[i + step]);
          const end = times[i] - times[first] + ((times[i + step] - times[i]) * left) / leg;
          if (leg >= left) least = Math.min(least, Math.abs(end));
          left -= leg;
        }
      }
    }
    const found = fastestStretch(trackFromFixes(fixes, { geodetic: false }), length, { maxGap });
    expect(found?.duration ?? Infinity).toBeCloseTo(least, 2);
    if (found === null) return;
    expect(found.part.path.length()).toBeCloseTo(length, 3);
    expect(found.speed).toBeCloseTo((1000 * length) / least, 3);
  }));

it('takes a whole track for a stretch of its own length', () => {
  const run = planar({ times: [0, 1, 2, 3].map((minute) => minute * MINUTE), x: [0, 0.1, 0.3, 0.6] });
  expect(fastestStretch(run, 0.6, { timeUnit: 'minutes' }).duration).toBeCloseTo(3, 6);
  expect(fastestStretch(run, 0.61)).toBe(null);
});
