import { copyItems, searchTimes, setValue, slot, timeIn, valueIn } from '../base/columns';
import { List } from '../base/list';
import { Results } from '../base/results';
import { Block } from '../block/block';
import { between, instantFor, positionAt } from '../block/interpolate';
import { Position } from '../block/position';
import { alongArc } from '../geodesy/sphere';
import { HEADER_BYTES } from '../layout';
import { ENTRY_BYTES, EntryField, EntryTime } from './layout';

/** An entry of a pack's table. It says enough to look up most times without a look at the block's header. */
@unmanaged
class Entry {
  @inline field(field: EntryField): i32 {
    return load<i32>(changetype<usize>(this) + (field << 2));
  }

  @inline time(field: EntryTime): f64 {
    return valueIn(changetype<usize>(this), field);
  }

  /** Where a time would be among evenly spaced instants, or -1 outside of them. */
  @inline guess(time: f64): i32 {
    const start = this.time(EntryTime.Start);
    const end = this.time(EntryTime.End);
    if (time < start || time > end) return -1;
    return <i32>(((time - start) / (end - start + 1)) * <f64>(this.field(EntryField.Count) - 1));
  }
}

/** What many tracks do in one stretch of time, side by side in one buffer. */
@unmanaged
export class TrackPack {
  byteLength: u32;
  count: i32;

  @inline entry(index: i32): Entry {
    return changetype<Entry>(changetype<usize>(this) + <usize>(index + 1) * ENTRY_BYTES);
  }

  @inline timesOf(entry: Entry): usize {
    return changetype<usize>(this) + <usize>entry.field(EntryField.Offset) + HEADER_BYTES;
  }
}

/** As many tracks as leave the memory that they touch in the processor's first cache. */
const BATCH = 64;
/** How many instants to each side of a guess are searched first. */
const NEAR = 4;

/** Keeps the compiler from dropping the loads that only fetch memory. */
const fetched = memory.data(8);

/** A lookup mostly waits for memory. With nothing else between these loads, the processor waits for many at once. */
function fetch(pack: TrackPack, first: i32, end: i32, time: f64): void {
  let bits: i64 = 0;
  for (let k = first; k < end; k++) {
    const entry = pack.entry(k);
    const guess = entry.guess(time);
    if (guess < 0) continue;
    const times = pack.timesOf(entry);
    const count = entry.field(EntryField.Count);
    bits |= timeIn(times, guess - NEAR) | timeIn(times, guess + NEAR);
    bits |= timeIn(times, guess + count) | timeIn(times, guess + 2 * count);
  }
  store<i64>(fetched, bits);
}

@inline
function searchNear(times: usize, count: i32, guess: i32, time: i64): i32 {
  let index = max(0, min(guess - NEAR, count - 2 * NEAR - 1));
  if (count <= 2 * NEAR || timeIn(times, index) > time || timeIn(times, index + 2 * NEAR) <= time) {
    return searchTimes(times, 0, count, time);
  }
  for (let step = NEAR; step > 0; step >>= 1) index += select(step, 0, timeIn(times, index + step) <= time);
  return index;
}

/** The tracks that are somewhere at a time, in `ints`, and `dims` columns of their coordinates, in `floats`. */
export function positionsInPack(pack: TrackPack, time: i64, dims: i32, globe: bool): Results {
  const size = pack.count;
  const tracks = new List<i32>(size);
  const columns = List.sized<f64>(size * dims);
  const out = columns.data;
  const position = new Position();
  for (let k = 0; k < size; k++) {
    if (k % BATCH == 0) fetch(pack, k, min(k + BATCH, size), <f64>time);
    const entry = pack.entry(k);
    const guess = entry.guess(<f64>time);
    if (guess < 0) continue;
    const times = pack.timesOf(entry);
    const count = entry.field(EntryField.Count);
    const i = searchNear(times, count, guess, time);
    if (entry.field(EntryField.IsOneLine) && i + 1 < count && timeIn(times, i) < time) {
      const elapsed = <f64>(time - timeIn(times, i));
      const duration = <f64>(timeIn(times, i + 1) - timeIn(times, i));
      const xs = slot(times, count + i);
      const ys = slot(xs, count);
      if (globe) alongArc(valueIn(xs, 0), valueIn(ys, 0), valueIn(xs, 1), valueIn(ys, 1), elapsed / duration, position);
      else {
        position.x = between(valueIn(xs, 0), valueIn(xs, 1), elapsed, duration);
        position.y = between(valueIn(ys, 0), valueIn(ys, 1), elapsed, duration);
      }
      if (dims > 2) position.z = between(valueIn(ys, count), valueIn(ys, count + 1), elapsed, duration);
    } else {
      const block = changetype<Block>(times - HEADER_BYTES);
      const instant = instantFor(block, i, time);
      if (instant < 0) continue;
      positionAt(block, instant, time, position);
    }
    setValue(out, tracks.length, position.x);
    setValue(out, size + tracks.length, position.y);
    if (dims > 2) setValue(out, 2 * size + tracks.length, position.z);
    tracks.push(entry.field(EntryField.Track));
  }
  for (let dim = 1; dim < dims; dim++) copyItems(slot(out, dim * tracks.length), slot(out, dim * size), tracks.length);
  columns.length = tracks.length * dims;
  const results = new Results();
  results.ints = tracks;
  results.floats = columns;
  return results;
}
