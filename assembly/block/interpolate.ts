import { alongArc } from '../geodesy/sphere';
import { Block } from './block';
import { Position } from './position';

/** Multiplying before dividing gives the exact answer whenever round inputs have a round one. */
@inline
export function between(start: f64, end: f64, elapsed: f64, duration: f64): f64 {
  const value = start + ((end - start) * elapsed) / duration;
  return isFinite(value) ? value : start * (1 - elapsed / duration) + end * (elapsed / duration);
}

/** The value at a time from instant `index` up to, but not at, the next one of its sequence. */
export function positionAt(block: Block, index: i32, time: i64, out: Position): Position {
  const dims = block.dims;
  const start = block.time(index);
  out.set(block.value(index), dims > 1 ? block.value(index, 1) : 0, dims > 2 ? block.value(index, 2) : 0);
  if (time == start || !block.isLinear) return out;

  const elapsed = <f64>(time - start);
  const duration = <f64>(block.time(index + 1) - start);
  if (block.isGeodetic) {
    alongArc(out.x, out.y, block.value(index + 1), block.value(index + 1, 1), elapsed / duration, out);
  } else {
    out.x = between(out.x, block.value(index + 1), elapsed, duration);
    if (dims > 1) out.y = between(out.y, block.value(index + 1, 1), elapsed, duration);
  }
  if (dims > 2) out.z = between(block.value(index, 2), block.value(index + 1, 2), elapsed, duration);
  return out;
}

/** The instant to give `positionAt` for a time, or -1 where the value is not defined. `index` is `block.search(time)`. */
export function instantFor(block: Block, index: i32, time: i64): i32 {
  if (block.time(index) > time) return -1;
  let sequence = block.sequenceOf(index);
  if (block.time(index) < time) return index < block.last(sequence) ? index : -1;
  // Up to three sequences meet at one time, and at most one of them includes it.
  for (; index >= 0 && block.time(index) == time; index--, sequence--) {
    const first = index == block.first(sequence);
    if (first ? block.lowerInc(sequence) : index < block.last(sequence) || block.upperInc(sequence)) return index;
  }
  return -1;
}

/** The time a fraction of the way from `start` to `end`, truncated to the microsecond. */
@inline
export function timeAtFraction(start: i64, end: i64, fraction: f64): i64 {
  const duration = end - start;
  // The nudge keeps rounding error from pushing a time that falls on a microsecond into the one before.
  const offset = <i64>(<f64>duration * fraction + min(<f64>duration * 4e-15, 0.01));
  return fraction >= 1 ? end : start + max(0, min(offset, duration));
}

/** When a number that goes linearly from `from` to `to` passes a level between them. */
@inline
export function crossingTime(start: i64, end: i64, from: f64, to: f64, level: f64): i64 {
  // Halving is exact, and keeps the differences finite.
  const scale = abs(to - from) > 1 ? 0.5 : 1.0;
  return timeAtFraction(start, end, (level * scale - from * scale) / (to * scale - from * scale));
}
