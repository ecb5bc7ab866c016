// From a table in the order of its files to the columns of one track or series.
import { giveBuffer, takeFloats, takeInts } from './buffers.js';
import { type Column, nextPage, PAGE_ROWS } from './pages.js';
import type { FixTable } from './table.js';

/** Each group takes a pass through the table, and memory for a copy of its rows. */
const GROUPS = 10;
const LEAST_GROUP_ROWS = 2 ** 18;

/**
 * Gives each track's rows and values. In a feed, every row of a track lies on another page of memory, and fetching them
 * track by track would wait for each. So neighbouring tracks form a group, whose rows are fetched together in the order
 * of the file.
 */
export class TrackRows {
  private readonly table: FixTable;
  /** Where each track would start if all rows were in order of track. */
  private readonly starts: Int32Array;
  private readonly groupOf: Int32Array;
  /** The first track of each group, and an end. */
  private readonly firstTracks = [0];
  /** The start and the end of each run of a group's rows within a page. A group has room for a run for each row. */
  private readonly allRuns: Int32Array;
  private readonly runEnds: Int32Array;

  private group = -1;
  private runs: Int32Array = new Int32Array();
  /** For a group of several tracks: each row's place in the order of tracks, the rows in that order, and their values. */
  private readonly places: Int32Array;
  private readonly trackOrder: Int32Array;
  private readonly arranged = new Map<Column, { group: number; values: Float64Array }>();

  /** Those of the selected track, and their place in the group, or -1 if it has no other track. */
  private rows: Int32Array = new Int32Array();
  private offset = -1;

  constructor(table: FixTable) {
    const { track, ids, count } = (this.table = table);
    const eachPage = (visit: (tracks: Int32Array, first: number) => void): void => {
      for (let row = 0; row < count; row = nextPage(row)) visit(track.run(row, count) as Int32Array, row);
    };
    const starts = (this.starts = new Int32Array(ids.texts.length + 1));
    let last = 0;
    eachPage((tracks) => (last = countRows(tracks, starts, last)));
    // If the file has one track after another, nothing need be rearranged.
    const isSorted = last < ids.texts.length;
    const groupRows = Math.max(LEAST_GROUP_ROWS, Math.ceil(count / GROUPS));
    starts[0] = 0;
    this.groupOf = new Int32Array(ids.texts.length);
    for (let code = 0, { firstTracks } = this; code < ids.texts.length; code++) {
      starts[code + 1] += starts[code];
      const first = firstTracks[firstTracks.length - 1];
      if (code > first && (isSorted || starts[code + 1] - starts[first] > groupRows)) firstTracks.push(code);
      this.groupOf[code] = firstTracks.length - 1;
    }
    this.runEnds = Int32Array.from(this.firstTracks, (first) => starts[first]);
    this.firstTracks.push(ids.texts.length);
    this.allRuns = takeInts(2 * starts[ids.texts.length]);
    [this.places, this.trackOrder] = [0, 1].map(() => takeInts(isSorted ? 0 : Math.min(groupRows, count)));
    eachPage((tracks, first) => listRuns(tracks, first, this.firstTracks, this.groupOf, this.runEnds, this.allRuns));
  }

  /** Moves on to a track, and gives its rows in the order of the file. They and their values last until the next call. */
  select(code: number): Int32Array {
    const { starts } = this;
    const group = this.groupOf[code];
    const [first, end] = [this.firstTracks[group], this.firstTracks[group + 1]];
    const length = starts[code + 1] - starts[code];
    if (group !== this.group) {
      this.group = group;
      this.runs = this.allRuns.subarray(2 * starts[first], 2 * this.runEnds[group]);
      if (end - first > 1)
        this.arrange(
          first,
          starts.slice(first, end).map((start) => start - starts[first]),
        );
    }
    this.offset = end - first > 1 ? starts[code] - starts[first] : -1;
    this.rows =
      this.offset < 0 ? rowsOfRuns(this.runs, length) : this.trackOrder.subarray(this.offset, this.offset + length);
    return this.rows;
  }

