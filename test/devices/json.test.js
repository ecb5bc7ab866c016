import { describe, expect, it } from 'vitest';
import { readSeries, readTracks } from '../../src/files/index.js';
import { fromMovingFeatures, tgeogpoint } from '../../src/index.js';
import { inPieces, leftOutOf, refuses } from '../files/support.js';
import { FIXES, fixesIn, fixesOf, idsIn, notesIn, PLACES, TIMES, valuesOf } from './support.js';

const json = (value) => JSON.stringify(value, null, 1);
const records = FIXES.map(([time, lon, lat]) => ({ time, lon, lat }));
const point = ([time, ...coordinates]) => ({
  type: 'Feature',
  geometry: { type: 'Point', coordinates },
  properties: { time },
});
const line = (properties) => ({ type: 'Feature', geometry: { type: 'LineString', coordinates: PLACES }, properties });

describe('records', () => {
  it.each(
    Object.entries({
      'deep in objects': { result: { data: { airport: { lat: 1, lon: 2 }, track: records } }, _api: {} },
      'of features in a wrapper': { data: { type: 'FeatureCollection', features: FIXES.map(point) } },
      'of features under another name': { locations: FIXES.map(point) },
      'of one line in a wrapper': { status: 'ok', trip: line({ times: TIMES }) },
      'with inner objects': {
        entity: FIXES.map(([timestamp, longitude, latitude]) => ({
          vehicle: { timestamp, position: { latitude, longitude } },
        })),
      },
      'with a GeoJSON point': FIXES.map(([at, ...coordinates]) => ({
        seen_at: { $date: at },
        loc: { type: 'Point', coordinates },
      })),
      'with a pair': { points: FIXES.map(([time, x, y]) => ({ time, latlng: [y, x] })) },
      'with a pair as text': FIXES.map(([time, x, y]) => ({ time, location: `${y}, ${x}` })),
      'as names and rows': { table: { columnNames: ['time', 'lon', 'lat'], rows: FIXES } },
      'as columns': { path: PLACES, timestamps: TIMES },
      'under keys of their own': { log: Object.fromEntries(records.map((record, i) => [`-N${i}`, record])) },
      'beside the last position': { last: records[2], history: records },
      'of OpenSky': {
        icao24: 'abc',
        startTime: 1,
        endTime: 2,
        path: FIXES.map(([time, x, y]) => [Date.parse(time) / 1000, y, x, 900, 45, false]),
      },
    }),
  )('%s', async (_, value) => {
    for (const size of [7, 9999])
      expect(await fixesIn(inPieces(Buffer.from(json(value)), size), { strict: true })).toEqual(FIXES);
  });

  it.each(
    Object.entries({
      'from the objects around them': {
        data: {
          vehicles: [...['a', 'b'].map((id) => ({ points: records, vehicle_id: id })), { vehicle_id: 'c', points: [] }],
        },
      },
      'from a member beside them': ['a', 'b'].map((callsign) => ({ identification: { callsign }, trail: records })),
      'from their keys': { buses: { a: records, b: records } },
      'before their own numbers': ['a', 'b'].map((id, k) => ({
        id,
        points: records.map((record, i) => ({ id: 3 * k + i, ...record })),
      })),
    }),
  )('take ids %s', async (_, value) => expect(await idsIn(json(value), { strict: true })).toEqual(['a', 'b']));

  it('may have their numbers as text', async () => {
    const track = records.map((record, i) => ({ ...record, speed: `${i}.5`, code: '007' }));
    const [{ measures, properties }] = (await readTracks(json({ data: { track } }))).tracks;
    expect([valuesOf(measures.speed), properties]).toEqual([[0.5, 1.5, 2.5], { code: '007' }]);
  });

  it('may follow other text on each line', async () => {
    expect(await fixesIn(records.map((record) => `${record.time}\t[*]\t${JSON.stringify(record)}\n`).join(''))).toEqual(
      FIXES,
    );
  });

  it('are streamed, each with its line', async () => {
    const many = Array.from({ length: 25_000 }, (_, i) =>
      JSON.stringify({ time: 1.7e9 + i, lon: 4, lat: i === 24_000 ? null : 50, note: 'some text' }),
    );
    const file = await readTracks(`{"a":{"id":"x","b":[\n${many.join(',\n')}]}}`);
    expect([file.tracks[0].id, leftOutOf(file)]).toEqual(['x', { 'no position': [24_002] }]);
  });

  it('are those of the longest list, or of the option', async () => {
    const input = json({ trips: [{ stops: [{ ...records[0], name: 'depot' }], log: { fixes: records } }] });
    expect([await fixesIn(input), await notesIn(input)]).toEqual([
      FIXES,
      expect.stringMatching(/"trips.stops" are not read/),
    ]);
    for (const path of ['trips.stops', '$.trips[0].stops', '/trips/0/stops'])
      expect(await fixesIn(input, { records: path })).toEqual(FIXES.slice(0, 1));
    await refuses(input, /no records at "trip".*"trips.log.fixes"/, { records: 'trip' });
    await refuses('time,lon,lat\n2024-05-01,1,2\n', /`records`/, { records: 'trips' });
  });

  it('may be readings', async () => {
    const readings = TIMES.map((time, level) => ({ time, level }));
    for (const value of [
      readings,
      { updated_time: TIMES[0], count: 3, data: readings },
      { lat: 1, lon: 2, hourly: { time: TIMES, level: [0, 1, 2] } },
    ]) {
      const { series } = await readSeries(json(value));
      expect(series.map(({ name, values }) => [name, valuesOf(values)])).toEqual([['level', [0, 1, 2]]]);
    }
  });
});

