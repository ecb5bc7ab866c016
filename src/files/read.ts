import type { Track } from '../tracks/track.js';
import { type FileAccount, reportOf } from './collect/account.js';
import { buildTracks } from './collect/build.js';
import { findingsOf } from './collect/findings.js';
import { planFor } from './collect/plan.js';
import { type Fill, type FixTable, openTable } from './collect/table.js';
import { readInto } from './formats.js';
import type { TrackInput } from './input/chunks.js';
import { checkReadOptions, type ReadTracksOptions } from './options.js';

/** What `readTracks` found. */
export interface TrackFile extends FileAccount {
  /** In the order in which the file first names them. */
  tracks: Track[];
}

/** @internal Reads a file's content, in whatever format it is. */
export const fillFrom =
  (input: TrackInput): Fill =>
  (table) =>
    readInto(table, input);

/** @internal The tracks of a table that has been filled. */
export function finishTracks(table: FixTable): TrackFile {
  const plan = planFor([findingsOf(table)], table.options, 'fixes');
  const { tracks, outcome } = buildTracks(table, plan);
  return { tracks, ...reportOf(plan, [outcome], table.options) };
}

/** @internal */
export async function readTable(fill: Fill, options?: ReadTracksOptions): Promise<TrackFile> {
  const table = await openTable(checkReadOptions(options));
  await fill(table);
  return finishTracks(table);
}

/**
 * Reads the tracks of a file: a table of fixes or of lines, GPX, GeoJSON, MF-JSON or what a device or an app writes,
 * compressed or not. The format, the encoding and the columns are found from the content. What it cannot settle is an
 * error that names the option to set.
 *
 * @param input The content, not a path.
 * @example
 * ```ts
 * import { readTracks } from 'tempoint/files';
 *
 * const csv = `ship,time,lon,lat
 * Ada,2021-03-20 04:00,32.35,30.20
 * Ada,2021-03-20 05:00,32.40,30.45
 * Ada,2021-03-22 09:00,32.55,29.95`;
 * const { tracks } = await readTracks(csv, { maxGap: '3 hours' });
 * tracks[0].path.numSequences(); // 2
 * ```
 */
export function readTracks(input: TrackInput, options?: ReadTracksOptions): Promise<TrackFile> {
  return readTable(fillFrom(input), options);
}
