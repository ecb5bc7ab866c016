// Angles, of which `turn` makes a full circle. From one reading to the next they go the short way round.
import { setValue } from '../base/columns';
import { Floats, List } from '../base/list';
import { Block } from '../block/block';
import { BaseType } from '../layout';
import { definedDuration } from '../temporal/calculus';
import { editable, rebuilt } from '../temporal/reshape';
import { endOfLeg, microsOfLeg } from './legs';

/** The whole turns to take from a change to leave at most half of one. Half a turn keeps its sign. */
@inline
function turnsIn(change: f64, turn: f64): f64 {
  return copysign(ceil(abs(change) / turn - 0.5), change);
}

export function unwrapAngle(block: Block, turn: f64): Block {
  const unwrapped = editable(block);
  let turns = 0.0;
  for (let i = 1; i < block.count; i++) {
    turns += turnsIn(block.value(i) - block.value(i - 1), turn);
    setValue(unwrapped.column(0), i, block.value(i) - turns * turn);
  }
  return rebuilt(unwrapped, block, BaseType.Float, 1, 0);
}

/** The mean cosine, the mean sine and the microseconds covered. Where those are none, each reading weighs the same. */
export function meanDirection(block: Block, turn: f64): Floats {
  const toRadians = (2 * Math.PI) / turn;
  const covered = <f64>definedDuration(block);
  let cosines = 0.0;
  let sines = 0.0;
  for (let sequence = 0; sequence < block.sequenceCount; sequence++) {
    for (let i = block.first(sequence), end = block.last(sequence) + <i32>(covered == 0); i < end; i++) {
      const change = covered == 0 ? 0 : endOfLeg(block, i) - block.value(i);
      const half = ((change - turnsIn(change, turn) * turn) * toRadians) / 2;
      // The mean of an arc points to its middle, and is as long as its chord over its length.
      const weight = covered == 0 ? 1 : microsOfLeg(block, i) * (half == 0 ? 1 : Math.sin(half) / half);
      const middle = (block.value(i) % turn) * toRadians + half;
      cosines += weight * Math.cos(middle);
      sines += weight * Math.sin(middle);
    }
  }
  const total = covered == 0 ? <f64>block.count : covered;
  const result = new List<f64>(3);
  result.push(cosines / total);
  result.push(sines / total);
  result.push(covered);
  return result;
}
