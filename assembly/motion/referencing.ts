// Linear referencing: from a time to the distance travelled, and back.
import { valueIn } from '../base/columns';
import { Results } from '../base/results';
import { allocate } from '../base/scratch';
import { Block } from '../block/block';
import { positionAt, timeAtFraction } from '../block/interpolate';
import { Position } from '../block/position';
import { BATCH, lengthUpTo, measureSegments } from './length';

/** Lengths summed in another order, or converted to a unit and back, differ by less than this share. */
const ROUNDING: f64 = 1e-13;

/** The distance covered by a time, whether or not the point is defined then. */
export function lengthAtTime(block: Block, time: i64): f64 {
  const index = block.search(time);
  const length = lengthUpTo(block, index);
  const start = block.time(index);
  if (!block.isLinear || time <= start || index == block.last(block.sequenceOf(index))) return length;
  const segment = allocate(8);
  measureSegments(block, index, 1, segment);
  return length + (valueIn(segment, 0) * <f64>(time - start)) / <f64>(block.time(index + 1) - start);
}

function placeAt(block: Block, index: i32, time: i64): Results {
  const results = new Results();
  const position = positionAt(block, index, time, new Position());
  results.times.push(time);
  for (let dim = 0; dim < block.dims; dim++) results.floats.push(position.coordinate(dim));
  return results;
}

/** The first time at which the point has covered a distance, and its coordinates then. Null if it never has. */
export function reachLength(block: Block, target: f64): Results | null {
  if (target == 0) return placeAt(block, 0, block.startTime);
  if (!block.isLinear || target == Infinity) return null;
  const lengths = allocate(8 * BATCH);
  const slack = target * ROUNDING;
  let length = 0.0;
  for (let sequence = 0; sequence < block.sequenceCount; sequence++) {
    const last = block.last(sequence);
    for (let first = block.first(sequence); first < last; first += BATCH) {
      const count = min(last - first, BATCH);
      measureSegments(block, first, count, lengths);
      // Summing each batch apart keeps the rounding of a long track small.
      let inBatch = 0.0;
      for (let i = 0; i < count; i++) {
        const left = target - length - inBatch;
        const segment = valueIn(lengths, i);
        inBatch += segment;
        if (segment < left - slack) continue;
        const end = block.time(first + i + 1);
        const time = segment <= left + slack ? end : timeAtFraction(block.time(first + i), end, left / segment);
        return placeAt(block, first + i + <i32>(time == end), time);
      }
      length += inBatch;
    }
  }
  return null;
}
