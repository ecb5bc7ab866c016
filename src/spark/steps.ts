// What a child does between two shuffles. The steps that read fixes go through the local runner, on one thread, and so
// spill to disk and cut up long tracks as it does.
import { buffer } from 'node:stream/consumers';
import { overLimit, TempointError } from '../../bindings/error.js';
import { oneOf } from '../base/arguments.js';
import type { FileAccount } from '../files/collect/account.js';
import { budgetOf } from '../jobs/budget.js';
import { define, type Definition, definitionOf, type Job, JOB_NAMES, type Merge } from '../jobs/definitions/index.js';
import { execute, type RunOptions } from '../jobs/execute.js';
import { packTrack, unpackTrack } from '../jobs/packing.js';
import { joinedPieces } from '../jobs/stretches.js';
import { formatTime } from '../time/format-time.js';
import type { Track } from '../tracks/track.js';
import { convertDefinition } from './convert.js';
import { type Layout, layoutOf, streamOfBytes } from './describe.js';
import { checkFields, decodeGroups, type Fields, type Row } from './rows.js';

export interface Request {
  step: keyof typeof STEPS;
  job: string;
  options: Record<string, unknown> & Pick<RunOptions, 'memory'>;
  /** What the step `describe` found. */
  layout?: Layout;
  /** For the step `pieces`: the borders of the slices of time, and the column that numbers the input's rows. */
  borders?: string[];
  order?: string;
}

export interface Output {
  fields: Fields;
  rows: Iterable<Row> | AsyncIterable<Row>;
  account?: Pick<FileAccount, 'notes' | 'leftOut'>;
}

interface Step extends Request {
  input: AsyncIterable<Uint8Array>;
  definition: Definition;
  loaded: Job<Track, Row, unknown> & { merge: Merge<unknown, Row> };
}

const VALUES: Fields = { value: 'json' };
const SHARES: Fields = { key: 'string', share: 'json' };
const PIECES: Fields = { slice: 'integer', rank: 'integer', part: 'integer', piece: 'binary' };

/** What a reader says of an input in which nothing is usable. That is no fault in one partition of many. */
const NOTHING_USABLE = /^No row holds a usable|but no readings/;

/** Runs the job, with some of its parts replaced, on the fixes of the input. */
async function overFixes(
  step: Step,
  fields: Fields,
  parts: Partial<Job<Track, unknown, unknown>> = {},
  options = {},
): Promise<Output> {
  const job = { ...step.loaded, survey: undefined, ...parts };
  const name = define('spark', { OPTIONS: step.definition.OPTIONS, createJob: () => job as Job<never> });
  try {
    const { account, rows } = await execute(name, step.input, { ...step.options, ...options, threads: 1 });
    return { fields, account, rows: rows() as Iterable<Row> };
  } catch (error) {
    if (step.step === 'describe' || !(error instanceof TempointError) || !NOTHING_USABLE.test(error.message))
      throw error;
    return { fields, rows: [], account: { notes: [`A partition is left out. ${error.message}`], leftOut: [] } };
  }
}

/** The parts of a job whose rows for the stretches of a long track, one after the other, do as well as for the whole. */
const byStretch = (rowsOf: (track: Track) => Row[]): Partial<Job<Track, unknown, unknown>> => ({
  run: (tracks) => tracks.flatMap(rowsOf),
  restart: (settled, { path }) => ({ settled, from: path.block.endTime }),
  partition: undefined,
  merge: undefined,
  join: undefined,
});

