import { searchTimes } from '../base/columns';
import { overLimit } from '../base/errors';
import { List, Micros } from '../base/list';
import { Block } from '../block/block';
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

  /** Those bins, in order. */
  reachedBy(block: Block): List<i64> {
    const bins = new List<i64>(this.countFor(block));
    let next = i64.MIN_VALUE;
    for (let sequence = 0; sequence < block.sequenceCount; sequence++) {
      const last = this.lastOf(block, sequence);
      for (next = max(next, this.firstOf(block, sequence)); next <= last; next++) bins.push(next);
    }
    return bins;
  }
}
