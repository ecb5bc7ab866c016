import { guessAndSearch, slot, timeIn, valueIn } from '../base/columns';
import { List } from '../base/list';
import { areSamePlace } from '../geodesy/sphere';
import {
  BaseType,
  BOUND_BITS,
  Field,
  Form,
  HEADER_BYTES,
  Interpolation,
  LOWER_INC,
  MAXIMA_OFFSET,
  MINIMA_OFFSET,
  Subtype,
  UPPER_INC,
} from '../layout';

/**
 * One temporal value of any type and subtype. Algorithms see it as a row of sequences: an instant, and each instant of
 * a discrete sequence, is a sequence of one instant with both bounds included.
 */
@unmanaged
export class Block {
  @inline field(field: Field): i32 {
    return load<i32>(changetype<usize>(this) + (field << 2));
  }

  @inline setField(field: Field, value: i32): void {
    store<i32>(changetype<usize>(this) + (field << 2), value);
  }

  @inline get baseType(): BaseType {
    return this.field(Field.BaseType);
  }

  @inline get subtype(): Subtype {
    return this.field(Field.Subtype);
  }

  @inline get interpolation(): Interpolation {
    return this.field(Field.Interpolation);
  }

  @inline get srid(): i32 {
    return this.field(Field.Srid);
  }

  /** The number of value columns: 1, or 2 or 3 for points. */
  @inline get dims(): i32 {
    return this.field(Field.Dims);
  }

  @inline get count(): i32 {
    return this.field(Field.Count);
  }

  @inline get form(): Form {
    return this.field(Field.Normal);
  }

  @inline get isNormal(): bool {
    return this.form == Form.Normal;
  }

  @inline get isDiscrete(): bool {
    return this.interpolation == Interpolation.Discrete;
  }

  @inline get isLinear(): bool {
    return this.interpolation == Interpolation.Linear;
  }

  @inline get isGeodetic(): bool {
    return this.baseType == BaseType.GeogPoint;
  }

  /** The least stored value of a column. An arc on the globe may bulge past it. */
  @inline minimum(dim: i32): f64 {
    return valueIn(changetype<usize>(this) + MINIMA_OFFSET, dim);
  }

  @inline maximum(dim: i32): f64 {
    return valueIn(changetype<usize>(this) + MAXIMA_OFFSET, dim);
  }

  @inline get times(): usize {
    return changetype<usize>(this) + HEADER_BYTES;
  }

  @inline column(dim: i32): usize {
    return slot(this.times, this.count * (dim + 1));
  }

  @inline time(index: i32): i64 {
    assert(<u32>index < <u32>this.count);
    return timeIn(this.times, index);
  }

  @inline value(index: i32, dim: i32 = 0): f64 {
    assert(<u32>index < <u32>this.count && <u32>dim < <u32>this.dims);
    return valueIn(this.column(dim), index);
  }

  @inline get startTime(): i64 {
    return this.time(0);
  }

  @inline get endTime(): i64 {
    return this.time(this.count - 1);
  }

  @inline get sequenceCount(): i32 {
    return this.isDiscrete ? this.count : this.field(Field.SequenceCount);
  }

  private entry(sequence: i32): i32 {
    assert(<u32>sequence <= <u32>this.sequenceCount);
    if (this.isDiscrete) return (sequence << BOUND_BITS) | LOWER_INC | UPPER_INC;
    return load<i32>(this.column(this.dims) + (sequence << 2));
  }

  /** The index of a sequence's first instant. */
  @inline first(sequence: i32): i32 {
    return this.entry(sequence) >> BOUND_BITS;
  }

  /** The index of a sequence's last instant. */
  @inline last(sequence: i32): i32 {
    return this.first(sequence + 1) - 1;
  }

  @inline lowerInc(sequence: i32): bool {
    return (this.entry(sequence) & LOWER_INC) != 0;
  }

  @inline upperInc(sequence: i32): bool {
    return (this.entry(sequence) & UPPER_INC) != 0;
  }

  /** The sequence that holds an instant. */
  sequenceOf(index: i32): i32 {
    if (this.isDiscrete) return index;
    let low = 0;
    for (let high = this.sequenceCount - 1; low < high;) {
      const middle = (low + high + 1) >> 1;
      if (this.first(middle) <= index) low = middle;
      else high = middle - 1;
    }
    return low;
  }

  /** The last instant of the sequence that holds an instant, where all of a discrete block is one sequence. */
  endOfSequence(index: i32): i32 {
    return this.isDiscrete ? this.count - 1 : this.last(this.sequenceOf(index));
  }

  /** The last instant at or before a time, or 0 when there is none. */
  @inline search(time: i64): i32 {
    return guessAndSearch(this.times, this.count, <u32>this.field(Field.Rate), time);
  }
}

export type Blocks = List<Block>;

export function sameValues(a: Block, indexOfA: i32, b: Block, indexOfB: i32): bool {
  const globe = a.isGeodetic;
  for (let dim = globe ? 2 : 0; dim < a.dims; dim++) if (a.value(indexOfA, dim) != b.value(indexOfB, dim)) return false;
  return !globe || areSamePlace(a.value(indexOfA), a.value(indexOfA, 1), b.value(indexOfB), b.value(indexOfB, 1));
}
