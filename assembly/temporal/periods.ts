import { Bytes, Micros } from '../base/list';
import { Results } from '../base/results';
import { Block } from '../block/block';

/**
 * Reads a period set as src/time holds it: two bounds a period, each with a side that is 1 when the cut lies after its
 * time. Without sides, the bounds are lone timestamps.
 */
@unmanaged
export class Periods {
  length: i32;

  constructor(
    private bounds: Micros,
    private sides: Bytes | null,
  ) {
    this.length = sides ? bounds.length >> 1 : bounds.length;
  }

  lower(index: i32): i64 {
    return this.bounds[this.sides ? 2 * index : index];
  }

  upper(index: i32): i64 {
    return this.bounds[this.sides ? 2 * index + 1 : index];
  }

  lowerInc(index: i32): bool {
    return !this.sides || this.sides![2 * index] == 0;
  }

  upperInc(index: i32): bool {
    return !this.sides || this.sides![2 * index + 1] == 1;
  }
}

/** The times at which a block is defined: bounds in `times`, and their sides in `ints`. */
export function periodsOf(block: Block): Results {
  const results = new Results();
  const bounds = results.times;
  const sides = results.ints;
  for (let sequence = 0; sequence < block.sequenceCount; sequence++) {
    const lower = block.time(block.first(sequence));
    const side = <i32>!block.lowerInc(sequence);
    if (sequence > 0 && bounds[bounds.length - 1] == lower && sides[sides.length - 1] == side) {
      bounds.pop();
      sides.pop();
    } else {
      bounds.push(lower);
      sides.push(side);
    }
    bounds.push(block.time(block.last(sequence)));
    sides.push(<i32>block.upperInc(sequence));
  }
  return results;
}
