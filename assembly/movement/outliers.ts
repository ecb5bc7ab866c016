// Fixes that cannot be reached in time. Speed limits are transitive, so the fixes to keep form a chain in which each is
// within reach of the one before. Choosing the longest chain trusts no fix in advance, not even the first.
import { Bytes, Floats, Ints, List } from '../base/list';
import { Block } from '../block/block';
import { distanceOfInstants } from '../block/distance';

/** How many of the latest fixes, and of the latest that came before a jump, a fix may follow. */
const LOOKBACK = 64;

@unmanaged
class Chains {
  /** Of the best chain that ends at each fix: the fix before, the number of fixes, and the distance covered. */
  previous: Ints;
  counts: Ints;
  lengths: Floats;

  constructor(
    private block: Block,
    private maxSpeed: f64,
  ) {
    this.previous = List.sized<i32>(block.count);
    this.counts = List.sized<i32>(block.count);
    this.lengths = List.sized<f64>(block.count);
  }

  link(index: i32, previous: i32, count: i32, length: f64): void {
    this.previous[index] = previous;
    this.counts[index] = count;
    this.lengths[index] = length;
  }

  /** More fixes win, and then the shorter way, since an outlier is a detour. */
  beats(count: i32, length: f64, index: i32): bool {
    return count > this.counts[index] || (count == this.counts[index] && length < this.lengths[index]);
  }

  offer(from: i32, to: i32): void {
    const block = this.block;
    const count = this.counts[from] + 1;
    if (count < this.counts[to]) return;
    const distance = distanceOfInstants(block, from, block, to, 2);
    if (distance > (this.maxSpeed * <f64>(block.time(to) - block.time(from))) / 1e6) return;
    if (this.beats(count, this.lengths[from] + distance, to)) this.link(to, from, count, this.lengths[from] + distance);
  }
}

/** 1 for each fix that stays. The speed is over the ground, for each second. */
export function reachableFixes(block: Block, maxSpeed: f64): Bytes {
  const marks = List.zeros<u8>(block.count);
  const chains = new Chains(block, maxSpeed);
  const beforeJumps = new List<i32>();
  for (let last = -1; last + 1 < block.count;) {
    const first = last + 1;
    last = block.endOfSequence(first);
    beforeJumps.length = 0;
    let best = first;
    for (let i = first; i <= last; i++) {
      chains.link(i, -1, 1, 0);
      if (i == first) continue;
      chains.offer(best, i);
      // To follow the best chain from the fix just before cannot be bettered, short of a tie.
      if (chains.previous[i] != i - 1 || chains.previous[i - 1] != i - 2) {
        for (let j = i - 1; j >= max(first, i - LOOKBACK); j--) chains.offer(j, i);
        for (let k = max(0, beforeJumps.length - LOOKBACK); k < beforeJumps.length; k++)
          chains.offer(beforeJumps[k], i);
      }
      if (chains.previous[i] != i - 1) beforeJumps.push(i - 1);
      if (chains.beats(chains.counts[i], chains.lengths[i], best)) best = i;
    }
    for (let i = best; i >= 0; i = chains.previous[i]) marks[i] = 1;
  }
  return marks;
}