describe('lines', () => {
  it('may be in a GeometryCollection', async () => {
    const geometries = [PLACES.slice(0, 2), PLACES.slice(2)].map((coordinates) => ({
      type: 'LineString',
      coordinates,
    }));
    const properties = { coordinateProperties: { times: [TIMES.slice(0, 2), TIMES.slice(2)] } };
    const { tracks } = await readTracks(
      json({ type: 'Feature', geometry: { type: 'GeometryCollection', geometries }, properties }),
    );
    expect([fixesOf(tracks[0]), tracks[0].path.numSequences()]).toEqual([FIXES, 2]);
  });

  it.each([
    { coordinateProperties: { times: TIMES, heart: [90, 92] } },
    { coordinateProperties: { times: TIMES, heart: [90] } },
    { coordinateProperties: { times: TIMES, heart: [90, 91, 92, 93] } },
    { coordTimes: TIMES, heart: [90, 92] },
  ])('do not guess where the readings of %j belong', async (properties) => {
    const { tracks, notes } = await readTracks(json(line(properties)));
    expect([tracks[0].measures, notes]).toEqual([
      {},
      [expect.stringMatching(/"heart" does not have one reading for each/)],
    ]);
  });

  it("take the feature's own id when asked for it", async () => {
    expect(await idsIn(json({ ...line({ times: TIMES }), id: 'a' }), { id: 'id' })).toEqual(['a']);
  });
});

describe('MF-JSON', () => {
  const datetimes = ['1997', '1997-07', '1997-07-16'];
  const prism = (coordinates) => ({
    type: 'Feature',
    temporalGeometry: { type: 'MovingPoint', datetimes, coordinates },
  });

  it('may give a year or a month for an instant', async () => {
    const days = ['1997-01-01', '1997-07-01', '1997-07-16'];
    const daysOf = (track) => fixesOf(track).map(([time]) => time.slice(0, 10));
    expect(daysOf(fromMovingFeatures(json(prism(PLACES)))[0])).toEqual(days);
    expect(daysOf((await readTracks(json(line({ datetimes })))).tracks[0])).toEqual(days);
  });

  it('has the same path in every form when longitudes run past 180', async () => {
    const coordinates = [
      [179, 10],
      [180.5, 11],
      [182, 12],
    ];
    const trajectory = { ...line({ datetimes }), geometry: { type: 'LineString', coordinates } };
    const points = coordinates.map((place, i) => point([TIMES[i], ...place]));
    const length = tgeogpoint(
      '[Point(179 10)@2000-01-01, Point(-179.5 11)@2000-01-02, Point(-178 12)@2000-01-03]',
    ).length();
    for (const value of [prism(coordinates), trajectory, points]) {
      const [{ path }] = (await readTracks(json(value))).tracks;
      expect(path.length()).toBeCloseTo(length, 3);
      expect(
        path
          .toGeoJSON()
          .geometry.coordinates.flat(2)
          .every((degrees) => Math.abs(degrees) <= 180),
      ).toBe(true);
    }
  });

  it.each([
    [
      [179, -179, -170],
      [179, -170],
    ],
    [
      [-170, 175],
      [175, -170],
    ],
    [
      [-100, 0, 100],
      [-100, 100],
    ],
    [
      [170, -180],
      [170, 180],
    ],
    [
      [0, 120, -120, 10],
      [-180, 180],
    ],
  ])('gives longitudes %j the bbox %j', (longitudes, sides) => {
    const path = tgeogpoint(`[${longitudes.map((x, i) => `Point(${x} ${i * i})@2000-01-0${i + 1}`)}]`);
    expect(JSON.parse(path.asMFJSON({ bbox: true })).bbox.map(([x]) => x)).toEqual(sides);
  });
});
