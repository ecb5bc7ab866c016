// A run is one batch of rows on a shelf, grouped into buckets by a hash of the id. A partition is a range of buckets,
// so it is one read from each run.
//
//   where each bucket ends: i32 × (buckets + 1), padded to 8 bytes | rows of { track: i32, line: i32, f64 × names }
import type { Batch } from '../files/batches/index.js';
import { padded } from './packing.js';
import { bytesAt, type Place, Scratch, type Shelf } from './shelf.js';
import { bucketOf } from './thread.js';

export interface Run {
  part: number;
  place: Place;
  /** The columns of floats, with the time first. */
  names: string[];
}

const indexBytes = (buckets: number): number => padded(4 * (buckets + 1));

const intsOf = ({ buffer, byteOffset, length }: Uint8Array): Int32Array =>
  new Int32Array(buffer, byteOffset, length / 4);

const floatsOf = ({ buffer, byteOffset, length }: Uint8Array): Float64Array =>
  new Float64Array(buffer, byteOffset, length / 8);

function grown(ints: Int32Array, length: number): Int32Array {
  if (ints.length >= length) return ints;
  const larger = new Int32Array(2 * length);
  larger.set(ints);
  return larger;
}

const [rowScratch, otherScratch] = [new Scratch(), new Scratch()];

/** Turns the batches of one part of the input into runs. */
export class RunWriter {
  readonly runs: Run[] = [];
  /** How many rows each id has, by its code. */
  readonly counts: number[] = [];
  private bucketOfCode: Int32Array = new Int32Array(0);
  private readonly shelf: Shelf;
  private readonly buckets: number;

  constructor(shelf: Shelf, buckets: number) {
    this.shelf = shelf;
    this.buckets = buckets;
  }

  add({ part, count, track, columns }: Batch, ids: readonly string[]): void {
    const { buckets, counts } = this;
    const bucketOfCode = (this.bucketOfCode = grown(this.bucketOfCode, ids.length));
    for (let code = counts.length; code < ids.length; code = counts.push(0))
      bucketOfCode[code] = bucketOf(ids[code], buckets);

    const first = 'x' in columns && 'y' in columns ? ['time', 'x', 'y'] : ['time'];
    const names = [...first, ...Object.keys(columns).filter((name) => name !== 'line' && !first.includes(name))];
    const width = 1 + names.length;
    const place = this.shelf.put(indexBytes(buckets) + 8 * width * count, rowScratch, (bytes) => {
      const ends = intsOf(bytes.subarray(0, indexBytes(buckets))).fill(0);
      countRows(track, count, bucketOfCode, ends, counts);
      for (let bucket = 1; bucket <= buckets; bucket++) ends[bucket] += ends[bucket - 1];
      const starts = intsOf(otherScratch.take(4 * count));
      placeRows(track, bucketOfCode, ends.slice(), width, starts);
      const rows = bytes.subarray(indexBytes(buckets));
      scatterFixes(
        starts,
        track,
        columns.line as Int32Array,
        first.map((name) => columns[name] as Float64Array),
        rows,
      );
      for (let k = first.length; k < names.length; k++)
        scatter(columns[names[k]] as Float64Array, starts, floatsOf(rows).subarray(1 + k));
    });
    this.runs.push({ part, place, names });
  }
}

function countRows(
  track: Int32Array,
  count: number,
  bucketOfCode: Int32Array,
  ends: Int32Array,
  counts: number[],
): void {
  const own = new Int32Array(counts.length);
  for (let i = 0; i < count; i++) own[track[i]]++;
  for (let code = 0; code < own.length; code++) {
    ends[bucketOfCode[code] + 1] += own[code];
    counts[code] += own[code];
  }
}

/** Gives each row its place, as the index of its first 8 bytes. */
function placeRows(
  track: Int32Array,
  bucketOfCode: Int32Array,
  next: Int32Array,
  width: number,
  starts: Int32Array,
): void {
  for (let i = 0; i < starts.length; i++) starts[i] = width * next[bucketOfCode[track[i]]]++;
}

/** The columns that every row has go in one pass, which misses the cache once for each. A reading has no x and y. */
function scatterFixes(
  starts: Int32Array,
  track: Int32Array,
  line: Int32Array,
  [time, x, y]: Float64Array[],
  rows: Uint8Array,
): void {
  const [ints, floats] = [intsOf(rows), floatsOf(rows)];
  for (let i = 0; i < starts.length; i++) {
    const start = starts[i];
    ints[2 * start] = track[i];
    ints[2 * start + 1] = line[i];
    floats[start + 1] = time[i];
    if (x === undefined) continue;
    floats[start + 2] = x[i];
    floats[start + 3] = y[i];
  }
}

