import { searchForward } from '../base/columns';
import { Block } from '../block/block';
import { Builder } from '../block/builder';
import { positionAt } from '../block/interpolate';
import { Position } from '../block/position';
import { Subtype } from '../layout';

/** The step that every restriction ends in: copies spans of a block, given in order of time, to `out`. */
@unmanaged
export class Cutter {
  /** May be replaced between spans, to give each piece a block of its own. */
  out: Builder;
  private cursor: i32 = 0;

  constructor(
    private block: Block,
    capacity: i32,
  ) {
    this.out = Builder.piecesOf(block, capacity);
  }

  /** A pin is the address of the value to give a cut instead of the interpolated one, or 0. */
  keep(lower: i64, upper: i64, lowerInc: bool, upperInc: bool, lowerPin: usize = 0, upperPin: usize = 0): void {
    const block = this.block;
    const out = this.out;
    let index = searchForward(block.times, this.cursor, block.count, lower);
    while (index > 0 && block.time(index - 1) == lower) index--;
    this.cursor = index;

    if (block.isDiscrete) {
      const last = searchForward(block.times, index, block.count, upper);
      const skipsFirst = block.time(index) < lower || (block.time(index) == lower && !lowerInc);
      const skipsLast = block.time(last) > upper || (block.time(last) == upper && !upperInc);
      out.pushRun(block, index + <i32>skipsFirst, last + 1 - <i32>skipsLast);
      return;
    }

    for (let sequence = block.sequenceOf(index); sequence < block.sequenceCount; sequence++) {
      const first = block.first(sequence);
      const last = block.last(sequence);
      const start = block.time(first);
      const end = block.time(last);
      if (start > upper) break;
      const from = max(start, lower);
      const to = min(end, upper);
      const fromInc = (from > start || block.lowerInc(sequence)) && (from > lower || lowerInc);
      const toInc = (to < end || block.upperInc(sequence)) && (to < upper || upperInc);
      if (from > to || (from == to && !(fromInc && toInc))) continue;

      const before = max(first, index);
      out.open(fromInc);
      this.cut(before, from, from == lower && from < end ? lowerPin : 0);
      if (to > from) {
        const after = to == end ? last : searchForward(block.times, before, last + 1, to);
        out.pushRun(block, before + 1, after + 1);
        if (block.time(after) < to) this.cut(after, to, upperPin);
      }
      out.close(toInc);
    }
  }

  /** One span as a block of its own, or null if the block is not defined in it. */
  piece(lower: i64, upper: i64, lowerInc: bool, upperInc: bool, subtype: Subtype): Block | null {
    this.out = Builder.piecesOf(this.block, this.block.search(upper) - this.block.search(lower) + 3);
    this.keep(lower, upper, lowerInc, upperInc);
    return this.out.finish(subtype);
  }

  /** A pinned instant must be at a time when the block is defined, and so needs no search. */
  keepInstant(time: i64, pin: usize): void {
    if (!pin) {
      this.keep(time, time, true, true);
      return;
    }
    this.out.open(true);
    this.out.pushPosition(time, changetype<Position>(pin));
    this.out.close(true);
  }

  @inline private cut(index: i32, time: i64, pin: usize): void {
    const out = this.out;
    out.pushPosition(time, pin ? changetype<Position>(pin) : positionAt(this.block, index, time, out.spare));
  }
}
