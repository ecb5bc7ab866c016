// The statistics of a number in each bin of time.
import { searchForward, slot, sumOf } from '../base/columns';
import { Floats, List, Micros } from '../base/list';
import { Block } from '../block/block';
import { BinField, HOLD_TO_END_OF_BIN } from './fields';
import { endOfLeg, firstReading, lastReading, microsOfLeg, valueOnLeg } from './legs';
import { Moments } from './moments';
import { Distribution } from './quantiles';

/** Takes a block's pieces and readings in order of time, and writes a row as it leaves each bin. */
@unmanaged
class BinTally {
  rows: Floats;
  private bin: i32 = 0;
  private moments: Moments = new Moments();
  private distribution: Distribution = new Distribution();
  /** While this holds, the bin has only readings, and each of them weighs 1. */
  private coversNoTime: bool = true;
  private readings: i32 = 0;
  private sum: f64 = 0;
  private first: f64 = NaN;
  private last: f64 = NaN;

  constructor(
    private block: Block,
    private edges: Micros,
    private shares: Floats,
  ) {
    this.rows = new List<f64>((edges.length - 1) * (BinField.Quantiles + shares.length));
  }

  /** Moves on to the bin of a time, and gives its end. */
  enter(time: i64): i64 {
    while (time >= this.edges[this.bin + 1]) this.leave();
    return this.edges[this.bin + 1];
  }

  finish(): Floats {
    while (this.bin < this.edges.length - 1) this.leave();
    return this.rows;
  }

  addSequence(sequence: i32): void {
    const block = this.block;
    const last = block.last(sequence);
    const end = block.time(last);
    const readingsEnd = lastReading(block, sequence) + 1;
    let reading = firstReading(block, sequence);
    let leg = block.first(sequence);
    for (let from = block.time(leg); from < end || reading < readingsEnd;) {
      const edge = this.enter(from);
      const to = min(edge, end);
      if (from < to) leg = this.addStretch(leg, last, from, to);
      const next = min(leg + <i32>(block.time(leg) < edge), readingsEnd);
      if (reading < next) this.addReadings(reading, next);
      reading = max(reading, next);
      from = to;
    }
  }

  /** Adds a value that holds from one time to another. */
  addHold(value: f64, from: i64, until: i64): void {
    while (from < until) {
      const to = min(this.enter(from), until);
      this.startCovering();
      const offset = value - this.moments.originFor(value);
      this.addPiece(value, value, offset, offset, <f64>(to - from));
      from = to;
    }
  }

  /** Adds the time `[from, to)`, which starts on this leg. Gives the last instant at or before `to`. */
  private addStretch(leg: i32, last: i32, from: i64, to: i64): i32 {
    const block = this.block;
    const reached = searchForward(block.times, leg, last + 1, to);
    this.startCovering();
    if (block.time(leg) < from && leg < reached) {
      this.addPartOfLeg(leg, from, block.time(leg + 1));
      leg++;
    }
    if (leg < reached) this.addLegs(leg, reached);
    if (block.time(reached) < to) this.addPartOfLeg(reached, max(from, block.time(reached)), to);
    return reached;
  }

  /** Beside any time at all, the readings before it weigh nothing. */
  private startCovering(): void {
    if (!this.coversNoTime) return;
    this.coversNoTime = false;
    this.moments.weight = this.moments.offset = this.moments.squares = 0;
    this.distribution.clear();
  }

  private addPartOfLeg(leg: i32, from: i64, to: i64): void {
    const block = this.block;
    const start = valueOnLeg(block, leg, from);
    const origin = this.moments.originFor(start);
    const startOffset = valueOnLeg(block, leg, from, origin);
    this.addPiece(start, valueOnLeg(block, leg, to), startOffset, valueOnLeg(block, leg, to, origin), <f64>(to - from));
  }

  private addPiece(start: f64, end: f64, startOffset: f64, endOffset: f64, weight: f64): void {
    this.moments.addPiece(startOffset, endOffset, weight);
    this.pass(start, end);
    if (this.shares.length > 0) this.distribution.add(start, end, weight);
  }

  private addLegs(from: i32, to: i32): void {
    const block = this.block;
    this.moments.addLegs(block, from, to);
    this.pass(block.value(from), endOfLeg(block, to - 1));
    if (this.shares.length == 0) return;
    this.distribution.reserve(to - from + 1);
    for (let i = from; i < to; i++) this.distribution.add(block.value(i), endOfLeg(block, i), microsOfLeg(block, i));
  }

  /** Adds the readings `[from, to)`, after the time between them. */
  private addReadings(from: i32, to: i32): void {
    const block = this.block;
    this.readings += to - from;
    this.sum += sumOf(slot(block.column(0), from), to - from);
    // Only a reading that ends its sequence starts no piece.
    const value = block.value(to - 1);
    if (this.coversNoTime) {
      const offset = value - this.moments.originFor(value);
      this.addPiece(value, value, offset, offset, 1);
    } else if (block.last(block.sequenceOf(to - 1)) == to - 1) this.pass(value, value);
  }

  @inline private pass(start: f64, end: f64): void {
    if (isNaN(this.first)) this.first = start;
    this.last = end;
    this.moments.include(start);
    this.moments.include(end);
  }

  /** Pushes the fields in the order of `BinField`, with NaN for what an empty bin lacks. */
  private leave(): void {
    const rows = this.rows;
    const moments = this.moments;
    const isEmpty = moments.weight == 0;
    rows.push(this.coversNoTime ? 0 : moments.weight);
    rows.push(this.readings);
    rows.push(this.sum);
    rows.push(isEmpty ? NaN : max(moments.least, min(moments.origin + moments.offset, moments.greatest)));
    rows.push(isEmpty ? NaN : moments.squares / moments.weight);
    rows.push(isEmpty ? NaN : moments.least);
    rows.push(isEmpty ? NaN : moments.greatest);
    rows.push(this.first);
    rows.push(this.last);
    for (let k = 0; k < this.shares.length; k++) rows.push(isEmpty ? NaN : this.distribution.quantile(this.shares[k]));

    moments.clear();
    this.distribution.clear();
    this.coversNoTime = true;
    this.readings = 0;
    this.sum = 0;
    this.first = this.last = NaN;
    this.bin++;
  }
}

/**
 * A row of `BinField`s and quantiles for each bin between `edges`, which must reach past the block and its hold. The
 * value at the end of each sequence holds for `hold` microseconds, or to the end of its bin, or until the next sequence.
 */
export function statisticsInBins(block: Block, edges: Micros, hold: i64, shares: Floats): Floats {
  const tally = new BinTally(block, edges, shares);
  for (let sequence = 0; sequence < block.sequenceCount; sequence++) {
    tally.addSequence(sequence);
    if (hold == 0) continue;
    const last = block.last(sequence);
    const end = block.time(last);
    const until = hold == HOLD_TO_END_OF_BIN ? tally.enter(end - <i64>!block.upperInc(sequence)) : end + hold;
    tally.addHold(block.value(last), end, last + 1 < block.count ? min(until, block.time(last + 1)) : until);
  }
  return tally.finish();
}
