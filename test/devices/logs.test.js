import IgcParser from 'igc-parser';
import { describe, expect, it } from 'vitest';
import { readSeries, readTracks } from '../../src/files/index.js';
import { inPieces, leftOutOf, lines, refuses } from '../files/support.js';
import * as files from './support.js';

const { FIXES, fixesIn, fixesOf, gga, gxTrack, IGC, kmlOf, NMEA, notesIn, rmc, sentence, TIMES, valuesOf } = files;

it.each([
  ['nmea', NMEA, 'elevation', [100, 101, 102]],
  ['igc', IGC, 'pressure_altitude', [1000, 1200, -10]],
  ['tcx', files.TCX, 'power', [200, 201, 202]],
  ['kml', files.KML, 'heartrate', [90, 91, 92]],
  ['fit', files.fitOf(FIXES), 'heart_rate', [90, 91, 92]],
  ['csv', files.PLT, 'elevation', [30.48, 30.48, 30.48]],
  ...Object.values(files.HISTORIES).map((history) => [
    'google-timeline',
    JSON.stringify(history),
    'activity',
    ['in_bus'],
  ]),
])('reads %s, in pieces of any size', async (format, content, measure, values) => {
  for (const size of [3, 1000]) {
    const file = await readTracks(inPieces(Buffer.from(content), size), { strict: true });
    expect([file.format, file.tracks.map(fixesOf)]).toEqual([format, [FIXES]]);
    expect(valuesOf(file.tracks[0].measures[measure])).toEqual(values);
  }
});

it('refuses a format that the content is not', async () => {
  await refuses(files.CSV, /not in the format fit/, { format: 'fit' });
  await refuses(files.KML, /not in the format gpx/, { format: 'gpx' });
  await refuses(files.fitOf(FIXES), /not in the format csv/, { format: 'csv' });
});

describe('NMEA', () => {
  const timesIn = async (input, options) => (await fixesIn(input, options)).map(([time]) => time);

  it('takes the date from a later sentence, across midnight, and keeps milliseconds', async () => {
    expect(await timesIn(lines(gga('235959.25'), gga('000000'), rmc('000001', '010124'), gga('000002')))).toEqual([
      '2023-12-31T23:59:59.250Z',
      ...[0, 1, 2].map((second) => `2024-01-01T00:00:0${second}Z`),
    ]);
  });

  it('keeps fixes at one time of day on different dates apart', async () => {
    expect(await timesIn(lines(rmc('120000', '010124'), rmc('120000', '020124')))).toHaveLength(2);
  });

  it('never invents a date', async () => {
    const log = lines(gga('235959'), gga('000001'));
    await refuses(log, /no date. Set the option `date`/);
    expect(await timesIn(log, { date: '2024-02-29' })).toEqual(['2024-02-29T23:59:59Z', '2024-03-01T00:00:01Z']);
    await refuses(log, /no day 2023-02-29/, { date: '2023-02-29' });
    await refuses(NMEA, /`date`/, { date: '2024-02-29' });
  });

  it('reports what is damaged, cut or without a fix', async () => {
    const faults = [
      gga('080300').replace('5007', '5107'),
      sentence('GPRMC,080400,V,,,,,,,150424,,'),
      gga('080500').slice(0, 30),
    ];
    const file = await readTracks(NMEA + faults.join('\n'));
    expect(leftOutOf(file)).toEqual({ 'bad checksum': [7], 'no fix': [8], 'incomplete row': [9] });
  });

  it('gives speeds in metres a second, and a course that does not sweep', async () => {
    const [{ measures }] = (await readTracks(NMEA.replace(/^\$/gm, '1713168000 $'))).tracks;
    expect(measures.speed.startValue()).toBeCloseTo(5.1444, 4);
    expect(measures.course.interpolation).toBe('step');
  });
});

