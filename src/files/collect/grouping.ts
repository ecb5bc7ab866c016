// From a table in the order of its files to the columns of one track or series.
import { nextPage } from './columns.js';
import type { FixTable } from './table.js';

/** The rows of each track, in the order of the file. */
export function groupRows({ track, ids, count }: FixTable): (track: number) => Int32Array {
  // The rows that are left out, whose track is -1, come first.
  const starts = new Int32Array(ids.texts.length + 2);
  for (let row = 0; row < count; row = nextPage(row)) countTracks(track.run(row, count) as Int32Array, starts);
  for (let i = 1; i < starts.length; i++) starts[i] += starts[i - 1];
  const rows = new Int32Array(count);
  const next = starts.slice();
  for (let row = 0; row < count; row = nextPage(row)) placeRows(track.run(row, count) as Int32Array, row, next, rows);
  return (code) => rows.subarray(starts[code + 1], starts[code + 2]);
}

function countTracks(tracks: Int32Array, counts: Int32Array): void {
  for (let i = 0; i < tracks.length; i++) counts[tracks[i] + 2]++;
}

function placeRows(tracks: Int32Array, first: number, next: Int32Array, rows: Int32Array): void {
  for (let i = 0; i < tracks.length; i++) rows[next[tracks[i] + 1]++] = first + i;
}

/** The times and coordinates of one track at a time, in a buffer that all share. */
export class Gathered {
  times = new BigInt64Array();
  x: Float64Array = new Float64Array();
  y: Float64Array = new Float64Array();
  /** Whether each time is after the one before. */
  rises = true;
  private buffer = new ArrayBuffer(0);

  fill(table: FixTable, rows: Int32Array): void {
    const count = rows.length;
    if (this.buffer.byteLength < 24 * count) this.buffer = new ArrayBuffer(24 * count);
    const column = (place: number): Float64Array => new Float64Array(this.buffer, 8 * count * place, count);
    this.rises = toIntegers(table.time.gather(rows, column(0)), new Int32Array(this.buffer, 0, 2 * count));
    this.times = new BigInt64Array(this.buffer, 0, count);
    if (table.subject === 'fixes')
      [this.x, this.y] = [table.x.gather(rows, column(1)), table.y.gather(rows, column(2))];
  }
}

/** Writes each time as the two halves of a 64-bit integer, without making a BigInt, and says whether they rise. */
function toIntegers(times: Float64Array, halves: Int32Array): boolean {
  let falls = 0;
  for (let i = 0, last = -Infinity; i < times.length; i++) {
    const time = times[i];
    const high = Math.floor(time / 2 ** 32);
    halves[2 * i] = time - high * 2 ** 32;
    halves[2 * i + 1] = high;
    if (time <= last) falls++;
    last = time;
  }
  return falls === 0;
}
