// TemporalParquet as plain rows, for temporal values that are no tracks and no series.
import { describe, expected, invalid } from '../../bindings/error.js';
import { optionsOf } from '../base/arguments.js';
import { isTime } from '../files/cells/times.js';
import { type Filter, filterOf } from '../files/collect/filter.js';
import { boxConditions } from '../files/columnar/conditions.js';
import { type RangeSource, rangesOf } from '../files/input/chunks.js';
import { ownMetadata, temporalMetadata } from '../files/columnar/metadata.js';
import { repeatable } from '../files/columnar/out-table.js';
import { temporalTableOfRows } from '../files/columnar/out-temporal.js';
import { joinBytes, watched } from '../files/columnar/ranges.js';
import { isPointName, TemporalTable } from '../files/columnar/temporal.js';
import { checkReadOptions, type ReadTracksOptions } from '../files/options.js';
import type { TGeomPoint } from '../temporal/index.js';
import { blockIn } from '../temporal/operations/operand.js';
import { Timestamp } from '../time/timestamp.js';
import { openParquet } from './source.js';
import { chunksOfTable } from './write.js';

/**
 * Settings for `readTemporalParquet`. With `during` or `box`, a row is kept, whole, if the bounds of its primary
 * temporal value meet them. `zone` is that of the times in `during`.
 */
export interface ReadTemporalParquetOptions extends Pick<
  ReadTracksOptions,
  'during' | 'box' | 'zone' | 'signal' | 'onProgress'
> {
  /** The only columns to read. By default, all but those of bounds. */
  columns?: readonly string[];
}

function meets(value: TGeomPoint | null, { during, box }: Filter): boolean {
  if (during === null && box === null) return true;
  if (value === null || blockIn(value) === null || (during && !value.timeSpan().overlaps(during))) return false;
  const bounds = box && value.stbox();
  const conditions = box ? boxConditions(box, { field: 0 }, { field: 1 }) : [];
  return conditions.every(({ field, allows }) => allows(bounds?.min?.[field] ?? NaN, bounds?.max?.[field] ?? NaN));
}

/**
 * The rows of a TemporalParquet file of version 1 or 2. Temporal values, spans, sets and boxes come as their classes,
 * and a type that has no class here as its bytes. For tracks or series, `readTracks` and `readSeries` open it too.
 *
 * @example
 * ```ts
 * import { tbool } from 'tempoint';
 * import { readTemporalParquet, writeTemporalParquet } from 'tempoint/parquet';
 *
 * const bytes = writeTemporalParquet([{ door: 4, open: tbool('[t@2024-05-01 08:00, f@2024-05-01 08:05]') }]);
 * const [row] = await readTemporalParquet(bytes);
 * String(row.open); // '[t@2024-05-01 08:00:00+00, f@2024-05-01 08:05:00+00]'
 * ```
 */
export async function readTemporalParquet(
  input: Uint8Array | ArrayBuffer | Blob | RangeSource,
  options?: ReadTemporalParquetOptions,
): Promise<Record<string, unknown>[]> {
  const { columns, ...others } = optionsOf(options, ['columns', 'during', 'box', 'zone', 'signal', 'onProgress']);
  const [file, filter] = [rangesOf(input), filterOf(checkReadOptions(others))];
  if (file === null) throw expected('the bytes of a Parquet file, a Blob or a source of ranges', input);
  if (columns !== undefined && !Array.isArray(columns)) throw expected('columns to be an array', columns);
  const source = await openParquet(watched(file, others));
  const [metadata, own] = [temporalMetadata(source), ownMetadata(source)];
  if (metadata === undefined)
    throw invalid('The file is plain Parquet, without temporal columns. Open it with readTracks or readSeries');
  const table = new TemporalTable(source, metadata);
  const names = source.fields.map(
    ({ name }) => (own && !own.holds && Object.hasOwn(own.columns, name) && own.columns[name].name) || name,
  );
  const fields = Array.from(columns ?? names.filter((_, field) => !table.bounds.has(field)), (name) => {
    const field = names.indexOf(name);
    if (field < 0) throw invalid(`There is no column ${describe(name)} among ${names.map(describe).join(', ')}`);
    if (source.fields[field].kind === 'unread')
      throw invalid(`Column ${describe(name)} holds lists, which cannot be read. Choose the others with columns`);
    return field;
  });
  const [primary] = filter.during || filter.box ? table.columns.keys() : [];
  if (primary !== undefined && filter.box && !isPointName(table.typeOf(primary)))
    throw invalid(`A box needs moving points, but column ${describe(names[primary])} holds ${table.typeOf(primary)}`);
  const scan =
    primary === undefined
      ? { fields }
      : { fields: [...new Set([...fields, primary])], conditions: table.conditions(primary, filter) };
  const rows: Record<string, unknown>[] = [];
  for await (const [, values] of table.rows(scan, (micros) =>
    isTime(micros) ? new Timestamp(BigInt(micros)) : null,
  )) {
    const valueOf = (field: number): unknown => values[scan.fields.indexOf(field)];
    if (primary === undefined || meets(valueOf(primary) as TGeomPoint | null, filter))
      rows.push(Object.fromEntries(fields.map((field) => [names[field], valueOf(field)])));
  }
  return rows;
}

/**
 * The bytes of a TemporalParquet 2.0.0 file with these rows. A column may hold temporal values, spans, sets or boxes of
 * one type, or plain values. The first temporal column is the primary one.
 */
export function writeTemporalParquet(rows: Iterable<object>): Uint8Array {
  return joinBytes([...chunksOfTable(temporalTableOfRows(repeatable(rows, 'a list of rows')))]);
}
