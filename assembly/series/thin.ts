import { searchForward } from '../base/columns';
import { Block } from '../block/block';
import { Builder } from '../block/builder';

/**
 * Keeps the first, the least, the greatest and the last instant of each run in each of `width` equal columns of time:
 * all that a chart can show of it.
 */
export function thinForChart(block: Block, width: i32): Block {
  const start = block.startTime;
  // Rounding up keeps the last instant in the last column.
  const step = <f64>(block.endTime - start + 1) / width;
  const out = Builder.like(block, <i32>min(<f64>block.count, 4.0 * width));
  out.normalize = out.joins = false;
  for (let sequence = 0, index = 0; index < block.count; sequence++) {
    const end = block.endOfSequence(index) + 1;
    out.open(block.lowerInc(sequence));
    while (index < end) {
      const edge = start + <i64>ceil((floor(<f64>(block.time(index) - start) / step) + 1) * step);
      const last = searchForward(block.times, index, end, edge - 1);
      let least = index;
      let greatest = index;
      for (let i = index + 1; i <= last; i++) {
        if (block.value(i) < block.value(least)) least = i;
        if (block.value(i) > block.value(greatest)) greatest = i;
      }
      keep(out, block, index);
      keep(out, block, min(least, greatest));
      keep(out, block, max(least, greatest));
      // An excluded end of steps only repeats the value before it, which must stay.
      if (last + 1 == end && last > index && !block.isLinear && !block.upperInc(sequence)) keep(out, block, last - 1);
      keep(out, block, last);
      index = last + 1;
    }
    out.close(block.upperInc(sequence));
  }
  return out.finish(block.subtype)!;
}

/** The builder passes over an instant that it already has. */
@inline
function keep(out: Builder, block: Block, index: i32): void {
  out.push(block.time(index), block.value(index));
}
