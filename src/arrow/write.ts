// Tracks and series as Arrow tables and IPC streams.
import { invalid } from '../../bindings/error.js';
import { oneOf, optionsOf } from '../base/arguments.js';
import { flatTable } from '../files/columnar/out-flat.js';
import { tracksOrSeries } from '../files/columnar/out-table.js';
import { temporalTable } from '../files/columnar/out-temporal.js';
import { joinBytes } from '../files/columnar/ranges.js';
import type { Series } from '../series/series.js';
import type { TripsOptions } from '../temporal/index.js';
import type { Track } from '../tracks/track.js';
import { type ArrowParts, partsOf, streamOf, tableOf } from './build.js';
import type { ArrowTable } from './read.js';
import { tripsOf } from './trips.js';

/** Settings for `toArrow`, `writeArrow` and `writeArrowChunks`. `origin` and `timeUnit` are for trips. */
export interface WriteArrowOptions extends TripsOptions {
  /**
   * `flat`, the default, has a row for each fix or reading. `temporal` has a row for each track or series, laid out as
   * TemporalParquet, and keeps every value exactly. `trips` has a GeoArrow line for each stretch that a map draws.
   */
  layout?: 'flat' | 'temporal' | 'trips';
}

function laidOut(given: Iterable<Track> | Iterable<Series>, options: WriteArrowOptions | undefined): ArrowParts {
  const { layout = 'flat', origin, timeUnit } = optionsOf(options, ['layout', 'origin', 'timeUnit']);
  const items = tracksOrSeries(given);
  if (oneOf(layout, ['flat', 'temporal', 'trips'], 'layout') === 'trips') {
    if (items.tracks === undefined) throw invalid('Only tracks can be laid out as trips');
    return tripsOf(items.tracks, { origin, timeUnit });
  }
  if (origin !== undefined || timeUnit !== undefined)
    throw invalid('Only the layout "trips" takes an origin and a timeUnit');
  return partsOf(layout === 'flat' ? flatTable(items) : temporalTable(items));
}

/** Tracks or series as a flechette `Table`. For one of apache-arrow, give its `tableFromIPC` the bytes of `writeArrow`. */
export function toArrow(items: Iterable<Track> | Iterable<Series>, options?: WriteArrowOptions): ArrowTable {
  return tableOf(laidOut(items, options));
}

/**
 * Like `writeArrow`, but gives the bytes a batch at a time. It goes through the items more than once, and holds them
 * all only if they come from an iterator, which cannot start again.
 */
export function writeArrowChunks(
  items: Iterable<Track> | Iterable<Series>,
  options?: WriteArrowOptions,
): IterableIterator<Uint8Array> {
  return streamOf(laidOut(items, options));
}

/**
 * The bytes of an Arrow IPC stream of tracks or of series, which `readTracks` or `readSeries` opens.
 *
 * @example
 * ```ts
 * import { tgeogpoint } from 'tempoint';
 * import { writeArrow } from 'tempoint/arrow';
 * import { readTracks } from 'tempoint/files';
 *
 * const path = tgeogpoint('[Point(4.9 52.4)@2024-05-01 08:00, Point(5.1 52.1)@2024-05-01 09:00]');
 * const bytes = writeArrow([{ id: 'bus 7', path, properties: {}, measures: {} }]);
 * (await readTracks(bytes)).format; // 'arrow'
 * ```
 */
export function writeArrow(items: Iterable<Track> | Iterable<Series>, options?: WriteArrowOptions): Uint8Array {
  return joinBytes([...writeArrowChunks(items, options)]);
}
