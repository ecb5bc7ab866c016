// Means, integrals and sums over a window that reaches `behind` before each time and `ahead` after it.
import { valueIn } from '../base/columns';
import { Floats, List } from '../base/list';
import { Block } from '../block/block';
import { Builder } from '../block/builder';
import { Interpolation } from '../layout';
import { definedDuration } from '../temporal/calculus';
import { endOfLeg, firstReading, floatBuilder, lastReading, microsOfLeg } from './legs';
import { toleranceFor, traceBetween } from './trace';
import { Edge, SlidingFold } from './window';

const enum Quantity {
  Mean,
  Integral,
  Coverage,
}

/** The area under each leg. A gap between sequences has none. */
@unmanaged
class Areas {
  neutral: f64 = 0;
  /** The sequence of the last leg that was asked for. Legs are asked for in runs, forwards or backwards. */
  private sequence: i32 = 0;
  private first: i32 = 0;
  private last: i32;

  constructor(private block: Block) {
    this.last = block.last(0);
  }

  @inline at(leg: i32): f64 {
    const block = this.block;
    if (<u32>(leg - this.first) >= <u32>(this.last - this.first) && !this.findLeg(leg)) return 0;
    return (block.value(leg) + endOfLeg(block, leg)) * 0.5 * microsOfLeg(block, leg);
  }

  @inline combine(a: f64, b: f64): f64 {
    return a + b;
  }

  private findLeg(leg: i32): bool {
    const block = this.block;
    while (leg < block.first(this.sequence)) this.sequence--;
    while (leg > block.last(this.sequence)) this.sequence++;
    this.first = block.first(this.sequence);
    this.last = block.last(this.sequence);
    return leg < this.last;
  }
}

/** The result as a curve, which `at` gives from where the window stands until either end reaches an instant. */
@unmanaged
class AreaWindow {
  private tail: Edge;
  private head: Edge;
  private areas: SlidingFold<Areas>;
  /** The area of the whole legs between the ends. */
  private inner: f64 = 0;
  /** The mean of a window that covers no time. */
  private reading: f64 = 0;
  /** How far apart the values under the window can be. For an integral, a gap is a value of 0. */
  private spread: f64;
  private tolerance: f64;

  constructor(
    private block: Block,
    private behind: i64,
    private ahead: i64,
    private quantity: Quantity,
    private perMicros: f64,
    tolerance: f64,
  ) {
    this.tail = new Edge(block);
    this.head = new Edge(block);
    this.areas = new SlidingFold<Areas>(new Areas(block));
    const least = block.minimum(0);
    const greatest = block.maximum(0);
    const isMean = quantity == Quantity.Mean;
    const spread = quantity == Quantity.Coverage ? 1 : isMean ? greatest - least : max(greatest, 0) - min(least, 0);
    const longest = <f64>min(behind + ahead, definedDuration(block));
    this.spread = spread;
    this.tolerance = toleranceFor(tolerance, isMean ? spread : (spread * longest) / perMicros);
  }

  @inline at(time: i64): f64 {
    const block = this.block;
    const tail = this.tail;
    const head = this.head;
    const from = time - this.behind;
    const to = time + this.ahead;
    const covered = <f64>(head.coveredUntil(to) - tail.coveredUntil(from));
    if (this.quantity == Quantity.Coverage) return covered / this.perMicros;

    let area = this.inner;
    if (tail.index == head.index) area = (tail.valueAt(from) + head.valueAt(to)) * 0.5 * covered;
    else {
      if (tail.isOnLeg) area += (tail.valueAt(from) + endOfLeg(block, tail.index)) * 0.5 * <f64>(tail.nextTime - from);
      const elapsed = to - block.time(head.index);
      if (elapsed > 0 && head.isOnLeg) area += (block.value(head.index) + head.valueAt(to)) * 0.5 * <f64>elapsed;
    }
    if (this.quantity == Quantity.Integral) return area / this.perMicros;
    if (covered == 0) return this.reading;
    // Rounding must not take the mean of a constant off it.
    const mean = area / covered;
    return mean < block.minimum(0) ? block.minimum(0) : mean > block.maximum(0) ? block.maximum(0) : mean;
  }

