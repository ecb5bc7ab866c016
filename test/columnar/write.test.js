import * as flechette from '@uwdata/flechette';
import { parquetMetadata, parquetReadObjects } from 'hyparquet';
import { describe, expect, it } from 'vitest';
import { seriesFromArrow, toArrow, tracksFromArrow, writeArrow } from '../../src/arrow/index.js';
import { readSeries, readTracks } from '../../src/files/index.js';
import * as tempoint from '../../src/index.js';
import {
  readTemporalParquet,
  writeParquet,
  writeParquetChunks,
  writeTemporalParquet,
} from '../../src/parquet/index.js';
import { failure, refusal } from '../support/errors.js';
import { parquetOf, SERIES, spelt, speltSeries, TRACKS, WHOLE_TRACKS } from './support.js';

const { period, tbool, tfloat, TGeomPoint, tgeogpoint, tgeompoint, timestamp, tint, toTrips, ttext } = tempoint;

const metadataOf = (bytes, key) =>
  JSON.parse(parquetMetadata(bytes).key_value_metadata.find((entry) => entry.key === key).value);
const trackOf = (id, path) => ({ id, path, properties: {}, measures: {} });

describe.each([
  ['Parquet', writeParquet, readTracks, readSeries],
  ['an Arrow stream', writeArrow, readTracks, readSeries],
  ['an Arrow table', toArrow, tracksFromArrow, seriesFromArrow],
])('%s', (_, write, tracksOf, seriesOf) => {
  it('keeps fixes, gaps, measures and properties', async () => {
    const { tracks, notes } = await tracksOf(write(TRACKS));
    expect([spelt(tracks), notes]).toEqual([spelt(TRACKS), []]);
  });

  it('keeps any temporal value in the temporal layout', async () => {
    expect(spelt((await tracksOf(write(WHOLE_TRACKS, { layout: 'temporal' }))).tracks)).toEqual(spelt(WHOLE_TRACKS));
  });

  it('keeps columns whose names would give them a role in another file', async () => {
    const names = ['ms', 'utc_offset', 'track_seg_id', 'Z', 'Timestamp', 'vessel_id', 'lat', 'a.b', '', '__proto__'];
    const tracks = [
      { ...TRACKS[1], measures: {}, properties: Object.fromEntries(names.map((name, i) => [name, i + 1])) },
    ];
    expect(spelt((await tracksOf(write(tracks))).tracks)).toEqual(spelt(tracks));
  });

  it('keeps a planar system, even if the coordinates might be degrees', async () => {
    for (const srid of [0, 32632]) {
      const tracks = [trackOf('a', tgeompoint('[Point(1 2)@2024-05-01, Point(3 4)@2024-05-02]').setSRID(srid))];
      expect(spelt((await tracksOf(write(tracks))).tracks)).toEqual(spelt(tracks));
    }
  });

  it.each(['flat', 'temporal'])('keeps series, %s, with ids or without', async (layout) => {
    for (const series of [SERIES, SERIES.slice(0, 2).map((one) => ({ ...one, id: null }))])
      expect(speltSeries((await seriesOf(write(series, { layout }))).series)).toEqual(speltSeries(series));
  });

  it('keeps the gaps and steps of series in the temporal layout, and else says what is lost', async () => {
    const series = [
      ...SERIES,
      { id: 'buoy', name: 'valve', values: tfloat('Interp=Step;{[1@2024-05-01, 1@2024-05-02), [2@2024-05-03]}') },
    ];
    expect(speltSeries((await seriesOf(write(series, { layout: 'temporal' }))).series)).toEqual(speltSeries(series));
    expect((await seriesOf(write(series))).notes).toContainEqual(expect.stringContaining('not linear'));
  });

  it.each(['flat', 'temporal'])('may be empty, %s', async (layout) => {
    expect((await tracksOf(write([], { layout }))).tracks).toEqual([]);
  });

  it('refuses what one file cannot hold', () => {
    const planar = trackOf('b', tgeompoint('Point(1 2)@2024-05-01'));
    expect(() => write([TRACKS[0], planar])).toThrow(refusal('SRID'));
    expect(() => write([TRACKS[0], SERIES[0]])).toThrow(refusal('Expected'));
    expect(() => write([SERIES[0], { ...SERIES[1], id: null }])).toThrow(refusal('with an id'));
    const once = TRACKS.values();
    expect(() => write({ [Symbol.iterator]: () => once })).toThrow(refusal('gone through again'));
    expect(() => write(TRACKS, { layout: 'wide' })).toThrow(refusal('layout'));
  });
});

