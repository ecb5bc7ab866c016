// Reading in parts, for input that is larger than memory or is shared among threads: scan each part into batches,
// make one plan from what the parts found, build the ids in any grouping, and report. `readTracks` takes the same steps.
import type { Series } from '../../series/series.js';
import type { Track } from '../../tracks/track.js';
import { type FileAccount, reportOf } from '../collect/account.js';
import { buildTracks, eachTrack } from '../collect/build.js';
import { findingsOf } from '../collect/findings.js';
import type { Outcome } from '../collect/outcome.js';
import { planFor } from '../collect/plan.js';
import { openTable } from '../collect/table.js';
import { checkReadOptions, type ReadSeriesOptions, type ReadTracksOptions } from '../options.js';
import { readTable, type TrackFile } from '../read.js';
import { buildSeries } from '../series/build.js';
import { readSeriesTable, type SeriesFile } from '../series/read.js';
import { type BatchPlan, buildFromBatches } from './rebuild.js';
import type { Batch } from './scan.js';
import { fillSeveral, type NamedInput } from './several.js';

export { reportOf } from '../collect/account.js';
export type { Outcome } from '../collect/outcome.js';
export type { Fill } from '../collect/table.js';
export { fillFrom } from '../read.js';
export { seriesReportOf } from '../series/read.js';
export { canSplit, fillFromRange } from './ranges.js';
export { type BatchPlan as Plan, planOf } from './rebuild.js';
export { type Batch, type Findings, scanBatches, type ScanOptions } from './scan.js';
export type { NamedInput } from './several.js';

/** The batches hold all rows of some ids, in the order of the input. The tracks are in the order of `ids`, then of the rows. */
export function tracksOfBatches(
  batches: Iterable<Batch>,
  plan: BatchPlan,
  options?: ReadTracksOptions,
  ids?: readonly string[],
): { tracks: Track[]; outcome: Outcome } {
  return buildFromBatches(buildTracks, batches, plan, options, ids);
}

export function seriesOfBatches(
  batches: Iterable<Batch>,
  plan: BatchPlan,
  options?: ReadSeriesOptions,
  ids?: readonly string[],
): { series: Series[]; outcome: Outcome } {
  return buildFromBatches(buildSeries, batches, plan, options, ids);
}

export const readSeveralSeries = (inputs: readonly NamedInput[], options?: ReadSeriesOptions): Promise<SeriesFile> =>
  readSeriesTable(fillSeveral(inputs), options);

/** Like `readSeveral`, but it builds each track when it is asked for, so that none need be kept. The account comes last. */
export async function openSeveral(
  inputs: readonly NamedInput[],
  options?: ReadTracksOptions,
): Promise<Generator<Track, FileAccount>> {
  const table = await openTable(checkReadOptions(options));
  await fillSeveral(inputs)(table);
  const plan = planFor([findingsOf(table)], table.options, 'fixes');
  return (function* () {
    return reportOf(plan, [yield* eachTrack(table, plan)], table.options);
  })();
}

/** Reads files that fit in memory together. */
export const readSeveral = (inputs: readonly NamedInput[], options?: ReadTracksOptions): Promise<TrackFile> =>
  readTable(fillSeveral(inputs), options);
