// Files that would give a plausible wrong answer if they were taken as they stand.
import fc from 'fast-check';
import { describe, expect, it } from 'vitest';
import { readTracks, writeTracks } from '../../src/files/index.js';
import { timestamp } from '../../src/index.js';
import { runs } from '../support/runs.js';
import { GPX, leftOutOf, lines, read, refuses } from './support.js';

const HEADER = 'id,time,lon,lat';
const hourly = (i) => new Date(Date.UTC(2025, 0, 6, i)).toISOString();
const along = (longitudes) => lines(HEADER, ...longitudes.map((x, i) => `a,${hourly(i)},${x},15`));
const longitudesOf = ({ tracks }) => tracks.flatMap(({ path }) => [...path.block.column(0)]);

describe('local times', () => {
  const ZONES = [
    ['Europe/Vienna', '2025-10-26T01:00Z'],
    ['America/New_York', '2025-11-02T06:00Z'],
    ['Australia/Lord_Howe', '2025-04-05T15:00Z'],
    ['America/Sao_Paulo', '2018-02-18T02:00Z'],
  ];

  it.each(ZONES)('in the repeated hour of %s are settled by the order of the rows', async (zone, change) => {
    const formats = ['sv', 'en-US'].map(
      (locale) => new Intl.DateTimeFormat(locale, { timeZone: zone, dateStyle: 'short', timeStyle: 'medium' }),
    );
    const log = [fc.constantFrom(1, 7, 10, 15, 25, 30), fc.nat(59), fc.boolean(), fc.constantFrom(...formats)];
    const property = fc.asyncProperty(...log, async (minutes, second, isNewestFirst, format) => {
      const times = Array.from(
        { length: 240 / minutes },
        (_, i) => Date.parse(change) + (i * minutes - 120) * 60e3 + second * 1e3,
      );
      const rows = times.map((time, i) => `a,${format.format(time).replace(',', '')},${i / 1000},1`);
      // Only the last row shows that the month comes first.
      const text = lines(
        HEADER,
        ...(isNewestFirst ? rows.reverse() : rows),
        `b,${format.format(1.77e12 + 2e9).replace(',', '')},0,1`,
      );
      const { tracks, leftOut } = await readTracks(text, { zone });
      expect([Array.from(tracks[0].path.block.times(), (micros) => Number(micros) / 1000), leftOut]).toEqual([
        times,
        [],
      ]);
    });
    await fc.assert(property, { seed: 13, numRuns: runs(12) });
  });

  const inVienna = (day, clocks) =>
    readTracks(lines(HEADER, ...clocks.map((clock, i) => `a,2025-${day} ${clock},4.00${i},50`)), {
      zone: 'Europe/Vienna',
    });

  it('get a note where the order does not settle them, and the pass that is nearer to the log', async () => {
    const { tracks, notes } = await inVienna('10-26', ['01:50', '02:10', '02:30']);
    expect([tracks[0].path.duration('minutes'), notes]).toEqual([40, [expect.stringMatching(/occur twice.* line 3/)]]);
    const lone = await inVienna('10-26', ['02:30']);
    expect(`${lone.tracks[0].path.startTimestamp()}`).toBe(
      `${timestamp('2025-10-26 02:30', { zone: 'Europe/Vienna' })}`,
    );
  });

  it('get a note if they never were', async () => {
    expect((await inVienna('03-30', ['01:50', '02:10'])).notes).toEqual([
      expect.stringMatching(/never existed.* line 3/),
    ]);
    expect((await inVienna('03-30', ['01:50', '03:00'])).notes).toEqual([]);
  });
});

it('reads a time as timestamp() does', async () => {
  const parts = [
    ['2024-05-01', '2024/5/1', '2024.05.01', '20240501', '1 May 2024', 'Wed, May 1, 2024', '01-may-2024', '1may2024'],
    [
      '',
      'T08',
      't0830',
      'T083015',
      'T083015.25',
      ' 0830',
      ' 8:5',
      ' 08:30:60',
      'T24:00',
      ' 12:30 am',
      ' 8:30:15PM',
    ].concat(['0000025', '0000035', '00000251', '9999995'].map((digits) => ` 08:30:15.${digits}`)),
    ['', 'Z', 'z', '+2', ' -02', '+0530', '+530', '-03:30', '+02:00:30', ' UTC', ' CET', ' Asia/Tokyo', ' zulu'],
  ];
  const texts = parts.reduce((all, more) => all.flatMap((text) => more.map((part) => text + part)));
  const known = texts.flatMap((text) => {
    try {
      return [[text, `${timestamp(text, { zone: 'Europe/Oslo' })}`]];
    } catch {
      return [];
    }
  });
  const file = lines(HEADER, ...known.map(([text]) => `"${text}","${text}",4,50`));
  const { tracks } = await readTracks(file, { zone: 'Europe/Oslo', id: 1, time: 2 });
  expect(known.length).toBeGreaterThan(1000);
  expect(Object.fromEntries(tracks.map(({ id, path }) => [id, `${path.startTimestamp()}`]))).toEqual(
    Object.fromEntries(known),
  );
});

