// A small input is read whole, and the job runs on this thread with nothing copied.
import { readSeveral, readSeveralSeries } from '../files/batches/index.js';
import type { Series } from '../series/series.js';
import type { Track } from '../tracks/track.js';
import { createJob, type WritingJob } from './definitions/index.js';
import { namedInputs } from './fills.js';
import { mergedRows, rankFinder } from './merging.js';
import { censusOf } from './metres.js';
import { type Done, repeatable, type Work } from './work.js';

function* recordsOf(job: WritingJob, tracks: readonly Track[]): Generator<Uint8Array> {
  for (const track of tracks)
    for (const piece of job.write(track)) yield typeof piece === 'string' ? Buffer.from(piece) : piece;
}

export async function runInMemory({ job: unsettled, jobOptions, sources, bytes, thread, meter }: Work): Promise<Done> {
  const { name, readOptions, subject } = thread.setup;
  meter.begin('reading', bytes);
  const inputs = namedInputs(sources, (amount) => thread.advance(amount));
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
  if (job.merge) {
    const shares = await job.run(subjects, thread.workOptions(subjects.length));
    const rows = mergedRows(job.merge, shares, rankFinder(tracks.map(({ id }) => id))).map(([, row]) => row);
    return { ...found, rows: () => rows };
  }
  const rows: unknown[] = [];
  for (const one of subjects) {
    for (const row of await job.run([one])) rows.push(row);
    await thread.advance(1);
  }
  return { ...found, rows: () => rows };
}
