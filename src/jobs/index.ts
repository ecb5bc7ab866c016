// Jobs over files of any size, on all cores. For Node only.
import { expected, invalid } from '../../bindings/error.js';
import { oneOf, optionsOf } from '../base/arguments.js';
import type { FileAccount } from '../files/collect/account.js';
import type { ReadSeriesOptions, ReadTracksOptions } from '../files/options.js';
import type { SeriesColumns } from '../files/series/read.js';
import type { FoundColumns } from '../files/collect/source.js';
import type { Track } from '../tracks/track.js';
import type { ConvertJobOptions } from './definitions/convert.js';
import type { DayRow, DaysJobOptions } from './definitions/days.js';
import type { DensityJobOptions, DensityRow } from './definitions/density.js';
import type { EncounterRow, EncountersJobOptions } from './definitions/encounters.js';
import { JOB_NAMES } from './definitions/index.js';
import type { ModuleJobOptions, ModuleRow } from './definitions/module.js';
import type { SeriesJobOptions, SeriesRow } from './definitions/series.js';
import type { StopRow, StopsJobOptions } from './definitions/stops.js';
import type { SummaryJobOptions, SummaryRow } from './definitions/summary.js';
import type { EpisodeRow, TripsJobOptions } from './definitions/trips.js';
import type { VisitRow, VisitsJobOptions } from './definitions/visits.js';
import { execute, type Execution, type RunOptions } from './execute.js';
import { measuresInMetres } from './metres.js';
import type { JobInput } from './sources.js';

export type { ConvertFormat, ConvertJobOptions } from './definitions/convert.js';
export type { DayRow, DaysJobOptions } from './definitions/days.js';
export type { DensityJobOptions, DensityRow } from './definitions/density.js';
export type { EncounterRow, EncountersJobOptions } from './definitions/encounters.js';
export type { ModuleJobOptions, ModuleRow } from './definitions/module.js';
export type { SeriesJobOptions, SeriesRow } from './definitions/series.js';
export type { StopRow, StopsJobOptions } from './definitions/stops.js';
export type { SummaryJobOptions, SummaryRow } from './definitions/summary.js';
export type { EpisodeRow, TripsJobOptions } from './definitions/trips.js';
export type { VisitRow, VisitsJobOptions } from './definitions/visits.js';
export type { RunOptions } from './execute.js';
export type { JobProgress } from './progress.js';
export type { JobInput } from './sources.js';

/** The options of `readTracks`, with `maxSpeed` in metres a second. */
export type TrackReading = Omit<ReadTracksOptions, 'unit' | 'onProgress' | 'signal'>;

/** The same for a job that reads no measures or properties. */
export type PathReading = Omit<TrackReading, 'measures' | 'properties'>;

/** The options and the rows of each job, by its name. */
export interface Jobs {
  /** A row for each track. */
  summary: { options: SummaryJobOptions & PathReading; row: SummaryRow };
  /** A row for each stop. */
  stops: { options: StopsJobOptions & PathReading; row: StopRow };
  /** A row for each trip, stop and unknown stretch. */
  trips: { options: TripsJobOptions & PathReading; row: EpisodeRow };
  /** A row for each track and local day, with the sums of its trips and stops. */
  days: { options: DaysJobOptions & PathReading; row: DayRow };
  /** A row for each stay in a zone. */
  visits: { options: VisitsJobOptions & PathReading; row: VisitRow };
  /** A row for each pair of tracks that come near each other, in the order in which they first do. */
  encounters: { options: EncountersJobOptions & PathReading; row: EncounterRow };
  /** A row for each square cell that a track reaches, from south-west to north-east. */
  density: { options: DensityJobOptions & PathReading; row: DensityRow };
  /** A row for each series and bin of time. */
  series: { options: SeriesJobOptions & Omit<ReadSeriesOptions, 'onProgress' | 'signal'>; row: SeriesRow };
  /** The bytes of one file, piece by piece. */
  convert: { options: ConvertJobOptions & TrackReading; row: Uint8Array };
  /** What a function of yours gives for each track. */
  module: { options: ModuleJobOptions & TrackReading; row: ModuleRow };
}