  /** Sorts the group's rows by track, with the three columns that every track needs. `next` has each track's start. */
  private arrange(firstTrack: number, next: Int32Array): void {
    const { runs, places, trackOrder } = this;
    const { track, time, x, y } = this.table;
    const [times, xs, ys] = [time, x, y].map((column) => this.bufferFor(column));
    for (let run = 0, i = 0; run < runs.length; run += 2) {
      const row = runs[run];
      const first = row - (row % PAGE_ROWS);
      const codes = track.pageOf(row);
      const timePage = time.pageOf(row);
      const xPage = x.pageOf(row);
      const yPage = y.pageOf(row);
      for (let at = row - first, end = runs[run + 1] - first; at < end; at++) {
        const place = next[codes[at] - firstTrack]++;
        places[i++] = place;
        trackOrder[place] = first + at;
        times[place] = timePage[at];
        xs[place] = xPage[at];
        ys[place] = yPage[at];
      }
    }
  }

  /** The caller fills it with the group's values. */
  private bufferFor(column: Column): Float64Array {
    const values = this.arranged.get(column)?.values ?? takeFloats(this.places.length);
    this.arranged.set(column, { group: this.group, values });
    return values;
  }

  /** The values of a column at some rows of the selected track. They must not have changed, unless the rows are a copy. */
  valuesAt(column: Column, rows: Int32Array): Float64Array {
    const { offset } = this;
    if (rows !== this.rows) return column.gather(rows);
    const isUnbroken = rows[rows.length - 1] - rows[0] === rows.length - 1;
    if (offset < 0) return isUnbroken ? column.between(rows[0], rows[0] + rows.length) : column.gather(rows);
    const known = this.arranged.get(column);
    const values =
      known?.group === this.group ? known.values : scatter(column, this.runs, this.places, this.bufferFor(column));
    return values.subarray(offset, offset + rows.length);
  }

  end(): void {
    const arrays = [
      this.allRuns,
      this.places,
      this.trackOrder,
      ...[...this.arranged.values()].map(({ values }) => values),
    ];
    if (this.table.isOneOfMany) for (const { buffer } of arrays) giveBuffer(buffer);
  }
}

/** Counts the rows that are left out, whose track is -1, first. Gives the last track, or the count of counts once one falls. */
function countRows(tracks: Int32Array, counts: Int32Array, lastTrack: number): number {
  let last = lastTrack;
  for (let i = 0; i < tracks.length; i++) {
    const track = tracks[i];
    counts[track + 1]++;
    if (track >= 0) last = track < last ? counts.length : track;
  }
  return last;
}

function listRuns(
  tracks: Int32Array,
  first: number,
  firstTracks: readonly number[],
  groupOf: Int32Array,
  next: Int32Array,
  runs: Int32Array,
): void {
  for (let start = 0, end = 1; start < tracks.length; start = end++) {
    if (tracks[start] < 0) continue;
    const group = groupOf[tracks[start]];
    const least = firstTracks[group];
    const beyond = firstTracks[group + 1];
    while (end < tracks.length && tracks[end] >= least && tracks[end] < beyond) end++;
    const run = 2 * next[group]++;
    runs[run] = first + start;
    runs[run + 1] = first + end;
  }
}

function rowsOfRuns(runs: Int32Array, count: number): Int32Array {
  const rows = new Int32Array(count);
  for (let run = 0, i = 0; run < runs.length; run += 2)
    for (let row = runs[run]; row < runs[run + 1]; row++) rows[i++] = row;
  return rows;
}

function scatter(column: Column, runs: Int32Array, places: Int32Array, values: Float64Array): Float64Array {
  for (let run = 0, i = 0; run < runs.length; run += 2) {
    const page = column.pageOf(runs[run]);
    const first = runs[run] % PAGE_ROWS;
    for (let at = first, end = first + runs[run + 1] - runs[run]; at < end; at++) values[places[i++]] = page[at];
  }
  return values;
}

/** Times as 64-bit integers, in a buffer that one track after another uses. */
export class GatheredTimes {
  times = new BigInt64Array();
  /** Whether each is after the one before. */
  rise = true;
  private halves = new Int32Array();

  fill(micros: Float64Array): void {
    if (this.halves.length < 2 * micros.length) this.halves = new Int32Array(2 * micros.length);
    this.rise = toIntegers(micros, this.halves);
    this.times = new BigInt64Array(this.halves.buffer, 0, micros.length);
  }
}

/** Writes each time as the two halves of an integer, without making a BigInt, and says whether they rise. */
function toIntegers(times: Float64Array, halves: Int32Array): boolean {
  let falls = 0;
  for (let i = 0, last = -Infinity; i < times.length; i++) {
    const time = times[i];
    const high = Math.floor(time * 2 ** -32);
    halves[2 * i] = time - high * 2 ** 32;
    halves[2 * i + 1] = high;
    if (time <= last) falls++;
    last = time;
  }
  return falls === 0;
}
