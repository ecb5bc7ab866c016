import { randomUUID } from 'node:crypto';
import { createWriteStream, existsSync, fstatSync, openSync, rmSync, statSync } from 'node:fs';
import { realpath, rename, stat } from 'node:fs/promises';
import { dirname, join } from 'node:path';
import { pipeline } from 'node:stream/promises';
import { createGzip } from 'node:zlib';
import { invalid } from '../../bindings/error.js';

const SIGNALS = ['SIGINT', 'SIGTERM', 'SIGHUP'] as const;

/** Refuses an output that is the input, under any name. A missing input, or `-`, is standard input. */
export function checkNotInput(output: string | undefined, input: string | undefined): void {
  if (output === undefined || output === '-') return;
  const options = { bigint: true, throwIfNoEntry: false } as const;
  const read = input === undefined || input === '-' ? fstatSync(0, options) : statSync(input, options);
  const written = statSync(output, options);
  if (read?.isFile() && read.dev === written?.dev && read.ino === written.ino)
    throw invalid(`The output would replace ${input ?? output}, which is the input. Name another`);
}

/**
 * Writes to standard output if the path is missing or `-`. A file is written beside its place and then renamed, so it
 * is whole or absent, and an older one survives a failure. A name that ends in .gz gets gzip.
 */
export async function writeOutput(path: string | undefined, content: string | Iterable<string>): Promise<void> {
  const chunks = typeof content === 'string' ? [content] : content;
  if (path === undefined || path === '-') return pipeline(chunks, process.stdout, { end: false });
  const writeTo = (file: NodeJS.WritableStream): Promise<void> =>
    /\.gz$/i.test(path) ? pipeline(chunks, createGzip(), file) : pipeline(chunks, file);

  const existing = await stat(path).catch(() => undefined);
  // A device or a named pipe must not be replaced.
  if (existing && !existing.isFile()) return writeTo(createWriteStream(path));
  const target = existing ? await realpath(path) : path;
  const partial = join(dirname(target), `.tempoint-${randomUUID()}.part`);
  const discard = (): void => rmSync(partial, { force: true });
  const interrupt = (signal: NodeJS.Signals): void => {
    discard();
    process.kill(process.pid, signal);
  };
  for (const signal of SIGNALS) process.once(signal, interrupt);
  try {
    await writeTo(createWriteStream('', { fd: openSync(partial, 'wx', existing?.mode), flush: true }));
    await rename(partial, target);
  } catch (error) {
    if (existsSync(partial)) discard();
    throw error instanceof Error && 'syscall' in error ? Object.assign(error, { path }) : error;
  } finally {
    for (const signal of SIGNALS) process.off(signal, interrupt);
  }
}
