// Runs a stage on this thread and on workers at once. They take their tasks from counters in shared memory, so none
// waits for this thread to hand out work, and one that starts late simply does less.
import { createRequire } from 'node:module';
import { dirname, join } from 'node:path';
import { Worker } from 'node:worker_threads';
import { type ErrorCode, overLimit, TempointError } from '../../bindings/error.js';
import { sharedInts } from './shelf.js';

/** Whether a worker takes part in a stage is settled by whoever first changes its gate. */
export const enum Gate {
  Open,
  Entered,
  Closed,
}

export interface Order {
  stage: string;
  context: unknown;
  gates: Int32Array;
}

/** Cloning an error drops its class and its own properties. */
export interface Failure {
  error: unknown;
  properties: { name?: string; code?: string };
}

export type Reply = { result: unknown } | { failure: Failure };

export function failureOf(error: unknown): Failure {
  if (!(error instanceof Error)) return { error: new Error(String(error)), properties: {} };
  const { name, code, errno, syscall, path, message, stack } = error as NodeJS.ErrnoException;
  const properties = { name, code, ...(syscall && { errno, syscall, path }) };
  return { error: Object.assign(new Error(message), { stack }), properties };
}

function errorOf({ error, properties }: Failure): unknown {
  if (properties.name !== 'TempointError') return Object.assign(error as Error, properties);
  return new TempointError(properties.code as ErrorCode, (error as Error).message);
}

function startWorker(workerData: unknown): Worker {
  const root = dirname(createRequire(import.meta.url).resolve('tempoint/package.json'));
  return new Worker(join(root, 'dist/job-worker.js'), {
    workerData,
    // A worker's temporary file is read after the worker has ended.
    trackUnmanagedFds: false,
    resourceLimits: { maxYoungGenerationSizeMb: 16 },
    // A worker cannot start under this flag of the parent's.
    execArgv: process.execArgv.some((flag) => flag.startsWith('--input-type')) ? [] : undefined,
  });
}

export class Pool {
  private readonly workers: Worker[] = [];
  private readonly stop = new AbortController();
  private readonly stopped: Promise<never>;

  /** Aborted by the first failure on any thread, with that failure as its reason. */
  readonly signal = this.stop.signal;

  constructor() {
    this.stopped = new Promise((_, reject) => this.signal.addEventListener('abort', () => reject(this.signal.reason)));
    this.stopped.catch(() => undefined);
  }

  get threads(): number {
    return this.workers.length + 1;
  }

  fail(reason: unknown): void {
    this.stop.abort(reason);
  }

  /** Does not wait for work that is stalled, as on a stream, once something has failed. */
  untilFailure<Result>(work: Promise<Result>): Promise<Result> {
    return Promise.race([work, this.stopped]);
  }

  /** Starts workers until there are this many threads. Each gets the setup and its own number. */
  grow(threads: number, setup: unknown): void {
    this.signal.throwIfAborted();
    while (this.threads < threads) {
      const worker = startWorker({ setup, thread: this.threads });
      worker.on('message', (reply: Reply) => 'failure' in reply && this.fail(errorOf(reply.failure)));
      worker.on('error', (error: NodeJS.ErrnoException) =>
        this.fail(error.code === 'ERR_WORKER_OUT_OF_MEMORY' ? overLimit('A worker thread ran out of memory') : error),
      );
      worker.on('exit', (code) =>
        this.fail(
          new TempointError('INVALID_INPUT', `A worker thread was ended, with code ${code}, before its work was done`),
        ),
      );
      this.workers.push(worker);
    }
  }

  /** What each thread that took part gave, with this thread's first. */
  async run<Result>(stage: string, context: unknown, here: () => Promise<Result>): Promise<Result[]> {
    const gates = sharedInts(this.threads);
    const results: Result[] = [];
    const replies = this.workers.map((worker, k) => {
      worker.postMessage({ stage, context, gates } satisfies Order);
      let listener: (reply: Reply) => void;
      const received = new Promise<void>((resolve) => {
        listener = (reply) => 'result' in reply && resolve(void results.push(reply.result as Result));
        worker.on('message', listener);
      });
      return async () => {
        if (Atomics.compareExchange(gates, k + 1, Gate.Open, Gate.Closed) === Gate.Entered) await received;
        worker.off('message', listener);
      };
    });
    const own = await here();
    await this.untilFailure(Promise.all(replies.map((wait) => wait())));
    return [own, ...results];
  }

  /** Ends the workers, whatever they are doing. */
  async close(): Promise<void> {
    await Promise.all(this.workers.splice(0).map((worker) => worker.removeAllListeners('exit').terminate()));
  }
}
