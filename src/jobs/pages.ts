// Results on a shelf: records under whole-number keys, such as a track's place in the input or a slice of time.
import { padded } from './packing.js';
import { bytesAt, type Place, Scratch, type Shelf } from './shelf.js';

/** Records in the order of their keys. Each is its length as a u32, four unused bytes, and its bytes padded to 8. */
export interface Page {
  place: Place;
  /** The distinct keys, rising. */
  keys: Int32Array;
  /** Where the records of each key end. */
  ends: Uint32Array;
}

const HEADER_BYTES = 8;

const scratch = new Scratch();

/** Collects records, and puts them on the shelf a page at a time. Those of one key keep their order. */
export class PageWriter {
  private readonly pages: Page[] = [];
  private readonly shelf: Shelf;
  private readonly pageBytes: number;
  /** Records wait as bytes, since texts that live this long would fill the old part of the heap. */
  private waiting = Buffer.alloc(0);
  private keys: number[] = [];
  private ends: number[] = [];

  constructor(shelf: Shelf, pageBytes: number) {
    this.shelf = shelf;
    this.pageBytes = pageBytes;
  }

  add(key: number, content: string | Uint8Array): void {
    const length = Buffer.byteLength(content);
    const size = HEADER_BYTES + padded(length);
    if ((this.ends.at(-1) ?? 0) + size > this.waiting.length) this.flush();
    if (size > this.waiting.length) this.waiting = Buffer.allocUnsafeSlow(Math.max(size, this.pageBytes));
    const { waiting } = this;
    const start = this.ends.at(-1) ?? 0;
    waiting.writeUInt32LE(length, start);
    if (typeof content === 'string') waiting.write(content, start + HEADER_BYTES);
    else waiting.set(content, start + HEADER_BYTES);
    this.keys.push(key);
    this.ends.push(start + size);
  }

  /** The pages since the last call. */
  finish(): Page[] {
    this.flush();
    return this.pages.splice(0);
  }

  private flush(): void {
    const { waiting, keys, ends } = this;
    if (keys.length === 0) return;
    const endOfKey = new Map<number, number>();
    const place = this.shelf.put(ends[ends.length - 1], scratch, (bytes) => {
      let at = 0;
      for (const record of [...keys.keys()].sort((a, b) => keys[a] - keys[b]))
        endOfKey.set(keys[record], (at += waiting.copy(bytes, at, ends[record - 1] ?? 0, ends[record])));
    });
    this.pages.push({ place, keys: Int32Array.from(endOfKey.keys()), ends: Uint32Array.from(endOfKey.values()) });
    [this.keys, this.ends] = [[], []];
  }
}

/** How many of a page's keys are below one. */
function countBelow({ keys }: Page, key: number): number {
  let low = 0;
  for (let high = keys.length; low < high;) {
    const middle = (low + high) >>> 1;
    if (keys[middle] < key) low = middle + 1;
    else high = middle;
  }
  return low;
}

function* recordsAt(page: Page, from: number, to: number, into: Scratch): Generator<Buffer> {
  if (from === to) return;
  const { buffer, byteOffset, length } = bytesAt(page.place, page.ends[from - 1] ?? 0, page.ends[to - 1], into);
  const bytes = Buffer.from(buffer, byteOffset, length);
  for (let at = 0; at < length;) {
    const size = bytes.readUInt32LE(at);
    yield bytes.subarray(at + HEADER_BYTES, at + HEADER_BYTES + size);
    at += HEADER_BYTES + padded(size);
  }
}

/** The records with keys from one up to another, page by page. Each lasts until the next is asked for. */
export function* recordsBetween(pages: readonly Page[], from: number, to: number): Generator<Buffer> {
  const into = new Scratch();
  for (const page of pages) yield* recordsAt(page, countBelow(page, from), countBelow(page, to), into);
}

/** The bytes that the pages hold under each key. */
export function sizesByKey(pages: readonly Page[], keyCount: number): Float64Array {
  const sizes = new Float64Array(keyCount);
  for (const { keys, ends } of pages) keys.forEach((key, k) => (sizes[key] += ends[k] - (ends[k - 1] ?? 0)));
  return sizes;
}

/** Every record, by key, and within a key by page. Each lasts until the next is asked for. */
export function* recordsInOrder(pages: readonly Page[]): Generator<Buffer> {
  const entries = new Float64Array(pages.reduce((sum, { keys }) => sum + keys.length, 0));
  let count = 0;
  pages.forEach(({ keys }, page) => keys.forEach((key) => (entries[count++] = key * pages.length + page)));
  const [next, into] = [new Int32Array(pages.length), new Scratch()];
  for (const entry of entries.sort()) {
    const page = entry % pages.length;
    yield* recordsAt(pages[page], next[page], ++next[page], into);
  }
}
