// What a thread does after the scan. Each stage takes tasks until none is left, and gives pages.
import { overLimit } from '../../bindings/error.js';
import { type Outcome, type Plan, seriesOfBatches, tracksOfBatches } from '../files/batches/index.js';
import type { Series } from '../series/series.js';
import { formatTime } from '../time/format-time.js';
import type { Track } from '../tracks/track.js';
import { type AnyJob, createJob, type Job, type Merge } from './definitions/index.js';
import { mergedRows, rankFinder } from './merging.js';
import { type Census, censusOf, joinCensuses } from './metres.js';
import { Arena, packTrack, unpackTrack } from './packing.js';
import { type Page, PageWriter, recordsBetween } from './pages.js';
import type { Partition } from './partitions.js';
import { inRecords, rowsIn } from './records.js';
import { batchesOf, type Run, type Selection } from './runs.js';
import { scanStage } from './scan.js';
import { joinedPieces, type LongTrack, sharesOfStretches, stretchesOf, tooLong } from './stretches.js';
import { bucketOf, claimed, type Thread } from './thread.js';

interface Tasks<Task> {
  jobOptions: object;
  tasks: Task[];
  counter: Int32Array;
}

/** Shares that are to be merged are kept under a hash of their key. */
export const SHARE_BUCKETS = 1024;

function addShares(pages: PageWriter, merge: Merge<unknown, unknown>, shares: readonly unknown[]): void {
  const byBucket = new Map<number, unknown[]>();
  for (const share of shares) {
    const bucket = bucketOf(merge.key(share), SHARE_BUCKETS);
    if (!byBucket.get(bucket)?.push(share)) byBucket.set(bucket, [share]);
  }
  for (const [bucket, some] of byBucket) for (const record of inRecords(some)) pages.add(bucket, record);
}

export interface BuildContext extends Tasks<Partition> {
  plan: Plan;
  runs: Run[];
  buckets: number;
  /** A partition with more rows is one track that must be cut. */
  most: number;
  /** For a job with slices. */
  borders: BigInt64Array;
  /** Whether this is the pass of the job's survey. */
  surveys: boolean;
}

export interface Built {
  pages: Page[];
  outcomes: Outcome[];
  census: Census;
}

/** Builds partitions and gives them to the job. Results are kept under the track's rank, a slice, or a share's bucket. */
class Builder {
  readonly outcomes: Outcome[] = [];
  readonly pages: PageWriter;
  census = censusOf([]);
  private readonly thread: Thread;
  private readonly context: BuildContext;
  private readonly job: AnyJob;

  constructor(thread: Thread, context: BuildContext, job: AnyJob) {
    [this.thread, this.context, this.job] = [thread, context, job];
    this.pages = new PageWriter(thread.shelf, thread.setup.budget.pageBytes);
  }

  async add({ from, to, ranks, rows, isShared }: Partition): Promise<void> {
    const { plan, runs, buckets, most } = this.context;
    const rankOf = new Map(ranks.map((rank) => [plan.ids[rank], rank]));
    const ids = [...rankOf.keys()];
    const selection: Selection = { buckets, from, to, keep: isShared ? this.keeper(rankOf) : undefined };
    if (rows > most) {
      const build: LongTrack['build'] = (some, window) => this.build(some, window, ids)[0] as Track | undefined;
      return this.addLong(ranks[0], { id: ids[0], rows, most, runs, selection, build });
    }
    const subjects = this.build(runs, selection, ids);
    this.census = joinCensuses(this.census, censusOf(subjects));
    const { job } = this;
    if ('run' in job && job.merge && !job.partition && !this.context.surveys)
      addShares(this.pages, job.merge, await job.run(subjects));
    else {
      for (const subject of subjects) {
        await this.addOne(rankOf.get(subject.id as string) ?? ranks[0], subject as Track);
        await this.thread.advance(0);
      }
    }
    await this.thread.advance(rows);
  }

  private keeper(wanted: ReadonlyMap<string, number>): Selection['keep'] {
    const marks = new Map<number, boolean[]>();
    for (const [part, { ids }] of this.context.plan.parts)
      marks.set(
        part,
        ids.map((id) => wanted.has(id)),
      );
    return (part, code) => (marks.get(part) as boolean[])[code];
  }

  private build(runs: readonly Run[], selection: Selection, ids: string[]): (Track | Series)[] {
    const { readOptions, subject } = this.thread.setup;
    const built = (subject === 'fixes' ? tracksOfBatches : seriesOfBatches)(
      batchesOf(runs, selection),
      this.context.plan,
      readOptions,
      ids,
    );
    this.outcomes.push(built.outcome);
    return 'tracks' in built ? built.tracks : built.series;
  }

