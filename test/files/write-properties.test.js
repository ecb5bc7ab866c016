import fc from 'fast-check';
import { expect, it } from 'vitest';
import { readTracks, writeTracks } from '../../src/files/index.js';
import { tfloat } from '../../src/index.js';
import { trackFromFixes } from '../../src/tracks/index.js';
import { runs } from '../support/runs.js';
import { GPX, plain, read } from './support.js';

const FORMATS = ['csv', 'gpx', 'geojson', 'mfjson', 'polyline'];
const fixes = { id: 'a', times: [0, 60_000], x: [1, 2], y: [3, 4] };

const text = fc.stringMatching(/^[=@+a-c<"'][a-c,;\t"'<>&=é\n ]{0,6}z$/);
const degrees = (limit) => fc.integer({ min: -limit * 1e5, max: limit * 1e5 }).map((count) => count / 1e5);
const fix = fc.tuple(
  fc.integer({ min: 0, max: 2e12 }),
  degrees(80),
  degrees(80),
  fc.double({ noNaN: true, min: 0, max: 1e6 }),
  text,
);
const track = fc.tuple(text, text, fc.array(fix, { minLength: 1, maxLength: 6 })).map(([id, owner, rows]) => {
  const [times, x, y, fuel, state] = rows[0].map((_, column) => rows.map((row) => row[column]));
  return trackFromFixes({ id, times, x, y, measures: { fuel, state }, properties: { owner } });
});

it.each(FORMATS)('reads back what it writes as %s', (format) =>
  fc.assert(
    fc.asyncProperty(
      fc.uniqueArray(track, { minLength: 1, maxLength: 3, selector: ({ id }) => id }),
      async (tracks) => {
        const measures = format === 'polyline' ? [] : ['fuel', 'state'];
        const kept = tracks.map((one) => plain(format === 'polyline' ? { ...one, measures: {} } : one));
        expect(await read(writeTracks(tracks, format), { measures, strict: true })).toEqual(kept);
      },
    ),
    { seed: 1, numRuns: runs(40) },
  ),
);

it.each(FORMATS)('keeps the gaps between segments in %s', async (format) => {
  const { tracks } = await readTracks(GPX);
  expect((await read(writeTracks(tracks, format), { strict: true }))[0].path).toBe(tracks[0].path.asText());
});

it.each(['csv', 'gpx', 'geojson', 'mfjson'])('keeps heights in %s', (format) => {
  expect(writeTracks([trackFromFixes({ ...fixes, z: [123.5, 7] })], format)).toContain('123.5');
});

it('never writes a formula, or markup of the user', () => {
  const risky = trackFromFixes({
    ...fixes,
    id: '=1+1',
    measures: { '@note': ['-2+3', '\0</trk>'] },
    properties: { depth: -4 },
  });
  expect(writeTracks([risky], 'csv').split('\n').slice(0, 2)).toEqual([
    "track_id,timestamp,longitude,latitude,'@note,depth",
    "'=1+1,1970-01-01T00:00:00Z,1,3,'-2+3,-4",
  ]);
  expect(writeTracks([risky], 'gpx')).toContain('\ufffd&#60;/trk&#62;');
});

it('evaluates a measure that has times of its own at the fixes', () => {
  const measures = { fuel: tfloat('[0@1970-01-01 00:00, 10@1970-01-01 00:10]') };
  expect(writeTracks([{ ...trackFromFixes(fixes), measures }], 'csv')).toContain('00:01:00Z,2,4,1\n');
});

it('keeps a planar track planar, or refuses the format', async () => {
  for (const srid of [0, 32636]) {
    const planar = trackFromFixes(fixes, { geodetic: false, srid });
    expect((await readTracks(writeTracks([planar], 'geojson'))).tracks[0].path.asEWKT()).toBe(planar.path.asEWKT());
    expect(() => writeTracks([planar], 'gpx')).toThrow(/planar/);
    expect(() => writeTracks([planar, trackFromFixes(fixes)], 'csv')).toThrow(/SRID/);
  }
});

it('checks its arguments', () => {
  for (const call of [
    [undefined, 'csv'],
    [[{ id: 'a' }], 'csv'],
    [[], 'kml'],
    [[], 'polyline', { precision: 0.5 }],
  ]) {
    expect(() => writeTracks(...call)).toThrow(/^Expected/);
  }
});

it('keeps an id and a property called name apart in GPX', async () => {
  const track = trackFromFixes({ id: '7', times: [0, 1000], x: [1, 2], y: [3, 4], properties: { name: 'Ever Given' } });
  const { tracks } = await readTracks(writeTracks([track], 'gpx'));
  expect(tracks).toMatchObject([{ id: '7', properties: { name: 'Ever Given' } }]);
});