const STEPS = {
  /** From a sample of the rows, what the driver must know before it can lay out the other steps. */
  async describe(step: Step): Promise<Output> {
    const { reads, survey, partition, merge } = step.loaded;
    const sample = await buffer(step.input);
    await overFixes(
      { ...step, input: streamOfBytes(sample) },
      {},
      byStretch(() => []),
    );
    const layout = await layoutOf(sample, reads, step.options as object);
    const { fields } = await load({ ...step, layout });
    checkFields(fields);
    const value = {
      layout,
      fields,
      reads,
      surveys: Boolean(survey),
      slices: Boolean(partition),
      merges: Boolean(merge),
    };
    return { fields: VALUES, rows: [{ value }] };
  },

  /** A column is a measure if it changes within any track of any partition. */
  measures: (step: Step) =>
    overFixes(
      step,
      VALUES,
      byStretch(({ measures }) => Object.keys(measures).map((value) => ({ value }))),
    ),

  facts: (step: Step) =>
    overFixes(
      step,
      VALUES,
      byStretch((track) => [{ value: [step.loaded.survey?.factOf(track)] }]),
    ),

  async settle({ input, loaded }: Step): Promise<Output> {
    const facts: unknown[] = [];
    for await (const group of decodeGroups(input))
      for (const [fact] of group) facts.push(...JSON.parse(fact as string));
    return { fields: VALUES, rows: [{ value: loaded.survey?.settle(facts) }] };
  },

  rows: (step: Step) => overFixes(step, step.loaded.fields),

  shares(step: Step): Promise<Output> {
    const { merge } = step.loaded;
    return overFixes(step, SHARES, { merge: { ...merge, finish: (share) => ({ key: merge.key(share), share }) } });
  },

  /** A track's rank is the number of its first row, so that pairs are in the order of the input. */
  pieces(step: Step): Promise<Output> {
    const { loaded, order = '' } = step;
    const borders = BigInt64Array.from(step.borders ?? [], BigInt);
    let [id, rank, part]: [string | undefined, unknown, number] = [undefined, 0, 0];
    const piecesOf = (track: Track): Row[] => {
      if (track.id !== id) [id, rank] = [track.id, track.properties[order]];
      return Array.from(loaded.partition?.(track, borders) ?? [], ([slice, piece]) => ({
        slice,
        rank,
        part: part++,
        piece: Buffer.from(packTrack(piece)).toString('base64'),
      }));
    };
    return overFixes(step, PIECES, { ...byStretch(piecesOf), reads: 'tracks' }, { measures: [], properties: [order] });
  },

  /** The pieces come in order of slice, rank and part. */
  async slices({ input, loaded, options }: Step): Promise<Output> {
    const { sliceBytes } = budgetOf({ memory: options.memory, threads: 1 });
    let bytes = 0;
    const groups = decodeGroups(input, ([, , , piece], isFirst) => {
      bytes = (isFirst ? 0 : bytes) + (piece as Uint8Array).length;
      if (bytes <= sliceBytes) return;
      const time = formatTime(unpackTrack(piece as Uint8Array).path.block.endTime);
      throw overLimit(
        `The slice of time around ${time} is too large for the memory. Raise the option \`memory\`, or lower \`sliceFixes\``,
      );
    });
    async function* rows(): AsyncGenerator<Row> {
      for await (const group of groups) {
        const pieces = joinedPieces(group.map(([, , , piece]) => unpackTrack(piece as Uint8Array)));
        for (const share of await loaded.run(pieces)) yield { key: loaded.merge.key(share), share };
      }
    }
    return { fields: SHARES, rows: rows() };
  },

  /** The shares come in order of key. */
  async merge({ input, loaded: { merge, fields } }: Step): Promise<Output> {
    async function* rows(): AsyncGenerator<Row> {
      for await (const group of decodeGroups(input))
        yield merge.finish(
          group.map(([, share]): unknown => JSON.parse(share as string)).reduce((a, b) => merge.combine(a, b)),
        );
    }
    return { fields, rows: rows() };
  },
};

const definitionFor = ({ job, layout }: Request): Definition | Promise<Definition> =>
  job === 'convert' ? convertDefinition(layout) : definitionOf(oneOf(job, JOB_NAMES, 'the job'));

async function load(request: Request): Promise<Step['loaded']> {
  const { OPTIONS, createJob } = await definitionFor(request);
  const options = Object.entries(request.options).filter(([name]) => OPTIONS.includes(name));
  return (await createJob(Object.fromEntries(options) as never)) as Step['loaded'];
}

export const runStep = async (request: Request, input: AsyncIterable<Uint8Array>): Promise<Output> =>
  STEPS[request.step]({ ...request, input, definition: await definitionFor(request), loaded: await load(request) });
