import { spawnSync } from 'node:child_process';
import { describe, expect, it } from 'vitest';
import { readTracks, writeTrackChunks, writeTracks } from '../../src/files/index.js';
import { layoutOf, mergeLayouts, trackWriter } from '../../src/files/write.js';
import { tfloat } from '../../src/index.js';
import { trackFromFixes } from '../../src/tracks/index.js';
import { plain, read } from '../files/support.js';

const FORMATS = ['csv', 'gpx', 'geojson', 'mfjson'];
const fixes = { id: 'a', times: [1.7e12, 1.7e12 + 1000, 1.7e12 + 2000], x: [1, 2, 4], y: [1, 3, 2] };

const NAMES = [
  ...'z Z z_ lat lon x y latitude longitude id track_id trajectory_id timestamp timestamp_ time times times_'.split(
    ' ',
  ),
  ...'datetimes datetime fix_time utc_offset millisecond track_segment geometry polyline polyline_times N/S'.split(' '),
  ...'ele elevation name type hr cad heart_rate atemp temperature trkpt coordinateProperties __proto__'.split(' '),
  ...['z (m)', '#n', '=sum', '1', '2024-05-01', '', 'a ', 'a;b', 'a"b', 'a\nb'],
];
const named = (value) => Object.fromEntries(NAMES.map((name) => [name, value]));

describe.each(FORMATS)('%s reads back the same', (format) => {
  const expectSame = async (track, options) =>
    expect(await read(writeTracks([track], format), { strict: true, ...options })).toEqual([plain(track)]);

  it('whatever the measures are called', async () => {
    const measures = named([0, 30.5, 1]);
    await expectSame(trackFromFixes({ ...fixes, measures }));
    await expectSame(trackFromFixes({ ...fixes, z: [5, 7, 6], measures }));
    if (format !== 'gpx')
      await expectSame(trackFromFixes({ ...fixes, measures }, { geodetic: false, srid: 3857 }), { srid: 3857 });
  });

  it('whatever the properties are called', () =>
    expectSame(trackFromFixes({ ...fixes, properties: named('POINT(1 2)') })));

  it('with its silences', () =>
    expectSame(
      trackFromFixes({ ...fixes, times: [0, 1000, 9e6], measures: { fuel: [3, 2, 1] } }, { maxGap: '1 minute' }),
    ));

  it.skipIf(format === 'csv')('with the types of its values', async () => {
    const measures = {
      code: ['007', '12', 'NA'],
      big: [1e21, 1234567890123456, 1e-30],
      elevation: [1e-30, 1e22, 5],
      same: [1, 1, 1],
    };
    const track = trackFromFixes({
      ...fixes,
      measures,
      properties: { same: ' 1 ', type: '5', list: [1, { a: null }], none: null },
    });
    const gear = tfloat(`Interp=Step;[${fixes.times.map((time, i) => `${i}@${new Date(time).toJSON()}`)}]`);
    await expectSame({ ...track, measures: { ...track.measures, gear } });
  });
});

it('reads back polylines whatever the properties are called', async () => {
  const track = trackFromFixes({ ...fixes, properties: named('POINT(1 2)') });
  expect(await read(writeTracks([track], 'polyline'))).toEqual([plain(track)]);
});

it('opens a table whose measures rival its first columns', async () => {
  const [{ measures }] = await read(
    'track_id,timestamp,longitude,latitude,lat,lon\na,2024-05-01,1,2,3,4\na,2024-05-02,1,2,5,6\n',
  );
  expect(Object.keys(measures)).toEqual(['lat', 'lon']);
});

it.each([...FORMATS, 'polyline'])('%s gives one long track in short pieces', async (format) => {
  const column = (value) => Float64Array.from({ length: format === 'polyline' ? 40_000 : 8000 }, (_, i) => value(i));
  const x = column((i) => (i % 170) + 0.5);
  const track = trackFromFixes({ id: 'a', times: column((i) => 1.7e12 + i * 1000), x, y: column((i) => i % 80) });
  const chunks = [...writeTrackChunks([track], format)];
  expect(Math.max(...chunks.map(({ length }) => length))).toBeLessThan(170_000);
  expect((await readTracks(chunks.join(''))).tracks[0].path.equals(track.path)).toBe(true);
});

it.each([...FORMATS, 'polyline'])('%s is the same when written a track at a time', (format) => {
  const tracks = [
    trackFromFixes({ ...fixes, measures: { a: [1, 2, 3] } }),
    trackFromFixes({ ...fixes, id: 'b', properties: { b: 1 } }),
  ];
  const writer = trackWriter(format, tracks.map((track) => layoutOf([track])).reduce(mergeLayouts, layoutOf([])));
  const parts = tracks.map((track) => [...writer.write(track)].join(''));
  expect(writer.head + parts.join(writer.separator) + writer.tail).toBe(writeTracks(tracks, format));
});

describe('GPX', () => {
  const measures = { hr: [0, 90.5, 300], cadence: [80, 255, -1], atemp: [1e-9, 1e30, 5], elevation: [1e-7, 1e25, 3] };
  const gpx = writeTracks(
    [trackFromFixes({ ...fixes, x: [180, 1e-7, -180], measures, properties: { desc: '<&>', a: 1 } })],
    'gpx',
  );

  it("keeps to the ranges of its schema and Garmin's", () => {
    expect(gpx.match(/lon="[^"]*"|<gpxtpx:(?:hr|cad)>[^<]*|<ele>[^<]*/g)).toEqual([
      ...['lon="-180"', '<ele>0.0000001', '<gpxtpx:cad>80'],
      ...['lon="0.0000001"', 'lon="-180"', '<ele>3'],
    ]);
  });

  // A schema that imports GPX 1.1 and Garmin's TrackPointExtension v1.
  it.skipIf(!process.env.GPX_SCHEMA)('is valid by xmllint', () => {
    const everything = trackFromFixes({
      ...fixes,
      z: [1, 2, 3],
      measures: named([0, 30.5, 1]),
      properties: named('\0'),
    });
    for (const input of [gpx, writeTracks([everything], 'gpx'), writeTracks([], 'gpx')]) {
      const run = spawnSync('xmllint', ['--noout', '--nonet', '--schema', process.env.GPX_SCHEMA, '-'], {
        input,
        encoding: 'utf8',
      });
      expect([run.status, run.stderr]).toEqual([0, '- validates\n']);
    }
  });
});
