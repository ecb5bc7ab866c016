import { copyItems, rateOfTimes, setTime, setValue, slot } from '../base/columns';
import { overLimit } from '../base/errors';
import { Ints, List } from '../base/list';
import { allocate } from '../base/scratch';
import {
  BaseType,
  BOUND_BITS,
  Field,
  Form,
  HEADER_BYTES,
  Interpolation,
  LOWER_INC,
  MAX_INSTANTS,
  Subtype,
  UPPER_INC,
} from '../layout';
import { Block } from './block';
import { measureBounds } from './bounds';
import { dropRepeats, hasNearInstant, Normalizer } from './normalize';
import { Position } from './position';
import { Rows } from './rows';

/**
 * Makes every block. For each sequence, in order of time: `open`, add instants, `close`; then `finish`. A discrete
 * result needs no `open` and `close`, and ignores them. Instants are added by the `push` methods, or in bulk: `reserve`,
 * write to `times` and `column(dim)` from index `count`, and add to `count`.
 */
@unmanaged
export class Builder extends Rows {
  /** When false, instants that their neighbours imply are kept. */
  normalize: bool = true;
  /** When false, a sequence that continues the last one stays apart from it. Only without `normalize`. */
  joins: bool = true;
  /**
   * When true, only instants that are implied exactly are dropped. It is for results made of the instants of other
   * values, which may have used up the tolerance already.
   */
  exactOnly: bool = false;
  /** The form of the result without `normalize`. */
  private keptForm: Form = Form.Raw;
  private table: Ints = new List<i32>(4);
  /** The open sequence's first instant, and the end of its part that is known to have none to drop. */
  private first: i32 = 0;
  private settled: i32 = 0;
  /** Whether `finish` may find linear instants to drop. */
  private mayShrink: bool = false;
  private lowerInc: bool = true;

  /** `capacity` is a first guess at the number of instants. An exact one saves a copy. */
  constructor(
    baseType: BaseType,
    public interpolation: Interpolation,
    dims: i32,
    public srid: i32,
    capacity: i32,
  ) {
    super(baseType, dims);
    this.reserve(max(1, min(capacity, MAX_INSTANTS)));
  }

  /** For a result of the same type and interpolation as a block. */
  static like(block: Block, capacity: i32): Builder {
    return new Builder(block.baseType, block.interpolation, block.dims, block.srid, capacity);
  }

  /** For pieces of a block: one that kept all its instants passes that on. */
  static piecesOf(block: Block, capacity: i32): Builder {
    const builder = Builder.like(block, capacity);
    builder.normalize = block.isNormal;
    builder.exactOnly = true;
    builder.keptForm = block.isNormal ? Form.Raw : block.form;
    return builder;
  }

  /** For a result with one column. */
  static scalar(baseType: BaseType, interpolation: Interpolation, capacity: i32): Builder {
    return new Builder(baseType, interpolation, 1, 0, capacity);
  }

  /** Makes room for this many more instants. The columns may move. */
  @inline reserve(more: i32): void {
    if (more > this.capacity - this.count) this.grow(more);
  }

  private grow(more: i32): void {
    if (more > MAX_INSTANTS - this.count) overLimit('A value may have at most %n instants', MAX_INSTANTS);
    const capacity = min(max(this.count + more, this.capacity * 2), MAX_INSTANTS);
    // The sequence table goes after the columns, and has at most one entry an instant.
    const times = allocate(<f64>capacity * (12 + 8 * this.dims) + HEADER_BYTES + 8) + HEADER_BYTES;
    for (let k = 0; k <= this.dims; k++) {
      copyItems(slot(times, capacity * k), slot(this.times, this.capacity * k), this.count);
    }
    this.times = times;
    this.capacity = capacity;
  }

  @inline open(lowerInc: bool): void {
    this.lowerInc = lowerInc;
  }

  /** Adds an instant, unless the sequence already has one at that time: crossings in one microsecond merge. */
  push(time: i64, x: f64, y: f64 = 0, z: f64 = 0): void {
    const index = this.count;
    if (index > this.first && time <= this.lastTime) return;
    this.reserve(1);
    setTime(this.times, index, time);
    setValue(this.column(0), index, x);
    if (this.dims > 1) setValue(this.column(1), index, y);
    if (this.dims > 2) setValue(this.column(2), index, z);
    this.count = index + 1;
  }

  @inline pushPosition(time: i64, position: Position): void {
    this.push(time, position.x, position.y, position.z);
  }

  /** Adds the instants `[from, to)` of one sequence of a block, which must come after those already added. */
  pushRun(block: Block, from: i32, to: i32): void {
    if (to - from > 16 && this.normalize && block.isNormal && this.interpolation == block.interpolation) {
      // If the run's first two instants stay, so does the rest, unchecked.
      this.copy(block, from, from + 2);
      this.settle();
      const intact = this.time(this.count - 2) == block.time(from);
      this.copy(block, from + 2, to);
      if (intact) this.settled = this.count;
    } else if (to > from) this.copy(block, from, to);
  }

  /** Adds a whole sequence of a block. */
  pushSequence(block: Block, sequence: i32): void {
    this.open(block.lowerInc(sequence));
    this.pushRun(block, block.first(sequence), block.last(sequence) + 1);
    this.close(block.upperInc(sequence));
  }

