import { searchTimes } from '../base/columns';
import { overLimit } from '../base/errors';
import { Micros } from '../base/list';
import { Block } from '../block/block';
import { Builder } from '../block/builder';
import { Cutter } from '../temporal/keep';
import { MAX_TILES } from './limits';

export function checkTileCount(count: f64): void {
  if (count > MAX_TILES) overLimit('That makes about %n tiles or samples, and the limit is %n', count, MAX_TILES);
}

/** Numbered bins of time: a step apart from an origin or, on a calendar, between edges that reach past the data. */
@unmanaged
export class TimeBins {
  constructor(
    private origin: i64,
    private step: i64,
    private edges: Micros | null,
  ) {}

  indexOf(time: i64): i64 {
    const edges = this.edges;
    if (edges) return searchTimes(edges.data, 0, edges.length, time);
    const elapsed = time - this.origin;
    return elapsed / this.step - <i64>(elapsed % this.step < 0);
  }

  start(index: i64): i64 {
    const edges = this.edges;
    return edges ? edges[<i32>index] : this.origin + index * this.step;
  }

  @inline firstOf(block: Block, sequence: i32): i64 {
    return this.indexOf(block.time(block.first(sequence)));
  }

  @inline lastOf(block: Block, sequence: i32): i64 {
    return this.indexOf(block.time(block.last(sequence)) - <i64>!block.upperInc(sequence));
  }

  /** The number of bins in which a block is defined, which must be within the limit. */
  countFor(block: Block): i32 {
    let count: i64 = 0;
    let done = i64.MIN_VALUE;
    for (let sequence = 0; sequence < block.sequenceCount; sequence++) {
      const last = this.lastOf(block, sequence);
      count += last - max(done + 1, this.firstOf(block, sequence)) + 1;
      done = last;
    }
    checkTileCount(<f64>count);
    return <i32>count;
  }
}

/** Cuts a block into its parts in the bins where it is defined, in order of time. */
@unmanaged
export class BinCutter {
  bin: i64 = i64.MIN_VALUE;
  private sequence: i32 = 0;
  private cutter: Cutter;

  constructor(
    private block: Block,
    private bins: TimeBins,
  ) {
    this.cutter = new Cutter(block, 1);
  }

  /** The part in the next such bin. `countFor` tells how many there are. */
  next(): Block {
    const block = this.block;
    const bins = this.bins;
    while (bins.lastOf(block, this.sequence) <= this.bin) this.sequence++;
    this.bin = max(this.bin + 1, bins.firstOf(block, this.sequence));
    const lower = bins.start(this.bin);
    const upper = bins.start(this.bin + 1);
    const out = (this.cutter.out = Builder.piecesOf(block, block.search(upper) - block.search(lower) + 3));
    this.cutter.keep(lower, upper, true, false);
    return out.finish(block.subtype)!;
  }
}
