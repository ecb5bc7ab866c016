// How much of a path rests on silences, on speeds that nothing reaches, and on fixes at (0, 0).
import { durationsToFloats, fitsVector, heldSplat, pairIn, setValue, sumOf, TWO_TO_52, valueIn } from '../base/columns';
import { Floats, List } from '../base/list';
import { allocate } from '../base/scratch';
import { Block } from '../block/block';
import { distanceOfInstants } from '../block/distance';
import { measureSegments } from '../motion/length';
import { DoubtField } from './layout';
import { AUTO, LEAST_AUTO_GAP, limitFor } from './silences';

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

function addSilences(block: Block, lengths: usize, doubts: Floats): void {
  const limit = limitFor(block.times, block.count, AUTO);
  for (let sequence = 0; sequence < block.sequenceCount; sequence++) {
    for (let i = block.first(sequence), last = block.last(sequence); i < last; i++) {
      const micros = block.time(i + 1) - block.time(i);
      if (micros <= limit) continue;
      doubts[DoubtField.Silences] += 1;
      doubts[DoubtField.SilentMicros] += <f64>micros;
      doubts[DoubtField.SilentLength] += valueIn(lengths, i);
    }
  }
}

/** Whether some leg lasts long enough for a silence, or is fast enough for a jump. Every read asks, and most get a no. */
function hasOddLeg(block: Block, lengths: usize): bool {
  const times = block.times;
  const count = block.count - 1;
  const speed = block.isGeodetic ? BEYOND_TURNING : f64.MAX_VALUE;
  let i = 0;
  if (ASC_FEATURE_SIMD && fitsVector(block.startTime, block.endTime)) {
    const twoTo52 = heldSplat(TWO_TO_52);
    const longest = heldSplat(<f64>LEAST_AUTO_GAP);
    for (const fastest = heldSplat(speed); i + 2 <= count; i += 2) {
      const micros = durationsToFloats(i64x2.sub(pairIn(times, i + 1), pairIn(times, i)), twoTo52);
      const isFast = f64x2.gt(pairIn(lengths, i), f64x2.mul(micros, fastest));
      if (v128.any_true(v128.or(isFast, f64x2.gt(micros, longest)))) return true;
    }
  }
  for (; i < count; i++) {
    const micros = block.time(i + 1) - block.time(i);
    if (micros > LEAST_AUTO_GAP || valueIn(lengths, i) > speed * <f64>micros) return true;
  }
  return false;
}

/** The `DoubtField`s of a path. Speeds are judged only on the globe, where the unit is known. */
export function doubtsOfPath(block: Block): Floats {
  const doubts = List.zeros<f64>(DoubtField.Count);
  if (block.isGeodetic) doubts[DoubtField.NullIslandFixes] = strayFixesAtNullIsland(block);
  if (!block.isLinear) return doubts;
  const lengths = allocate(8 * <f64>block.count);
  measureSegments(block, 0, block.count - 1, lengths);
  for (let sequence = 0; sequence < block.sequenceCount; sequence++) {
    const last = block.last(sequence);
    setValue(lengths, last, 0);
    doubts[DoubtField.Micros] += <f64>(block.time(last) - block.time(block.first(sequence)));
  }
  doubts[DoubtField.Length] = sumOf(lengths, block.count);
  if (!hasOddLeg(block, lengths)) return doubts;
  addSilences(block, lengths, doubts);
  if (block.isGeodetic) addJumps(block, lengths, doubts);
  return doubts;
}
