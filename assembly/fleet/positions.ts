import { copyItems, searchTimes, setValue, slot, timeIn, valueIn } from '../base/columns';
import { List } from '../base/list';
import { Results } from '../base/results';
import { between, instantFor, positionAt } from '../block/interpolate';
import { Position } from '../block/position';
import { alongArc } from '../geodesy/sphere';
import { EntryField } from './layout';
import { TrackPack } from './pack';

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
      const block = pack.blockOf(entry);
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
