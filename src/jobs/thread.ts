// What each thread knows of the job that it works on.
import { forgoPriming } from '../../bindings/slab.js';
import type { AnyReadOptions, Subject } from '../files/options.js';
import type { WorkOptions } from '../tracks/work.js';
import type { Budget } from './budget.js';
import type { DefinitionName } from './definitions/index.js';
import type { Meter } from './progress.js';
import { type Descriptors, Shelf } from './shelf.js';

/** Plain data, the same for all threads. */
export interface Setup {
  name: DefinitionName;
  readOptions: AnyReadOptions;
  subject: Subject;
  budget: Budget;
  /** Set when the rows are to be printed as JSON, to the fields that are needed besides. */
  printedFields: readonly string[] | undefined;
  descriptors: Descriptors;
  /** How much of the present phase is done, in bytes or fixes. */
  progress: BigInt64Array;
}

/** Long enough to cost nothing, and short enough for a signal to seem at once. */
const BUSY_MS = 50;

/** Only the first thread has these. Workers are ended from outside. */
interface Oversight {
  signal: AbortSignal;
  meter: Meter;
}

export class Thread {
  readonly setup: Setup;
  readonly shelf: Shelf;
  private readonly oversight: Oversight | undefined;
  private nextPause = performance.now() + BUSY_MS;

  constructor(setup: Setup, number: number, oversight?: Oversight) {
    forgoPriming();
    this.setup = setup;
    this.shelf = new Shelf(setup.budget.shelfBytes, setup.descriptors, number);
    this.oversight = oversight;
  }

  /** Counts work as done, and now and then lets timers, signals and the messages of workers through. */
  async advance(amount: number): Promise<void> {
    if (amount > 0) Atomics.add(this.setup.progress, 0, BigInt(amount));
    if (this.oversight && performance.now() > this.nextPause) {
      this.oversight.meter.report();
      await new Promise(setImmediate);
      this.nextPause = performance.now() + BUSY_MS;
    }
    this.oversight?.signal.throwIfAborted();
  }

  /** For a call of the library that tells its own progress, and counts for this much work. */
  workOptions(amount: number): WorkOptions {
    let counted = 0;
    const onProgress = (share: number): void => {
      const done = Math.floor(share * amount);
      Atomics.add(this.setup.progress, 0, BigInt(done - counted));
      counted = done;
      this.oversight?.meter.report();
    };
    return { signal: this.oversight?.signal, onProgress };
  }
}

/** The tasks that this thread wins, from a counter that all threads share. */
export function* claimed<Task>(tasks: readonly Task[], counter: Int32Array): Generator<Task> {
  for (let next; (next = Atomics.add(counter, 0, 1)) < tasks.length;) yield tasks[next];
}

/** FNV-1a and a last mix, so that ids which differ in one digit spread evenly. */
export function bucketOf(text: string, buckets: number): number {
  let hash = 0x811c9dc5;
  for (let i = 0; i < text.length; i++) hash = Math.imul(hash ^ text.charCodeAt(i), 0x01000193);
  return (Math.imul(hash ^ (hash >>> 15), 0x9e3779b1) >>> 8) % buckets;
}
