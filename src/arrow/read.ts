// Tracks and series from an Arrow table that is already in memory.
import { expected } from '../../bindings/error.js';
import type { Fill } from '../files/collect/table.js';
import { fillFromSource } from '../files/columnar/open.js';
import type { ReadSeriesOptions, ReadTracksOptions } from '../files/options.js';
import { readTable, type TrackFile } from '../files/read.js';
import { readSeriesTable, type SeriesFile } from '../files/series/read.js';
import { ArrowSource } from './source.js';
import type { ArrowData, ArrowSchema } from './types.js';

/** A `Table` of apache-arrow or of flechette, such as DuckDB-Wasm gives. Only what both have is listed. */
export interface ArrowTable {
  /** How many rows it has. */
  readonly numRows: number;
  /** Its columns. */
  readonly schema: { readonly fields: readonly { readonly name: string }[] };
  /** The column at an index. */
  getChildAt(index: number): { readonly length: number; toArray(): unknown } | null;
}

const fillFromTable =
  (given: ArrowTable): Fill =>
  (table) => {
    if (!Array.isArray(given?.schema?.fields) || typeof given.getChildAt !== 'function')
      throw expected('an Arrow table', given);
    const columns = given.schema.fields.map((field, i) => {
      const { data } = Object(given.getChildAt(i)) as { data?: ArrowData[] };
      if (!Array.isArray(data) || !('type' in Object(field))) throw expected('an Arrow table', given);
      return data;
    });
    const batches = (columns[0] ?? []).map(({ length }, batch) => ({
      length,
      column: (index: number) => columns[index][batch],
    }));
    const next = batches.values();
    return fillFromSource(
      table,
      new ArrowSource(
        given.schema as ArrowSchema,
        async () => (table.options.signal?.throwIfAborted(), next.next().value),
      ),
    );
  };

/**
 * The tracks of an Arrow table, whose columns are found as `readTracks` finds those of a file. For the bytes of an IPC
 * stream or file, use `readTracks` itself.
 *
 * @example
 * ```ts
 * import { tgeogpoint } from 'tempoint';
 * import { toArrow, tracksFromArrow } from 'tempoint/arrow';
 *
 * const path = tgeogpoint('[Point(4.9 52.4)@2024-05-01 08:00, Point(5.1 52.1)@2024-05-01 09:00]');
 * const table = toArrow([{ id: 'bus 7', path, properties: {}, measures: {} }]);
 * const { tracks } = await tracksFromArrow(table);
 * tracks[0].path.equals(path); // true
 * ```
 */
export function tracksFromArrow(table: ArrowTable, options?: ReadTracksOptions): Promise<TrackFile> {
  return readTable(fillFromTable(table), options);
}

/** The series of an Arrow table, whose columns are found as `readSeries` finds those of a file. */
export function seriesFromArrow(table: ArrowTable, options?: ReadSeriesOptions): Promise<SeriesFile> {
  return readSeriesTable(fillFromTable(table), options);
}
