import { Block } from '../block/block';

export const NEVER: i64 = i64.MAX_VALUE;

export const enum Phase {
  Before,
  At,
  After,
}

/** One input of a sweep, read instant by instant, and `delay` later than it happened. */
@unmanaged
export class InputCursor {
  private before: i32 = -1;
  private at: i32 = -1;
  private after: i32 = -1;
  private index: i32 = 0;
  private sequence: i32 = 0;
  private first: i32 = 0;
  private last: i32;

  constructor(
    public block: Block,
    private delay: i64 = 0,
  ) {
    this.last = block.last(0);
  }

  /** The time of the next instant. */
  @inline get due(): i64 {
    return this.index < this.block.count ? this.block.time(this.index) + this.delay : NEVER;
  }

  /** The instant whose value the input has in a phase of the last time passed, or -1. */
  @inline instantIn(phase: Phase): i32 {
    return load<i32>(changetype<usize>(this) + (phase << 2));
  }

  /** Passes the instants at the time that is due. False if a sequence starts or ends there. */
  pass(): bool {
    const block = this.block;
    const time = this.due;
    const inside = this.index > this.first && this.index < this.last;
    this.before = this.at = this.after = -1;
    do {
      const index = this.index++;
      const opens = index == this.first;
      const closes = index == this.last;
      if (!opens) this.before = block.isLinear ? index : index - 1;
      if (opens ? block.lowerInc(this.sequence) : !closes || block.upperInc(this.sequence)) this.at = index;
      if (!closes) this.after = index;
      else if (this.index < block.count) {
        this.first = this.index;
        this.last = block.last(++this.sequence);
      }
    } while (!inside && this.due == time);
    return inside;
  }
}