describe('IGC', () => {
  it('agrees with igc-parser across midnight', async () => {
    const log = IGC.replace('B0800', 'B2359').replace('B0801', 'B0000').replace('B0802', 'B0001');
    const theirs = IgcParser.parse(log).fixes.map((fix) => [
      new Date(fix.timestamp).toJSON().replace('.000', ''),
      fix.longitude,
      fix.latitude,
    ]);
    expect(await fixesIn(log)).toEqual(theirs);
    expect((await readTracks(log)).tracks).toMatchObject([{ id: 'D-0001', properties: { pilot: 'A. Pilot' } }]);
  });

  it('needs its date, and reports a cut record', async () => {
    await refuses(IGC.replace(/HFDTE.*\n/, ''), /Line 5: .* no date/);
    expect(leftOutOf(await readTracks(IGC.slice(0, -10)))).toEqual({ 'incomplete row': [8] });
  });
});

describe('FIT', () => {
  it('has a gap where the timer was stopped', async () => {
    const events = [
      [TIMES[0], true],
      [TIMES[1], false],
      [TIMES[2], true],
    ];
    const [{ path }] = (await readTracks(files.fitOf(FIXES, events))).tracks;
    expect(path.sequences().map((part) => part.numInstants())).toEqual([2, 1]);
  });

  it('reads files that follow one another', async () => {
    expect(await fixesIn(Buffer.concat([files.fitOf(FIXES.slice(0, 1)), files.fitOf(FIXES.slice(1))]))).toEqual(FIXES);
  });

  it('gives the series of a ride indoors', async () => {
    const { series } = await readSeries(files.fitOf(TIMES.map((time) => [time])));
    expect(valuesOf(series.find(({ name }) => name === 'power').values)).toEqual([200, 201, 202]);
  });

  it('refuses a file that is cut or changed', async () => {
    await refuses(files.fitOf(FIXES).subarray(0, -5), /FIT file is damaged or cut short/);
    await refuses(files.fitOf(FIXES).fill(7, 40, 41), /CRC/);
  });
});

describe('KML', () => {
  it('has a sequence for each track of a gx:MultiTrack', async () => {
    const multi = `<Placemark><gx:MultiTrack>${gxTrack(FIXES.slice(0, 2))}${gxTrack(FIXES.slice(2))}</gx:MultiTrack></Placemark>`;
    expect((await readTracks(kmlOf(multi))).tracks[0].path.numSequences()).toBe(2);
  });

  it('does not guess which reading is missing', async () => {
    const file = await readTracks(kmlOf(`<Placemark>${gxTrack(FIXES, [90, 92])}</Placemark>`));
    expect([Object.keys(file.tracks[0].measures), file.notes[0]]).toEqual([
      ['elevation'],
      expect.stringMatching(/2 readings for 3/),
    ]);
    await refuses(files.KML.replace(/<when>.*?<\/when>/, ''), /no time/);
  });

  it('reads timed points, with their folders for ids', async () => {
    const point = ([time, x, y]) =>
      `<Placemark><TimeStamp><when>${time}</when></TimeStamp><Point><coordinates>${x},${y}</coordinates></Point></Placemark>`;
    const folder = (name) =>
      `<Folder><name>${name}</name><Folder><name>Points</name>${FIXES.map(point).join('')}</Folder></Folder>`;
    const input = kmlOf(`${folder('seal 1')}${folder('seal 2')}<Placemark><Polygon/></Placemark>`);
    expect((await readTracks(input)).tracks.map((track) => [track.id, fixesOf(track)])).toEqual([
      ['seal 1', FIXES],
      ['seal 2', FIXES],
    ]);
    expect(await notesIn(input)).toMatch(/1 passed over/);
  });
});

describe('XML', () => {
  const named = (name) => Buffer.from(files.KML.replace('walk', name));

  it.each([
    ['Tom & Jerry; &amp; &#233;', 'Tom & Jerry; & é'],
    ['<![CDATA[R&D &amp;]]> & co', 'R&D &amp; & co'],
  ])('reads the ampersands in %s', async (written, id) => {
    for (const size of [1, 5, 1000]) expect(await files.idsIn(inPieces(named(written), size))).toEqual([id]);
  });

  it('refuses text without end', async () => {
    async function* endless() {
      yield Buffer.from('<gpx><trk><name>');
      for (const spaces = Buffer.alloc(2 ** 20, 'x'); ;) yield spaces;
    }
    await refuses(endless(), /64 MB between two tags/, {}, 'LIMIT');
  }, 30_000);
});
