// Columns grow by pages, so that growing never copies and never holds twice the data.
import { giveBuffer, takeFloats, takeInts } from './buffers.js';

const PAGE_BITS = 12;
export const PAGE_ROWS = 1 << PAGE_BITS;
const PAGE_MASK = PAGE_ROWS - 1;

const BLANK = new Float64Array(PAGE_ROWS).fill(NaN);

abstract class Paged<Page extends Float64Array | Int32Array> {
  protected readonly pages: (Page | undefined)[] = [];
  private released = 0;

  protected abstract blank(length: number): Page;

  get isEmpty(): boolean {
    return this.pages.length === 0;
  }

  /** Sets the rows from `first` on. */
  setRange(first: number, values: Page): void {
    for (let done = 0; done < values.length;) {
      const row = first + done;
      const count = Math.min(PAGE_ROWS - (row & PAGE_MASK), values.length - done);
      const page = (this.pages[row >>> PAGE_BITS] ??= this.blank(PAGE_ROWS));
      page.set(values.subarray(done, (done += count)), row & PAGE_MASK);
    }
  }

  /** The rows from `first` to `end` or to the end of their page, as a view. Undefined if that page has no value. */
  run(first: number, end: number): Page | undefined {
    const start = first & PAGE_MASK;
    return this.pages[first >>> PAGE_BITS]?.subarray(start, start + end - first) as Page | undefined;
  }

  /** A copy of the rows from `first` to before `end`, or undefined if their pages have no value. */
  slice(first: number, end: number): Page | undefined {
    let copy: Page | undefined;
    for (let row = first; row < end; row = nextPage(row)) {
      const run = this.run(row, end);
      if (run) (copy ??= this.blank(end - first)).set(run, row - first);
    }
    return copy;
  }

  /** Frees the pages that lie before a row. */
  release(row: number): void {
    const end = Math.min(Math.floor(row / PAGE_ROWS), this.pages.length);
    for (; this.released < end; this.pages[this.released++] = undefined) {
      const page = this.pages[this.released];
      if (page) giveBuffer(page.buffer);
    }
  }
}

/** The first row of the page after this row's. */
export const nextPage = (row: number): number => row - (row & PAGE_MASK) + PAGE_ROWS;

/** A number for some rows, and NaN for the others. */
export class Column extends Paged<Float64Array> {
  protected blank(length: number): Float64Array {
    return takeFloats(length).fill(NaN);
  }

  get(row: number): number {
    const page = this.pages[row >>> PAGE_BITS];
    return page === undefined ? NaN : page[row & PAGE_MASK];
  }

  set(row: number, value: number): void {
    (this.pages[row >>> PAGE_BITS] ??= this.blank(PAGE_ROWS))[row & PAGE_MASK] = value;
  }

  /** The values of consecutive rows, which may be a view of a page. */
  between(first: number, end: number): Float64Array {
    const values = end <= nextPage(first) ? this.run(first, end) : this.slice(first, end);
    return values ?? this.blank(end - first);
  }

  gather(rows: Int32Array): Float64Array {
    const values = new Float64Array(rows.length);
    const { pages } = this;
    for (let i = 0; i < rows.length;) {
      const number = rows[i] >>> PAGE_BITS;
      const page = pages[number] ?? BLANK;
      for (; i < rows.length && rows[i] >>> PAGE_BITS === number; i++) values[i] = page[rows[i] & PAGE_MASK];
    }
    return values;
  }

  pageOf(row: number): Float64Array {
    return this.pages[row >>> PAGE_BITS] ?? BLANK;
  }

  /** Changes every number. */
  map(change: (value: number) => number): void {
    for (const page of this.pages) {
      page?.forEach((value, i) => {
        if (!Number.isNaN(value)) page[i] = change(value);
      });
    }
  }
}

/** A whole number for every row. */
export class IntColumn extends Paged<Int32Array> {
  protected blank(length: number): Int32Array {
    return takeInts(length);
  }

  get(row: number): number {
    return (this.pages[row >>> PAGE_BITS] as Int32Array)[row & PAGE_MASK];
  }

  set(row: number, value: number): void {
    (this.pages[row >>> PAGE_BITS] ??= this.blank(PAGE_ROWS))[row & PAGE_MASK] = value;
  }

  pageOf(row: number): Int32Array {
    return this.pages[row >>> PAGE_BITS] as Int32Array;
  }
}

/** The line of each row. A page whose rows are on consecutive lines takes no room. */
export class LineColumn {
  /** By page, what must be added to a row's number, or else the lines. */
  private readonly pages: (number | Int32Array | undefined)[] = [];

  get(row: number): number {
    const page = this.pages[row >>> PAGE_BITS] as number | Int32Array;
    return typeof page === 'number' ? row + page : page[row & PAGE_MASK];
  }

  /** Puts `count` rows on the lines from this one on. */
  set(first: number, line: number, count = 1): void {
    const lead = line - first;
    for (let row = first, end = first + count; row < end; row = nextPage(row)) {
      if ((this.pages[row >>> PAGE_BITS] ??= lead) === lead) continue;
      const page = this.listed(row);
      for (let each = row, last = Math.min(end, nextPage(row)); each < last; each++)
        page[each & PAGE_MASK] = each + lead;
    }
  }

  /** Sets the rows from `first` on. */
  setRange(first: number, lines: Int32Array, offset = 0): void {
    for (let row = first, end = first + lines.length; row < end; row = nextPage(row)) {
      const page = this.listed(row);
      for (let i = row - first, at = row & PAGE_MASK; i < lines.length && at < PAGE_ROWS;)
        page[at++] = lines[i++] + offset;
    }
  }

  private listed(row: number): Int32Array {
    const page = (this.pages[row >>> PAGE_BITS] ??= takeInts(PAGE_ROWS));
    if (typeof page !== 'number') return page;
    return (this.pages[row >>> PAGE_BITS] = this.slice(nextPage(row) - PAGE_ROWS, nextPage(row)));
  }

  slice(first: number, end: number): Int32Array {
    const lines = takeInts(end - first);
    for (let row = first; row < end; row = nextPage(row)) {
      const [page, last] = [this.pages[row >>> PAGE_BITS] as number | Int32Array, Math.min(end, nextPage(row))];
      if (typeof page === 'number') for (let each = row; each < last; each++) lines[each - first] = each + page;
      else lines.set(page.subarray(row & PAGE_MASK, (row & PAGE_MASK) + last - row), row - first);
    }
    return lines;
  }

  release(row: number): void {
    const end = Math.min(Math.floor(row / PAGE_ROWS), this.pages.length);
    for (let number = end - 1, page; (page = this.pages[number]) !== undefined; this.pages[number--] = undefined)
      if (typeof page !== 'number') giveBuffer(page.buffer);
  }
}
