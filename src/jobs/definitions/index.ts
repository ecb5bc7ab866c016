import { oneOf } from '../../base/arguments.js';
import type { Job } from './job.js';

export type { FieldType, Job, Merge, Survey } from './job.js';

/** A job's code loads only when it runs. */
const DEFINITIONS = {
  summary: () => import('./summary.js'),
  stops: () => import('./stops.js'),
  visits: () => import('./visits.js'),
  encounters: () => import('./encounters.js'),
  density: () => import('./density.js'),
  module: () => import('./module.js'),
};

export const JOB_NAMES = Object.keys(DEFINITIONS) as (keyof typeof DEFINITIONS)[];

/** Checks the options, which are plain data so that any thread or process can load the same job. */
export async function loadJob(name: string, options: object): Promise<Job> {
  const { createJob } = await DEFINITIONS[oneOf(name, JOB_NAMES, 'the job')]();
  return (await createJob(options as never)) as Job;
}
