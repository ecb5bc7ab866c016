import { copyItems, slot, timeIn, valueIn } from '../base/columns';
import { areSamePlace } from '../geodesy/sphere';
import { BaseType } from '../layout';
import { Position } from './position';

/** The instants of a block that is being made: a column of times, and after it a column for each dimension. */
@unmanaged
export class Rows {
  count: i32 = 0;
  times: usize = 0;
  /** Room for one value, for callers' interpolation. */
  spare: Position = new Position();
  protected capacity: i32 = 0;

  constructor(
    public baseType: BaseType,
    public dims: i32,
  ) {}

  @inline get isGeodetic(): bool {
    return this.baseType == BaseType.GeogPoint;
  }

  @inline column(dim: i32): usize {
    return slot(this.times, this.capacity * (dim + 1));
  }

  @inline time(index: i32): i64 {
    return timeIn(this.times, index);
  }

  @inline value(index: i32, dim: i32 = 0): f64 {
    return valueIn(this.column(dim), index);
  }

  @inline get lastTime(): i64 {
    assert(this.count > 0);
    return this.time(this.count - 1);
  }

  /** Moves instants towards the start. */
  move(to: i32, from: i32, count: i32): void {
    if (to == from) return;
    for (let dim = -1; dim < this.dims; dim++) {
      copyItems(slot(this.column(dim), to), slot(this.column(dim), from), count);
    }
  }

  sameValue(a: i32, b: i32): bool {
    const globe = this.isGeodetic;
    for (let dim = globe ? 2 : 0; dim < this.dims; dim++) if (this.value(a, dim) != this.value(b, dim)) return false;
    return !globe || areSamePlace(this.value(a), this.value(a, 1), this.value(b), this.value(b, 1));
  }
}
