import fc from 'fast-check';
import { describe, expect, it } from 'vitest';
import { Fleet, Geofence, visits, zones } from '../../src/tracks/index.js';
import { refusal } from '../support/errors.js';
import {
  at,
  check,
  distances,
  geometries,
  GLOBE,
  paths,
  PLANE,
  sequenceOf,
  SPACES,
  square,
  through,
  trackOf,
  walks,
} from './scenes.js';

const minute = (time) => (time - at(0)) / 60_000;
const told = (events) => events.map(({ type, time }) => `${type} ${+minute(time).toFixed(3)}`);
const spansOf = (times) => times?.spans().map(({ lower, upper }) => [+lower, +upper]) ?? [];
const fixesOf = (stops) => stops.map(([x, y, minutes]) => ({ time: at(minutes), point: [x, y] }));

/** The events of a geofence that is saved and opened again at each fix. */
function liveEvents(all, fixes, options) {
  let state;
  const events = fixes.flatMap(({ time, point: [x, y] }) => {
    const fence = new Geofence(all, { ...options, state });
    const news = fence.update({ trackId: 'a', time, x, y });
    state = JSON.stringify(fence.save());
    return news;
  });
  return [...events, ...new Geofence(all, { ...options, state }).end()];
}

const visitsIn = (events, type = 'exit') =>
  events
    .filter((event) => event.type === type)
    .map(({ visit }) => visit)
    .sort((a, b) => a.entry.compare(b.entry) || a.zoneId - b.zoneId);

describe.each(SPACES)('on $name', (space) => {
  it('a circle, a corridor and a polygon with a margin agree with tDwithin', () =>
    check(25, paths(space), geometries(space), distances(space), async (path, geometry, radius) => {
      const found = visits(trackOf('a', path), [{ geometry, radius }]).map(({ entry, exit }) => [+entry, +exit]);
      expect(found).toEqual(spansOf(path.tDwithin(geometry, radius).whenTrue()));
    }));

  it('an exit margin joins the visits between which the track stays near', () =>
    check(15, paths(space), geometries(space), distances(space), async (path, geometry, exitMargin) => {
      const plain = visits(trackOf('a', path), [geometry]);
      const wanted = spansOf(path.tDwithin(geometry, exitMargin).whenTrue()).flatMap(([from, until]) => {
        const inside = plain.filter(({ entry, exit }) => +entry >= from && +exit <= until);
        return inside.length > 0 ? [[+inside[0].entry, +inside.at(-1).exit]] : [];
      });
      const found = visits(trackOf('a', path), [geometry], { exitMargin });
      expect(found.map(({ entry, exit }) => [+entry, +exit])).toEqual(wanted);
    }));

  it('a live geofence finds the same visits, and tells of each entry and dwell once', () =>
    check(
      20,
      walks(space, 30),
      fc.array(fc.record({ geometry: geometries(space), radius: distances(space) }), { maxLength: 5, size: 'max' }),
      fc.record({
        maxGap: fc.constantFrom(undefined, '4 minutes'),
        minDwell: fc.constantFrom(0, '3 minutes'),
        exitMargin: distances(space),
      }),
      async (fixes, shapes, rules) => {
        const all = zones(shapes);
        const events = liveEvents(all, fixes, { ...rules, geodetic: space !== PLANE, dwellAfter: '7 minutes' });
        const batch = visits(trackOf('a', sequenceOf(space, fixes)), all, rules);
        expect(visitsIn(events)).toEqual(batch);
        const keys = (items, time) => items.map((item) => `${item.zoneId} ${item[time]}`).sort();
        expect(
          keys(
            events.filter(({ type }) => type === 'entry'),
            'time',
          ),
        ).toEqual(keys(batch, 'entry'));
        const long = batch.filter(({ duration }) => duration >= 7 * 60_000);
        expect(keys(visitsIn(events, 'dwell'), 'entry')).toEqual(keys(long, 'entry'));
      },
    ));
});

describe('jitter of 3 m on a border', () => {
  const yard = [square(0, 0, 100)];
  const fixes = fixesOf([...Array.from({ length: 60 }, (_, i) => [i % 2 ? 97 : 103, 50, i]), [197, 50, 60]]);

  it.each([
    [{}, 60],
    [{ exitMargin: 10 }, ['entry 0.5', 'exit 59.03']],
    [{ exitMargin: 0.01, unit: 'km', dwellAfter: '30 minutes' }, ['entry 0.5', 'dwell 30.5', 'exit 59.03']],
    [{ minDwell: '2 minutes' }, []],
  ])('gives few events with %j', (options, wanted) => {
    const events = told(liveEvents(yard, fixes, { geodetic: false, ...options }));
    expect(Array.isArray(wanted) ? events : events.length).toEqual(wanted);
  });
});

