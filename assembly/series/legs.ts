// A leg is the stretch from one instant of a sequence to the next.
import { Block } from '../block/block';
import { Builder } from '../block/builder';
import { between } from '../block/interpolate';
import { BaseType, Interpolation } from '../layout';

@inline
export function microsOfLeg(block: Block, leg: i32): f64 {
  return <f64>(block.time(leg + 1) - block.time(leg));
}

/** What the value comes to just before the leg ends. A step has not yet changed. */
@inline
export function endOfLeg(block: Block, leg: i32): f64 {
  return block.value(leg + <i32>block.isLinear);
}

/** The value at a time within a leg, less `origin`. Subtracting first keeps the digits of small changes. */
@inline
export function valueOnLeg(block: Block, leg: i32, time: i64, origin: f64 = 0): f64 {
  const start = block.value(leg) - origin;
  if (!block.isLinear) return start;
  const end = block.value(leg + 1) - origin;
  return time == block.time(leg + 1)
    ? end
    : between(start, end, <f64>(time - block.time(leg)), microsOfLeg(block, leg));
}

/** A sequence's first reading. An instant at an excluded bound is none. */
@inline
export function firstReading(block: Block, sequence: i32): i32 {
  return block.first(sequence) + <i32>!block.lowerInc(sequence);
}

@inline
export function lastReading(block: Block, sequence: i32): i32 {
  return block.last(sequence) - <i32>!block.upperInc(sequence);
}

/** Whether a sequence starts at the time when the one before it ends, with no gap between them. */
@inline
export function touchesPrevious(block: Block, sequence: i32): bool {
  const first = block.first(sequence);
  return first > 0 && block.time(first - 1) == block.time(first);
}

/** For a float that keeps every instant that it is given. */
export function floatBuilder(interpolation: Interpolation, capacity: i32): Builder {
  const out = Builder.scalar(BaseType.Float, interpolation, capacity);
  out.normalize = out.joins = false;
  return out;
}
