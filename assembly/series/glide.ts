// The usual case of a rolling mean or integral: neither end of the window leaves its sequence, so the time covered
// stays the same, and a line between the readings is near enough. Each step is a tight loop over a run of readings.
import {
  copyItems,
  durationsToFloats,
  heldSplat,
  pairIn,
  searchForward,
  slot,
  TWO_TO_52,
  valueIn,
} from '../base/columns';
import { Ints, List } from '../base/list';
import { Block } from '../block/block';
import { Builder } from '../block/builder';
import { Areas } from './areas';
import { Edge } from './edge';
import { SlidingFold } from './sliding-fold';

/** The most legs in one call. An engine optimises a function only between its calls, and these stay in the first cache. */
export const BATCH = 256;

/** How many instants `findLegs` reads past the last leg that it finds. */
const LOOK_AHEAD = 4;

/** The largest change from one instant to the next, from an instant until a time is passed. */
function largestChange(block: Block, index: i32, until: i64): f64 {
  const values = block.column(0);
  let i = max(index, 0);
  const to = min(searchForward(block.times, i, block.count, until) + 1, block.count - 1);
  let largest = f64x2.splat(to > i ? abs(valueIn(values, to) - valueIn(values, to - 1)) : 0);
  for (; i + 2 <= to; i += 2)
    largest = f64x2.pmax(largest, f64x2.abs(f64x2.sub(pairIn(values, i + 1), pairIn(values, i))));
  return max(f64x2.extract_lane(largest, 0), f64x2.extract_lane(largest, 1));
}

