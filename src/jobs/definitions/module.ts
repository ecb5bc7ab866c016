import { resolve } from 'node:path';
import { pathToFileURL } from 'node:url';
import { describe, invalid } from '../../../bindings/error.js';
import { oneOf, optionsOf, string } from '../../base/arguments.js';
import { toJson } from '../../files/fixes.js';
import type { Track } from '../../tracks/track.js';
import type { Job } from './job.js';

/** Settings for the job `module`. */
export interface ModuleJobOptions {
  /**
   * The path or `file:` URL of a JavaScript module. Its default export takes a track and `argument`, and gives an
   * object, a list of objects or nothing, maybe as a promise. Each thread loads a copy of its own.
   */
  module: string | URL;
  /** Any JSON, for the function. */
  argument?: unknown;
}

/** What a module's function gave, as JSON has it, with the id of the track. A value that is no object is under `value`. */
export type ModuleRow = { trackId: string } & Record<string, unknown>;

interface Exports {
  default?: (track: Track, argument: unknown) => unknown;
  /** Spark needs the columns before the first row. */
  fields?: Job['fields'];
  reads?: Job['reads'];
}

function failure(what: string, cause: unknown): Error {
  return Object.assign(invalid(`${what}: ${cause instanceof Error ? cause.message : String(cause)}`), { cause });
}

function rowsOf(trackId: string, result: unknown): ModuleRow[] {
  return (JSON.parse(toJson([result].flat())) as unknown[])
    .filter((item) => item !== null)
    .map((item) => ({ trackId, ...(typeof item === 'object' && !Array.isArray(item) ? item : { value: item }) }));
}

export const OPTIONS = ['module', 'argument'] as const;

export async function createJob(options: ModuleJobOptions): Promise<Job<Track, ModuleRow>> {
  const { module, argument } = optionsOf(options, OPTIONS);
  const name = module instanceof URL ? module.href : string(module, "module to be a file's path or URL");
  const url = name.startsWith('file:') ? name : pathToFileURL(resolve(name)).href;
  const exports: Exports = await import(url).catch((error: unknown) => {
    throw failure(`The module ${name} does not load`, error);
  });
  const { default: ofTrack, fields, reads = 'tracks' } = exports;
  if (typeof ofTrack !== 'function') throw invalid(`The module ${name} has no function as its default export`);

  return {
    reads: oneOf(reads, ['paths', 'tracks'], "the module's export reads"),
    // Nobody knows, and a slow function on one thread costs more than a needless second thread.
    effort: 100,
    fields: { trackId: 'string', ...fields },
    async run(tracks) {
      const rows: ModuleRow[][] = [];
      for (const track of tracks) {
        try {
          rows.push(rowsOf(track.id, await ofTrack(track, argument)));
        } catch (error) {
          throw failure(`The module ${name} failed on track ${describe(track.id)}`, error);
        }
      }
      return rows.flat();
    },
  };
}