  trace(): Block {
    const block = this.block;
    const out = floatBuilder(Interpolation.Linear, block.count + (block.count >> 4) + 4096);
    for (let sequence = 0; sequence < block.sequenceCount; sequence++) {
      const first = block.first(sequence);
      const last = block.last(sequence);
      out.open(block.lowerInc(sequence));
      this.reading = block.value(first);
      out.push(block.time(first), this.moveTo(block.time(first)));
      for (let leg = first; leg < last; leg++) {
        const from = block.time(leg);
        const to = block.time(leg + 1);
        if (this.isNearlyStraight(from, to)) out.push(to, this.moveTo(to));
        else this.traceLeg(out, from, to);
      }
      out.close(block.upperInc(sequence));
    }
    return out.finish(block.subtype)!;
  }

  @inline private moveTo(time: i64): f64 {
    this.tail.seek(time - this.behind);
    this.head.seek(time + this.ahead);
    this.inner = this.areas.over(this.tail.index + 1, this.head.index);
    return this.at(time);
  }

  /**
   * Whether a line between two readings surely stays within the tolerance. A curve whose slope varies by s strays from
   * its chord by at most s times a quarter of the time, and the slope is what enters the window less what leaves it.
   */
  @inline private isNearlyStraight(from: i64, to: i64): bool {
    const micros = <f64>(to - from);
    const covered = <f64>(this.head.coveredUntil(from + this.ahead) - this.tail.coveredUntil(from - this.behind));
    const allowed = this.tolerance * (this.quantity == Quantity.Mean ? covered - micros : this.perMicros);
    if (this.spread * micros <= 2 * allowed) return true;
    return (this.swing(this.tail, to - this.behind) + this.swing(this.head, to + this.ahead)) * micros <= 4 * allowed;
  }

  /** How far apart the values can be that an end passes up to a time. Infinite unless it stays within a sequence. */
  private swing(edge: Edge, until: i64): f64 {
    const block = this.block;
    if (!edge.isOnLeg || block.time(edge.last) < until) return Infinity;
    if (this.quantity == Quantity.Coverage) return 0;
    let swing = 0.0;
    for (let i = edge.index; block.time(i) < until; i++) swing += abs(block.value(i + 1) - block.value(i));
    return swing;
  }

  /** Stops wherever an end of the window passes an instant, and follows the curve in between. */
  private traceLeg(out: Builder, from: i64, to: i64): void {
    while (from < to) {
      const next = min(to, min(this.tail.nextTime + this.behind, this.head.nextTime - this.ahead));
      const start = valueIn(out.column(0), out.count - 1);
      traceBetween<AreaWindow>(out, this, from, start, next, this.at(next), this.tolerance);
      out.push(next, this.moveTo(next));
      from = next;
    }
  }
}

/** A tolerance of 0 asks for the default. */
export function rollingMean(block: Block, behind: i64, ahead: i64, tolerance: f64): Block {
  return new AreaWindow(block, behind, ahead, Quantity.Mean, 1, tolerance).trace();
}

/** In value × `perMicros` microseconds. */
export function rollingIntegral(block: Block, behind: i64, ahead: i64, perMicros: f64, tolerance: f64): Block {
  return new AreaWindow(block, behind, ahead, Quantity.Integral, perMicros, tolerance).trace();
}

/** The share of the window on which the block is defined. */
export function rollingCoverage(block: Block, behind: i64, ahead: i64, tolerance: f64): Block {
  return new AreaWindow(block, behind, ahead, Quantity.Coverage, <f64>(behind + ahead), tolerance).trace();
}

@unmanaged
class Addends {
  neutral: f64 = 0;

  constructor(private values: Floats) {}

  @inline at(index: i32): f64 {
    return this.values[index];
  }

  @inline combine(a: f64, b: f64): f64 {
    return a + b;
  }
}

/** At each reading, the sum or the plain mean of the readings after the window's start and up to its end. */
export function rollingOfReadings(block: Block, behind: i64, ahead: i64, isMean: bool): Block | null {
  const times = new List<i64>(block.count);
  const values = new List<f64>(block.count);
  for (let sequence = 0; sequence < block.sequenceCount; sequence++) {
    for (let i = firstReading(block, sequence), last = lastReading(block, sequence); i <= last; i++) {
      times.push(block.time(i));
      values.push(block.value(i));
    }
  }
  const out = floatBuilder(Interpolation.Discrete, times.length);
  const sums = new SlidingFold<Addends>(new Addends(values));
  for (let i = 0, from = 0, to = 0; i < times.length; i++) {
    while (times[from] <= times[i] - behind) from++;
    while (to < times.length && times[to] <= times[i] + ahead) to++;
    out.push(times[i], sums.over(from, to) / (isMean ? to - from : 1));
  }
  return out.finish(block.subtype);
}
