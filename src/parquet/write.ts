// Writes Parquet through hyparquet-writer, a row group at a time.
import { ByteWriter } from 'hyparquet-writer/src/bytewriter.js';
import { ParquetWriter } from 'hyparquet-writer/src/parquet-writer.js';
import { WGS84 } from '../../bindings/columns.js';
import { oneOf, optionsOf } from '../base/arguments.js';
import { flatTable, type FlatTable, GEOMETRY } from '../files/columnar/out-flat.js';
import {
  mapped,
  type OutColumn,
  type OutTable,
  type OutType,
  type OutValues,
  tracksOrSeries,
} from '../files/columnar/out-table.js';
import { temporalTable } from '../files/columnar/out-temporal.js';
import { joinBytes } from '../files/columnar/ranges.js';
import type { Series } from '../series/series.js';
import type { Track } from '../tracks/track.js';

/** Settings for `writeParquet` and `writeParquetChunks`. */
export interface WriteParquetOptions {
  /**
   * `flat`, the default, has a row for each fix or reading, and tracks are then GeoParquet. `temporal` has a row for
   * each track or series, as TemporalParquet 2.0.0, and keeps every value exactly.
   */
  layout?: 'flat' | 'temporal';
}

/** The writer has its own copy of hyparquet, and so of this type. */
type SchemaElement = ParquetWriter['schema'][number];

/** Small pages let a filter read little of a row group. */
const PAGE_BYTES = 2 ** 15;

const ELEMENTS: Record<OutType, Partial<SchemaElement>> = {
  text: { type: 'BYTE_ARRAY', converted_type: 'UTF8', logical_type: { type: 'STRING' } },
  // The writer would encode the text once more if it saw the converted type.
  json: { type: 'BYTE_ARRAY', converted_type: 'UTF8', logical_type: { type: 'JSON' } },
  number: { type: 'DOUBLE' },
  integer: { type: 'INT64' },
  boolean: { type: 'BOOLEAN' },
  time: {
    type: 'INT64',
    converted_type: 'TIMESTAMP_MICROS',
    logical_type: { type: 'TIMESTAMP', isAdjustedToUTC: true, unit: 'MICROS' },
  },
  binary: { type: 'BYTE_ARRAY' },
};

function elementsOf({ name, type, members }: OutColumn): SchemaElement[] {
  if (members === undefined) return [{ name, repetition_type: 'OPTIONAL', ...ELEMENTS[type] }];
  return [
    { name, repetition_type: 'OPTIONAL', num_children: members.length },
    ...members.flatMap((name) => elementsOf({ name, type })),
  ];
}

/** Hands on what has been written, and goes on in the same buffer. */
function drain(writer: ByteWriter): Uint8Array {
  const bytes = writer.getBytes().slice();
  writer.index = 0;
  return bytes;
}

export function* chunksOfTable({ columns, metadata, batches }: OutTable): Generator<Uint8Array> {
  const writer = new ByteWriter();
  const schema: SchemaElement[] = [{ name: 'schema', num_children: columns.length }, ...columns.flatMap(elementsOf)];
  const kvMetadata = Object.entries(metadata).map(([key, value]) => ({ key, value }));
  const file = new ParquetWriter({ writer, schema, kvMetadata, createdBy: 'tempoint' });
  for (const batch of batches) {
    const columnData = columns.map(({ name, type }, i) => ({
      name,
      data:
        type === 'integer'
          ? Array.from(batch[i] as (number | null)[], (value) => (value === null ? null : BigInt(value)))
          : batch[i],
      statistics: type !== 'binary',
      columnIndex: type === 'time',
    }));
    void file.write({ columnData, rowGroupSize: batch[0].length, pageSize: PAGE_BYTES });
    yield drain(writer);
  }
  for (const element of schema) if (element.logical_type?.type === 'JSON') element.converted_type = 'JSON';
  void file.finish();
  yield drain(writer);
}

const [POINT, POINT_Z] = [1, 1001];

function wkbOfPoints(x: Float64Array, y: Float64Array, z: (number | null)[] | undefined): Uint8Array[] {
  const bytes = new Uint8Array(29 * x.length);
  const view = new DataView(bytes.buffer);
  return Array.from(x, (_, i) => {
    const [at, height] = [29 * i, z?.[i] ?? null];
    bytes[at] = 1;
    view.setUint32(at + 1, height === null ? POINT : POINT_Z, true);
    view.setFloat64(at + 5, x[i], true);
    view.setFloat64(at + 13, y[i], true);
    if (height !== null) view.setFloat64(at + 21, height, true);
    return bytes.subarray(at, at + (height === null ? 21 : 29));
  });
}

/** The coordinates stay in columns of their own too, which any tool can read, and filter by their bounds. */
function withGeometry({ columns, metadata, batches, survey }: FlatTable): OutTable {
  if (survey === undefined) return { columns, metadata, batches };
  const types = [...survey.dims].sort().map((dims) => (dims === 2 ? 'Point' : 'Point Z'));
  // Any other system would have to be spelt out in PROJJSON, so it is stated as unknown.
  const column = { encoding: 'WKB', geometry_types: types, ...(survey.srid !== WGS84 && { crs: null }) };
  const geo = JSON.stringify({ version: '1.1.0', primary_column: GEOMETRY, columns: { [GEOMETRY]: column } });
  const pointsOf = ([, , x, y, z]: OutValues[]): Uint8Array[] =>
    wkbOfPoints(x as Float64Array, y as Float64Array, survey.dims.has(3) ? (z as number[]) : undefined);
  return {
    columns: [...columns, { name: GEOMETRY, type: 'binary' }],
    metadata: { geo, ...metadata },
    batches: mapped(batches, (batch) => [...batch, pointsOf(batch)]),
  };
}

/**
 * Like `writeParquet`, but gives the bytes a row group at a time. It goes through the items more than once, and holds
 * them all only if they come from an iterator, which cannot start again.
 */
export function writeParquetChunks(
  items: Iterable<Track> | Iterable<Series>,
  options?: WriteParquetOptions,
): IterableIterator<Uint8Array> {
  const { layout = 'flat' } = optionsOf(options, ['layout']);
  const isFlat = oneOf(layout, ['flat', 'temporal'], 'layout') === 'flat';
  return chunksOfTable(isFlat ? withGeometry(flatTable(tracksOrSeries(items))) : temporalTable(tracksOrSeries(items)));
}

/**
 * The bytes of a Parquet file of tracks or of series, which `readTracks` or `readSeries` opens.
 *
 * @example
 * ```ts
 * import { tgeogpoint } from 'tempoint';
 * import { readTracks } from 'tempoint/files';
 * import { writeParquet } from 'tempoint/parquet';
 *
 * const path = tgeogpoint('[Point(4.9 52.4)@2024-05-01 08:00, Point(5.1 52.1)@2024-05-01 09:00]');
 * const bytes = writeParquet([{ id: 'bus 7', path, properties: {}, measures: {} }]);
 * const { tracks } = await readTracks(bytes);
 * tracks[0].id; // 'bus 7'
 * ```
 */
export function writeParquet(items: Iterable<Track> | Iterable<Series>, options?: WriteParquetOptions): Uint8Array {
  return joinBytes([...writeParquetChunks(items, options)]);
}