function scatter(column: Float64Array, starts: Int32Array, floats: Float64Array): void {
  for (let i = 0; i < starts.length; i++) floats[starts[i]] = column[i];
}

/** Which rows of some runs to read. */
export interface Selection {
  buckets: number;
  from: number;
  to: number;
  /** Where the buckets hold more than is wanted. */
  keep?(part: number, code: number, time: number): boolean;
}

function keptRows(rows: Uint8Array, width: number, keep: (code: number, time: number) => boolean): Uint8Array {
  const [ints, floats] = [intsOf(rows), floatsOf(rows)];
  const kept = otherScratch.take(rows.length);
  const keptInts = intsOf(kept);
  let filled = 0;
  for (let at = 0; at < floats.length; at += width) {
    if (keep(ints[2 * at], floats[at + 1])) for (let k = 0; k < 2 * width; k++) keptInts[filled++] = ints[2 * at + k];
  }
  return kept.subarray(0, 4 * filled);
}

/** They last until the next call. */
function rowsOf({ part, place, names }: Run, { buckets, from, to, keep }: Selection): Uint8Array {
  const width = 1 + names.length;
  const ends = intsOf(bytesAt(place, 4 * from, 4 * (to + 1), rowScratch));
  const [start, end] = [ends[0], ends[to - from]].map((row) => indexBytes(buckets) + 8 * width * row);
  const rows = bytesAt(place, start, end, rowScratch);
  return keep ? keptRows(rows, width, (code, time) => keep(part, code, time)) : rows;
}

const BATCH_ROWS = 2 ** 14;

/** Columns that fill with rows, and are used again once they have been handed on. */
class Gathering {
  count = 0;
  readonly run: Run;
  private readonly track: Int32Array;
  private readonly line: Int32Array;
  private readonly floats: Float64Array[];

  constructor(run: Run, scratch: Scratch) {
    this.run = run;
    const all = scratch.take(8 * BATCH_ROWS * (1 + run.names.length));
    const column = (k: number): Uint8Array => all.subarray(8 * BATCH_ROWS * k, 8 * BATCH_ROWS * (k + 1));
    [this.track, this.line] = [intsOf(column(0)).subarray(0, BATCH_ROWS), intsOf(column(0)).subarray(BATCH_ROWS)];
    this.floats = run.names.map((_, k) => floatsOf(column(1 + k)));
  }

  /** Takes as many rows as fit, and gives the others. */
  add(rows: Uint8Array): Uint8Array {
    const { track, line, count: first } = this;
    const [ints, floats, width] = [intsOf(rows), floatsOf(rows), 1 + this.floats.length];
    const end = (this.count = Math.min(BATCH_ROWS, first + floats.length / width));
    for (let i = first, at = 0; i < end; i++, at += 2 * width) {
      track[i] = ints[at];
      line[i] = ints[at + 1];
    }
    for (let k = 1; k < width; k++) {
      const column = this.floats[k - 1];
      for (let i = first, at = k; i < end; i++, at += width) column[i] = floats[at];
    }
    return rows.subarray(8 * width * (end - first));
  }

  take(): Batch {
    const { count, run } = this;
    this.count = 0;
    const floats = Object.fromEntries(run.names.map((name, k) => [name, this.floats[k].subarray(0, count)]));
    return {
      part: run.part,
      count,
      track: this.track.subarray(0, count),
      columns: { line: this.line.subarray(0, count), ...floats },
    };
  }
}

const batchScratch = new Scratch();

const areAlike = (a: Run, b: Run): boolean =>
  a.part === b.part && a.names.length === b.names.length && a.names.every((name, k) => name === b.names[k]);

/** The rows of each id in the order of the input. A batch lasts until the next is asked for, with no `await` between. */
export function* batchesOf(runs: readonly Run[], selection: Selection): Generator<Batch> {
  let gathering: Gathering | undefined;
  for (const run of runs) {
    if (gathering === undefined || !areAlike(gathering.run, run)) {
      if (gathering?.count) yield gathering.take();
      gathering = new Gathering(run, batchScratch);
    }
    for (let rows = gathering.add(rowsOf(run, selection)); rows.length > 0; rows = gathering.add(rows))
      yield gathering.take();
  }
  if (gathering?.count) yield gathering.take();
}
