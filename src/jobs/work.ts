// A job that is ready to start, and what comes of it. Both ways of running one share these.
import type { FileAccount } from '../files/collect/account.js';
import type { AnyJob } from './definitions/index.js';
import type { Census } from './metres.js';
import type { Pool } from './pool.js';
import type { Meter } from './progress.js';
import type { PrintedRows } from './records.js';
import type { Source } from './sources.js';
import type { Thread } from './thread.js';

export interface Work {
  job: AnyJob;
  jobOptions: object;
  sources: Source[];
  /** The size of all sources, unless one is a stream. */
  bytes: number | null;
  /** About what they would take as plain text. */
  weight: number | null;
  /** The first thread. */
  thread: Thread;
  pool: Pool;
  meter: Meter;
}

export interface Done {
  account: FileAccount<object>;
  census: Census;
  /** From the start, each time. Only the pieces of a file may be asynchronous. */
  rows(): Iterable<unknown> | AsyncIterable<unknown>;
  /** The same rows, where the threads have printed them. */
  printed?: Iterable<PrintedRows>;
}

/** Something that can be gone through again and again. */
export const repeatable = <Item>(items: () => Iterator<Item>): Iterable<Item> => ({ [Symbol.iterator]: items });