/** A job that has ended. Its rows can be gone through once, and that frees its temporary files. */
export interface JobResult<Row> extends FileAccount<FoundColumns | SeriesColumns>, AsyncIterable<Row> {
  /** Frees the temporary files without going through the rows. */
  close(): void;
}

/** The files of a result that nobody read or closed. */
const forgotten = new FinalizationRegistry<() => void>((close) => close());

const NOT_METRES =
  'The coordinates are not known to be metres, so lengths and speeds are in their unit, whatever they are called';

function resultOf<Row>(execution: Execution): JobResult<Row> {
  const { account, census, job } = execution;
  const state = { isOpen: true, isTaken: false };
  forgotten.register(state, execution.close);
  const close = (): void => {
    state.isOpen = false;
    execution.close();
  };
  const checkOpen = (): void => {
    if (!state.isOpen) throw invalid('The result of the job is closed');
  };
  const namesMetres = 'fields' in job && 'lengthMeters' in job.fields;
  return {
    ...(account as FileAccount),
    notes: namesMetres && !census.spaces.every(measuresInMetres) ? [...account.notes, NOT_METRES] : account.notes,
    close,
    async *[Symbol.asyncIterator]() {
      if (state.isTaken) throw invalid('The rows of a job can be gone through only once');
      state.isTaken = true;
      try {
        checkOpen();
        for await (const row of execution.rows()) {
          yield row as Row;
          checkOpen();
        }
      } finally {
        close();
      }
    },
  };
}

/**
 * Runs a job on files of any size, in any mix of formats. The fixes of one id join, whichever files they are in. The
 * promise settles when all the work is done, so a job that fails gives no row. Rows come in the order in which the input
 * first names their tracks, unless `Jobs` says otherwise.
 *
 * @example
 * ```ts
 * import { Readable } from 'node:stream';
 * import { runJob } from 'tempoint/jobs';
 *
 * const csv = 'ship,time,lon,lat\nAda,2021-03-20 04:00,32.35,30.20\nAda,2021-03-20 05:00,32.40,30.45';
 * const fixes: number[] = [];
 * for await (const row of await runJob('summary', Readable.from([csv]), { memory: '256MB' })) fixes.push(row.fixes);
 * fixes; // [2]
 * ```
 */
export async function runJob<Name extends keyof Jobs>(
  name: Name,
  inputs: JobInput | readonly JobInput[],
  options?: Jobs[Name]['options'] & RunOptions,
): Promise<JobResult<Jobs[Name]['row']>> {
  return resultOf(await execute(oneOf(name, [...JOB_NAMES, 'convert'], 'the job'), inputs, options));
}

/** Settings for `eachTrack`. */
export interface EachTrackOptions extends TrackReading, RunOptions {
  /** Told before the first track of the columns used, the rows left out and the notes. */
  onRead?: (account: FileAccount) => void;
}

/**
 * The whole tracks of files of any size, one at a time and in bounded memory, in the order in which the input first
 * names them. All input is read before the first, since its last row may belong to any track.
 *
 * @example
 * ```ts
 * import { Readable } from 'node:stream';
 * import { eachTrack } from 'tempoint/jobs';
 *
 * const csv = 'ship,time,lon,lat\nAda,2021-03-20 04:00,32.35,30.20\nBo,2021-03-20 05:00,32.40,30.45';
 * const ids: string[] = [];
 * for await (const track of eachTrack(Readable.from([csv]))) ids.push(track.id);
 * ids; // ['Ada', 'Bo']
 * ```
 */
export async function* eachTrack(
  inputs: JobInput | readonly JobInput[],
  options?: EachTrackOptions,
): AsyncGenerator<Track, void> {
  const { onRead, ...rest } = optionsOf(options);
  if (onRead !== undefined && typeof onRead !== 'function') throw expected('onRead to be a function', onRead);
  const { account, rows, close } = await execute('tracks', inputs, rest);
  try {
    onRead?.(account as FileAccount);
    for (const track of rows() as Iterable<Track>) {
      rest.signal?.throwIfAborted();
      yield track;
    }
  } finally {
    close();
  }
}
