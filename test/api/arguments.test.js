import { expect, test } from 'vitest';
import { readTracks, writeTracks } from '../../src/files/index.js';
import { h3Density } from '../../src/h3/index.js';
import * as core from '../../src/index.js';
import { toUTM } from '../../src/proj/index.js';
import * as tracks from '../../src/tracks/index.js';

const { TFloat, tfloat, period } = core;
const fixes = { id: 'a', times: [0, 60_000], x: [0, 0.01], y: [0, 0] };
const track = tracks.trackFromFixes(fixes);
const { path } = track;
const fleet = new tracks.Fleet([track]);
const level = path.getX();
const readings = level.toColumns();

test.each([
  (options) => core.configure(options),
  (options) => core.timestamp(0, options),
  (options) => period(0, 1, options),
  (options) => period('[2024-05-01, 2024-05-02]', options),
  (options) => core.periodset([period(0, 1)], options),
  (options) => core.tbox({ valueSpan: 1, ...options }),
  (options) => core.stbox({ period: 0, ...options }),
  (options) => core.bins(period(0, 1), 1, options),
  (options) => core.tiles(level.tbox(), { size: 1, ...options }),
  (options) => core.tMax([level], options),
  (options) => core.toTrips([path], options),
  (options) => tfloat(`${level}`, options),
  (options) => TFloat.instant(1, 0, options),
  (options) => TFloat.sequence(readings, options),
  (options) => TFloat.withGaps(readings, options),
  (options) => TFloat.builder(options),
  (options) => TFloat.fromWKB(level.asWKB(), options),
  (options) => level.asText(options),
  (options) => level.asWKB(options),
  (options) => level.asMFJSON(options),
  (options) => level.shiftScaleTime(1, 1, options),
  (options) => level.tsample('1 minute', options),
  (options) => level.timeSplit('1 minute', options),
  (options) => path.atGeometry([0, 0], options),
  (options) => path.spaceSplit(1, options),
  (options) => path.douglasPeuckerSimplify(1, options),
  (options) => toUTM(path, options),
  (options) => tracks.trackFromFixes(fixes, options),
  (options) => tracks.splitAtGaps(track, { maxGap: 1, ...options }),
  (options) => tracks.findStops(track, { diameter: 1, minDuration: 1, ...options }),
  (options) => tracks.smooth(track, options),
  (options) => tracks.visits(track, [], options),
  (options) => tracks.join(fleet, fleet, { time: 'intersects', ...options }),
  (options) => new tracks.Geofence([], options),
  (options) => fleet.query(options),
  (options) => fleet.nearest([0, 0], options),
  (options) => fleet.visits([], options),
  (options) => fleet.encounters(1, options),
  (options) => fleet.flows({ maxDistance: 100, ...options }),
  (options) => fleet.density(1000, options),
  (options) => h3Density(fleet, 3, options),
  (options) => readTracks(writeTracks([track], 'csv'), options),
  (options) => writeTracks([track], 'csv', options),
])('%s names an option that it does not know', async (use) => {
  await use({});
  await expect(async () => use({ timezone: 'UTC' })).rejects.toMatchObject({
    code: 'INVALID_INPUT',
    message: expect.stringContaining('"timezone"'),
  });
});

const classes = Object.keys(core).filter((name) => /^[A-Z]/.test(name) && name !== 'TempointError');

test.each(classes)('new %s() says how to make one', (name) => {
  const refusal = expect.objectContaining({ code: 'INVALID_INPUT', message: expect.stringMatching(/^(Make|Use) /) });
  expect(() => new core[name]()).toThrow(refusal);
  expect(() => new core[name]('[1, 2]')).toThrow(refusal);
});
