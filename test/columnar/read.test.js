import { createServer } from 'node:http';
import { gzipSync } from 'node:zlib';
import { describe, expect, it } from 'vitest';
import wkx from 'wkx';
import { readSeries, readTracks } from '../../src/files/index.js';
import { openUrl, writeParquet } from '../../src/parquet/index.js';
import { failure, refusal } from '../support/errors.js';
import { counted, csvOf, parquetOf, ROWS, spelt, speltSeries, tracksOfRows, WRITTEN } from './support.js';

const EXPECTED = spelt(await tracksOfRows(ROWS));
const at = (...minutes) => minutes.map((minute) => new Date(Date.UTC(2024, 4, 1, 0, minute)));
const TWO = { time: at(0, 1), lon: [4.5, 4.75], lat: [52.5, 52.25] };

describe('what pyarrow, DuckDB and polars wrote', () => {
  it.each(Object.keys(WRITTEN))('%s is read as the same rows in CSV are', async (name) => {
    const { tracks, format, notes, leftOut } = await readTracks(WRITTEN[name]);
    expect(spelt(tracks)).toEqual(EXPECTED);
    expect([format, notes, leftOut]).toEqual([name.includes('parquet') ? 'parquet' : 'arrow', [], []]);
  });

  it.each(['snappy-int96.parquet', 'lz4-dictionary.arrow'])('%s comes in any kind of input', async (name) => {
    const bytes = WRITTEN[name];
    async function* dribbled() {
      for (let start = 0; start < bytes.length; start += 7) yield bytes.subarray(start, start + 7);
    }
    const shifted = Uint8Array.of(0, ...bytes).subarray(1);
    for (const input of [bytes.buffer, shifted, new Blob([bytes]), counted(bytes), dribbled(), gzipSync(bytes)])
      expect(spelt((await readTracks(input)).tracks)).toEqual(EXPECTED);
  });

  it.each(['checksums.parquet', 'polars.arrow'])('%s has series too', async (name) => {
    const [columnar, text] = await Promise.all(
      [WRITTEN[name], csvOf(ROWS)].map((input) => readSeries(input, { id: 'mmsi' })),
    );
    expect(columnar.series).toHaveLength(6);
    expect(speltSeries(columnar.series)).toEqual(speltSeries(text.series));
  });
});

describe('columns', () => {
  it('reports rows that lack a part, by their number', async () => {
    const file = parquetOf({
      id: ['a', null, 'a', 'a', 'a'],
      time: [...at(0, 1), null, ...at(3, 4)],
      lon: [1.5, 1, 1, null, 2],
      lat: [1.5, 1, 1, 1, 2],
    });
    const { tracks, leftOut } = await readTracks(file);
    expect(tracks[0].path.numInstants()).toBe(2);
    expect(leftOut.map(({ reason, lines }) => [reason, lines])).toEqual([
      ['no id', [2]],
      ['no time', [3]],
      ['no position', [4]],
    ]);
    await expect(readTracks(file, { strict: true })).rejects.toThrow(refusal('2: no id'));
  });

  it('keeps ids apart that a double would join', async () => {
    const { tracks } = await readTracks(parquetOf({ ...TWO, vessel_id: [2n ** 62n, 2n ** 62n + 1n] }));
    expect(tracks.map(({ id }) => id)).toEqual(['4611686018427387904', '4611686018427387905']);
  });

  it('applies a zone only to times that state none', async () => {
    const startOf = async (name) =>
      (await readTracks(WRITTEN[name], { zone: 'Europe/Oslo' })).tracks[0].path.startTimestamp();
    expect(String(await startOf('zstd-nanos.parquet'))).toBe('2024-04-30 22:00:00+00');
    expect(String(await startOf('duckdb.parquet'))).toBe('2024-05-01 00:00:00+00');
  });

  it('joins a date and a time of day, and several columns of an id', async () => {
    const file = parquetOf({
      ...TWO,
      time: ['08:00', '09:30'],
      date: ['13/05/2024', '13/05/2024'],
      line: [7, 7],
      run: ['a', 'a'],
    });
    const [{ id, path }] = (await readTracks(file, { id: ['line', 'run'] })).tracks;
    expect([id, String(path.endTimestamp())]).toEqual(['7/a', '2024-05-13 09:30:00+00']);
  });

  it('reads degrees as text, and lines with their times', async () => {
    const degrees = await readTracks(parquetOf({ ...TWO, lon: ["4°30'W", "4°45'W"] }));
    expect([degrees.format, degrees.tracks[0].path.endValue()]).toEqual(['parquet', [-4.75, 52.25]]);
    const line = wkx.Geometry.parse('LINESTRING M(4 52 1714521600,5 53 1714525200)').toWkb();
    const lines = await readTracks(parquetOf({ id: ['a'], geom: { data: [line], type: 'BYTE_ARRAY' } }));
    expect(lines.tracks[0].path.duration('hours')).toBe(1);
  });

  it('takes the system that GeoParquet states, and reports what is no point', async () => {
    const points = ['POINT Z(500000 6000000 3)', 'LINESTRING(1 1,2 2)', 'POINT Z(500300 6000400 3)'].map((text) =>
      wkx.Geometry.parse(text).toWkb(),
    );
    const columns = { geom: { encoding: 'WKB', geometry_types: [], crs: { id: { authority: 'EPSG', code: 32632 } } } };
    const kvMetadata = [{ key: 'geo', value: JSON.stringify({ primary_column: 'geom', columns }) }];
    const { tracks, leftOut } = await readTracks(
      parquetOf({ time: at(0, 1, 2), geom: { data: points, type: 'BYTE_ARRAY' } }, { kvMetadata }),
    );
    const [{ path }] = tracks;
    expect([path.srid, path.hasZ, path.length()]).toEqual([32632, true, 500]);
    expect(leftOut).toEqual([{ reason: 'unreadable position', count: 1, lines: [2] }]);
  });

  it('says which columns it has no place for', async () => {
    const photo = { data: [Uint8Array.of(0, 1), Uint8Array.of(0, 2)], type: 'BYTE_ARRAY' };
    expect((await readTracks(parquetOf({ ...TWO, id: ['a', 'a'], photo }))).notes).toEqual([
      expect.stringContaining('"photo" is not read'),
    ]);
  });
});

