import { oneOf } from '../../base/arguments.js';
import type { Job, WritingJob } from './job.js';

export type { FieldType, Job, Merge, Survey, WritingJob } from './job.js';

export interface Definition {
  /** The names of the options that `createJob` takes. */
  OPTIONS: readonly string[];
  /** Checks the options, which are plain data so that any thread or process can make the same job. */
  createJob(options: never): Job<never> | WritingJob | Promise<Job<never>>;
}

/** A job's code loads only when it runs. */
const WITH_ROWS = {
  summary: () => import('./summary.js'),
  stops: () => import('./stops.js'),
  trips: () => import('./trips.js'),
  days: () => import('./days.js'),
  visits: () => import('./visits.js'),
  encounters: () => import('./encounters.js'),
  density: () => import('./density.js'),
  series: () => import('./series.js'),
  module: () => import('./module.js'),
};

const DEFINITIONS = { ...WITH_ROWS, convert: () => import('./convert.js'), tracks: () => import('./tracks.js') };

export const JOB_NAMES = Object.keys(WITH_ROWS) as (keyof typeof WITH_ROWS)[];

export type DefinitionName = keyof typeof DEFINITIONS;

export const definitionOf = (name: DefinitionName): Promise<Definition> => DEFINITIONS[name]();

export type AnyJob = Job<unknown> | WritingJob;

export const createJob = async (name: DefinitionName, options: object): Promise<AnyJob> =>
  (await (await definitionOf(name)).createJob(options as never)) as AnyJob;

/** One of the jobs that give rows. */
export const loadJob = async (name: string, options: object): Promise<Job> =>
  (await createJob(oneOf(name, JOB_NAMES, 'the job'), options)) as Job;

/** Adds a definition on this thread alone, so it can run only with one thread. */
export function define(name: string, definition: Definition): DefinitionName {
  Object.assign(DEFINITIONS, { [name]: async () => definition });
  return name as DefinitionName;
}
