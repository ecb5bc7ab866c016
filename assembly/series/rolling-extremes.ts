// The greatest value in a sliding window. The least is the greatest of the values with their sign turned.
import { setTime, setValue, valueIn } from '../base/columns';
import { Block } from '../block/block';
import { Builder } from '../block/builder';
import { between, crossingTime } from '../block/interpolate';
import { Edge } from './edge';
import { SlidingFold } from './sliding-fold';

@unmanaged
class Heights {
  neutral: f64 = -Infinity;

  constructor(
    private block: Block,
    private sign: f64,
  ) {}

  @inline get count(): i32 {
    return this.block.count;
  }

  copy(column: usize, from: i32, to: i32): void {
    for (let i = from; i < to; i++) setValue(column, i - from, this.block.value(i) * this.sign);
  }

  @inline combine(a: f64, b: f64): f64 {
    return select(a, b, a > b);
  }
}

/** The greatest is that of the instants inside the window, or the value at either of its ends. */
@unmanaged
class ExtremeWindow {
  private tail: Edge;
  private head: Edge;
  private heights: SlidingFold<Heights>;
  private inner: f64 = 0;
  private out: Builder;
  /** How many instants the open sequence has. */
  private pushed: i32 = 0;
  /** A trailing window must not see a sequence that starts, without its bound, at the very time it has reached. */
  private headLimit: i32 = i32.MAX_VALUE;

  constructor(
    private block: Block,
    private behind: i64,
    private ahead: i64,
    private sign: f64,
  ) {
    this.tail = new Edge(block);
    this.head = new Edge(block);
    this.heights = new SlidingFold<Heights>(new Heights(block, sign));
    this.out = Builder.like(block, block.count >> 3);
    // Normalising would smooth over changes below a millionth.
    this.out.normalize = !block.isLinear;
  }

  trace(): Block {
    const block = this.block;
    for (let sequence = 0; sequence < block.sequenceCount; sequence++) {
      const end = block.time(block.last(sequence));
      const upperInc = block.upperInc(sequence);
      let time = block.time(block.first(sequence));
      if (this.ahead == 0) this.headLimit = block.last(sequence);
      this.open(block.lowerInc(sequence));
      this.push(time, this.moveTo(time));
      while (time < end) time = this.advance(time, end, upperInc);
      this.out.close(upperInc);
    }
    return this.out.finish(block.subtype)!;
  }

  /** Goes on to the next time at which the result may turn, and gives that time. */
  private advance(from: i64, end: i64, upperInc: bool): i64 {
    const isLinear = this.block.isLinear;
    let time = this.endOfLevel(from, end);
    let reached = this.inner;
    if (time == from) {
      time = min(end, min(this.tail.nextTime + this.behind, this.head.nextTime - this.ahead));
      reached = isLinear ? this.traceLines(from, time) : this.at(from);
    }
    const height = time == end && !upperInc ? reached : this.moveTo(time);
    if (isLinear && height != reached) {
      // An end of the window has passed the edge of a gap, or a jump.
      this.push(time, reached);
      this.out.close(false);
      this.open(true);
    }
    this.push(time, height);
    return time;
  }

  /** Until when the greatest instant inside the window surely stays there, with nothing higher at either end. */
  private endOfLevel(from: i64, end: i64): i64 {
    const block = this.block;
    const sign = this.sign;
    const level = this.inner;
    let tail = this.tail.index;
    let head = this.head.index;
    if (tail == head || (tail >= 0 && block.value(tail) * sign > level)) return from;
    let time = from;
    while (time < end && head + 1 < block.count && block.value(head + 1) * sign <= level) {
      const entering = min(end, block.time(++head) - this.ahead);
      for (; block.time(tail + 1) + this.behind <= entering; tail++) {
        if (block.value(tail + 1) * sign == level) return block.time(tail + 1) + this.behind;
      }
      time = entering;
    }
    return time;
  }

  @inline private open(lowerInc: bool): void {
    this.out.open(lowerInc);
    this.pushed = 0;
  }

  /** A level that goes on moves its last instant, so that a result which is mostly level stays small. */
  private push(time: i64, height: f64): void {
    const out = this.out;
    const value = height * this.sign;
    const last = out.count - 1;
    const staysLevel = this.pushed > 1 && !this.block.isDiscrete && valueIn(out.column(0), last) == value;
    if (staysLevel && valueIn(out.column(0), last - 1) == value) setTime(out.times, last, time);
    else {
      out.push(time, value);
      this.pushed += out.count - 1 - last;
    }
  }

  @inline private moveTo(time: i64): f64 {
    this.tail.seek(time - this.behind);
    this.head.seek(time + this.ahead, this.headLimit);
    this.inner = this.heights.over(this.tail.index + 1, this.head.index + 1);
    return this.at(time);
  }

  @inline private heightAt(edge: Edge, time: i64): f64 {
    return edge.isOnLeg ? edge.valueAt(time) * this.sign : this.inner;
  }

  @inline private at(time: i64): f64 {
    return max(
      this.inner,
      max(this.heightAt(this.tail, time - this.behind), this.heightAt(this.head, time + this.ahead)),
    );
  }

  /** Adds the corners of the greatest of a level and the lines at the two ends. Gives its height just before `to`. */
  private traceLines(from: i64, to: i64): f64 {
    const tailStart = this.heightAt(this.tail, from - this.behind);
    const tailEnd = this.heightAt(this.tail, to - this.behind);
    const headStart = this.heightAt(this.head, from + this.ahead);
    const headEnd = this.heightAt(this.head, to + this.ahead);
    const level = this.inner;
    const start = max(level, max(tailStart, headStart));
    const end = max(level, max(tailEnd, headEnd));
    // The greatest of lines is convex. With the tail's line on top only while it falls, and the head's only while it
    // rises, since each has a higher instant inside the window otherwise, the order is tail, level, head.
    if (this.tail.index == this.head.index) return end;
    const leaves =
      tailStart > level ? (tailEnd < level ? crossingTime(from, to, tailStart, tailEnd, level) : to) : from;
    const enters =
      headEnd > level ? (headStart < level ? crossingTime(from, to, headStart, headEnd, level) : from) : to;
    if (leaves <= enters) {
      if (leaves > from && leaves < to) this.push(leaves, level);
      if (enters > from && enters < to) this.push(enters, level);
    } else if (start == tailStart && end == headEnd && tailStart > headStart && headEnd > tailEnd) {
      const time = crossingTime(from, to, tailStart - headStart, tailEnd - headEnd, 0);
      if (time < to) this.push(time, between(tailStart, tailEnd, <f64>(time - from), <f64>(to - from)));
    }
    return end;
  }
}

/** The greatest value for a `sign` of 1 and the least for -1, after the window's start and up to its end. */
export function rollingExtreme(block: Block, behind: i64, ahead: i64, sign: f64): Block {
  return new ExtremeWindow(block, behind, ahead, sign).trace();
}
