// From the names of files, folders and patterns to the list of what to read.
import type { Dirent } from 'node:fs';
import { readdirSync, statSync } from 'node:fs';
import { join } from 'node:path';
import { fileURLToPath } from 'node:url';
import { expected, invalid } from '../../bindings/error.js';
import { FILE_ENDINGS } from '../files/input/endings.js';

/** The path or `file:` URL of a file or a folder, a pattern such as `2024/*.csv.gz`, or a stream of a file's content. */
export type JobInput = string | URL | AsyncIterable<Uint8Array | string>;

export interface Source {
  /** The path as it was given or found. */
  name: string;
  /** Null for a stream or a pipe, which can be read only once, and only by the first thread. */
  size: number | null;
  stream?: AsyncIterable<Uint8Array | string>;
}

export interface Sources {
  sources: Source[];
  notes: string[];
}

/** Such as `.DS_Store`, and the `_SUCCESS` and `_temporary` that Spark leaves. */
const isHidden = ({ name }: Dirent): boolean => /^[._]/.test(name);

/** With `day2` before `day10`, whatever the locale. */
function sortedByName(paths: string[]): string[] {
  const keyed = paths.map((path) => [path.replace(/\d+/g, (digits) => digits.padStart(20, '0')) + path, path]);
  return keyed.sort(([a], [b]) => (a < b ? -1 : 1)).map(([, path]) => path);
}

/** Links to folders are not followed, so there is no circle. */
function filesUnder(folder: string): string[] {
  return readdirSync(folder, { withFileTypes: true }).flatMap((entry) => {
    const path = join(folder, entry.name);
    if (isHidden(entry)) return [];
    return entry.isDirectory() ? filesUnder(path) : path;
  });
}

function readableIn(folder: string, notes: string[]): string[] {
  const all = sortedByName(filesUnder(folder));
  const isReadable = (path: string): boolean => FILE_ENDINGS.test(path) && !statSync(path).isDirectory();
  const [readable, others] = [all.filter(isReadable), all.filter((path) => !isReadable(path))];
  if (readable.length === 0)
    throw invalid(
      `The folder ${folder} has no file with a known ending. To read others, give a pattern such as "*.log"`,
    );
  if (others.length > 0) {
    const more = others.length > 1 ? ` and ${others.length - 1} more` : '';
    notes.push(`Files with an unknown ending are not read: ${others[0]}${more}`);
  }
  return readable;
}

async function filesNamedBy(name: string, notes: string[]): Promise<string[]> {
  if (!/[*?[{]/.test(name) || statSync(name, { throwIfNoEntry: false }))
    return statSync(name).isDirectory() ? readableIn(name, notes) : [name];
  const { glob } = await import('tinyglobby');
  const pattern = process.platform === 'win32' ? name.replaceAll('\\', '/') : name;
  const found = await glob(pattern, { expandDirectories: false, absolute: /^(?:\/|\w:)/.test(pattern) });
  if (found.length === 0) throw invalid(`No file is called ${name}, and none matches it as a pattern`);
  return sortedByName(found);
}

/** In the order given. A file that is named twice, under any name, is read once. */
export async function findSources(inputs: JobInput | readonly JobInput[]): Promise<Sources> {
  const found: Sources = { sources: [], notes: [] };
  const seen = new Set<unknown>();
  const add = (identity: unknown, source: Source): void => {
    if (!seen.has(identity)) found.sources.push(source);
    seen.add(identity);
  };
  for (const input of Array.isArray(inputs) ? (inputs as JobInput[]) : [inputs as JobInput]) {
    if (typeof input === 'string' || input instanceof URL) {
      if (typeof input === 'string' ? /[\n\0]/.test(input) : input.protocol !== 'file:')
        throw expected("a file's path", String(input));
      for (const name of await filesNamedBy(input instanceof URL ? fileURLToPath(input) : input, found.notes)) {
        const stats = statSync(name, { bigint: true });
        add(stats.ino ? `${stats.dev} ${stats.ino}` : name, {
          name,
          size: stats.isFile() && stats.size > 0 ? Number(stats.size) : null,
        });
      }
    } else if (typeof input?.[Symbol.asyncIterator] === 'function') {
      add(input, {
        name: input === process.stdin ? 'standard input' : `stream ${found.sources.length + 1}`,
        size: null,
        stream: input,
      });
    } else throw expected('a path, a pattern or a stream, or a list of them', input);
  }
  if (found.sources.length === 0) throw invalid('Expected at least one input');
  return found;
}

/** The bytes of all, or null if one is a stream. */
export const sizeOf = (sources: readonly Source[]): number | null =>
  sources.reduce((sum: number | null, { size }) => (sum === null || size === null ? null : sum + size), 0);
