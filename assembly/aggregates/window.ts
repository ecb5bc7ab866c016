// What one value gives to a moving window: the fold of its parts that lie in [t - window, t], as steps.
import { Floats, List, Micros } from '../base/list';
import { roundingOfSum } from '../base/rounding';
import { Block } from '../block/block';
import { Builder } from '../block/builder';
import { Position } from '../block/position';
import { BaseType, Interpolation, Subtype } from '../layout';
import { Fold } from './codes';
import { traceJump } from './trace';

/**
 * Parts enter the window and leave it in the same order. The older ones hold the fold from themselves to the pivot,
 * and the newer ones share one running fold, so that nothing is ever subtracted.
 */
@unmanaged
class Queue {
  /** Twice the time, and one more if the change comes just after it. */
  private entries: Micros;
  private exits: Micros;
  private values: Floats;
  /** What rounding took from the sums in `values`. */
  private rests: Floats;
  private left: i32 = 0;
  private pivot: i32 = 0;
  private entered: i32 = 0;
  /** The fold of the parts from the pivot on, in `x`, and its rest, in `y`. */
  private newer: Position = new Position();

  constructor(
    private fold: Fold,
    private window: i64,
    capacity: i32,
  ) {
    this.entries = new List<i64>(capacity);
    this.exits = new List<i64>(capacity);
    this.values = new List<f64>(capacity);
    this.rests = List.zeros<f64>(capacity);
    this.clear(this.newer);
  }

  add(lower: i64, upper: i64, lowerInc: bool, upperInc: bool, value: f64): void {
    this.entries.push(2 * lower + <i64>!lowerInc);
    this.exits.push(2 * (upper + this.window) + <i64>upperInc);
    this.values.push(this.fold == Fold.Count ? 1 : value);
  }

  private clear(total: Position): void {
    total.set(this.fold == Fold.Min ? Infinity : this.fold == Fold.Max ? -Infinity : 0, 0, 0);
  }

  private include(total: Position, index: i32): void {
    const value = this.values[index];
    if (this.fold == Fold.Min) total.x = min(total.x, value);
    else if (this.fold == Fold.Max) total.x = max(total.x, value);
    else total.set(total.x + value, total.y + this.rests[index] + roundingOfSum(total.x, value, total.x + value), 0);
  }

  /** The fold once all changes up to a doubled time are made, or null if the window is then empty. */
  private advance(until: i64, total: Position): Position | null {
    const count = this.values.length;
    while (this.entered < count && this.entries[this.entered] <= until) this.include(this.newer, this.entered++);
    while (this.left < count && this.exits[this.left] <= until) this.left++;
    if (this.left == this.entered) return null;
    if (this.left >= this.pivot) {
      this.clear(total);
      for (let i = this.entered - 1; i >= this.left; i--) {
        this.include(total, i);
        this.values[i] = total.x;
        this.rests[i] = total.y;
      }
      this.pivot = this.entered;
      this.clear(this.newer);
    }
    this.include(total.set(this.newer.x, this.newer.y, 0), this.left);
    return total.set(total.x + total.y, 0, 0);
  }

  toBlock(): Block {
    const count = this.values.length;
    const out = Builder.scalar(BaseType.Float, Interpolation.Step, 2 * count + 2);
    const spareAt = new Position();
    const spareAfter = new Position();
    let before: Position | null = null;
    while (this.left < count) {
      const exit = this.exits[this.left];
      const time = (this.entered < count ? min(this.entries[this.entered], exit) : exit) >> 1;
      const at = this.advance(2 * time, spareAt);
      const after = this.advance(2 * time + 1, spareAfter);
      // A step's excluded end takes the value that held up to it, whatever `before` now holds.
      if (before && at && after && at.x == after.x) out.push(time, at.x);
      else traceJump(out, time, before, at, after);
      before = after;
    }
    return out.finish(Subtype.SequenceSet)!;
  }
}

/**
 * Counts and sums take each segment, and each lone instant, as one part. Extremes take every value that steps have,
 * and of a linear block the instants: the rest of its extreme lies at the two ends of the window.
 */
export function foldInWindow(block: Block, fold: Fold, window: i64): Block {
  const queue = new Queue(fold, window, block.count);
  const extreme = fold == Fold.Min || fold == Fold.Max;
  for (let sequence = 0; sequence < block.sequenceCount; sequence++) {
    const first = block.first(sequence);
    const last = block.last(sequence);
    const upperInc = block.upperInc(sequence);
    for (let i = first; i <= last; i++) {
      const time = block.time(i);
      const lowerInc = i > first || block.lowerInc(sequence);
      if (extreme && block.isLinear) queue.add(time, time, lowerInc, i < last || upperInc, block.value(i));
      else if (i < last)
        queue.add(time, block.time(i + 1), lowerInc, !extreme && i + 1 == last && upperInc, block.value(i));
      else if (i == first || (extreme && upperInc)) queue.add(time, time, true, true, block.value(i));
    }
  }
  return queue.toBlock();
}
