// A small input is read whole, and the job runs on this thread with nothing copied.
import { type NamedInput, openSeveral, readSeveral, readSeveralSeries } from '../files/batches/index.js';
import type { Series } from '../series/series.js';
import type { Track } from '../tracks/track.js';
import { createJob, type Job, type WritingJob } from './definitions/index.js';
import { namedInputs } from './fills.js';
import { mergedRows, rankFinder } from './merging.js';
import { censusOf, joinCensuses } from './metres.js';
import { type Done, repeatable, type Work } from './work.js';

function* recordsOf(job: WritingJob, tracks: readonly Track[]): Generator<Uint8Array> {
  for (const track of tracks)
    for (const piece of job.write(track)) yield typeof piece === 'string' ? Buffer.from(piece) : piece;
}

/** Each track is run as soon as it is built, while it is in the processor's cache, and is then let go. */
async function runAsBuilt(job: Job<unknown>, inputs: NamedInput[], { thread, meter }: Work): Promise<Done> {
  const tracks = await openSeveral(inputs, thread.setup.readOptions);
  meter.begin('running', null);
  const rows: unknown[] = [];
  for (let census = censusOf([]); ; await thread.advance(0)) {
    const { done, value } = tracks.next();
    if (done) return { account: value, census, rows: () => rows };
    census = joinCensuses(census, censusOf([value]));
    for (const row of await job.run([value])) rows.push(row);
  }
}

export async function runInMemory(work: Work): Promise<Done> {
  const { job: unsettled, jobOptions, sources, bytes, thread, meter } = work;
  const { name, readOptions, subject } = thread.setup;
  meter.begin('reading', bytes);
  const inputs = namedInputs(sources, (amount) => thread.advance(amount));
  if ('run' in unsettled && subject === 'fixes' && !unsettled.survey && !unsettled.merge)
    return runAsBuilt(unsettled, inputs, work);

  const read = await (subject === 'fixes' ? readSeveral(inputs, readOptions) : readSeveralSeries(inputs, readOptions));
  const subjects: (Track | Series)[] = 'tracks' in read ? read.tracks : read.series;
  const tracks = subjects as Track[];
  const { format, columns, leftOut, notes } = read;
  const found = { account: { format, columns, leftOut, notes }, census: censusOf(subjects) };

  const { survey } = unsettled;
  const job = survey
    ? await createJob(name, { ...jobOptions, ...survey.settle(tracks.map(survey.factOf)) })
    : unsettled;
  if ('write' in job) return { ...found, rows: () => job.assemble(repeatable(() => recordsOf(job, tracks))) };

  meter.begin('running', subjects.length);
  const shares = await job.run(subjects, thread.workOptions(subjects.length));
  const rows = job.merge
    ? mergedRows(job.merge, shares, rankFinder(tracks.map(({ id }) => id))).map(([, row]) => row)
    : shares;
  return { ...found, rows: () => rows };
}
