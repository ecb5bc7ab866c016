// Starts a job in the way that suits its input, and cleans up after it.
import { expected } from '../../bindings/error.js';
import { optionsOf } from '../base/arguments.js';
import { type AnyReadOptions, checkReadOptions, READ_OPTIONS, type Subject } from '../files/options.js';
import { budgetOf, fitsInMemory, TEXT_BYTES_A_FIX, threadsFor } from './budget.js';
import { type AnyJob, createJob, type DefinitionName, definitionOf } from './definitions/index.js';
import { headOf, isParquet, rangesOf, withFile } from './fills.js';
import { runInMemory } from './in-memory.js';
import { Pool } from './pool.js';
import { type JobProgress, Meter } from './progress.js';
import { closeAll, newDescriptors } from './shelf.js';
import { findSources, type JobInput, sizeOf, type Source } from './sources.js';
import { Thread } from './thread.js';
import type { Done, Work } from './work.js';

/** How a job is run. None of these changes its rows or their order. */
export interface RunOptions {
  /**
   * The memory for data, in bytes or as text such as `256MB`. What does not fit goes to temporary files. A quarter of the
   * machine's by default, and at most 4 GB.
   */
  memory?: number | string;
  /** The most threads to use, this one included. By default one for each core, up to 16, and for each 96 MB of `memory`. */
  threads?: number;
  /** Called up to ten times a second. */
  onProgress?: (progress: JobProgress) => void;
  /** Stops the job, which then rejects with the signal's reason. */
  signal?: AbortSignal;
}

export interface Execution extends Done {
  job: AnyJob;
  /** Frees the temporary files, after which there are no more rows. */
  close(): void;
}

/** Options of a job that the reader needs too. */
const SHARED_OPTIONS = ['maxGap', 'zone', 'precision'];

/** Threads get copies of the options, in which a class would be lost. Times and intervals go as their text. */
function plainData(value: unknown, name: string, depth = 0): unknown {
  if (typeof value === 'function' || typeof value === 'symbol' || depth > 100)
    throw expected(`${name} to be plain data`, value);
  if (typeof value !== 'object' || value === null) return value;
  if (Array.isArray(value) || ArrayBuffer.isView(value))
    return Array.from(value as unknown[], (item) => plainData(item, name, depth + 1));
  if ('toJSON' in value && typeof value.toJSON === 'function') return value.toJSON();
  if (![null, Object.prototype].includes(Object.getPrototypeOf(value)) && value.constructor?.name !== 'Object')
    throw expected(`${name} to be plain data`, value);
  return Object.fromEntries(Object.entries(value).map(([key, item]) => [key, plainData(item, name, depth + 1)]));
}

/** The reader's `unit` is that of a speed, and a job's speeds are metres a second. */
function readerNames({ reads }: AnyJob, subject: Subject): string[] {
  const unused = ['unit', ...(reads === 'paths' ? ['measures', 'properties'] : [])];
  return READ_OPTIONS[subject].filter((name) => !unused.includes(name));
}

function readOptionsOf(job: AnyJob, given: AnyReadOptions, subject: Subject): AnyReadOptions {
  const columns = job.reads === 'paths' ? { measures: [], properties: [] } : {};
  const speeds = given.maxSpeed === undefined ? {} : { unit: 'm/s' as const };
  return checkReadOptions({ ...job.readDefaults, ...columns, ...speeds, ...given }, subject);
}

/** Gzip and ZIP, by their first bytes. Few files of fixes shrink more than this. */
const PACKED = ['\x1f\x8b', 'PK'];
const PACKING = 8;

async function weightOf(sources: readonly Source[]): Promise<number | null> {
  let weight = 0;
  for (const { name, size } of sources) {
    if (size === null) return null;
    weight += await withFile(name, async (descriptor) => {
      const head = headOf(descriptor, 8);
      if (!isParquet(head))
        return PACKED.some((mark) => String.fromCharCode(...head).startsWith(mark)) ? size * PACKING : size;
      const { instantsIn } = await import('../parquet/source.js');
      // A damaged file is refused when it is read, under its name.
      return TEXT_BYTES_A_FIX * (await instantsIn(rangesOf(descriptor, size, async () => undefined)).catch(() => 0));
    });
  }
  return weight;
}

async function carryOut(work: Work): Promise<Done> {
  const { weight, sources, job, pool, thread } = work;
  const { budget } = thread.setup;
  const known = weight ?? sources.reduce((sum, { size }) => sum + (size ?? 0), 0);
  pool.grow(threadsFor(known, job.effort ?? 1, budget), thread.setup);
  if (weight !== null && fitsInMemory(weight, budget) && pool.threads === 1) return runInMemory(work);
  return (await import('./in-parts.js')).runInParts(work);
}

/** `options` are those of the job, of the reader and of the run together. */
export async function execute(
  name: DefinitionName,
  inputs: JobInput | readonly JobInput[],
  options: RunOptions | undefined,
  printedFields?: readonly string[],
): Promise<Execution> {
  const { memory, threads, onProgress, signal, ...rest } = optionsOf(options);
  if (onProgress !== undefined && typeof onProgress !== 'function')
    throw expected('onProgress to be a function', onProgress);
  if (signal !== undefined && !(signal instanceof AbortSignal)) throw expected('an AbortSignal', signal);
  const budget = budgetOf({ memory, threads });
  const { OPTIONS } = await definitionOf(name);
  const given = Object.entries(rest).flatMap(([key, value]) =>
    value === undefined ? [] : [[key, plainData(value, key)] as const],
  );
  const jobOptions = Object.fromEntries(given.filter(([key]) => OPTIONS.includes(key)));
  const job = await createJob(name, jobOptions);
  const subject = job.reads === 'series' ? 'readings' : 'fixes';
  optionsOf<Record<string, unknown>, string[]>(rest, [
    ...new Set([...OPTIONS, ...readerNames(job, subject), 'memory', 'threads']),
  ]);
  const forReader = given.filter(([key]) => !OPTIONS.includes(key) || SHARED_OPTIONS.includes(key));
  const readOptions = readOptionsOf(job, Object.fromEntries(forReader), subject);

  const { sources, notes } = await findSources(inputs);
  const weight = await weightOf(sources);
  const bytes = sizeOf(sources);
  const [pool, meter, descriptors] = [new Pool(), new Meter(onProgress), newDescriptors(budget.threads)];
  const thread = new Thread(
    { name, readOptions, subject, budget, printedFields, descriptors, progress: meter.counter },
    0,
    {
      signal: pool.signal,
      meter,
    },
  );
  const close = (): void => closeAll(descriptors);
  const abort = (): void => pool.fail(signal?.reason);
  signal?.throwIfAborted();
  signal?.addEventListener('abort', abort);
  // While this thread waits for the others, their progress is told too.
  const ticker =
    onProgress && setInterval(() => void thread.advance(0).catch((error) => pool.fail(error)), 200).unref();
  try {
    const done = await pool.untilFailure(carryOut({ job, jobOptions, sources, bytes, weight, thread, pool, meter }));
    void pool.close();
    return { ...done, account: { ...done.account, notes: [...notes, ...done.account.notes] }, job, close };
  } catch (error) {
    pool.fail(error);
    await pool.close();
    close();
    throw error;
  } finally {
    clearInterval(ticker);
    signal?.removeEventListener('abort', abort);
  }
}
