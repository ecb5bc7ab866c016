// A large input is scanned into runs, and then built and run a partition at a time, by all threads.
import { planOf, reportOf, seriesReportOf } from '../files/batches/index.js';
import { TEXT_BYTES_A_FIX, threadsFor } from './budget.js';
import { createJob, type Job } from './definitions/index.js';
import { interleaved, type SortedRow } from './merging.js';
import { joinCensuses } from './metres.js';
import { type Page, recordsInOrder, sizesByKey } from './pages.js';
import { partitionsOf, sliceBorders, weightOfRow } from './partitions.js';
import { printedIn, rowsIn } from './records.js';
import { scanContext, type Scanned, scanWhole } from './scan.js';
import { sharedInts } from './shelf.js';
import { type BuildContext, type Built, type KeyRange, SHARE_BUCKETS, STAGES } from './stages.js';
import { type Done, repeatable, type Work } from './work.js';

type Stages = typeof STAGES;

function everywhere<Name extends keyof Stages>(
  { pool, thread }: Work,
  name: Name,
  context: Parameters<Stages[Name]>[1],
): Promise<Awaited<ReturnType<Stages[Name]>>[]> {
  return pool.run<unknown>(name, context, () => STAGES[name](thread, context as never)) as never;
}

/** Several buckets for each partition, yet several rows of a batch for each bucket. */
function bucketCount({ weight, thread }: Work): number {
  const { partitionFixes, batchFixes, threads } = thread.setup.budget;
  const wanted = weight === null ? 1024 : Math.max((4 * weight) / TEXT_BYTES_A_FIX / partitionFixes, 64 * threads);
  return Math.ceil(Math.min(wanted, batchFixes / 16, 4096));
}

async function scanAll(work: Work, buckets: number): Promise<Scanned[]> {
  const { sources, thread, pool } = work;
  const context = await scanContext(sources, thread.setup, pool.threads, buckets);
  const scanned = (await everywhere(work, 'scan', context)).flat();
  const spoilt = new Set(scanned.filter(({ findings }) => findings === null).map(({ source }) => source));
  const sound = scanned.filter(({ source }) => !spoilt.has(source));
  for (const [source, { size }] of sources.entries())
    if (size === null || spoilt.has(source)) sound.push(await scanWhole(thread, { ...context, sources }, source));
  return sound.sort((a, b) => a.part - b.part);
}

/** A partition that is larger than a thread's share of the memory is built while no other is. */
async function buildAll(work: Work, context: Omit<BuildContext, 'counter'>, largest: number): Promise<Built> {
  const [large, others] = [true, false].map((isLarge) =>
    context.tasks.filter(({ rows }) => rows > largest === isLarge),
  );
  const alone = await STAGES.build(work.thread, { ...context, tasks: large, counter: sharedInts(1) });
  const all = [alone, ...(await everywhere(work, 'build', { ...context, tasks: others, counter: sharedInts(1) }))];
  return {
    pages: all.flatMap(({ pages }) => pages),
    outcomes: all.flatMap(({ outcomes }) => outcomes),
    census: all.map(({ census }) => census).reduce(joinCensuses),
  };
}

/** Neighbouring keys go together while they stay within `most` bytes. */
function keyRanges(pages: readonly Page[], keyCount: number, most: number): KeyRange[] {
  const ranges: KeyRange[] = [];
  sizesByKey(pages, keyCount).forEach((bytes, key) => {
    const last = ranges.at(-1);
    if (last && last.bytes + bytes <= most) Object.assign(last, { to: key + 1, bytes: last.bytes + bytes });
    else if (bytes > 0) ranges.push({ from: key, to: key + 1, bytes });
  });
  return ranges;
}

/** Runs the slices, if the pages hold any, and then merges the shares. */
async function mergeAll(
  work: Work,
  { jobOptions, plan: { ids }, borders }: Omit<BuildContext, 'counter'>,
  built: Page[],
): Promise<Done['rows']> {
  const over = (phase: 'running' | 'merging', pages: Page[], tasks: KeyRange[]): Parameters<Stages['merge']>[1] => {
    work.meter.begin(
      phase,
      tasks.reduce((sum, { bytes }) => sum + bytes, 0),
    );
    return { jobOptions, ids, pages, tasks, counter: sharedInts(1) };
  };
  const shares = (work.job as Job).partition
    ? (await everywhere(work, 'slice', over('running', built, keyRanges(built, borders.length + 1, 0)))).flat()
    : built;
  const tasks = keyRanges(shares, SHARE_BUCKETS, work.thread.setup.budget.pageBytes / 2);
  const lists = (await everywhere(work, 'merge', over('merging', shares, tasks))).flat();
  return function* () {
    for (const [, row] of interleaved(lists.map((pages) => rowsIn<SortedRow>(recordsInOrder(pages))))) yield row;
  };
}

export async function runInParts(work: Work): Promise<Done> {
  const { thread, pool, meter } = work;
  const { name, budget, readOptions, subject, printedFields } = thread.setup;
  meter.begin('reading', work.bytes);
  const buckets = bucketCount(work);
  const scanned = await scanAll(work, buckets);
  const plan = planOf(
    scanned.flatMap(({ findings }) => findings ?? []),
    readOptions,
  );
  pool.grow(threadsFor(plan.rows * TEXT_BYTES_A_FIX, work.job.effort ?? 1, budget), thread.setup);

  const fitting = (fixes: number): number => Math.floor(fixes / weightOfRow(scanned));
  const largest = fitting(budget.threadFixes);
  const context = {
    jobOptions: work.jobOptions,
    tasks: partitionsOf(scanned, plan, buckets, fitting(budget.partitionFixes), largest, pool.threads),
    plan,
    runs: scanned.flatMap(({ runs }) => runs),
    buckets,
    most: fitting(budget.trackFixes),
    borders: 'partition' in work.job ? sliceBorders(scanned, plan, budget, pool.threads) : new BigInt64Array(),
    surveys: false,
  };
  let { job } = work;
  if (job.survey) {
    meter.begin('surveying', plan.rows);
    const { pages } = await buildAll(work, { ...context, surveys: true }, largest);
    context.jobOptions = { ...work.jobOptions, ...job.survey.settle(rowsIn(recordsInOrder(pages))) };
    job = await createJob(name, context.jobOptions);
  }

  meter.begin('partition' in job ? 'partitioning' : 'running', plan.rows);
  const { pages, outcomes, census } = await buildAll(work, context, largest);
  const account = (subject === 'fixes' ? reportOf : seriesReportOf)(plan, outcomes, readOptions);
  const records = repeatable(() => recordsInOrder(pages));
  if ('write' in job) return { account, census, rows: job.assemble.bind(job, records) };
  if (job.merge) return { account, census, rows: await mergeAll(work, context, pages) };
  return { account, census, rows: () => rowsIn(records), printed: printedFields && printedIn(records) };
}