describe('filters', () => {
  // A day of four boats, in order of time. They sail out of the west and back twice.
  const rows = Array.from({ length: 14_400 }, (_, i) => ({
    id: `boat ${i % 4}`,
    time: 1_714_521_600_000 + 6000 * i,
    lon: 10 + Math.abs(Math.sin((i / 7200) * Math.PI)) + (i % 4) / 1000,
    lat: 55 + i / 1e5,
    depth: Math.sqrt(i),
  }));
  const fileOf = (some, options) =>
    parquetOf(
      Object.fromEntries(
        Object.keys(some[0]).map((name) => [
          name,
          { data: some.map((row) => (name === 'time' ? new Date(row.time) : row[name])), columnIndex: true },
        ]),
      ),
      options,
    );
  const GROUPS = fileOf(rows, { rowGroupSize: 300 });
  const HOUR = { during: ['2024-05-01 08:00', '2024-05-01 09:00'] };

  async function shareRead(file, options, some = rows) {
    const source = counted(file);
    const { tracks } = await readTracks(source, options);
    expect(tracks.length).toBeGreaterThan(0);
    const byId = (list) => spelt(list).sort((a, b) => a.id.localeCompare(b.id));
    expect(byId(tracks)).toEqual(byId(await tracksOfRows(some, options)));
    return source.asked / file.length;
  }

  it('an hour of a day takes under a tenth of the bytes, by row groups or by pages', async () => {
    expect(await shareRead(GROUPS, HOUR)).toBeLessThan(0.1);
    expect(await shareRead(fileOf(rows, { rowGroupSize: 1e6, pageSize: 1024 }), HOUR)).toBeLessThan(0.1);
  });

  it('a box leaves the same gaps as in a file that is read whole', async () => {
    expect(await shareRead(GROUPS, { box: [9, 50, 10.2, 60] })).toBeLessThan(0.6);
    expect(await shareRead(GROUPS, { box: [170, 55.05, 11.5, 55.06] })).toBeLessThan(0.2);
  });

  it('a box keeps the segments and heights of the rows within it, and may hold nothing', async () => {
    const parted = rows.slice(0, 7200).map((row, i) => ({ ...row, z: i, track_segment: Math.floor(i / 200) }));
    const file = fileOf(parted, { rowGroupSize: 300 });
    expect(await shareRead(file, { box: [9, 50, 10.3, 60] }, parted)).toBeLessThan(0.7);
    expect((await readTracks(file, { box: [0, 0, 1, 1] })).tracks).toEqual([]);
  });

  it('an id takes only its row groups', async () => {
    const byId = rows.toSorted((a, b) => a.id.localeCompare(b.id));
    expect(await shareRead(fileOf(byId, { rowGroupSize: 1200 }), { onlyIds: ['boat 2'] }, byId)).toBeLessThan(0.3);
  });

  it('a column that is not wanted is not read', async () => {
    expect(await shareRead(GROUPS, { measures: [], properties: [] })).toBeLessThan(0.8);
  });

  it('the bounds of TemporalParquet and of our own rows serve too', async () => {
    const tracks = await tracksOfRows(rows, { id: [] });
    const source = counted(writeParquet(tracks));
    expect((await readTracks(source, HOUR)).tracks[0].path.numInstants()).toBe(600);
    expect(source.asked / source.byteLength).toBeLessThan(0.2);
    const whole = counted(writeParquet(tracks, { layout: 'temporal' }));
    expect((await readTracks(whole, { during: ['2025-01-01', '2026-01-01'] })).tracks).toEqual([]);
    expect(whole.asked / whole.byteLength).toBeLessThan(0.05);
  });

  it('a file on a server is read by ranges, or whole if it serves none', async () => {
    let [sent, version] = [0, 1];
    const server = createServer(({ url, headers }, response) => {
      if (url === '/missing') return response.writeHead(404).end();
      if (url === '/whole') return response.end(GROUPS);
      const [start, last] = headers.range.match(/\d+/g).map(Number);
      sent += last + 1 - start;
      response.writeHead(206, { 'Content-Range': `bytes ${start}-${last}/${GROUPS.length}`, ETag: version });
      response.end(GROUPS.subarray(start, last + 1));
    });
    await new Promise((resolve) => server.listen(0, '127.0.0.1', resolve));
    const open = (path) => openUrl(`http://127.0.0.1:${server.address().port}/${path}`);
    try {
      const [ranged, whole] = [await open('ranges'), await open('whole')];
      expect(spelt((await readTracks(ranged, HOUR)).tracks)).toEqual(spelt((await readTracks(whole, HOUR)).tracks));
      expect(sent / GROUPS.length).toBeLessThan(0.1);
      await expect(open('missing')).rejects.toThrow(refusal('404'));
      version++;
      await expect(readTracks(ranged)).rejects.toThrow(refusal('changed while'));
    } finally {
      server.closeAllConnections();
      server.close();
    }
  });

  it("a source's own error and a signal's reason come through as they are", async () => {
    const [source, fault] = [counted(GROUPS), new RangeError('disk')];
    const failing = {
      byteLength: GROUPS.length,
      slice: (start, end) => (source.asked > 50_000 ? Promise.reject(fault) : source.slice(start, end)),
    };
    await expect(readTracks(failing)).rejects.toBe(fault);
    const controller = new AbortController();
    const onProgress = ({ bytes }) => bytes > 50_000 && controller.abort(fault);
    await expect(readTracks(GROUPS, { signal: controller.signal, onProgress })).rejects.toBe(fault);
  });
});

