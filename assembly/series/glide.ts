// The usual case of a rolling mean or integral: neither end of the window leaves its sequence, so the time covered
// stays the same, and a line between the readings is near enough. Each step is a tight loop over a run of readings.
import { copyItems, durationsToFloats, heldSplat, searchForward, slot, TWO_TO_52 } from '../base/columns';
import { Ints, List } from '../base/list';
import { Block } from '../block/block';
import { Builder } from '../block/builder';
import { Areas } from './areas';
import { Edge } from './edge';
import { SlidingFold } from './sliding-fold';

/** The most legs in one run. An engine optimises a function only between its calls, and these stay in the first cache. */
export const BATCH = 512;

/** How many instants `legAhead` reads past the leg that it finds. */
const LOOK_AHEAD = 4;

@inline
function greatestLane(pair: v128): f64 {
  return max(f64x2.extract_lane(pair, 0), f64x2.extract_lane(pair, 1));
}

/** How far apart the values are on the legs from `first` to `last`. */
function swingOf(block: Block, first: i32, last: i32): f64 {
  const end = slot(block.column(0), last);
  let lows = v128.load(end);
  let highs = lows;
  for (let at = slot(block.column(0), first); at < end; at += 16) {
    lows = f64x2.pmin(lows, v128.load(at));
    highs = f64x2.pmax(highs, v128.load(at));
  }
  return greatestLane(highs) + greatestLane(f64x2.neg(lows));
}

/** The microseconds of the longest of `count` legs. */
function longestOf(block: Block, leg: i32, count: i32): f64 {
  const twoTo52 = heldSplat(TWO_TO_52);
  const end = slot(block.times, leg + count - 1);
  let longest = f64x2.splat(<f64>(load<i64>(end, 8) - load<i64>(end)));
  for (let at = slot(block.times, leg); at < end; at += 16) {
    longest = f64x2.pmax(longest, durationsToFloats(i64x2.sub(v128.load(at, 8), v128.load(at)), twoTo52));
  }
  return greatestLane(longest);
}

/** From the address of one time to that of the last at or before `time`. A branch for each step could not be predicted. */
@inline
function legAhead(at: usize, time: i64): usize {
  while (load<i64>(at, 8 * LOOK_AHEAD) <= time) at += 8 * LOOK_AHEAD;
  const near = <usize>(load<i64>(at, 8) <= time) + <usize>(load<i64>(at, 16) <= time);
  return at + ((near + <usize>(load<i64>(at, 24) <= time)) << 3);
}

/**
 * Writes the address of the start of the leg that lies `offset` from each of `count` readings, and the last one twice.
 * Each search waits for the one before it, so the two halves of the run take turns.
 */
function findLegs(found: Ints, block: Block, leg: i32, reading: i32, count: i32, offset: i64): void {
  const half = count >> 1;
  const halfway = searchForward(block.times, leg, block.count, block.time(reading + half) + offset);
  const end = slot(block.times, reading + count - half);
  let early = slot(block.times, leg);
  let late = slot(block.times, halfway);
  for (let at = slot(block.times, reading), out = found.data; at < end; at += 8, out += 4) {
    store<usize>(out, (early = legAhead(early, load<i64>(at) + offset)));
    store<usize>(out + (half << 2), (late = legAhead(late, load<i64>(slot(at, half)) + offset)));
  }
  found[count] = found[count - 1];
}

/**
 * The areas under two legs, each from its start up to a time or, with `isBackwards`, from its end back to it. `a` and
 * `b` are the addresses of their times, and their values lie `toValues` further on.
 */
@inline
function partsOfLegs(
  a: usize,
  b: usize,
  toValues: usize,
  isLinear: bool,
  times: v128,
  isBackwards: bool,
  twoTo52: v128,
  half: v128,
): v128 {
  const timesOfA = v128.load(a);
  const timesOfB = v128.load(b);
  const valuesOfA = v128.load(a + toValues);
  const valuesOfB = v128.load(b + toValues);
  const from = i64x2.shuffle(timesOfA, timesOfB, 0, 2);
  const to = i64x2.shuffle(timesOfA, timesOfB, 1, 3);
  const starts = f64x2.shuffle(valuesOfA, valuesOfB, 0, 2);
  const micros = durationsToFloats(isBackwards ? i64x2.sub(to, times) : i64x2.sub(times, from), twoTo52);
  if (!isLinear) return f64x2.mul(starts, micros);
  const ends = f64x2.shuffle(valuesOfA, valuesOfB, 1, 3);
  const near = isBackwards ? ends : starts;
  const share = f64x2.div(f64x2.mul(micros, half), durationsToFloats(i64x2.sub(to, from), twoTo52));
  return f64x2.mul(f64x2.add(near, f64x2.mul(f64x2.sub(isBackwards ? starts : ends, near), share)), micros);
}

