import {
  durationsToFloats,
  fitsVector,
  heldSplat,
  searchForward,
  setValue,
  slot,
  timeIn,
  TWO_TO_52,
  valueIn,
} from '../base/columns';
import { allocate } from '../base/scratch';
import { Block } from '../block/block';
import { positionAt } from '../block/interpolate';
import { Position } from '../block/position';
import { Interpolation, Subtype } from '../layout';
import { stepsAsLinear } from './reshape';

/** The most instants in a window: few enough for its seven columns to stay in the processor's first cache. */
export const WINDOW = 512;
const STRIDE: usize = (WINDOW + 8) * 8;

/**
 * The synchronized walk. It visits each stretch of time on which its operands are all defined, in windows of aligned
 * columns, with a row for each instant of either operand:
 *
 *     while (walk.next()) {
 *       if (walk.opens) out.open(walk.lowerInc);
 *       for (let i = walk.firstNew; i < walk.count; i++) out.push(walk.time(i), walk.a(i) + walk.b(i));
 *       if (walk.closes) out.close(walk.upperInc);
 *     }
 *
 * A window that continues a stretch repeats the last row of the one before, so each segment lies whole in one window.
 * Between rows both operands move as `interpolation` says: steps beside a linear operand arrive as flat stretches.
 */
@unmanaged
export class Walk {
  interpolation: Interpolation;
  /** The subtype of a result that has a value wherever the walk goes. */
  subtype: Subtype;
  /** A guess at the number of rows in all. */
  expectedCount: i32;

  lower: i64 = 0;
  upper: i64 = 0;
  lowerInc: bool = true;
  upperInc: bool = true;

  count: i32 = 0;
  times: usize = 0;
  opens: bool = false;
  closes: bool = true;

  private columnsOfA: usize = 0;
  private strideOfA: usize = STRIDE;
  private buffer: usize = allocate(7 * STRIDE);
  private spare: Position = new Position();
  private sequenceOfA: i32 = 0;
  private sequenceOfB: i32 = 0;
  /** Each operand's last instant at or before the last row. */
  private indexOfA: i32 = 0;
  private indexOfB: i32 = 0;
  private lastOfA: i32 = 0;
  private lastOfB: i32 = 0;

  /** With no second operand, windows are the first one's own columns. */
  constructor(
    public first: Block,
    public second: Block | null = null,
  ) {
    this.subtype = first.subtype;
    this.interpolation = first.interpolation;
    this.expectedCount = first.count;
    if (second) this.pair(first, second);
  }

  private pair(first: Block, second: Block): void {
    if (first.isDiscrete || second.isDiscrete) {
      const instant = first.subtype == Subtype.Instant || second.subtype == Subtype.Instant;
      this.subtype = instant ? Subtype.Instant : Subtype.Sequence;
      this.interpolation = Interpolation.Discrete;
      this.expectedCount = first.isDiscrete ? first.count : second.count;
    } else {
      this.subtype = max(first.subtype, second.subtype);
      this.interpolation = max(first.interpolation, second.interpolation);
      this.expectedCount += second.count;
      if (this.isLinear) {
        this.first = stepsAsLinear(first);
        this.second = stepsAsLinear(second);
      }
    }
    this.times = this.buffer;
    this.columnsOfA = this.buffer + STRIDE;
    this.sequenceOfA = sequenceNear(this.first, second.startTime);
    this.sequenceOfB = sequenceNear(this.second!, first.startTime);
  }

  /** A walk whose second operand is `second` or, when that is null, a constant. */
  static against(first: Block, second: Block | null, x: f64, y: f64 = 0, z: f64 = 0): Walk {
    const walk = new Walk(first, second);
    if (second) return walk;
    for (let dim = 0; dim < first.dims; dim++) {
      const column = walk.columnOfB(dim);
      const value = walk.spare.set(x, y, z).coordinate(dim);
      for (let i = min(first.count, WINDOW); i >= 0; i--) setValue(column, i, value);
    }
    return walk;
  }

  @inline get isLinear(): bool {
    return this.interpolation == Interpolation.Linear;
  }

  /** The first row that the window before did not have. */
  @inline get firstNew(): i32 {
    return this.opens ? 0 : 1;
  }