describe('bad input', () => {
  it.each(Object.keys(WRITTEN).filter((name) => !name.endsWith('.arrows')))(
    '%s is refused wherever it is cut',
    async (name) => {
      for (let length = WRITTEN[name].length - 1; length > 8; length -= 211)
        await expect(readTracks(WRITTEN[name].subarray(0, length))).rejects.toThrow(refusal('damaged or cut short'));
    },
  );

  it('a stream without its end gets a note', async () => {
    expect((await readTracks(WRITTEN['large-text.arrows'].subarray(0, -8))).notes).toEqual([
      expect.stringContaining('cut short'),
    ]);
  });

  it('a wrong checksum and an unknown codec are named', async () => {
    await expect(readTracks(WRITTEN['checksums.parquet'].with(35, 0x55))).rejects.toThrow(refusal(/"mmsi".*checksum/));
    const file = parquetOf(TWO, { codec: 'BROTLI', compressors: { BROTLI: (bytes) => bytes } });
    await expect(readTracks(file)).rejects.toThrow(failure('UNSUPPORTED', 'BROTLI'));
  });

  it('a page that expands past its stated size is refused', async () => {
    const bomb = gzipSync(new Uint8Array(2 ** 20));
    await expect(readTracks(parquetOf(TWO, { codec: 'GZIP', compressors: { GZIP: () => bomb } }))).rejects.toThrow(
      refusal('does not expand to the stated size'),
    );
  });

  it('a table whose first column is called PAR1 is text', async () => {
    expect((await readTracks('PAR1,time,lon,lat\n1,2024-05-01 08:00,4,52')).format).toBe('csv');
  });
});
