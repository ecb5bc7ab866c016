import { readdirSync, readFileSync } from 'node:fs';
import { parquetWriteBuffer } from 'hyparquet-writer';
import { readTracks } from '../../src/files/index.js';
import { tbool, tfloat, tgeogpoint, tint, ttext } from '../../src/index.js';

const folder = new URL('written/', import.meta.url);

/** The files that other tools wrote, by name. */
export const WRITTEN = Object.fromEntries(
  readdirSync(folder)
    .filter((name) => !name.endsWith('.py'))
    .map((name) => [name, new Uint8Array(readFileSync(new URL(name, folder)))]),
);

/** A row of each of those files. */
export const rowAt = (i) => ({
  mmsi: 219_000_000 + (i % 3),
  time: 1_714_521_600_000_000 + 60_000_007 * i,
  lon: 10 + ((i * i) % 97) / 4096,
  lat: 55 + i / 256,
  sog: i % 7 === 0 ? null : (i % 11) / 4,
  status: i % 13 === 0 ? null : ['moored', 'under way using engine', 'Ærø'][Math.floor(i / 9) % 3],
  loaded: i % 5 === 0 ? null : i % 4 === 1,
});

export const csvOf = (rows) =>
  [Object.keys(rows[0]), ...rows.map(Object.values)].map((cells) => cells.join(',')).join('\n');

export const ROWS = Array.from({ length: 120 }, (_, i) => rowAt(i));

export const tracksOfRows = async (rows, options) => (await readTracks(csvOf(rows), options)).tracks;

/** Tracks as plain data, with every instant. */
export const spelt = (tracks) =>
  tracks.map(({ id, path, properties, measures }) => ({
    id,
    path: path.asHexEWKB(),
    properties,
    measures: Object.fromEntries(Object.entries(measures).map(([name, measure]) => [name, measure.asHexWKB()])),
  }));

/** A file of these columns, each an array or `{ data, type }`, by a writer that is not ours. */
export function parquetOf(columns, options) {
  const columnData = Object.entries(columns).map(([name, column]) => ({
    name,
    ...(column.data ? column : { data: column }),
  }));
  return new Uint8Array(parquetWriteBuffer({ columnData, ...options }));
}

/** A source of ranges that counts what is asked of it. */
export function counted(bytes) {
  const source = {
    byteLength: bytes.length,
    asked: 0,
    slice: async (start, end) => ((source.asked += end - start), bytes.slice(start, end)),
  };
  return source;
}

const KEPT = { normalize: false };

/** With gaps, heights, the antimeridian, each kind of measure, and names that the fixed columns have. */
export const TRACKS = [
  {
    id: 'Ærø "7"',
    path: tgeogpoint(
      '{[Point(179.5 -16)@2024-05-01 08:00:00.000001, Point(-179.5 -16.5)@2024-05-01 09:00], [Point(-179 -17)@2024-05-01 12:00, Point(-178 -17)@2024-05-01 13:00]}',
      KEPT,
    ),
    properties: { flag: 'DK', length: 31.5, geometry: 'hull' },
    measures: {
      fuel: tfloat(
        '{[80@2024-05-01 08:00:00.000001, 70@2024-05-01 09:00], [60@2024-05-01 12:00, 60@2024-05-01 13:00]}',
        KEPT,
      ),
      state: ttext('{["a"@2024-05-01 08:00:00.000001, "b"@2024-05-01 09:00], ["b"@2024-05-01 12:00]}', KEPT),
    },
  },
  {
    id: '007',
    path: tgeogpoint('[Point Z(4 52 10)@1969-12-31 23:59:59.999999, Point Z(4.5 52 20)@1970-01-01 01:00]'),
    properties: { length: 12, active: true },
    measures: {
      lon: tfloat('Interp=Step;[1@1969-12-31 23:59:59.999999, 1@1970-01-01 01:00]', KEPT),
      open: tbool('[t@1969-12-31 23:59:59.999999, f@1970-01-01 01:00]'),
    },
  },
];

/** What only the temporal layout keeps. */
export const WHOLE_TRACKS = [
  ...TRACKS,
  {
    id: 'step',
    path: tgeogpoint('Interp=Step;(Point(1 1)@2024-05-02, Point(2 2)@2024-05-03, Point(2 2)@2024-05-04)'),
    properties: { crew: ['Ada', 'Bo'], fuel: 'diesel' },
    measures: { gear: tint('{1@2024-05-02 12:00, 2@2024-05-09}') },
  },
];

export const SERIES = [
  {
    id: 'pier',
    name: 'level',
    values: tfloat('[1.5@2024-05-01 08:00, 2@2024-05-01 08:01:00.000001, 2.5@2024-05-01 08:02]', KEPT),
  },
  { id: 'pier', name: 'wind', values: tfloat('[7@2024-05-01 08:00, 9@2024-05-01 08:03]') },
  { id: 'buoy', name: 'level', values: tfloat('[-1@2024-05-01 08:00]') },
];

export const speltSeries = (series) => series.map(({ id, name, values }) => [id, name, values.asHexWKB()]);
