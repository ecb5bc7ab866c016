// The first stage: threads read the sources into runs. A plain table is cut into blocks. A thread reads on for as long
// as the next block is free, and one with nothing to do starts in the middle of what is left, so all end together.
import { TempointError } from '../../bindings/error.js';
import {
  type Batch,
  canSplit,
  type Fill,
  fillFrom,
  fillFromRange,
  type Findings,
  scanBatches,
} from '../files/batches/index.js';
import { Char } from '../text/characters.js';
import { chunksBetween, fillOf, headOf, isParquet, labelOf, readAt, withFile } from './fills.js';
import { type Run, RunWriter } from './runs.js';
import { Scratch, sharedInts } from './shelf.js';
import type { Source } from './sources.js';
import { claimed, type Setup, type Thread } from './thread.js';

/** Where a thread can begin to read: a whole source, a share of Parquet's row groups, or a range of a table's lines. */
interface Start {
  source: number;
  block: number;
  kind: 'whole' | 'share' | 'range';
}

export interface ScanContext {
  sources: Source[];
  /** The blocks of a source run from its own entry to the next. Their numbers are those of the parts. */
  firstBlocks: number[];
  /** They leave out the streams, which only the first thread has. */
  starts: Start[];
  counter: Int32Array;
  /** 1 for each block that a thread has taken. */
  claims: Int32Array;
  buckets: number;
}

export interface Scanned {
  source: number;
  part: number;
  /** Null where a range failed, or was not cut between two rows. Its source must then be read in one go. */
  findings: Findings | null;
  runs: Run[];
  /** The rows of each of the part's ids. */
  counts: number[];
  /** For some rows: the time, what it gains if the month comes first, and how many rows it stands for. */
  samples: number[];
}

/** A new range has its columns to find, so it must be worth that. */
const LEAST_RANGE_BYTES = 2 ** 22;
const SAMPLES_A_BATCH = 64;

export async function scanContext(
  sources: Source[],
  { budget, readOptions, subject }: Setup,
  threads: number,
  buckets: number,
): Promise<ScanContext> {
  const [firstBlocks, starts] = [[0], [] as Start[]];
  for (const [source, { name, size }] of sources.entries()) {
    const blocks = threads > 1 ? Math.floor((size ?? 0) / budget.blockBytes) : 0;
    const head = blocks >= leastBlocks(budget.blockBytes) ? await withFile(name, headOf) : null;
    const kind =
      head === null
        ? 'whole'
        : isParquet(head) && (readOptions.format ?? 'parquet') === 'parquet'
          ? 'share'
          : (await canSplit(head, readOptions, subject))
            ? 'range'
            : 'whole';
    const count = { whole: 1, share: 2 * threads, range: blocks }[kind];
    const first = firstBlocks[source];
    for (let k = 0; k < (kind === 'share' ? count : 1); k++) starts.push({ source, block: first + k, kind });
    firstBlocks.push(first + count);
  }
  const claims = sharedInts(firstBlocks[sources.length]);
  for (const { block } of starts) claims[block] = 1;
  const files = starts.filter(({ source }) => sources[source].size !== null);
  return {
    sources: sources.map(({ name, size }) => ({ name, size })),
    firstBlocks,
    starts: files,
    counter: sharedInts(1),
    claims,
    buckets,
  };
}

/** Smaller blocks come of a small budget, under which all input is long. */
const leastBlocks = (blockBytes: number): number => (blockBytes < 2 ** 20 ? 2 : (2 * LEAST_RANGE_BYTES) / blockBytes);

const claim = (claims: Int32Array, block: number): boolean => Atomics.compareExchange(claims, block, 0, 1) === 0;

/** Takes the block in the middle of the longest free stretch, or gives -1 if none is worth it. */
function steal(claims: Int32Array, least: number): number {
  for (;;) {
    let [longest, end] = [0, 0];
    for (let block = 0, free = 0; block < claims.length; block++) {
      free = Atomics.load(claims, block) === 0 ? free + 1 : 0;
      if (free > longest) [longest, end] = [free, block + 1];
    }
    if (longest < least) return -1;
    const middle = end - Math.ceil(longest / 2);
    if (claim(claims, middle)) return middle;
  }
}

