// How much of a path rests on silences, on speeds that nothing reaches, and on fixes at (0, 0).
import { valueIn } from '../base/columns';
import { Floats, List } from '../base/list';
import { allocate } from '../base/scratch';
import { Block } from '../block/block';
import { distanceOfInstants } from '../block/distance';
import { measureSegments } from '../motion/length';
import { DoubtField } from './layout';
import { limitFor } from './silences';

/** In metres a microsecond: more than an airliner with a gale behind it. */
const BEYOND_AIRLINERS: f64 = 400e-6;
/** At this speed nothing turns back within a leg. */
const BEYOND_TURNING: f64 = 50e-6;
/** A spike is at least this many times the direct way past it. */
const DETOUR: f64 = 5;
/** Shorter legs are the noise of a receiver, or of a clock. */
const LEAST_JUMP: f64 = 100;
/** A track that comes to (0, 0) from nearer than this may well have been there. */
const FAR_FROM_NULL_ISLAND: f64 = 500e3;

@inline
function isFaster(block: Block, lengths: usize, leg: i32, speed: f64): bool {
  const length = valueIn(lengths, leg);
  return length > LEAST_JUMP && length > speed * <f64>(block.time(leg + 1) - block.time(leg));
}

/** Whether the path darts out to a fix and back. */
function isSpike(block: Block, lengths: usize, fix: i32): bool {
  if (fix == 0 || fix + 1 == block.count) return false;
  if (!isFaster(block, lengths, fix - 1, BEYOND_TURNING) || !isFaster(block, lengths, fix, BEYOND_TURNING))
    return false;
  const direct = distanceOfInstants(block, fix - 1, block, fix + 1, block.dims);
  return valueIn(lengths, fix - 1) + valueIn(lengths, fix) > DETOUR * direct;
}

function addJumps(block: Block, lengths: usize, doubts: Floats): void {
  let supersonic = 0;
  for (let i = 0; i + 1 < block.count; i++) supersonic += <i32>isFaster(block, lengths, i, BEYOND_AIRLINERS);
  // A satellite is that fast all the time.
  const orbits = supersonic > 2 && 2 * supersonic > block.count;
  for (let i = 0; i + 1 < block.count; i++) {
    if (!isFaster(block, lengths, i, BEYOND_TURNING)) continue;
    const isTooFast = !orbits && isFaster(block, lengths, i, BEYOND_AIRLINERS);
    if (!isTooFast && !isSpike(block, lengths, i) && !isSpike(block, lengths, i + 1)) continue;
    doubts[DoubtField.Jumps] += 1;
    doubts[DoubtField.JumpMicros] += <f64>(block.time(i + 1) - block.time(i));
    doubts[DoubtField.JumpLength] += valueIn(lengths, i);
  }
}

function strayFixesAtNullIsland(block: Block): i32 {
  if (block.minimum(0) > 0 || block.maximum(0) < 0 || block.minimum(1) > 0 || block.maximum(1) < 0) return 0;
  let count = 0;
  let isStray = false;
  for (let i = 0; i < block.count; i++) {
    if (block.value(i) != 0 || block.value(i, 1) != 0) continue;
    count++;
    const before = distanceOfInstants(block, max(i - 1, 0), block, i, 2);
    const after = distanceOfInstants(block, i, block, min(i + 1, block.count - 1), 2);
    if (max(before, after) > FAR_FROM_NULL_ISLAND) isStray = true;
  }
  return isStray ? count : 0;
}

/** The `DoubtField`s of a path. Speeds are judged only on the globe, where the unit is known. */
export function doubtsOfPath(block: Block): Floats {
  const doubts = List.zeros<f64>(DoubtField.Count);
  if (block.isGeodetic) doubts[DoubtField.NullIslandFixes] = strayFixesAtNullIsland(block);
  if (!block.isLinear) return doubts;
  const limit = limitFor(block.times, block.count, -1);
  const lengths = allocate(8 * <f64>block.count);
  measureSegments(block, 0, block.count - 1, lengths);
  let total = 0.0;
  let hasFastLegs = false;
  for (let sequence = 0; sequence < block.sequenceCount; sequence++) {
    const first = block.first(sequence);
    const last = block.last(sequence);
    store<f64>(lengths + 8 * <usize>last, 0);
    doubts[DoubtField.Micros] += <f64>(block.time(last) - block.time(first));
    for (let i = first; i < last; i++) {
      const micros = block.time(i + 1) - block.time(i);
      const length = valueIn(lengths, i);
      total += length;
      if (length > BEYOND_TURNING * <f64>micros) hasFastLegs = true;
      if (micros <= limit) continue;
      doubts[DoubtField.Silences] += 1;
      doubts[DoubtField.SilentMicros] += <f64>micros;
      doubts[DoubtField.SilentLength] += length;
    }
  }
  doubts[DoubtField.Length] = total;
  if (hasFastLegs && block.isGeodetic) addJumps(block, lengths, doubts);
  return doubts;
}
