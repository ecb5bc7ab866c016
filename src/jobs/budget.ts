// How the memory that a job may use is shared out.
import { availableParallelism, totalmem } from 'node:os';
import { expected } from '../../bindings/error.js';

const MB = 2 ** 20;
const MIN_MEMORY = MB;
const MAX_THREADS = 256;

/** What a fix takes while its track is built and worked on: its row, its columns, the path, copies in the core, results. */
const WORKING_BYTES_A_FIX = 160;
/** A partition of this many fixes stays in the processor's cache, and ends soon enough to keep threads level. */
const PARTITION_FIXES = 2 ** 17;
/** Below this a track is small beside Node itself. */
const MIN_TRACK_FIXES = 2 ** 16;

export interface Budget {
  memory: number;
  threads: number;
  /** The bytes that each thread may keep before it spills. */
  shelfBytes: number;
  /** For the core of each thread that the job owns. Tracks pass through once, so a small cache stays warm. */
  cacheBytes: number;
  pageBytes: number;
  /** The unit in which threads share out a file. */
  blockBytes: number;
  batchFixes: number;
  partitionFixes: number;
  sliceFixes: number;
  /** A partition with more has the memory to itself, with no other thread at work. */
  threadFixes: number;
  /** A longer track is cut into stretches, or refused. */
  trackFixes: number;
  /** A larger slice of time is refused. */
  sliceBytes: number;
}

/** The memory of the machine, or of the container. */
const machineMemory = (): number => Math.min(totalmem(), process.constrainedMemory() || Infinity);

/** Bytes, from a number of them or from text such as `256MB`. As in DuckDB's MiB and the JVM, a kilobyte has 1024. */
export function memoryBytes(size: unknown, name: string): number {
  const parts = typeof size === 'string' ? /^(\d+(?:\.\d+)?) ?(?:([kmgt])(?:i?b)?|b?)$/i.exec(size.trim()) : null;
  const bytes = parts ? Number(parts[1]) * 1024 ** ' kmgt'.indexOf(parts[2]?.toLowerCase() ?? ' ') : size;
  if (typeof bytes !== 'number' || !(bytes >= MIN_MEMORY && bytes < Infinity))
    throw expected(`${name} to be a size of 1MB or more, such as 256MB or 4GB`, size);
  return Math.floor(bytes);
}

export function threadCount(count: unknown, name: string): number {
  if (!Number.isInteger(count) || Number(count) < 1 || Number(count) > MAX_THREADS)
    throw expected(`${name} to be a whole number from 1 to ${MAX_THREADS}`, count);
  return Number(count);
}

const within = (value: number, least: number, most: number): number =>
  Math.floor(Math.min(Math.max(value, least), most));

export function budgetOf(given: { memory?: unknown; threads?: unknown }): Budget {
  const memory =
    given.memory === undefined
      ? within(machineMemory() / 4, MIN_MEMORY, 4096 * MB)
      : memoryBytes(given.memory, 'memory');
  const threads =
    given.threads === undefined
      ? within(memory / (96 * MB), 1, Math.min(availableParallelism(), 16))
      : threadCount(given.threads, 'threads');
  const share = memory / threads;
  const fixes = share / WORKING_BYTES_A_FIX;
  // Unless a limit is set, a track is refused only where the machine itself is too small.
  const limit = given.memory === undefined ? machineMemory() : memory;
  return {
    memory,
    threads,
    shelfBytes: Math.max(share / 32, (share - 128 * MB) / 2),
    cacheBytes: within(share / 32, 2 * MB, 8 * MB),
    pageBytes: within(share / 32, 2 ** 14, 8 * MB),
    blockBytes: within(share / 16, 2 ** 18, MB),
    batchFixes: within(fixes / 5, 2 ** 10, 2 ** 18),
    partitionFixes: within(fixes / 4, 2 ** 10, PARTITION_FIXES),
    sliceFixes: within(fixes / 3, 2 ** 10, 2 ** 22),
    threadFixes: within(fixes, MIN_TRACK_FIXES, Infinity),
    trackFixes: within(limit / WORKING_BYTES_A_FIX, MIN_TRACK_FIXES, Infinity),
    sliceBytes: Math.max(limit / 2, 16 * MB),
  };
}

/** About a row of a table of fixes. */
export const TEXT_BYTES_A_FIX = 48;

/** A worker takes about as long to start and to warm up as a summary of this much text takes. */
const BYTES_WORTH_A_THREAD = 96 * MB;

/** Whether input of about this many bytes as text can be held whole: its rows, its tracks, and the work on them. */
export const fitsInMemory = (weight: number, { memory }: Budget): boolean => 3 * weight <= memory;

/** `effort` is how many times as long as a summary the job takes. Input that must spill is worth threads sooner. */
export const threadsFor = (weight: number, effort: number, { memory, threads }: Budget): number =>
  within(Math.max((weight * effort) / BYTES_WORTH_A_THREAD, (6 * weight) / memory), 1, threads);
