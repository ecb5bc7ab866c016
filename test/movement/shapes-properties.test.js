// Movement analysis on paths of every shape: steps, lone instants, gaps, jumps and excluded bounds.
import { describe, expect, test } from 'vitest';
import { tgeompoint } from '../../src/index.ts';
import * as tracks from '../../src/tracks/index.ts';
import { paths, SPACES } from '../fleet/scenes.js';
import { check } from './support.js';

const expectValid = (value) => expect(value.constructor.fromWKB(value.asWKB()).equals(value)).toBe(true);

/** In the middle of each segment, a part is where the whole path is. */
function expectPartOf(part, path, step) {
  expectValid(part);
  expect(part.minusTime(path.getTime())).toBe(null);
  const times = part.timestamps().map(Number);
  for (const [i, time] of times.slice(1).entries()) {
    const there = part.atTime(Math.round((times[i] + time) / 2));
    if (there) expect(there.nearestApproachDistance(path)).toBeLessThan(1e-4 * step);
  }
}

describe.each(SPACES.slice(0, 2))('on $name', (space) => {
  const { step } = space;
  const stay = { diameter: 3 * step, minDuration: '4 minutes' };

  test.each(
    Object.entries({
      splitByDuration: (path) => tracks.splitByDuration(path, '4 minutes'),
      splitByCalendar: (path) => tracks.splitByCalendar(path, '7 minutes'),
      splitByDistance: (path) => tracks.splitByDistance(path, 5 * step),
      splitAtTurns: (path) => tracks.splitAtTurns(path, { minAngle: 60 }),
      splitAtChanges: (path) => tracks.splitAtChanges(path, path.getY().tGt(path.startValue()[1])),
    }),
  )('the pieces of %s make up the path', (name, split) => {
    const suitable = (path) => name !== 'splitByDistance' || path.interpolation === 'linear';
    check(40, paths(space, 25).filter(suitable), (path) => {
      const parts = split(path).map((piece) => piece.part);
      for (const part of parts) expectPartOf(part, path, step);
      const time = parts.map((part) => part.getTime()).reduce((a, b) => a.union(b));
      expect(`${time}`).toBe(`${path.getTime()}`);
    });
  });

  test.each(
    Object.entries({
      splitAtGaps: (path) => tracks.splitAtGaps(path, { maxGap: '3 minutes', maxDistance: 3 * step }),
      splitAtStops: (path) => tracks.splitAtStops(path, stay),
      findStops: (path) => tracks.findStops(path, stay),
    }),
  )('the pieces of %s lie on the path', (_, split) => {
    check(40, paths(space, 25), (path) => {
      for (const { part } of split(path)) expectPartOf(part, path, step);
    });
  });

  test.each(
    Object.entries({
      smooth: (path) => tracks.smooth(path),
      dropSpeedOutliers: (path) => tracks.dropSpeedOutliers(path, step / 50),
      dropIqrOutliers: (path) => tracks.dropIqrOutliers(path),
      douglasPeuckerSimplify: (path) => path.douglasPeuckerSimplify(2 * step),
      maxDistSimplify: (path) => path.maxDistSimplify(2 * step),
      minDistSimplify: (path) => path.minDistSimplify(2 * step),
      minTimeDeltaSimplify: (path) => path.minTimeDeltaSimplify('5 minutes'),
      visvalingamSimplify: (path) => path.visvalingamSimplify(2 * step ** 2),
    }),
  )('%s gives a valid path that fills no gap', (_, clean) => {
    check(60, paths(space, 25), (path) => {
      const cleaned = clean(path);
      expectValid(cleaned);
      expect(cleaned.minusTime(path.getTime())?.duration() ?? 0).toBe(0);
    });
  });
});

test.each([
  [']', '(', '[0@01, 0@02]'],
  [')', '[', '[0@01, 0@02), [0.5@02]'],
  [')', '(', '[0@01, 0@02), [0.5@02]'],
])('a fix left alone at a jump %s%s takes its time only if it is free', (end, start, kept) => {
  const path = (text) => tgeompoint(`{${text.replace(/([\d.]+)@(\d\d)/g, 'Point($1 0)@2024-01-$2')}}`);
  const cleaned = tracks.dropSpeedOutliers(path(`[0@01, 0@02${end}, ${start}0.5@02, 1000000@03]`), 1);
  expect(cleaned.getTime().toString()).toBe(path(kept).getTime().toString());
});