  @inline columnOfA(dim: i32): usize {
    return this.columnsOfA + this.strideOfA * dim;
  }

  @inline columnOfB(dim: i32): usize {
    return this.buffer + STRIDE * (4 + dim);
  }

  @inline time(row: i32): i64 {
    assert(<u32>row < <u32>this.count);
    return timeIn(this.times, row);
  }

  @inline a(row: i32, dim: i32 = 0): f64 {
    assert(<u32>row < <u32>this.count);
    return valueIn(this.columnOfA(dim), row);
  }

  @inline b(row: i32, dim: i32 = 0): f64 {
    assert(<u32>row < <u32>this.count);
    return valueIn(this.columnOfB(dim), row);
  }

  /** Moves to the next window. */
  next(): bool {
    this.opens = this.closes;
    return this.second ? this.nextOfTwo() : this.nextOfOne();
  }

  private nextOfOne(): bool {
    const block = this.first;
    if (this.opens) {
      if (this.sequenceOfA == block.sequenceCount) return false;
      const sequence = this.sequenceOfA++;
      this.indexOfA = block.first(sequence);
      this.lastOfA = block.last(sequence);
      this.lower = block.time(this.indexOfA);
      this.upper = block.time(this.lastOfA);
      this.lowerInc = block.lowerInc(sequence);
      this.upperInc = block.upperInc(sequence);
    }
    this.times = slot(block.times, this.indexOfA);
    this.columnsOfA = slot(block.column(0), this.indexOfA);
    this.strideOfA = (<usize>block.count) << 3;
    this.count = min(this.lastOfA - this.indexOfA + 1, WINDOW);
    this.indexOfA += this.count - 1;
    this.closes = this.indexOfA == this.lastOfA;
    return true;
  }

  private nextOfTwo(): bool {
    if (this.opens && !this.findStretch()) return false;
    const start = this.opens ? this.lower : this.time(this.count - 1);
    this.count = 0;
    this.addRow(start);
    this.closes = true;
    if (this.lower == this.upper) return true;

    if (ASC_FEATURE_SIMD) {
      const alike = this.isLinear && this.first.dims == this.second!.dims;
      if (alike && suitsVector(this.first) && suitsVector(this.second!)) this.mergeVectors();
    }
    while (this.count < WINDOW) {
      const nextOfA = this.first.time(this.indexOfA + 1);
      const nextOfB = this.second!.time(this.indexOfB + 1);
      const time = min(min(nextOfA, nextOfB), this.upper);
      const ends = time == this.upper;
      // At an excluded end, steps show the value that held up to it.
      if (!ends || this.upperInc || this.isLinear) {
        this.indexOfA += <i32>(nextOfA == time);
        this.indexOfB += <i32>(nextOfB == time);
      }
      this.addRow(time);
      if (ends) return true;
    }
    this.closes = false;
    return true;
  }

  /** Moves to the next pair of sequences that share some time. */
  private findStretch(): bool {
    const a = this.first;
    const b = this.second!;
    while (this.sequenceOfA < a.sequenceCount && this.sequenceOfB < b.sequenceCount) {
      const i = this.sequenceOfA;
      const j = this.sequenceOfB;
      this.lastOfA = a.last(i);
      this.lastOfB = b.last(j);
      const startOfA = a.time(a.first(i));
      const startOfB = b.time(b.first(j));
      const endOfA = a.time(this.lastOfA);
      const endOfB = b.time(this.lastOfB);
      const lower = (this.lower = max(startOfA, startOfB));
      const upper = (this.upper = min(endOfA, endOfB));
      const upperIncOfA = endOfA > upper || a.upperInc(i);
      const upperIncOfB = endOfB > upper || b.upperInc(j);
      this.lowerInc = (startOfA < lower || a.lowerInc(i)) && (startOfB < lower || b.lowerInc(j));
      this.upperInc = upperIncOfA && upperIncOfB;
      if (endOfA < endOfB || (endOfA == endOfB && !upperIncOfA)) this.sequenceOfA++;
      else this.sequenceOfB++;
      if (lower > upper || (lower == upper && !(this.lowerInc && this.upperInc))) continue;

      this.indexOfA = searchForward(a.times, max(this.indexOfA, a.first(i)), this.lastOfA + 1, lower);
      this.indexOfB = searchForward(b.times, max(this.indexOfB, b.first(j)), this.lastOfB + 1, lower);
      return true;
    }
    return false;
  }

