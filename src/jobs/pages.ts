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
  private records: { key: number; content: string | Uint8Array; length: number }[] = [];
  private size = 0;

  constructor(shelf: Shelf, pageBytes: number) {
    this.shelf = shelf;
    this.pageBytes = pageBytes;
  }

  add(key: number, content: string | Uint8Array): void {
    const length = Buffer.byteLength(content);
    this.records.push({ key, content, length });
    this.size += HEADER_BYTES + padded(length);
    if (this.size >= this.pageBytes) this.flush();
  }

  finish(): Page[] {
    this.flush();
    return this.pages;
  }

  private flush(): void {
    if (this.records.length === 0) return;
    const ends = new Map<number, number>();
    const place = this.shelf.put(this.size, scratch, ({ buffer }) => {
      const bytes = Buffer.from(buffer);
      let at = 0;
      for (const { key, content, length } of this.records.sort((a, b) => a.key - b.key)) {
        bytes.writeUInt32LE(length, at);
        if (typeof content === 'string') bytes.write(content, at + HEADER_BYTES);
        else bytes.set(content, at + HEADER_BYTES);
        ends.set(key, (at += HEADER_BYTES + padded(length)));
      }
    });
    this.pages.push({ place, keys: Int32Array.from(ends.keys()), ends: Uint32Array.from(ends.values()) });
    [this.records, this.size] = [[], 0];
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
