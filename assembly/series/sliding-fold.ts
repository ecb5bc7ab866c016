import { setValue, slot } from '../base/columns';
import { Floats, List } from '../base/list';

/** The most items by which a fold runs ahead of what is asked. */
const FOLD_AHEAD = 256;

/** Replaces each of the `count` items beyond a fold by the fold up to it. In pairs, only every other step must wait. */
@inline
function foldInPlace<Items>(items: Items, at: usize, count: i32, step: isize): void {
  let fold = load<f64>(at);
  for (; count > 1; count -= 2, at += 2 * step) {
    const first = load<f64>(at + step);
    const both: f64 = items.combine(first, load<f64>(at + 2 * step));
    store<f64>(at + step, items.combine(fold, first));
    store<f64>(at + 2 * step, (fold = items.combine(fold, both)));
  }
  if (count > 0) store<f64>(at + step, items.combine(fold, load<f64>(at + step)));
}

/**
 * Folds a run of items whose ends only move forward, in constant time on average. It keeps the folds outwards from a
 * middle, both ways, and moves the middle when the run has passed it. Nothing is subtracted, so an item that has left
 * leaves no rounding behind. The items have `count`, `copy(column, from, to)`, `combine(a, b)` and `neutral`.
 */
@unmanaged
export class SlidingFold<Items> {
  middle: i32 = -1;
  /** The fold between the middle and each index from `first` on. */
  private folds: Floats = new List<f64>();
  private first: i32 = 0;

  constructor(private items: Items) {}

  /** The fold of the items `[from, to)`. */
  @inline over(from: i32, to: i32): f64 {
    if (from >= to) return this.items.neutral;
    if (from > this.middle) this.moveMiddle(from, to);
    if (to - this.first >= this.folds.length) this.foldUpTo(to + min(to - from, FOLD_AHEAD));
    return this.items.combine(this.folds[from - this.first], this.folds[to - this.first]);
  }

  /** The folds as a column that goes by the items' indices, up to this one. */
  columnUpTo(to: i32): usize {
    if (to - this.first >= this.folds.length) this.foldUpTo(to);
    return slot(this.folds.data, -this.first);
  }

  moveMiddle(from: i32, to: i32): void {
    const items = this.items;
    this.folds.length = 0;
    this.folds.reserve(to - from + 1);
    this.folds.length = to - from + 1;
    this.first = from;
    this.middle = to;
    const folds = this.folds.data;
    items.copy(folds, from, to);
    setValue(folds, to - from, items.neutral);
    foldInPlace<Items>(items, slot(folds, to - from), to - from, -8);
  }

  private foldUpTo(wanted: i32): void {
    const items = this.items;
    const done = this.folds.length;
    const from = this.first + done - 1;
    const to = min(wanted, items.count);
    this.folds.reserve(to - from);
    this.folds.length += to - from;
    const folds = this.folds.data;
    items.copy(slot(folds, done), from, to);
    foldInPlace<Items>(items, slot(folds, done - 1), to - from, 8);
  }
}
