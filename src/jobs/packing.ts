// A track as bytes, for temporary files and shuffles. Its blocks go as they are in memory and come back unchecked, so
// only the release that packed a track may unpack it. Nothing is stored in this form.
//
//   the length of the JSON: u32 | JSON, padded to 8 bytes | the path's block | each measure's block
import { Block } from '../../bindings/block.js';
import { cutShared, MAX_SHARED_BYTES, sharedSlab, Slab } from '../../bindings/slab.js';
import '../temporal/index.js';
import { wrapMeasure, wrapPoint } from '../temporal/registry.js';
import type { Track } from '../tracks/track.js';
import { toJson } from '../files/fixes.js';

export const padded = (bytes: number): number => Math.ceil(bytes / 8) * 8;

/** All of a track but its values, and the name and the dictionary of each measure. */
type Head = [rest: Omit<Track, 'path' | 'measures'>, measures: [name: string, dictionary: readonly string[]][]];

function textOf(head: Head): string {
  try {
    return JSON.stringify(head);
  } catch {
    // This is several times slower, and takes a bigint.
    return toJson(head);
  }
}

export function packTrack({ path, measures, ...rest }: Track): Uint8Array {
  const head = textOf([rest, Object.entries(measures).map(([name, { block }]) => [name, block.dictionary])]);
  const blocks = [path, ...Object.values(measures)].map(({ block }) => block);
  const headBytes = Buffer.byteLength(head);
  let at = padded(4 + headBytes);
  const bytes = Buffer.allocUnsafe(blocks.reduce((sum, { byteLength }) => sum + byteLength, at)).fill(0, 0, at);
  bytes.writeUInt32LE(headBytes);
  bytes.write(head, 4);
  for (const block of blocks) {
    bytes.set(block.bytes, at);
    at += block.byteLength;
  }
  return bytes;
}

function blockOf(bytes: Uint8Array): Block {
  if (bytes.length > MAX_SHARED_BYTES) return new Block(new Slab(new Uint8Array(bytes).buffer), 0, bytes.length);
  const offset = cutShared(bytes.length);
  sharedSlab.bytes.set(bytes, offset);
  return new Block(sharedSlab, offset, bytes.length);
}

/** Room for many blocks that are all let go together, which the collector would free too late. */
export class Arena {
  private slab = new Slab(new ArrayBuffer(0));
  private used = 0;

  /** Overwrites all its blocks from here on. */
  clear(room: number): void {
    if (this.slab.bytes.length < room) this.slab = new Slab(new ArrayBuffer(padded(room * 1.25)));
    this.used = 0;
  }

  add(bytes: Uint8Array): Block {
    const offset = this.used;
    this.slab.bytes.set(bytes, offset);
    this.used += bytes.length;
    return new Block(this.slab, offset, bytes.length);
  }
}

export function unpackTrack({ buffer, byteOffset, length }: Uint8Array, arena?: Arena): Track {
  const bytes = Buffer.from(buffer, byteOffset, length);
  const [rest, named]: Head = JSON.parse(bytes.toString('utf8', 4, 4 + bytes.readUInt32LE()));
  let at = padded(4 + bytes.readUInt32LE());
  // A block starts with its length.
  function nextBlock(): Block {
    const own = bytes.subarray(at, (at += padded(bytes.readUInt32LE(at))));
    return arena ? arena.add(own) : blockOf(own);
  }
  const path = wrapPoint(nextBlock());
  const measures = named.map(([name, dictionary]) => [name, wrapMeasure(Object.assign(nextBlock(), { dictionary }))]);
  return { ...rest, path, measures: Object.fromEntries(measures) };
}