describe('GeoParquet', () => {
  it('has a point for each fix', async () => {
    const bytes = writeParquet(TRACKS);
    expect(metadataOf(bytes, 'geo')).toEqual({
      version: '1.1.0',
      primary_column: 'geometry',
      columns: { geometry: { encoding: 'WKB', geometry_types: ['Point', 'Point Z'] } },
    });
    const rows = await parquetReadObjects({ file: bytes.buffer });
    expect(rows.map(({ geometry }) => geometry.coordinates)).toEqual(
      TRACKS.flatMap(({ path }) => path.instants().map((instant) => instant.startValue())),
    );
  });

  it('comes a row group at a time, and holds one track of a list that it can go through again', async () => {
    const steps = Float64Array.from({ length: 40_000 }, (_, i) => i);
    const path = TGeomPoint.sequence({ times: steps, x: steps, y: steps.map((i) => i % 2) });
    let made = 0;
    const tracks = {
      *[Symbol.iterator]() {
        for (made = 1; made <= 3; made++) yield trackOf(`t${made}`, path);
      },
    };
    const chunks = writeParquetChunks(tracks);
    const first = chunks.next().value;
    expect(made).toBe(2);
    expect(spelt((await readTracks(new Blob([first, ...chunks]))).tracks)).toEqual(spelt([...tracks]));
  });
});

describe('TemporalParquet', () => {
  const ROW = {
    traj: tgeogpoint('[Point(0 60)@2024-05-01, Point(90 60)@2024-05-02]'),
    place: tgeompoint('SRID=3857;Point Z(1 2 3)@2024-05-01'),
    level: tfloat('{[1.5@2024-05-01, -2@2024-05-02), [4@2024-05-03]}'),
    gear: tint('{1@2024-05-01, 3@2024-05-02}'),
    open: tbool('[t@2024-05-01, f@2024-05-02]'),
    state: ttext('["Ærø"@2024-05-01, "b"@2024-05-02]'),
    shift: period('2024-05-01', '2024-05-02'),
    box: tempoint.stbox('STBOX X((1,2),(3,4))'),
    seen: timestamp('2024-05-01 08:00:00.000001'),
    name: 'a',
    count: 3,
    tags: { a: [1] },
  };
  const LATER = { traj: tgeogpoint('[Point(179 0)@2025-01-01, Point(-179 0)@2025-01-02]'), name: 'b' };
  const FILE = writeTemporalParquet([ROW, LATER]);

  it('keeps every type, and nulls', async () => {
    const blank = Object.fromEntries(Object.keys(ROW).map((name) => [name, null]));
    expect(await readTemporalParquet(FILE)).toEqual([ROW, { ...blank, ...LATER }]);
  });

  it('describes its columns, and covers their values', async () => {
    const { version, primary_temporal_column: primary, columns } = metadataOf(FILE, 'temporal');
    const paths = (column, members) => Object.fromEntries(members.map((member) => [member, [column, member]]));
    expect([version, primary]).toEqual(['2.0.0', 'traj']);
    expect(columns.traj).toEqual({
      ...{
        encoding: 'MEOS-WKB',
        encoding_version: '1.0',
        base_type: 'tgeogpoint',
        subtype: 'Sequence',
        interpolation: 'linear',
      },
      ...{ srid: 4326, edges: 'spherical', geodetic: true, has_z: false },
      covering: {
        bbox: paths('traj_bbox', ['xmin', 'ymin', 'xmax', 'ymax']),
        tspan: paths('traj_tspan', ['tmin', 'tmax']),
      },
    });
    const [row] = await parquetReadObjects({ file: FILE.buffer, utf8: false });
    // The arc rises above its ends.
    expect(row.traj_bbox).toEqual({ xmin: 0, ymin: 60, xmax: 90, ymax: expect.closeTo(67.79) });
    expect(row.place_bbox).toEqual({ xmin: 1, ymin: 2, zmin: 3, xmax: 1, ymax: 2, zmax: 3 });
    expect([row.level_vspan, row.level_tspan.tmax]).toEqual([{ vmin: -2, vmax: 4 }, new Date('2024-05-03')]);
    expect(row.place).toEqual(ROW.place.asEWKB());
  });

  it('chooses columns, and rows by their bounds', async () => {
    const names = (options) => readTemporalParquet(FILE, { columns: ['name'], ...options });
    expect(await names({ during: ['2025-01-01 12:00', '2026-01-01'] })).toEqual([{ name: 'b' }]);
    expect(await names({ box: [40, 65, 50, 70] })).toEqual([{ name: 'a' }]);
    await expect(names({ columns: ['nome'] })).rejects.toThrow(refusal('no column "nome"'));
  });

  const PLANAR = tgeompoint('[Point(0 0)@2024-05-01, Point(3 4)@2024-05-02]');
  function versionOne(column, version = '1.0.0') {
    const traj = { encoding: 'MEOS-WKB', encoding_version: '1.0', base_type: 'tgeompoint', srid: 25832, ...column };
    const kvMetadata = [
      { key: 'temporal', value: JSON.stringify({ version, primary_temporal_column: 'traj', columns: { traj } }) },
    ];
    const bounds = { xmin: [0, 0], xmax: [3, 3], ymin: [0, 0], ymax: [4, 4], srid: [25832, 25832] };
    return parquetOf(
      { vehicle_id: [7, 7], traj: { data: [PLANAR.asWKB(), PLANAR.asWKB()], type: 'BYTE_ARRAY' }, ...bounds },
      { kvMetadata },
    );
  }

  it('reads version 1, whose bounds are flat and whose values may lack their SRID', async () => {
    const { tracks, notes } = await readTracks(versionOne());
    expect(spelt(tracks)).toEqual(spelt(['7', '7 (2)'].map((id) => trackOf(id, PLANAR.setSRID(25832)))));
    expect(notes).toEqual([expect.stringContaining('same id')]);
  });

  it('refuses a later version, and gives the bytes of a type that has no class', async () => {
    await expect(readTracks(versionOne({ encoding_version: '2.0' }))).rejects.toThrow(
      failure('UNSUPPORTED', 'MEOS-WKB 2.0'),
    );
    await expect(readTracks(versionOne({}, '3.0.0'))).rejects.toThrow(failure('UNSUPPORTED', '3.0.0'));
    expect((await readTemporalParquet(versionOne({ base_type: 'tnpoint' })))[0].traj).toEqual(PLANAR.asWKB());
    await expect(readTracks(versionOne({ base_type: 'tnpoint' }))).rejects.toThrow(refusal('no moving points'));
  });

  it('refuses a column of two types', () => {
    expect(() => writeTemporalParquet([{ a: ROW.level }, { a: ROW.gear }])).toThrow(refusal('"a".*tfloat and tint'));
  });
});