/** Needs SIMD, and a block whose durations fit a vector. */
@unmanaged
export class Glide {
  /** The results are kept between these. */
  least: f64 = -Infinity;
  greatest: f64 = Infinity;
  /** How many legs the next run tries: fewer where the values swing so much that a long one fails. */
  private stride: i32 = BATCH;
  /** For each reading of the run, what `findLegs` gives for each end of the window. */
  private tails: Ints = List.sized<i32>(BATCH + 1);
  private heads: Ints = List.sized<i32>(BATCH + 1);

  constructor(
    private block: Block,
    private behind: i64,
    private ahead: i64,
    private tail: Edge,
    private head: Edge,
    private areas: SlidingFold<Areas>,
  ) {}

  /**
   * Adds the area in the window, over `divisor`, at the end of some legs from `leg` on, and gives the next leg. It adds
   * none where the case does not hold. The area's slope, times a leg's duration, may vary by `leeway`.
   */
  run(out: Builder, leg: i32, end: i32, divisor: f64, leeway: f64): i32 {
    const block = this.block;
    const tail = this.tail;
    const head = this.head;
    const areas = this.areas;
    if (!tail.isOnLeg || !head.isOnLeg || tail.index == head.index) return leg;
    if (areas.middle <= tail.index || block.time(areas.middle) + this.behind <= block.time(leg + 1)) {
      areas.moveMiddle(tail.index + 1, head.index);
    }
    const lastSafe = max(block.count - LOOK_AHEAD, 0);
    const tailLimit = block.time(min(min(tail.last, areas.middle), lastSafe)) + this.behind;
    const limit = min(tailLimit, block.time(min(head.last, lastSafe)) - this.ahead);
    let count = searchForward(block.times, leg, min(end, leg + this.stride) + 1, limit - 1) - leg;
    this.stride = min(this.stride + 1 + (this.stride >> 2), BATCH);
    for (; count > 0; this.stride = max((count >>= 1), 1)) {
      const until = block.time(leg + count);
      const tailEnd = searchForward(block.times, tail.index, block.count, until - this.behind);
      const headEnd = searchForward(block.times, head.index, block.count, until + this.ahead);
      // A head that stops on a reading has not entered the leg after it.
      const swing = swingOf(block, tail.index, tailEnd) + swingOf(block, head.index, headEnd - <i32>(this.ahead == 0));
      if (swing * longestOf(block, leg, count) > leeway) continue;

      findLegs(this.tails, block, tail.index, leg + 1, count, -this.behind);
      if (this.ahead != 0) findLegs(this.heads, block, head.index, leg + 1, count, this.ahead);
      tail.skipTo(tailEnd);
      head.skipTo(headEnd);
      out.reserve(count + 1);
      copyItems(slot(out.times, out.count), slot(block.times, leg + 1), count);
      this.writeAreas(slot(out.column(0), out.count), leg + 1, count, divisor);
      out.count += count;
      break;
    }
    return leg + count;
  }

  /** Two at a time, so it may write one more than `count`. */
  private writeAreas(results: usize, reading: i32, count: i32, divisor: f64): void {
    const block = this.block;
    const isLinear = block.isLinear;
    const isTrailing = this.ahead == 0;
    const toValues = block.column(0) - block.times;
    const toFolds = this.areas.columnUpTo(this.head.index + 1) - block.times;
    const toHeads = this.heads.data - this.tails.data;
    const twoTo52 = heldSplat(TWO_TO_52);
    const half = heldSplat(0.5);
    const behind = i64x2.splat(this.behind);
    const ahead = i64x2.splat(this.ahead);
    const divisors = f64x2.splat(divisor);
    const least = f64x2.splat(this.least);
    const greatest = f64x2.splat(this.greatest);
    const end = slot(block.times, reading + count);
    for (let at = slot(block.times, reading), legs = this.tails.data; at < end; at += 16, legs += 8, results += 16) {
      const times = v128.load(at);
      const a = load<usize>(legs);
      const b = load<usize>(legs, 4);
      let area = partsOfLegs(a, b, toValues, isLinear, i64x2.sub(times, behind), true, twoTo52, half);
      area = f64x2.add(area, f64x2.shuffle(v128.load(a + toFolds), v128.load(b + toFolds), 1, 3));
      if (isTrailing) area = f64x2.add(area, v128.load(at + toFolds));
      else {
        const c = load<usize>(legs + toHeads);
        const d = load<usize>(legs + toHeads, 4);
        area = f64x2.add(area, f64x2.shuffle(v128.load(c + toFolds), v128.load(d + toFolds), 0, 2));
        area = f64x2.add(area, partsOfLegs(c, d, toValues, isLinear, i64x2.add(times, ahead), false, twoTo52, half));
      }
      v128.store(results, f64x2.pmin(f64x2.pmax(f64x2.div(area, divisors), least), greatest));
    }
  }
}
