// Answers that would look plausible and be wrong, in the corners where their kind can occur.
import { expect, test } from 'vitest';
import { readTracks } from '../../src/files/index.js';
import * as t from '../../src/index.js';
import { createJob } from '../../src/jobs/definitions/series.js';
import { toLonLat, transform } from '../../src/proj/index.js';
import { seriesFromReadings } from '../../src/series/index.js';
import { resample, trackFromFixes, visits, zones } from '../../src/tracks/index.js';

const sail = (...points) => t.tgeogpoint(`[${points.map((point, k) => `Point(${point})@2024-01-01 0${2 * k}:00`)}]`);
const read = (...rows) => readTracks(rows.join('\n'));

test('a bare definition keeps its unit', () => {
  const path = sail('10 60', '10.1 60');
  const feet = '+proj=utm +zone=32 +datum=WGS84 +units=us-ft';
  expect(transform(path, feet).length('km')).toBeCloseTo(5.58, 2);
  expect(toLonLat(transform(path, feet), { from: feet }).length('km')).toBeCloseTo(5.58, 2);
  expect(() => transform(path, '+proj=merc +a=6378137 +b=6378137').length('km')).toThrow(/on the ground/);
});

test('the order of fixes and readings in arrays settles the repeated hour', () => {
  const times = ['01:50', '02:15', '02:40', '02:05', '02:30', '02:55', '03:20'].map((clock) => `2025-10-26 ${clock}`);
  const [x, zone] = [times.map((_, k) => k), 'Europe/Vienna'];
  const { path } = trackFromFixes({ id: 'a', times, x, y: x }, { zone, geodetic: false });
  expect([[...path.toColumns().x], path.duration('minutes')]).toEqual([x, 150]);
  expect([...seriesFromReadings({ times, values: x }, { zone }).values.toColumns().values]).toEqual(x);
});

test('a unit or an option in a place that takes none is refused', () => {
  const [path, box] = [sail('0 0', '1 1'), t.stbox([0, 0, 1, 1])];
  const circle = { type: 'Feature', properties: { radius: 500 }, geometry: { type: 'Point', coordinates: [0, 0] } };
  for (const call of [
    () => trackFromFixes({ id: 'a', times: [0], x: [1], y: [1], zone: 'Europe/Paris' }),
    () => t.TFloat.sequence({ times: [0], values: [1], interpolation: 'step' }),
    () => box.area('km'),
    () => path.translate([1, 0], 'km'),
    () => path.rotate(90, undefined, 'degrees'),
    () => path.tIntersects([0, 0], { edges: 'straight' }),
    () => path.everIntersects(circle),
    () => zones([{ geometry: [0, 0], radius: 1, radiusUnit: 'km' }]),
  ]) {
    expect(call, `${call}`).toThrow(expect.objectContaining({ code: 'INVALID_INPUT' }));
  }
  expect(
    [
      [0, 0],
      [5, 5],
    ].map(path.everIntersects, path),
  ).toEqual([true, false]);
});

test("a zone's radius and edges count wherever they are written", () => {
  const geometry = {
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
  const north = sail('-97 50', '-96 50');
  expect([geometry, { type: 'Feature', edges: 'straight', geometry }].map((one) => north.everIntersects(one))).toEqual([
    true,
    false,
  ]);
  expect(
    visits(
      { id: 'a', path: north },
      { type: 'FeatureCollection', edges: 'straight', features: [{ type: 'Feature', geometry }] },
    ),
  ).toEqual([]);
  const radii = [
    { geometry: [0, 0], properties: { radius_km: 2 } },
    { geometry, properties: { radius: 'large' } },
  ];
  expect([...zones(radii)].map(({ radius }) => radius)).toEqual([2000, undefined]);
  expect(() =>
    visits({ id: 'a', path: transform(sail('4 50', '4.1 50'), 32631) }, [{ geometry: [4, 50], radius: 500 }]),
  ).toThrow(/degrees/);
});

test('a cap of more than a hemisphere holds what it draws', () => {
  const cap = 'POLYGON((-180 -60,-90 -60,0 -60,90 -60,180 -60,180 90,-180 90,-180 -60))';
  expect([-80, 50, 80].map((lat) => sail(`3 ${lat}`).everIntersects(cap))).toEqual([false, true, true]);
});

test('a track across the antimeridian is cut on a map of the world', () => {
  const path = sail('179 0', '-179 0');
  expect(transform(path, 3857).length()).toBeCloseTo(path.length(), 0);
});

test('a bearing between two long voyages is cut where it passes north', () => {
  const bearing = sail('-123 -63', '56 14').bearing(sail('110 57', '-51 70'), 'degrees');
  expect(Math.cos((bearing.valueAt('2024-01-01 01:00') * Math.PI) / 180)).toBeGreaterThan(0.7);
});

test('the mean of a direction goes round the compass', () => {
  const wind = seriesFromReadings({ name: 'winddirection_10m', times: [0, 1000, 2000], values: [340, 10, 340] });
  expect(wind.values.valueAt(500)).toBe(340);
  expect(createJob({}).run([wind])).toMatchObject([{ mean: expect.closeTo(355, 6), stddev: null }]);
});

test("steps of a day follow a zone's clock", () => {
  const zone = 'Europe/Paris';
  expect(t.bins(t.period('2024-07-01 08:00', '2024-07-01 09:00'), '24 hours', { zone })[0].lower.toJSON()).toBe(
    '2024-06-30T22:00:00.000Z',
  );
  const path = t.tgeogpoint('[Point(0 0)@2024-03-30, Point(1 1)@2024-04-01 12:00]');
  expect(
    resample(path, '1 day', { zone })
      .timestamps()
      .map((time) => time.toString({ zone }).slice(11, 16)),
  ).toEqual(['00:00', '00:00']);
});

test('columns x and y may run on past 180', async () => {
  const { tracks } = await read('id,time,x,y', ...[179.5, 180.5, 181.5].map((x, k) => `a,2024-01-01 0${k}:00,${x},0`));
  expect(tracks[0].path.length('km')).toBeCloseTo(222.64, 2);
});

test('a zone that the file states is not overruled, or passed over, in silence', async () => {
  const rows = (head, more = '') => [`${head},lat,lon`, `2024-05-01 22:30${more},50,4`].join('\n');
  const notesOf = async (text, options) => (await readTracks(text, options)).notes.join();
  expect(await notesOf(rows('time_utc'), { zone: 'Europe/Oslo' })).toContain('"time_utc" states');
  expect(await notesOf(rows('time,utc_offset', ',-06:00'), { zone: 'Europe/Oslo' })).toContain('"utc_offset" states');
  expect(await notesOf(rows('time,tz_cd', ',EDT'))).toContain('"tz_cd" suggests');
  expect(await notesOf(rows('time_EST'))).toContain('suggests local');
});

test("a preamble's start is no header, and a day's fraction beside a clock is no second time", async () => {
  const preamble = ['Site,Oslo,,', 'Start time,Latitude,Longitude,', '2024-04-15 07:00,59.9,10.7,', ',,,'];
  const logged = await read(
    ...preamble,
    'Date,Time,lat,lon',
    ...[0, 1, 2].map((k) => `2024-04-15,10:0${k}:00,50.1,4.1${k}`),
  );
  const buoy = await read('BuoyID,Year,Hour,Min,DOY,Lat,Lon', '7,2024,0,0,106.0,80,1', '7,2024,6,0,106.25,80,2');
  expect([logged.tracks[0].path.duration('minutes'), buoy.tracks[0].path.duration('hours')]).toEqual([2, 6]);
});