/** The first place at or after a position where a line starts, or the end of the file. */
function lineStart(descriptor: number, position: number, size: number): number {
  const window = new Uint8Array(4096);
  for (let at = position - 1; at >= 0 && at < size; at += window.length) {
    const found = readAt(descriptor, at, window).indexOf(Char.LineFeed);
    if (found >= 0) return Math.min(at + found + 1, size);
  }
  return position === 0 ? 0 : size;
}

/** The lines that start in a block, and in each next one that this thread can take. */
async function* rangeFrom(
  thread: Thread,
  context: ScanContext,
  source: number,
  first: number,
  descriptor: number,
): AsyncGenerator<Uint8Array> {
  const { sources, firstBlocks, claims } = context;
  const size = sources[source].size as number;
  const startOf = (block: number): number =>
    block === firstBlocks[source + 1]
      ? size
      : lineStart(descriptor, (block - firstBlocks[source]) * thread.setup.budget.blockBytes, size);
  const scratch = new Scratch();
  let [block, start] = [first, startOf(first)];
  do {
    const end = startOf(++block);
    yield* chunksBetween(descriptor, start, end, scratch, (bytes) => thread.advance(bytes));
    start = end;
  } while (block < firstBlocks[source + 1] && claim(claims, block));
}

function addSamples({ count, columns: { time, monthFirstShifts } }: Batch, samples: number[]): void {
  const step = Math.ceil(count / SAMPLES_A_BATCH);
  for (let row = step >> 1; row < count; row += step) samples.push(time[row], monthFirstShifts?.[row] || 0, step);
}

async function scan(thread: Thread, context: ScanContext, source: number, part: number, fill: Fill): Promise<Scanned> {
  const { readOptions, subject, budget } = thread.setup;
  const [writer, samples] = [new RunWriter(thread.shelf, context.buckets), [] as number[]];
  const continues = part > context.firstBlocks[source];
  const how = { part, name: labelOf(context.sources, source), subject, continues, rows: budget.batchFixes };
  const findings = await scanBatches(fill, readOptions, how, (batch, ids) => {
    writer.add(batch, ids);
    addSamples(batch, samples);
  });
  return { source, part, findings, runs: writer.runs, counts: writer.counts, samples };
}

export const scanWhole = (thread: Thread, context: ScanContext, source: number): Promise<Scanned> =>
  scan(
    thread,
    context,
    source,
    context.firstBlocks[source],
    fillOf(context.sources[source], (bytes) => thread.advance(bytes)),
  );

/** Reads a share or a range. */
async function scanPart(thread: Thread, context: ScanContext, { source, block, kind }: Start): Promise<Scanned> {
  const { sources, firstBlocks, claims } = context;
  const [first, end] = [firstBlocks[source], firstBlocks[source + 1]];
  const fillRange: Fill = (table) =>
    withFile(sources[source].name, (descriptor) => {
      const range = rangeFrom(thread, context, source, block, descriptor);
      return (block === first ? fillFrom(range) : fillFromRange(headOf(descriptor), range))(table);
    });
  const fill =
    kind === 'range'
      ? fillRange
      : fillOf(sources[source], (bytes) => thread.advance(bytes), [block - first, end - first]);
  try {
    const scanned = await scan(thread, context, source, block, fill);
    if (!scanned.findings?.endsInQuote) return scanned;
  } catch (error) {
    // The error comes again when the file is read in one go, and then with its true line.
    if (!(error instanceof TempointError)) throw error;
  }
  claims.fill(1, first, end);
  return { source, part: block, findings: null, runs: [], counts: [], samples: [] };
}

export async function scanStage(thread: Thread, context: ScanContext): Promise<Scanned[]> {
  const scanned: Scanned[] = [];
  for (const start of claimed(context.starts, context.counter))
    scanned.push(
      await (start.kind === 'whole' ? scanWhole(thread, context, start.source) : scanPart(thread, context, start)),
    );
  for (let block: number; (block = steal(context.claims, leastBlocks(thread.setup.budget.blockBytes))) >= 0;) {
    const source = context.firstBlocks.findIndex((first) => first > block) - 1;
    scanned.push(await scanPart(thread, context, { source, block, kind: 'range' }));
  }
  return scanned;
}
