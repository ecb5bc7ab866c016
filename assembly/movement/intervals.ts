import { Floats, List } from '../base/list';
import { Block } from '../block/block';
import { distanceOfInstants } from '../block/distance';

/** From each fix to the next of its run: the microseconds or, with `speeds`, the speed over the ground. */
export function betweenFixes(block: Block, speeds: bool): Floats {
  const values = new List<f64>(block.count);
  for (let last = -1; last + 1 < block.count;) {
    const first = last + 1;
    last = block.endOfSequence(first);
    for (let i = first; i < last; i++) {
      const micros = <f64>(block.time(i + 1) - block.time(i));
      values.push(speeds ? (distanceOfInstants(block, i, block, i + 1, 2) * 1e6) / micros : micros);
    }
  }
  return values;
}
