import { accessSync, constants, createWriteStream, existsSync, fstatSync, openSync, rmSync, statSync } from 'node:fs';
import { realpath, rename, stat } from 'node:fs/promises';
import { dirname, join } from 'node:path';
import { pipeline } from 'node:stream/promises';
import { invalid } from '../../bindings/error.js';

const SIGNALS = ['SIGINT', 'SIGTERM', 'SIGHUP'] as const;

/** Refuses an output that is an input, under any name. No input, or `-`, is standard input. */
export function checkNotInput(output: string | undefined, inputs: string | readonly string[] | undefined): void {
  if (output === undefined || output === '-') return;
  const options = { bigint: true, throwIfNoEntry: false } as const;
  const [written, names] = [statSync(output, options), [inputs ?? []].flat()];
  for (const input of written === undefined ? [] : names.length > 0 ? names : ['-']) {
    const read = input === '-' ? fstatSync(0, options) : statSync(input, options);
    if (read?.isFile() && read.dev === written?.dev && read.ino === written.ino)
      throw invalid(`The output would replace ${input === '-' ? output : input}, which is the input. Name another`);
  }
}

/** Fails now where writing would fail after a long job. */
export function checkWritable(path: string | undefined): void {
  if (path === undefined || path === '-') return;
  try {
    const existing = statSync(path, { throwIfNoEntry: false });
    if (existing?.isDirectory()) throw invalid(`${path} is a folder, not a file`);
    if (existing === undefined) accessSync(dirname(path), constants.W_OK);
  } catch (error) {
    throw withPath(error, path);
  }
}

const withPath = (error: unknown, path: string): unknown =>
  error instanceof Error && 'syscall' in error ? Object.assign(error, { path }) : error;

type Content = string | Iterable<string | Uint8Array> | AsyncIterable<string | Uint8Array>;

const CHUNK_LENGTH = 2 ** 16;

/** Small pieces go out together, since each write is a call of the system. */
async function* inChunks(pieces: Exclude<Content, string>): AsyncGenerator<Uint8Array> {
  let [chunk, length] = [[] as Uint8Array[], 0];
  for await (const piece of pieces) {
    const bytes = typeof piece === 'string' ? Buffer.from(piece) : piece;
    chunk.push(bytes);
    if ((length += bytes.length) < CHUNK_LENGTH) continue;
    yield chunk.length === 1 ? bytes : Buffer.concat(chunk);
    [chunk, length] = [[], 0];
  }
  if (length > 0) yield Buffer.concat(chunk);
}

/**
 * Writes to standard output if the path is missing or `-`. A file is written beside its place and then renamed, so it
 * is whole or absent, and an older one survives a failure. A name that ends in .gz gets gzip.
 */
export async function writeOutput(path: string | undefined, content: Content): Promise<void> {
  const chunks = inChunks(typeof content === 'string' ? [content] : content);
  if (path === undefined || path === '-') return pipeline(chunks, process.stdout, { end: false });
  const writeTo = async (file: NodeJS.WritableStream): Promise<void> =>
    /\.gz$/i.test(path) ? pipeline(chunks, (await import('node:zlib')).createGzip(), file) : pipeline(chunks, file);

  const existing = await stat(path).catch(() => undefined);
  // A device or a named pipe must not be replaced.
  if (existing && !existing.isFile()) return writeTo(createWriteStream(path));
  const target = existing ? await realpath(path) : path;
  const partial = join(dirname(target), `.tempoint-${crypto.randomUUID()}.part`);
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
    throw withPath(error, path);
  } finally {
    for (const signal of SIGNALS) process.off(signal, interrupt);
  }
}