  /** Adds the sequences `[from, to)` of a block. */
  pushSequences(block: Block, from: i32, to: i32): void {
    if (this.interpolation == Interpolation.Discrete) this.copy(block, block.first(from), block.first(to));
    else for (let sequence = from; sequence < to; sequence++) this.pushSequence(block, sequence);
  }

  private copy(block: Block, from: i32, to: i32): void {
    this.reserve(to - from);
    for (let dim = -1; dim < this.dims; dim++) {
      copyItems(slot(this.column(dim), this.count), slot(block.column(dim), from), to - from);
    }
    this.count += to - from;
  }

  /** Ends the open sequence's instants here, after the caller has moved them. */
  truncate(count: i32): void {
    this.count = count;
    this.settled = this.first;
  }

  /** Steps are dropped at once. Linear instants wait for `finish`, when their sequence cannot be joined to another. */
  private settle(): void {
    if (this.normalize && this.count - this.first > 2) {
      const from = max(this.first + 1, this.settled - 1);
      if (this.interpolation == Interpolation.Step) dropRepeats(this, from);
      else if (this.interpolation == Interpolation.Linear && !this.mayShrink) {
        this.mayShrink = hasNearInstant(this, from, this.count - 1);
      }
    }
    this.settled = this.count;
  }

  private shrink(): Form {
    const table = this.table;
    const normalizer = new Normalizer(this);
    let end = 0;
    for (let k = 0; k < table.length; k++) {
      const entry = table[k];
      const last = (k + 1 < table.length ? table[k + 1] >> BOUND_BITS : this.count) - 1;
      table[k] = (end << BOUND_BITS) | (entry & (LOWER_INC | UPPER_INC));
      end = normalizer.run(end, entry >> BOUND_BITS, last, this.exactOnly);
    }
    this.count = this.first = end;
    return normalizer.isDense ? Form.Dense : Form.Normal;
  }

  /** Ends the sequence. One that covers no time is dropped, and one that continues the last is joined to it. */
  close(upperInc: bool): void {
    if (this.interpolation == Interpolation.Discrete) return;
    const last = this.count - 1;
    if (last < this.first || (last == this.first && !(this.lowerInc && upperInc))) {
      this.count = this.settled = this.first;
      return;
    }
    if (this.joins && this.first > 0 && this.time(this.first - 1) == this.time(this.first)) {
      this.joinToPrevious();
    }
    this.settle();
    if (this.interpolation == Interpolation.Step && !upperInc) {
      // An excluded end shows the value that held up to it.
      const end = this.count - 1;
      for (let dim = 0; dim < this.dims; dim++) setValue(this.column(dim), end, this.value(end - 1, dim));
    }
    this.table.push((this.first << BOUND_BITS) | (this.lowerInc ? LOWER_INC : 0) | (upperInc ? UPPER_INC : 0));
    this.first = this.count;
  }

  private joinToPrevious(): void {
    const first = this.first;
    const previous = this.table[this.table.length - 1];
    const previousInc = (previous & UPPER_INC) != 0;
    const stepsInto = this.interpolation == Interpolation.Step && !previousInc && this.lowerInc;
    if (!stepsInto && !((previousInc || this.lowerInc) && this.sameValue(first - 1, first))) return;
    this.move(first - 1, first, this.count - first);
    this.count--;
    this.table.length--;
    this.first = previous >> BOUND_BITS;
    this.lowerInc = (previous & LOWER_INC) != 0;
    this.settled = first - 1;
  }

  /** The block, of this subtype or the next that can hold it; null if it has no instants. */
  finish(subtype: Subtype): Block | null {
    if (this.count == 0) return null;
    const discrete = this.interpolation == Interpolation.Discrete;
    const form = this.mayShrink ? this.shrink() : this.normalize || discrete ? Form.Normal : this.keptForm;
    const count = this.count;
    const sequenceCount = this.table.length;
    assert(discrete || this.first == count);
    if (discrete) subtype = subtype == Subtype.Instant && count == 1 ? Subtype.Instant : Subtype.Sequence;
    else if (sequenceCount > 1) subtype = Subtype.SequenceSet;
    else if (subtype == Subtype.Instant) subtype = Subtype.Sequence;

    const address = this.times - HEADER_BYTES;
    const block = changetype<Block>(address);
    for (let offset = 0; offset < HEADER_BYTES; offset += 8) store<i64>(address + offset, 0);
    block.setField(Field.BaseType, this.baseType);
    block.setField(Field.Subtype, subtype);
    block.setField(Field.Interpolation, this.interpolation);
    block.setField(Field.Srid, this.srid);
    block.setField(Field.Dims, this.dims);
    block.setField(Field.Count, count);
    block.setField(Field.SequenceCount, sequenceCount);
    block.setField(Field.Normal, form);
    block.setField(Field.Rate, rateOfTimes(this.times, count));
    if (count < this.capacity) {
      for (let dim = 0; dim < this.dims; dim++) copyItems(block.column(dim), this.column(dim), count);
    }
    let end = block.column(this.dims);
    if (!discrete) {
      this.table.push(count << BOUND_BITS);
      // An even number of entries keeps the block's length a multiple of 8.
      if (this.table.length & 1) this.table.push(0);
      copyItems(end, this.table.data, this.table.length >> 1);
      end += (<usize>this.table.length) << 2;
    }
    block.setField(Field.ByteLength, <i32>(end - address));
    measureBounds(block);
    return block;
  }
}
