import fc from 'fast-check';
import { describe, expect, it } from 'vitest';
import { Geofence, visits, zones } from '../../src/tracks/index.js';
import { refusal } from '../support/errors.js';
import { at, check, geometries, GLOBE, PLANE, sequenceOf, SPACES, square, through, trackOf, walks } from './scenes.js';

const yards = zones([
  { id: 'A', geometry: square(0, 0, 10) },
  { id: 'B', geometry: square(10, 0, 10) },
]);
const minute = (time) => (time - at(0)) / 60_000;
const brief = ({ zoneId, entry, exit, entered, exited }) => [zoneId, minute(entry), minute(exit), entered, exited];
const fix = (x, minutes, trackId = 'van') => ({ trackId, time: at(minutes), x, y: 5 });
const planar = (options) => new Geofence(yards, { geodetic: false, ...options });
const told = (events) => events.map(({ type, zoneId, time }) => `${type} ${zoneId} ${minute(time)}`);

it('sees a move from one zone straight to the next, between two fixes', () => {
  const found = visits(
    through('van', [
      [-10, 5, 0],
      [30, 5, 40],
    ]),
    yards,
    { timeUnit: 'minutes' },
  );
  expect(found.map(brief)).toEqual([
    ['A', 10, 20, true, true],
    ['B', 20, 30, true, true],
  ]);
  expect(found[0].toGeoJSON()).toMatchObject({
    geometry: {
      coordinates: [
        [0, 5],
        [10, 5],
      ],
    },
    properties: { trackId: 'van', duration: 10 },
  });
});

it('says when a track starts or ends in a zone', () => {
  expect(
    visits(
      through('van', [
        [5, 5, 0],
        [15, 5, 10],
      ]),
      yards,
    ).map(brief),
  ).toEqual([
    ['A', 0, 5, false, true],
    ['B', 5, 10, true, false],
  ]);
});

it('has one visit to a zone that spans the antimeridian', () => {
  const strait = 'POLYGON((179 -1, -179 -1, -179 1, 179 1, 179 -1))';
  const [{ duration }, ...others] = visits(
    through(
      'ship',
      [
        [178, 0, 0],
        [-178, 0, 40],
      ],
      GLOBE,
    ),
    strait,
    { timeUnit: 'minutes' },
  );
  expect([duration, others]).toEqual([expect.closeTo(20, 6), []]);
});

it('names zones', () => {
  const geometry = { type: 'Point', coordinates: [0, 0] };
  const named = (name, more) => ({ type: 'Feature', geometry, properties: { name, code: name.length }, ...more });
  const features = [
    named('Depot'),
    named('Depot'),
    named('Depot (2)'),
    named('Depot'),
    named('x', { id: 0 }),
    named(''),
  ];
  const idsOf = (...input) => Array.from(zones(...input), ({ id }) => id);
  expect(idsOf({ type: 'FeatureCollection', features })).toEqual([
    'Depot',
    'Depot (2)',
    'Depot (2) (2)',
    'Depot (3)',
    '0',
    '6',
  ]);
  expect(idsOf(JSON.stringify(features[0]), { idProperty: 'code' })).toEqual(['5']);
  expect(() => zones(features, { idProperty: 'nome' })).toThrow(refusal(/Zone 1 has no.*"nome"/));
  expect(() => zones([named('Depot', { geometry: null })])).toThrow(refusal(/Zone "Depot"/));
});

describe('a live geofence', () => {
  it.each(SPACES)('equals the batch one on $name, saved after each fix', (space) =>
    check(
      30,
      walks(space, 40),
      fc.array(geometries(space), { maxLength: 8, size: 'max' }),
      fc.constantFrom(4, 9),
      async (fixes, shapes, gap) => {
        const all = zones(shapes);
        const options = { geodetic: space !== PLANE, maxGap: { minutes: gap } };
        let state;
        const events = fixes.flatMap(({ time, point: [x, y] }) => {
          const fence = new Geofence(all, { ...options, state });
          const news = fence.update({ trackId: 'a', time, x, y });
          state = JSON.stringify(fence.save());
          return news;
        });
        events.push(...new Geofence(all, { ...options, state }).end());
        const starts = fixes.flatMap(({ time }, i) => (i === 0 || time - fixes[i - 1].time > gap * 60_000 ? [i] : []));
        const batch = starts.flatMap((start, k) =>
          visits(trackOf('a', sequenceOf(space, fixes.slice(start, starts[k + 1]))), all),
        );
        const live = events.filter(({ type }) => type === 'exit').map(({ visit }) => visit);
        expect(live.sort((a, b) => a.entry.compare(b.entry) || a.zoneId - b.zoneId)).toEqual(batch);
        expect(events.length).toBe(2 * batch.length);
        expect(events.map(({ time }) => +time)).toEqual(events.map(({ time }) => +time).sort((a, b) => a - b));
      },
    ),
  );

  it('tells of each track apart, and leaves a zone before it enters the next', () => {
    const fence = planar();
    expect(told(fence.update(fix(25, 0)))).toEqual([]);
    expect(told(fence.update(fix(15, 0, 'bus')))).toEqual(['entry B 0']);
    expect(told(fence.update(fix(5, 20)))).toEqual(['entry B 5', 'exit B 15', 'entry A 15']);
    expect(fence.current('van').map(brief)).toEqual([['A', 15, 20, true, false]]);
    expect(told(fence.end('van'))).toEqual(['exit A 20']);
    expect(fence.current().map(({ trackId }) => trackId)).toEqual(['bus']);
  });

  it('takes a repeated fix, and is unchanged by a refused one', () => {
    const fence = planar();
    fence.update(fix(5, 10));
    const state = fence.save();
    expect(fence.update(fix(5, 10))).toEqual([]);
    expect(() => fence.update(fix(6, 10))).toThrow(refusal(/not after its last/));
    expect(() => fence.update(fix(NaN, 11))).toThrow(refusal(/x to be/));
    expect(() => fence.update(fix(1e300, 11))).toThrow(/coordinates up to/);
    expect(fence.save()).toEqual(state);
    expect(planar({ state, late: 'ignore' }).update(fix(50, 9))).toEqual([]);
    expect(() => new Geofence(yards).update({ ...fix(0, 0), y: 91 })).toThrow(refusal(/latitude/));
  });

  it('ends a visit to a zone that has been removed', () => {
    const fence = planar();
    fence.update(fix(5, 0));
    const [{ visit }] = new Geofence([], { geodetic: false, state: fence.save() }).update(fix(6, 1));
    expect(brief(visit)).toEqual(['A', 0, 0, false, false]);
  });

  it.each([
    [(state) => delete state.format, /format/],
    [(state) => (state.geodetic = true), /geodetic geofence/],
    [(state) => (state.tracks = {}), /tracks to be an array/],
    [(state) => state.tracks.push(state.tracks[0]), /twice/],
    [(state) => (state.tracks[0].point = [1, null]), /finite/],
    [(state) => (state.tracks[0].time = 'noon'), /noon/],
    [(state) => (state.tracks[0].inside[0].time = '2030-01-01'), /outside its track's time/],
  ])('refuses a state after %s', (spoil, message) => {
    const fence = planar();
    fence.update(fix(5, 0));
    const state = fence.save();
    spoil(state);
    expect(() => planar({ state })).toThrow(refusal(message));
  });

  it('refuses cut text, and a later version', () => {
    expect(() => planar({ state: '{"format":' })).toThrow(refusal(/cannot be read/));
    expect(() => planar({ state: { ...planar().save(), version: 2 } })).toThrow(
      expect.objectContaining({ code: 'UNSUPPORTED' }),
    );
  });
});