describe('a silence', () => {
  const stops = [0, 1, 2, 3, 103, 104, 105].map((minutes) => [minutes, 0, minutes]);
  const van = through('van', stops);
  const places = [
    { id: 'before', geometry: [2, 0], radius: 1 },
    { id: 'touched', geometry: [50, 0] },
    { id: 'partly', geometry: [100, 0], radius: 4 },
  ];
  const doubts = (found) =>
    found.map(({ restsOnSilence, silentDuration }) => [restsOnSilence, Math.round(silentDuration)]);

  it('is named by the visits that rest on it, live too', () => {
    const found = visits({ ...van, id: 'a' }, places, { timeUnit: 'minutes', exitMargin: 60 });
    expect(doubts(found)).toEqual([
      [false, 0],
      [true, 0],
      [true, 7],
    ]);
    expect(found[2].toGeoJSON().properties.restsOnSilence).toBe(true);
    const options = { geodetic: false, timeUnit: 'minutes', exitMargin: 60 };
    expect(visitsIn(liveEvents(places, fixesOf(stops), options))).toEqual(found);
  });

  it('holds no visit with maxGap', async () => {
    const found = await new Fleet([van]).visits(places, { maxGap: 'auto' });
    expect(found).toMatchObject([{ zoneId: 'before' }, { zoneId: 'partly', entered: false, restsOnSilence: false }]);
    expect(() => new Geofence(places, { maxGap: 'auto' })).toThrow(refusal(/interval as maxGap/));
  });

  it('is named by the encounters that rest on it, and holds none with maxGap', async () => {
    const buoy = (x) =>
      through(`buoy ${x}`, [
        [x, 0, 0],
        [x, 0, 105],
      ]);
    const fleet = new Fleet([van, buoy(0), buoy(50), buoy(103)]);
    expect(doubts(await fleet.encounters(2, { timeUnit: 'minutes' }))).toEqual([
      [false, 0],
      [true, 4],
      [true, 2],
    ]);
    const observed = await fleet.encounters(2, { maxGap: 'auto', timeUnit: 'minutes' });
    expect(observed.map(({ trackIds }) => trackIds[1])).toEqual(['buoy 0', 'buoy 103']);
  });
});

describe("a zone's radius", () => {
  const ship = through(
    'ship',
    [
      [179.9, 0, 0],
      [-179.9, 0, 60],
    ],
    GLOBE,
  );
  const point = { type: 'Point', coordinates: [180, 0] };
  const minutesIn = (...input) => visits(ship, zones(...input), { timeUnit: 'minutes' })[0].duration;

  it.each([
    [{ geometry: point, radius: 1852 }],
    [
      { geometry: point, radius: 1, unit: 'nmi' },
      { radius: 5, unit: 'km' },
    ],
    [{ ...point, radius: 1852 }],
    [{ type: 'Feature', geometry: point, properties: { radius: 1852, unit: 'Coast guard' } }],
    [{ type: 'Feature', geometry: point, properties: { radius: '1.852', units: 'kilometers' } }],
    [
      { geometry: point, properties: { radius: '' } },
      { radius: 1, unit: 'nmi' },
    ],
  ])('is read from %j', (zone, options = undefined) => {
    const wanted = (60 * 2 * 1852) / 22_263.898;
    expect(minutesIn([zone], options)).toBeCloseTo(wanted, 4);
    expect(minutesIn([...zones([zone], options)])).toBeCloseTo(wanted, 4);
  });

  it.each([
    [{ radius: -1 }, /"port".*radius/],
    [{ radius: '5' }, /radius/],
    [{ radius: 5, unit: 'furlong' }, /unit of distance/],
    [{ properties: { radius: '5 km' } }, /radius/],
    [{ properties: { radius: 5, radius_units: 'cubits' } }, /cubits/],
    [{ buffer: 5 }, /no member "buffer".*radius/],
    [{ margin: 5 }, /no member "margin"/],
    [{ minDwell: '5 minutes' }, /as an option/],
    [{ time: '2024-05-01' }, /has a time/],
  ])('refuses %j', (members, message) =>
    expect(() => zones([{ id: 'port', geometry: point, ...members }])).toThrow(refusal(message)),
  );
});

it.each([{ minDwell: -1 }, { minDwell: 'long' }, { exitMargin: NaN }, { dwellAfter: 0 }, { maxGap: 'x' }])(
  'names the option in %j',
  (options) => expect(() => new Geofence([], options)).toThrow(refusal(new RegExp(Object.keys(options)[0]))),
);

it('takes a fix at -180 for a repeat of one at 180, and text in a zone', () => {
  const fence = new Geofence([], { zone: 'Pacific/Fiji' });
  fence.update({ trackId: 'a', time: '2024-05-01 12:00', x: 180, y: -17 });
  expect(fence.update({ trackId: 'a', time: '2024-05-01T00:00Z', x: -180, y: -17 })).toEqual([]);
});

it("reads a zone's edges as it or the options say", () => {
  const winnipeg = through(
    'car',
    [
      [-97, 49.9, 0],
      [-97, 50, 10],
    ],
    GLOBE,
  );
  const usa = {
    type: 'Polygon',
    coordinates: [
      [
        [-125, 25],
        [-66, 25],
        [-66, 49],
        [-125, 49],
        [-125, 25],
      ],
    ],
  };
  const count = (...input) => visits(winnipeg, zones(...input)).length;
  expect([count([usa]), count([{ geometry: usa, edges: 'great-circle' }], { edges: 'straight' })]).toEqual([1, 1]);
  expect(count(zones([usa]), { edges: 'straight' })).toBe(0);
  expect(count([{ geometry: usa, edges: 'straight' }])).toBe(0);
  expect(count([{ ...usa, edges: 'straight' }])).toBe(0);
  expect(count([{ geometry: usa, properties: { edges: 'straight' } }])).toBe(0);
  expect(count([{ geometry: usa, edges: 'straight', radius: 105, unit: 'km' }])).toBe(1);
  expect(() => zones([{ geometry: usa, edges: 'curved' }])).toThrow(refusal(/edges/));
});