describe('GeoArrow trips', () => {
  const options = { origin: '2024-05-01', timeUnit: 'seconds' };
  const bytes = writeArrow(TRACKS.slice(0, 1), { layout: 'trips', ...options });

  it('has the lines and times of toTrips', () => {
    const table = flechette.tableFromIPC(bytes);
    const { trips } = toTrips([TRACKS[0].path], options);
    expect(table.schema.fields[1].metadata.get('ARROW:extension:name')).toBe('geoarrow.linestring');
    expect(
      table.toArray().map(({ geometry, timestamps, flag }) => [geometry.map((point) => [...point]), timestamps, flag]),
    ).toEqual(trips.map(({ path, timestamps }) => [path, Float32Array.from(timestamps), 'DK']));
  });

  it('opens as the same path', async () => {
    const [{ id, path, properties }] = (await readTracks(bytes)).tracks;
    expect([id, path.duration(), properties.flag]).toEqual([TRACKS[0].id, TRACKS[0].path.duration(), 'DK']);
    expect(path.length()).toBeCloseTo(TRACKS[0].path.length(), 0);
  });
});

it("reads a table of flechette's own making, with dictionaries, in batches", async () => {
  const columns = {
    ship: ['a', 'b', 'a'],
    time: [0, 1, 2].map((day) => new Date(Date.UTC(2024, 4, 1 + day, 8))),
    lon: Float32Array.of(1, 2, 3),
    lat: Int32Array.of(4, 5, 6),
  };
  const { tracks } = await tracksFromArrow(flechette.tableFromArrays(columns, { maxBatchRows: 2 }));
  expect(tracks.map(({ id, path }) => [id, path.endValue()])).toEqual([
    ['a', [3, 6]],
    ['b', [2, 5]],
  ]);
});
