import { gzipSync } from 'node:zlib';
import { describe, expect, it } from 'vitest';
import { readSeries, readTracks } from '../../src/files/index.js';
import { inPieces, leftOutOf, refuses } from '../files/support.js';
import * as files from './support.js';

const { CSV, FIXES, fixesIn, fixesOf, idsIn, notesIn, serialOf, SHEET, styled, valuesOf, workbookParts, zipOf } = files;
const workbook = (...settings) => zipOf(workbookParts(...settings));

describe('ZIP', () => {
  it('gives the one file of a KMZ, from any kind of input', async () => {
    for (const level of [0, 6]) {
      const kmz = zipOf({ 'doc.kml': files.KML, 'files/icon.png': 'x' }, { level });
      const ranges = { byteLength: kmz.length, slice: async (start, end) => kmz.slice(start, end).buffer };
      for (const input of [kmz, new Blob([kmz]), inPieces(kmz, 100), ranges, gzipSync(kmz)])
        expect(await readTracks(input)).toMatchObject({ format: 'kml', tracks: [{ id: 'walk' }], notes: [] });
    }
  });

  const rows = CSV.split('\n');
  const mixed = zipOf({
    'README.txt': 'The positions of April.\n',
    'rides/monday.fit.gz': gzipSync(files.fitOf(FIXES)),
    'day1.csv': `${rows[0]}\n${rows[1]}\n`,
    'day2.xlsx': workbook({ Fixes: [SHEET[0], ...SHEET.slice(2)] }),
    '__MACOSX/._day1.csv': '\0\x05\x16\x07',
    'settings.json': '{"theme":"dark"}',
  });

  it('joins an id across files, names other tracks by their file, and says what it passes over', async () => {
    const { tracks, format, notes } = await readTracks(mixed);
    expect(tracks.map((track) => [track.id, fixesOf(track)])).toEqual([
      ['monday', FIXES],
      ['a', FIXES],
    ]);
    expect([format, notes]).toEqual(['mixed', [expect.stringContaining('"README.txt", "settings.json"')]]);
  });

  it('reads the one file that is asked for', async () => {
    expect(await fixesIn(mixed, { entry: 'day1.csv' })).toEqual(FIXES.slice(0, 1));
    await refuses(mixed, /no file called "day3.csv".* "day1.csv"/, { entry: 'day3.csv' });
    await refuses(CSV, /`entry`/, { entry: 'day1.csv' });
  });

  it('names the file that is at fault', async () => {
    await refuses(zipOf({ 'a.csv': CSV, 'b.tcx': files.TCX.slice(0, -20) }), /^b.tcx: .*malformed/);
    await refuses(zipOf({ 'roads.shp': 'x' }), /only "roads.shp"/, {}, 'UNSUPPORTED');
  });

  /** With a field of the directory's first entry changed. */
  function changed(archive, offset, value, width = 2) {
    const bytes = Buffer.from(archive);
    bytes.writeUIntLE(value, bytes.indexOf('PK\x01\x02') + offset, width);
    return bytes;
  }

  it('refuses what is cut, changed, locked or of an unknown codec', async () => {
    const stored = Buffer.from(zipOf({ 'a.csv': CSV }, { level: 0 }));
    await refuses(stored.subarray(0, -30), /cut short/, {}, 'UNSUPPORTED');
    await refuses(Buffer.from(stored.toString('latin1').replace('4.125', '4.126'), 'latin1'), /damaged/);
    await refuses(changed(stored, 24, 10, 4), /damaged/);
    await refuses(changed(stored, 8, 1), /password/, {}, 'UNSUPPORTED');
    await refuses(changed(stored, 10, 14), /LZMA/, {}, 'UNSUPPORTED');
  });

  it('refuses what expands without end', async () => {
    await refuses(changed(zipOf({ 'a.csv': CSV }), 24, 2 ** 30, 4), /200 times/, {}, 'LIMIT');
    await refuses(
      [1, 2, 3].reduce((inner) => zipOf({ 'a.zip': inner }), zipOf({ 'a.csv': CSV })),
      /nested/,
      {},
      'LIMIT',
    );
    const spaces = gzipSync(Buffer.alloc(2 ** 22, ' '));
    await refuses(Buffer.concat([gzipSync('[{}'), ...Array(20).fill(spaces)]), /200 times/, {}, 'LIMIT');
  }, 60_000);
});

describe('xlsx', () => {
  it('reads dates, times of day and both calendars', async () => {
    const apart = FIXES.map(([time, x, y]) => [
      styled(Math.floor(serialOf(time)), 2),
      styled(serialOf(time) % 1, 3),
      x,
      y,
    ]);
    const from1904 = FIXES.map(([time, x, y]) => ['a', styled(serialOf(time) - 1462, 1), x, y]);
    for (const input of [
      workbook({ Fixes: SHEET }),
      workbook({ Fixes: [['date', 'time', 'lon', 'lat'], ...apart] }),
      workbook({ Fixes: [SHEET[0], ...from1904] }, '<workbookPr date1904="1"/>'),
    ]) {
      expect(await fixesIn(input)).toEqual(FIXES);
    }
    expect((await fixesIn(workbook({ Fixes: SHEET }), { zone: 'Asia/Tokyo' }))[0][0]).toBe('2024-04-14T23:00:00Z');
  });

  it('keeps the kinds of cells, and the numbers of rows', async () => {
    const more = [['age', 'ok', 'note'], [styled(1.234, 4), true, 'a\t"b"'], [styled(45000, 4), false, null], []];
    const rows = SHEET.map((row, i) => [...row, ...more[i]]);
    const file = await readTracks(workbook({ Fixes: [['A title'], [], ...rows, [], ['a', 'soon', 1, 2]] }), {
      decimal: ',',
    });
    const [{ measures, properties }] = file.tracks;
    expect([file.format, valuesOf(measures.age), valuesOf(measures.ok), properties]).toEqual([
      'xlsx',
      [1.234, 45000],
      [true, false],
      { note: 'a\t"b"' },
    ]);
    expect(leftOutOf(file)).toEqual({ 'unreadable time': [8] });
  });

  it('takes the first sheet with fixes, or the one that is asked for', async () => {
    const other = SHEET.map(([id, ...rest]) => [id === 'a' ? 'b' : id, ...rest]);
    const input = workbook({ About: [['Made in April']], Blank: [], April: SHEET, May: other });
    expect([await idsIn(input), await idsIn(input, { sheet: 'may' }), await idsIn(input, { sheet: 4 })]).toEqual([
      ['a'],
      ['b'],
      ['b'],
    ]);
    expect(await notesIn(input)).toMatch(/"April" is read, and not "May"/);
    await refuses(input, /no sheet "June"/, { sheet: 'June' });
    await refuses(input, /^Sheet "About": Found no longitude/, { sheet: 1 });
  });

  it('gives series', async () => {
    const rows = files.TIMES.map((time, i) => [styled(serialOf(time), 1), i / 2]);
    const { series } = await readSeries(workbook({ Levels: [['Gauge 7'], ['time', 'level'], ...rows] }));
    expect(series.map(({ name, values }) => [name, valuesOf(values)])).toEqual([['level', [0, 0.5, 1]]]);
  });
});
