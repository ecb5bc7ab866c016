// From a table in the order of its files to the columns of one track or series.
import { giveBuffer, takeFloats, takeInts } from './buffers.js';
import { type Column, nextPage } from './pages.js';
import type { FixTable } from './table.js';

/** About how many rows are rearranged at once. Their columns stay in the processor's cache. */
const GROUP_ROWS = 2 ** 17;

/**
 * Gives each track's rows and values. In a feed, every row of a track lies on another page of memory, and fetching them
 * track by track would wait for each. So neighbouring tracks form a group, whose rows are fetched together in the order
 * of the file.
 */
export class TrackRows {
  /** Those of the selected track, in the order of the file. */
  rows: Int32Array = new Int32Array();

  private readonly table: FixTable;
  /** Where each track would start if all rows were in order of track. */
  private readonly starts: Int32Array;
  private readonly groupOf: Int32Array;
  /** The first track of each group, and an end. */
  private readonly firstTracks = [0];
  /** The rows in order of group, and then of the file. */
  private readonly byGroup: Int32Array;

  /** Whether the file has one track after another, so that nothing need be rearranged. */
  private readonly isSorted: boolean;

  private group = -1;
  private fileOrder: Int32Array = new Int32Array();
  /** For a group of several tracks: each row's place in the order of tracks, the rows in that order, and their values. */
  private readonly places: Int32Array;
  private readonly trackOrder: Int32Array;
  private readonly arranged = new Map<Column, { group: number; values: Float64Array }>();
  private offset = 0;

  constructor(table: FixTable) {
    const { track, ids, count } = (this.table = table);
    const eachPage = (visit: (tracks: Int32Array, first: number) => void): void => {
      for (let row = 0; row < count; row = nextPage(row)) visit(track.run(row, count) as Int32Array, row);
    };
    const starts = (this.starts = new Int32Array(ids.texts.length + 1));
    let last = 0;
    eachPage((tracks) => (last = countRows(tracks, starts, last)));
    this.isSorted = last < ids.texts.length;
    starts[0] = 0;
    this.groupOf = new Int32Array(ids.texts.length);
    for (let code = 0, { firstTracks } = this; code < ids.texts.length; code++) {
      starts[code + 1] += starts[code];
      const first = firstTracks[firstTracks.length - 1];
      if (code > first && (this.isSorted || starts[code + 1] - starts[first] > GROUP_ROWS)) firstTracks.push(code);
      this.groupOf[code] = firstTracks.length - 1;
    }
    const next = Int32Array.from(this.firstTracks, (first) => starts[first]);
    this.firstTracks.push(ids.texts.length);
    this.byGroup = takeInts(starts[ids.texts.length]);
    [this.places, this.trackOrder] = [0, 1].map(() => takeInts(this.isSorted ? 0 : Math.min(GROUP_ROWS, count)));
    eachPage((tracks, first) => listRows(tracks, first, this.groupOf, next, this.byGroup));
  }

  private get isAlone(): boolean {
    return this.firstTracks[this.group + 1] - this.firstTracks[this.group] === 1;
  }

  /** Moves on to a track, and gives its rows. They are valid until the next call, as are its values. */
  select(code: number): Int32Array {
    const { starts } = this;
    const group = this.groupOf[code];
    const [first, end] = [this.firstTracks[group], this.firstTracks[group + 1]];
    if (group !== this.group) {
      this.group = group;
      this.fileOrder = this.byGroup.subarray(starts[first], starts[end]);
      if (!this.isAlone) {
        const next = starts.slice(first, end).map((start) => start - starts[first]);
        this.table.track.arrange(this.fileOrder, first, next, this.places, this.trackOrder);
      }
    }
    this.offset = starts[code] - starts[first];
    const length = starts[code + 1] - starts[code];
    return (this.rows = this.isAlone ? this.fileOrder : this.trackOrder.subarray(this.offset, this.offset + length));
  }

  /** The values of a column at some rows of the selected track. They must not have changed, unless the rows are a copy. */
  valuesAt(column: Column, rows: Int32Array): Float64Array {
    if (rows !== this.rows) return column.gather(rows);
    const isUnbroken = rows[rows.length - 1] - rows[0] === rows.length - 1;
    if (this.isAlone) return isUnbroken ? column.between(rows[0], rows[0] + rows.length) : column.gather(rows);
    const known = this.arranged.get(column) ?? { group: -1, values: takeFloats(this.places.length) };
    if (known.group !== this.group) {
      column.scatter(this.fileOrder, this.places, known.values);
      this.arranged.set(column, { group: this.group, values: known.values });
    }
    return known.values.subarray(this.offset, this.offset + rows.length);
  }

  end(): void {
    const arrays = [
      this.byGroup,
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

function listRows(tracks: Int32Array, first: number, groupOf: Int32Array, next: Int32Array, rows: Int32Array): void {
  for (let i = 0; i < tracks.length;) {
    if (tracks[i] < 0) {
      i++;
      continue;
    }
    // Neighbours are mostly of one group, whose counter then stays in a register.
    const group = groupOf[tracks[i]];
    let place = next[group];
    do rows[place++] = first + i++;
    while (i < tracks.length && tracks[i] >= 0 && groupOf[tracks[i]] === group);
    next[group] = place;
  }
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