/** The areas under two legs, each from its start up to a time or, with `isBackwards`, from its end back to it. */
@inline
function partsOfLegs(block: Block, a: i32, b: i32, times: v128, isBackwards: bool, twoTo52: v128, half: v128): v128 {
  const timesOfA = pairIn(block.times, a);
  const timesOfB = pairIn(block.times, b);
  const valuesOfA = pairIn(block.column(0), a);
  const valuesOfB = pairIn(block.column(0), b);
  const from = i64x2.shuffle(timesOfA, timesOfB, 0, 2);
  const to = i64x2.shuffle(timesOfA, timesOfB, 1, 3);
  const starts = f64x2.shuffle(valuesOfA, valuesOfB, 0, 2);
  const micros = durationsToFloats(isBackwards ? i64x2.sub(to, times) : i64x2.sub(times, from), twoTo52);
  if (!block.isLinear) return f64x2.mul(starts, micros);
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
  private steepest: f64 = 0;
  /** The leg at each end of the window for each reading of the run, with room to fill the last pair. */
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

  /** Looks over what the ends of the window pass until a time. */
  startBatch(until: i64): void {
    const atTail = largestChange(this.block, this.tail.index, until - this.behind);
    this.steepest = max(atTail, largestChange(this.block, this.head.index, until + this.ahead));
  }

  /**
   * Adds the area in the window, over `divisor`, at the end of each leg from `leg` on, and gives the first leg for which
   * the case does not hold. The area's slope, times a leg's duration, may vary by `leeway`; no two values that the ends
   * meet differ by more than `spread`.
   */
  run(out: Builder, leg: i32, end: i32, divisor: f64, leeway: f64, spread: f64): i32 {
    const block = this.block;
    const tail = this.tail;
    const head = this.head;
    const areas = this.areas;
    if (!tail.isOnLeg || !head.isOnLeg || tail.index == head.index) return leg;
    const next = block.time(leg + 1);
    if (areas.middle <= tail.index || block.time(areas.middle) + this.behind <= next) {
      areas.moveMiddle(tail.index + 1, head.index);
    }
    const lastSafe = max(block.count - LOOK_AHEAD, 0);
    const tailLimit = block.time(min(min(tail.last, areas.middle), lastSafe)) + this.behind;
    const limit = min(tailLimit, block.time(min(head.last, lastSafe)) - this.ahead);
    let count = searchForward(block.times, leg, end + 1, limit - 1) - leg;
    // Each end has half of the leeway.
    const longest = spread == 0 ? Infinity : leeway / (2 * spread);
    const widest = leeway / (2 * this.steepest);
    count = this.findLegs(this.tails, tail.index, leg + 1, count, -this.behind, longest, widest);
    if (this.ahead != 0) count = this.findLegs(this.heads, head.index, leg + 1, count, this.ahead, longest, widest);
    if (count == 0) return leg;

    tail.skipTo((this.tails[count] = this.tails[count - 1]));
    head.skipTo(this.ahead == 0 ? leg + count : (this.heads[count] = this.heads[count - 1]));
    out.reserve(count + 1);
    copyItems(slot(out.times, out.count), slot(block.times, leg + 1), count);
    this.writeAreas(slot(out.column(0), out.count), leg + 1, count, divisor);
    out.count += count;
    return leg + count;
  }

  /**
   * Finds the leg that lies `offset` from each of `count` readings, and gives how many it found. It stops at a reading
   * that comes more than `longest` after the last, if that time and the legs touched multiply to more than `widest`.
   */
  private findLegs(legs: Ints, leg: i32, reading: i32, count: i32, offset: i64, longest: f64, widest: f64): i32 {
    const times = this.block.times;
    const found = legs.data;
    const previous = slot(times, reading - 1);
    let at = slot(times, leg);
    for (let row = 0; row < count; row++) {
      const pair = slot(previous, row);
      const time = load<i64>(pair, 8) + offset;
      const before = at;
      // With uneven readings, a branch for each step could not be predicted.
      while (load<i64>(at, 8 * LOOK_AHEAD) <= time) at += 8 * LOOK_AHEAD;
      const near = <usize>(load<i64>(at, 8) <= time) + <usize>(load<i64>(at, 16) <= time);
      at += (near + <usize>(load<i64>(at, 24) <= time)) << 3;
      const micros = <f64>(load<i64>(pair, 8) - load<i64>(pair));
      if (micros * <f64>(<i32>((at - before) >> 3) + 1) > widest && micros > longest) return row;
      store<i32>(found + (row << 2), <i32>((at - times) >> 3));
    }
    return count;
  }

  /** Two at a time, so it may write one more than `count`. */
  private writeAreas(results: usize, reading: i32, count: i32, divisor: f64): void {
    const block = this.block;
    const tails = this.tails;
    const heads = this.heads;
    const isTrailing = this.ahead == 0;
    const folds = this.areas.columnUpTo(this.head.index + 1);
    const twoTo52 = heldSplat(TWO_TO_52);
    const half = heldSplat(0.5);
    const behind = i64x2.splat(this.behind);
    const ahead = i64x2.splat(this.ahead);
    const divisors = f64x2.splat(divisor);
    const least = f64x2.splat(this.least);
    const greatest = f64x2.splat(this.greatest);
    for (let row = 0; row < count; row += 2) {
      const times = pairIn(block.times, reading + row);
      const a = tails[row];
      const b = tails[row + 1];
      let area = partsOfLegs(block, a, b, i64x2.sub(times, behind), true, twoTo52, half);
      area = f64x2.add(area, f64x2.shuffle(pairIn(folds, a), pairIn(folds, b), 1, 3));
      if (isTrailing) area = f64x2.add(area, pairIn(folds, reading + row));
      else {
        const c = heads[row];
        const d = heads[row + 1];
        area = f64x2.add(area, f64x2.shuffle(pairIn(folds, c), pairIn(folds, d), 0, 2));
        area = f64x2.add(area, partsOfLegs(block, c, d, i64x2.add(times, ahead), false, twoTo52, half));
      }
      v128.store(slot(results, row), f64x2.pmin(f64x2.pmax(f64x2.div(area, divisors), least), greatest));
    }
  }
}
