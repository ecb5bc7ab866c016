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

  /** Moves to a time, but not past the instant `limit`. */
  @inline seek(time: i64, limit: i32 = i32.MAX_VALUE): void {
    const block = this.block;
    while (this.nextTime <= time && this.index < limit) {
      if (this.index == this.last) this.enterSequence();
      const next = ++this.index + 1;
      this.nextTime = next < block.count ? block.time(next) : i64.MAX_VALUE >> 1;
    }
  }

  /** Moves to a later leg of the same sequence. */
  @inline skipTo(leg: i32): void {
    this.index = leg;
    this.nextTime = this.block.time(leg + 1);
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