describe('longitudes past 180', () => {
  it.each([
    [
      [178, 179, 180, 181, 182],
      [178, 179, 180, -179, -178],
    ],
    [
      [179.5, 180.5, 179.5],
      [179.5, -179.5, 179.5],
    ],
    [
      [-181, -179],
      [179, -179],
    ],
    [
      [170, 190],
      [170, -170],
    ],
    [[-200], [160]],
    [
      [340, 365, 390],
      [-20, 5, 30],
    ],
  ])('are read where they run on: %j', async (written, expected) => {
    const points = written.map((x, i) => ({
      type: 'Feature',
      properties: { time: hourly(i) },
      geometry: { type: 'Point', coordinates: [x, 15] },
    }));
    for (const text of [along(written), JSON.stringify({ type: 'FeatureCollection', features: points })]) {
      const file = await readTracks(text);
      expect([longitudesOf(file), file.leftOut]).toEqual([expected, []]);
      expect(file.notes.join()).toMatch(/ongitudes run/);
    }
  });

  it('are left out where they are damage, or the mark of no position', async () => {
    const file = await readTracks(along([-32.4, 224.5, -32.5, 181, -32.6, 1e9]));
    expect(leftOutOf(file)).toEqual({ 'position out of range': [3, 7], 'position not available': [5] });
  });
});

describe('ids', () => {
  const two = (column, label) =>
    lines(
      `${column},time,lon,lat`,
      ...[0, 1, 2, 3, 4, 5].map((i) => `${label(i % 2)},${hourly(i)},${4 + (i % 2) + i / 1000},50`),
    );

  it('are one however Unicode spells them', async () => {
    expect((await read(two('id', (k) => ['H\u00e9ron', 'He\u0301ron'][k]))).map(({ id }) => id)).toEqual([
      'H\u00e9ron',
    ]);
  });

  it.each([
    [two('Wesen', (k) => 'AB'[k]), /jump between places as column "Wesen"/],
    [two('trip_id,vehicle_id', (k) => `7,bus${k}`), /column "vehicle_id"/i],
  ])('that are missed get a note, whatever is stored', async (text, note) => {
    for (const options of [{}, { measures: [], properties: [] }])
      expect((await readTracks(text, options)).notes).toContainEqual(expect.stringMatching(note));
    expect((await readTracks(text, { measures: [], properties: [] })).tracks[0].measures).toEqual({});
    expect((await readTracks(text, { id: [] })).notes).toEqual([]);
  });
});

describe('options', () => {
  const DIRTY = lines(
    HEADER,
    ...[
      [0, 4, 50],
      [1, 4.1, 50],
      [2, 0, 0],
      [3, 4.3, 50],
      [4, 44, 50],
      [5, 4.5, 50],
      [6, 4.6, 50],
      [90, 5, 50],
    ].map(([i, ...place]) => `a,${hourly(i)},${place}`),
  );

  it('for silences, speeds and (0, 0) are named by notes until they are given', async () => {
    expect((await readTracks(DIRTY)).notes.join()).toMatch(/`dropNullIsland`.*`maxGap`.*`maxSpeed`/);
    const file = await readTracks(DIRTY, {
      maxGap: 'auto',
      maxSpeed: 200,
      unit: 'km/h',
      dropNullIsland: true,
      strict: true,
    });
    expect([longitudesOf(file), file.tracks[0].path.numSequences(), file.notes]).toEqual([
      [4, 4.1, 4.3, 4.5, 4.6, 5],
      2,
      [],
    ]);
    expect(leftOutOf(file)).toEqual({ 'position at (0, 0)': [4], 'out of reach': [6] });
    for (const name of ['maxGap', 'maxSpeed', 'dropNullIsland']) await refuses(DIRTY, new RegExp(name), { [name]: -1 });
  });

  it('choose by time, box and id, in rows and in whole values', async () => {
    const prism = writeTracks((await readTracks(DIRTY)).tracks, 'mfjson');
    for (const text of [DIRTY, prism]) {
      expect(longitudesOf(await readTracks(text, { during: `[${hourly(3)}, ${hourly(5)}]` }))).toEqual([4.3, 44, 4.5]);
      expect((await readTracks(text, { box: [3, 49, 6, 51] })).tracks[0].path.numSequences()).toBe(3);
      expect(await readTracks(text, { onlyIds: ['b'] })).toMatchObject({
        tracks: [],
        notes: expect.arrayContaining([expect.stringContaining('"b"')]),
      });
    }
    await refuses(DIRTY, /box/, { box: [0, 5, 1, 4] });
    await refuses(DIRTY, /`during`/, { during: 'soon' });
  });

  it('are followed by a format without columns, or refused', async () => {
    expect((await readTracks(GPX, { id: [] })).tracks).toHaveLength(1);
    for (const name of ['id', 'time', 'x', 'geometry', 'segment', 'z', 'records'])
      await refuses(GPX, new RegExp(`\`${name}\``), { [name]: 'other' });
    const withHeights = `<gpx><trk><trkseg><trkpt lat="50" lon="4"><ele>9</ele><time>${hourly(0)}</time></trkpt></trkseg></trk></gpx>`;
    const [{ path, measures }] = (await readTracks(withHeights, { z: 'elevation' })).tracks;
    expect([path.hasZ, measures]).toEqual([true, {}]);
    await refuses(writeTracks((await readTracks(DIRTY)).tracks, 'mfjson'), /SRID 4326.*`srid`/, { srid: 3857 });
    await refuses(DIRTY, /not both/, { x: 'lon', geometry: 'lat' });
  });
});