  private async addOne(rank: number, track: Track): Promise<void> {
    const { job, pages, context } = this;
    if (context.surveys) for (const record of inRecords([job.survey?.factOf(track)])) pages.add(rank, record);
    else if ('write' in job) for (const piece of job.write(track)) pages.add(rank, piece);
    else if (job.partition)
      for (const [slice, piece] of job.partition(track, context.borders)) pages.add(slice, packTrack(piece));
    else this.addRows(rank, await job.run([track]));
  }

  private addRows(rank: number, rows: readonly unknown[]): void {
    for (const record of inRecords(rows, this.thread.setup.printedFields)) this.pages.add(rank, record);
  }

  private async addLong(rank: number, long: LongTrack): Promise<void> {
    const job = this.job as Job;
    if (!(job.partition ?? job.join ?? job.restart)) throw tooLong(long, 'this job needs them all at once');
    const firstOutcome = this.outcomes.length;
    const stretches = stretchesOf(long, this.thread.setup);
    if (this.context.surveys || job.partition) {
      for (const stretch of stretches) await this.addOne(rank, stretch).then(() => this.thread.advance(0));
    } else {
      for await (const shares of sharesOfStretches(job, long, stretches)) {
        if (job.merge) addShares(this.pages, job.merge, shares);
        else this.addRows(rank, shares);
        await this.thread.advance(0);
      }
    }
    const { srid, geodetic } = this.context.plan.space;
    if (this.outcomes.slice(firstOutcome).some(({ built }) => built > 0))
      this.census = joinCensuses(this.census, { count: 1, spaces: [{ srid, isGeodetic: geodetic }] });
    await this.thread.advance(long.rows);
  }
}

async function buildStage(thread: Thread, context: BuildContext): Promise<Built> {
  const builder = new Builder(thread, context, await createJob(thread.setup.name, context.jobOptions));
  for (const partition of claimed(context.tasks, context.counter)) await builder.add(partition);
  return { pages: builder.pages.finish(), outcomes: builder.outcomes, census: builder.census };
}

/** Some keys of some pages, with their size. */
export interface KeyRange {
  from: number;
  to: number;
  bytes: number;
}

export interface PagesContext extends Tasks<KeyRange> {
  pages: Page[];
  ids: string[];
}

function sliceTooLarge({ pages }: PagesContext, { from, to }: KeyRange): Error {
  const [first] = recordsBetween(pages, from, to);
  const time = formatTime(unpackTrack(first).path.block.endTime);
  return overLimit(`The slice of time around ${time} has too many tracks for the memory. Raise the option \`memory\``);
}

async function sliceStage(thread: Thread, context: PagesContext): Promise<Page[]> {
  const job = (await createJob(thread.setup.name, context.jobOptions)) as Job;
  const { pageBytes, sliceBytes } = thread.setup.budget;
  const [shares, rankOf, arena] = [new PageWriter(thread.shelf, pageBytes), rankFinder(context.ids), new Arena()];
  for (const slice of claimed(context.tasks, context.counter)) {
    if (slice.bytes > sliceBytes) throw sliceTooLarge(context, slice);
    arena.clear(slice.bytes);
    const pieces = Array.from(recordsBetween(context.pages, slice.from, slice.to), (record) =>
      unpackTrack(record, arena),
    );
    const inOrder = joinedPieces(pieces.sort((a, b) => rankOf(a.id) - rankOf(b.id)));
    addShares(shares, job.merge as Merge<unknown, unknown>, await job.run(inOrder, thread.workOptions(slice.bytes)));
    await thread.advance(0);
  }
  return shares.finish();
}

/** Gives a sorted list of rows for each task. Each record has a key of its own, so that reading holds one at a time. */
async function mergeStage(thread: Thread, context: PagesContext): Promise<Page[][]> {
  const { merge } = (await createJob(thread.setup.name, context.jobOptions)) as Required<Job>;
  const list = new PageWriter(thread.shelf, thread.setup.budget.pageBytes);
  const [lists, rankOf] = [[] as Page[][], rankFinder(context.ids)];
  for (const { from, to, bytes } of claimed(context.tasks, context.counter)) {
    const rows = mergedRows(merge, rowsIn(recordsBetween(context.pages, from, to)), rankOf);
    let key = 0;
    for (const record of inRecords(rows)) list.add(key++, record);
    lists.push(list.finish());
    await thread.advance(bytes);
  }
  return lists;
}

export const STAGES = { scan: scanStage, build: buildStage, slice: sliceStage, merge: mergeStage };
