import fc from 'fast-check';
import { describe, expect, it } from 'vitest';
import { stbox } from '../../src/index.js';
import * as tracks from '../../src/tracks/index.js';
import { randomSource } from '../support/random.js';
import { seeded } from '../support/runs.js';
import { journeys, maxGaps, SPACES } from './journeys.js';

const { Fleet, trackFromFixes, visits } = tracks;
const check = seeded(13);

const SPLITS = [
  (track) => tracks.splitByDuration(track, '7 minutes 1 second'),
  (track) => tracks.splitByDistance(track, 333),
  (track) => tracks.splitByCalendar(track, '1 hour', { zone: 'Asia/Kolkata' }),
  (track) => tracks.splitAtTurns(track, { minAngle: 90 }),
  (track) => tracks.splitAtChanges(track, 'state'),
  (track) => tracks.splitAtGaps(track, { maxGap: Infinity }),
  (track) =>
    [tracks.findStops, tracks.splitAtStops].flatMap((split) =>
      split(track, { diameter: 50, minDuration: '3 minutes' }),
    ),
];

function expectToMergeAgain(track) {
  for (const split of SPLITS) {
    const parts = split(track).map(({ part }) => part);
    for (const valueOf of [({ path }) => path, ({ measures }) => measures.fuel, ({ measures }) => measures.state]) {
      const whole = valueOf(track);
      const merged = whole.constructor.merge(parts.map(valueOf));
      expect([`${split}`, merged.numSequences(), merged.equals(whole)]).toEqual([
        `${split}`,
        whole.numSequences(),
        true,
      ]);
    }
  }
}

const withMeasures = (fixes) => ({
  ...fixes,
  measures: { fuel: fixes.y, state: Array.from(fixes.y, (_, i) => `${(i >> 3) % 3}`) },
});

describe.each(SPACES)('on $name, the parts of each split merge to the whole', ({ geodetic, place }) => {
  it('of a rough track', () =>
    check(10, journeys({ place }), fc.option(maxGaps, { nil: undefined }), (fixes, maxGap) =>
      expectToMergeAgain(trackFromFixes(withMeasures(fixes), { geodetic, maxGap })),
    ));

  it('of a ship that swings on its anchor, with a fix each second', () => {
    const { uniform } = randomSource(13);
    const times = Array.from({ length: 4000 }, (_, second) => 1000 * second + Math.floor(9 * uniform()));
    const points = times.map((time) => place(300 * Math.cos(time / 5e5), 300 * Math.sin(time / 5e5)));
    const [x, y] = [0, 1].map((dim) => points.map((point) => point[dim]));
    expectToMergeAgain(trackFromFixes(withMeasures({ id: 'ship', times, x, y }), { geodetic }));
  });
});

describe('longitudes 180 and -180', () => {
  const moored = (lon) =>
    trackFromFixes({ id: `${lon}`, times: [0, 60_000, 120_000], x: [lon, lon, -lon], y: [10.5, 10.5, 10.5] });
  const fleet = new Fleet([moored(180), moored(-180)]);

  it.each([
    [[170, 10, 180, 11]],
    [[-180, 10, -170, 11]],
    [[179, 10, -179, 11]],
    [[179, 10, 181, 11]],
    [[-181, 10, -179, 11]],
    [stbox('GEODSTBOX X((179,10),(181,11))')],
  ])('are both in the box %s', (box) => expect(fleet.query({ box })).toHaveLength(2));

  it('are one place to encounters, neighbours, zones, stops and flows', async () => {
    expect(await fleet.encounters(0)).toMatchObject([{ duration: 120_000, distance: 0 }]);
    expect(fleet.nearest([180, 10.5], { k: 2 }).map(({ distance }) => distance)).toEqual([0, 0]);
    const west = 'POLYGON((179 10, 180 10, 180 11, 179 11, 179 10))';
    for (const track of fleet) {
      expect(visits(track, [west, [-180, 10.5]]).map(({ duration }) => duration)).toEqual([120_000, 120_000]);
      const [{ center }] = tracks.findStops(track, { diameter: 1e-6, minDuration: '2 minutes' });
      expect(center.map(Math.abs)).toEqual([expect.closeTo(180, 9), expect.closeTo(10.5, 9)]);
    }
    expect((await fleet.flows({ maxDistance: 1 })).clusters).toHaveLength(1);
  });

  it.each([
    [1, 'degrees'],
    [7, 'degrees'],
    [50, 'km'],
  ])('are in one cell of %d %s', async (size, unit) => {
    expect(await fleet.density(size, { unit })).toMatchObject([{ fixCount: 6, trackCount: 2, duration: 240_000 }]);
  });

  it('are passed without a cell on the far side of the world', async () => {
    const ship = trackFromFixes({ id: 'ship', times: [0, 60_000], x: [178.5, 181.5], y: [10.5, 10.5] });
    const cells = await new Fleet([ship]).density(1, { unit: 'degrees' });
    expect(cells.map(({ box }) => box[0])).toEqual([-180, -179, 178, 179]);
  });
});
