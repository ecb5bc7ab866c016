// The parts of a window that slides over a block.
import { Floats, List } from '../base/list';
import { Block } from '../block/block';
import { valueOnLeg } from './legs';

/** One end of a window: a time that only moves forward, and what lies there. */
@unmanaged
export class Edge {
  /** The last instant at or before the time, or -1. */
  index: i32 = -1;
  /** The last instant of that instant's sequence. */
  last: i32 = -1;
  /** The time of the instant after `index`, or one that is never reached. */
  nextTime: i64;
  private sequence: i32 = -1;
  /** The microseconds of the sequences before this one, less the time at which it starts. */
  private coveredBase: i64 = 0;

  constructor(private block: Block) {
    this.nextTime = block.startTime;
  }

  /** Whether the time is on a leg, rather than in a gap or beyond the ends. */
  @inline get isOnLeg(): bool {
    return this.index < this.last;
  }

  @inline seek(time: i64): void {
    const block = this.block;
    while (this.nextTime <= time) {
      if (this.index == this.last) this.enterSequence();
      const next = ++this.index + 1;
      this.nextTime = next < block.count ? block.time(next) : i64.MAX_VALUE >> 1;
    }
  }

  /** The microseconds on which the block is defined, up to a time from here to the next instant. */
  @inline coveredUntil(time: i64): i64 {
    return this.isOnLeg ? this.coveredBase + time : this.index < 0 ? 0 : this.coveredBase + this.block.time(this.last);
  }

  @inline valueAt(time: i64): f64 {
    return valueOnLeg(this.block, this.index, time);
  }

  private enterSequence(): void {
    this.coveredBase = this.coveredUntil(this.nextTime) - this.nextTime;
    this.last = this.block.last(++this.sequence);
  }
}

/**
 * Folds a run of items whose ends only move forward, in constant time on average. It keeps the fold of each tail of an
 * older part, and one of the newer part. Nothing is subtracted, so an item that has left leaves no rounding behind.
 * The items have `at(index)`, `combine(a, b)` and `neutral`.
 */
@unmanaged
export class SlidingFold<Items> {
  private tails: Floats = new List<f64>();
  /** The older part ends here, and the newer one at `end`. */
  private middle: i32 = 0;
  private end: i32 = 0;
  private newer: f64;

  constructor(private items: Items) {
    this.newer = items.neutral;
  }

  /** The fold of the items `[from, to)`. */
  @inline over(from: i32, to: i32): f64 {
    const items = this.items;
    if (from >= to) return items.neutral;
    if (from >= this.middle) this.restart(from, to);
    let newer = this.newer;
    for (let i = this.end; i < to; i++) newer = items.combine(newer, items.at(i));
    this.newer = newer;
    this.end = to;
    return items.combine(this.tails[this.middle - 1 - from], newer);
  }

  private restart(from: i32, to: i32): void {
    const items = this.items;
    const tails = this.tails;
    tails.length = 0;
    tails.reserve(to - from);
    tails.length = to - from;
    let fold: f64 = items.neutral;
    for (let i = to - 1; i >= from; i--) tails[to - 1 - i] = fold = items.combine(items.at(i), fold);
    this.middle = this.end = to;
    this.newer = items.neutral;
  }
}
