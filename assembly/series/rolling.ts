// Means and integrals over a window that reaches `behind` before each time and `ahead` after it.
import { fitsVector, valueIn } from '../base/columns';
import { Block } from '../block/block';
import { Builder } from '../block/builder';
import { Interpolation } from '../layout';
import { definedDuration } from '../temporal/calculus';
import { Areas } from './areas';
import { Edge } from './edge';
import { BATCH, Glide } from './glide';
import { endOfLeg, floatBuilder } from './legs';
import { SlidingFold } from './sliding-fold';
import { toleranceFor, traceBetween } from './trace';

const enum Quantity {
  Mean,
  Integral,
  Coverage,
}

/** The result as a curve, which `at` gives from where the window stands until either end reaches an instant. */
@unmanaged
class AreaWindow {
  private tail: Edge;
  private head: Edge;
  private areas: SlidingFold<Areas>;
  private glide: Glide;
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
    const tail = (this.tail = new Edge(block));
    const head = (this.head = new Edge(block));
    const areas = (this.areas = new SlidingFold<Areas>(new Areas(block)));
    const glide = (this.glide = new Glide(block, behind, ahead, tail, head, areas));
    const least = block.minimum(0);
    const greatest = block.maximum(0);
    const isMean = quantity == Quantity.Mean;
    const spread = quantity == Quantity.Coverage ? 1 : isMean ? greatest - least : max(greatest, 0) - min(least, 0);
    const longest = <f64>min(behind + ahead, definedDuration(block));
    if (isMean) {
      glide.least = least;
      glide.greatest = greatest;
    }
    this.spread = spread;
    this.tolerance = toleranceFor(tolerance, isMean ? spread : (spread * longest) / perMicros);
  }

  @inline at(time: i64): f64 {
    const block = this.block;
    const tail = this.tail;
    const head = this.head;
    const from = time - this.behind;
    const to = time + this.ahead;
    const covered = this.coveredAt(time);
    if (this.quantity == Quantity.Coverage) return covered / this.perMicros;

    let area = this.inner;
    if (tail.index == head.index) area = (tail.valueAt(from) + head.valueAt(to)) * 0.5 * covered;
    else {
      if (tail.isOnLeg) area += (tail.valueAt(from) + endOfLeg(block, tail.index)) * 0.5 * <f64>(tail.nextTime - from);
      const elapsed = to - block.time(head.index);
      if (elapsed > 0 && head.isOnLeg) area += (block.value(head.index) + head.valueAt(to)) * 0.5 * <f64>elapsed;
    }
    if (this.quantity == Quantity.Integral) return area / this.perMicros;
    // Rounding must not take the mean of a constant off it.
    return covered == 0 ? this.reading : max(block.minimum(0), min(area / covered, block.maximum(0)));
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
      for (let leg = first; leg < last; leg += BATCH) this.traceBatch(out, leg, min(leg + BATCH, last));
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

  @inline private coveredAt(time: i64): f64 {
    return <f64>(this.head.coveredUntil(time + this.ahead) - this.tail.coveredUntil(time - this.behind));
  }

  /**
   * A curve whose slope varies by s strays from its chord by at most s times a quarter of the time. The slope of the
   * area is what enters the window less what leaves it, so where readings are close a line between them will do.
   */
  private traceBatch(out: Builder, leg: i32, end: i32): void {
    const block = this.block;
    const isMean = this.quantity == Quantity.Mean;
    const glides = this.quantity != Quantity.Coverage && fitsVector(block.startTime, block.endTime);
    while (leg < end) {
      const from = block.time(leg);
      const divisor = isMean ? this.coveredAt(from) : this.perMicros;
      if (ASC_FEATURE_SIMD) {
        const reached = glides ? this.glide.run(out, leg, end, divisor, 4 * this.tolerance * divisor) : leg;
        if (reached > leg) {
          this.inner = this.areas.over(this.tail.index + 1, this.head.index);
          leg = reached;
          continue;
        }
      }
      const to = block.time(++leg);
      const micros = <f64>(to - from);
      const isStraight = this.spread * micros <= 2 * this.tolerance * (isMean ? divisor - micros : divisor);
      if (isStraight) out.push(to, this.moveTo(to));
      else this.traceLeg(out, from, to);
    }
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
