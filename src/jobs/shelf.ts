// Where one thread puts bytes that any thread may read later: shared memory while there is room, and then a file.
import { closeSync, openSync, readSync, unlinkSync, writeSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { overLimit, TempointError } from '../../bindings/error.js';

/** Bytes on a shelf. Threads share file descriptors, so this is all that another needs. */
export type Place = { memory: SharedArrayBuffer } | { descriptor: number; offset: number };

/** The descriptors of all threads' files, so that the first thread can close those of one that has died. */
export type Descriptors = Int32Array;

const UNOPENED = -1;
/** Work that is still winding down after a failure must not open another. */
const CLOSED = -2;

export const sharedInts = (count: number): Int32Array => new Int32Array(new SharedArrayBuffer(4 * count));

export const newDescriptors = (threads: number): Descriptors => sharedInts(threads).fill(UNOPENED);

export function closeAll(descriptors: Descriptors): void {
  descriptors.forEach((_, thread) => {
    const descriptor = Atomics.exchange(descriptors, thread, CLOSED);
    if (descriptor >= 0) closeSync(descriptor);
  });
}

/** The file loses its name at once, so the system frees it however the process ends. */
function openNameless(): number {
  const path = join(tmpdir(), `tempoint-${crypto.randomUUID()}`);
  const descriptor = openSync(path, 'wx+', 0o600);
  unlinkSync(path);
  return descriptor;
}

export class Shelf {
  private room: number;
  private fileLength = 0;
  private readonly descriptors: Descriptors;
  private readonly thread: number;

  constructor(room: number, descriptors: Descriptors, thread: number) {
    this.room = room;
    this.descriptors = descriptors;
    this.thread = thread;
  }

  /** Keeps the bytes that `write` fills. Those for the file are made in the scratch buffer. */
  put(length: number, scratch: Scratch, write: (bytes: Uint8Array) => void): Place {
    const memory = length <= this.room ? new SharedArrayBuffer(length) : null;
    const bytes = memory ? new Uint8Array(memory) : scratch.take(length);
    write(bytes);
    if (memory === null) return this.spill(bytes);
    this.room -= length;
    return { memory };
  }

  private spill(bytes: Uint8Array): Place {
    const { descriptors, thread, fileLength: offset } = this;
    try {
      if (descriptors[thread] === UNOPENED) descriptors[thread] = openNameless();
      for (let done = 0; done < bytes.length;)
        done += writeSync(descriptors[thread], bytes, done, bytes.length - done, offset + done);
    } catch (error) {
      const cause = (error as Error).message.replace(/^\w+: |,.*/g, '');
      throw overLimit(
        `A temporary file in ${tmpdir()} cannot be written: ${cause}. Set TMPDIR to a folder with room, or raise the option \`memory\``,
      );
    }
    this.fileLength += bytes.length;
    return { descriptor: descriptors[thread], offset };
  }
}

/** A buffer that is used again and again, since fresh pages are dear and the collector frees them late. */
export class Scratch {
  private buffer = new ArrayBuffer(0);

  /** The content is whatever was there. */
  take(length: number): Uint8Array {
    if (this.buffer.byteLength < length) this.buffer = new ArrayBuffer(Math.ceil(length * 1.125));
    return new Uint8Array(this.buffer, 0, length);
  }
}

/** Some of the bytes at a place. They may lie in the scratch buffer, and last until its next use. */
export function bytesAt(place: Place, start: number, end: number, scratch: Scratch): Uint8Array {
  if ('memory' in place) return new Uint8Array(place.memory, start, end - start);
  const bytes = scratch.take(end - start);
  for (let done = 0; done < bytes.length;) {
    const count = readSync(place.descriptor, bytes, done, bytes.length - done, place.offset + start + done);
    if (count === 0) throw new TempointError('INTERNAL', 'A temporary file is shorter than what was written to it');
    done += count;
  }
  return bytes;
}
