import { durationsToFloats, fitsVector, heldSplat, pairIn, setValue, slot, TWO_TO_52 } from '../base/columns';
import { Block } from '../block/block';
import { endOfLeg, microsOfLeg } from './legs';

/** The area under each leg, for a `SlidingFold`. A gap between sequences has none. */
@unmanaged
export class Areas {
  neutral: f64 = 0;
  count: i32;

  constructor(private block: Block) {
    this.count = block.count - 1;
  }

  copy(column: usize, from: i32, to: i32): void {
    const block = this.block;
    let leg = from;
    if (ASC_FEATURE_SIMD && fitsVector(block.startTime, block.endTime)) {
      const twoTo52 = heldSplat(TWO_TO_52);
      const half = heldSplat(0.5);
      const times = block.times;
      const starts = block.column(0);
      const ends = slot(starts, <i32>block.isLinear);
      for (; leg + 2 <= to; leg += 2) {
        const micros = durationsToFloats(i64x2.sub(pairIn(times, leg + 1), pairIn(times, leg)), twoTo52);
        const heights = f64x2.mul(f64x2.add(pairIn(starts, leg), pairIn(ends, leg)), half);
        v128.store(slot(column, leg - from), f64x2.mul(heights, micros));
      }
    }
    for (; leg < to; leg++) {
      setValue(column, leg - from, (block.value(leg) + endOfLeg(block, leg)) * 0.5 * microsOfLeg(block, leg));
    }
    for (let sequence = block.sequenceOf(from); block.last(sequence) < to; sequence++) {
      setValue(column, block.last(sequence) - from, 0);
    }
  }

  @inline combine(a: f64, b: f64): f64 {
    return a + b;
  }
}