  private addRow(time: i64): void {
    const row = slot(this.buffer, this.count++);
    store<i64>(row, time);
    const a = positionAt(this.first, this.indexOfA, time, this.spare);
    store<f64>(row, a.x, STRIDE);
    store<f64>(row, a.y, 2 * STRIDE);
    store<f64>(row, a.z, 3 * STRIDE);
    const b = positionAt(this.second!, this.indexOfB, time, this.spare);
    store<f64>(row, b.x, 4 * STRIDE);
    store<f64>(row, b.y, 5 * STRIDE);
    store<f64>(row, b.z, 6 * STRIDE);
  }

  /** Adds the rows before the stretch's end, with one operand in each lane and no branch on whose instant is next. */
  private mergeVectors(): void {
    const a = this.first;
    const b = this.second!;
    const upper = this.upper;
    const dims = a.dims;
    const strideOfA = (<usize>a.count) << 3;
    const strideOfB = (<usize>b.count) << 3;
    const end = slot(this.buffer, WINDOW);
    const twoTo52 = heldSplat(TWO_TO_52);
    let row = slot(this.buffer, this.count);
    let atA = slot(a.times, this.indexOfA);
    let atB = slot(b.times, this.indexOfB);
    for (; row < end; row += 8) {
      const nextOfA = load<i64>(atA, 8);
      const nextOfB = load<i64>(atB, 8);
      const time = min(nextOfA, nextOfB);
      if (time >= upper) break;
      atA += (<usize>(nextOfA <= nextOfB)) << 3;
      atB += (<usize>(nextOfB <= nextOfA)) << 3;
      store<i64>(row, time);

      const timesOfA = v128.load(atA);
      const timesOfB = v128.load(atB);
      const starts = i64x2.shuffle(timesOfA, timesOfB, 0, 2);
      const elapsed = durationsToFloats(i64x2.sub(i64x2.splat(time), starts), twoTo52);
      const duration = durationsToFloats(i64x2.sub(i64x2.shuffle(timesOfA, timesOfB, 1, 3), starts), twoTo52);
      storeBetween(row + STRIDE, atA + strideOfA, atB + strideOfB, elapsed, duration);
      if (dims > 1) storeBetween(row + 2 * STRIDE, atA + 2 * strideOfA, atB + 2 * strideOfB, elapsed, duration);
      if (dims > 2) storeBetween(row + 3 * STRIDE, atA + 3 * strideOfA, atB + 3 * strideOfB, elapsed, duration);
    }
    this.count = <i32>((row - this.buffer) >> 3);
    this.indexOfA = <i32>((atA - a.times) >> 3);
    this.indexOfB = <i32>((atB - b.times) >> 3);
  }
}

/** `between` for both operands at once. */
@inline
function storeBetween(cell: usize, segmentOfA: usize, segmentOfB: usize, elapsed: v128, duration: v128): void {
  const a = v128.load(segmentOfA);
  const b = v128.load(segmentOfB);
  const starts = f64x2.shuffle(a, b, 0, 2);
  const changes = f64x2.sub(f64x2.shuffle(a, b, 1, 3), starts);
  const values = f64x2.add(starts, f64x2.div(f64x2.mul(changes, elapsed), duration));
  v128.store64_lane(cell, values, 0);
  v128.store64_lane(cell, values, 1, 3 * STRIDE);
}

function suitsVector(block: Block): bool {
  for (let dim = 0; dim < block.dims; dim++) if (block.maximum(dim) - block.minimum(dim) > 1e290) return false;
  return !block.isGeodetic && fitsVector(block.startTime, block.endTime);
}

/** A sequence at or before the first that reaches this time. */
@inline
function sequenceNear(block: Block, time: i64): i32 {
  return block.sequenceCount == 1 ? 0 : block.sequenceOf(block.search(time - 1));
}
