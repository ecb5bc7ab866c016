import { durationsToFloats, fitsVector, heldSplat, pairIn, sumOfLanes, TWO_TO_52 } from '../base/columns';
import { Block } from '../block/block';
import { endOfLeg, microsOfLeg } from './legs';

/** The legs that are summed together: few enough to be still in the first cache for their second pass. */
const BATCH = 512;

/**
 * The mean and the spread of straight pieces, weighted by time. Values are taken from an origin that is one of them, and
 * each batch is measured from its own mean, so a small spread survives beside a large mean.
 */
@unmanaged
export class Moments {
  origin: f64 = 0;
  weight: f64 = 0;
  /** From the origin. */
  offset: f64 = 0;
  /** The integral of the squared distance from the mean. */
  squares: f64 = 0;
  least: f64 = Infinity;
  greatest: f64 = -Infinity;

  clear(): void {
    this.weight = this.offset = this.squares = 0;
    this.least = Infinity;
    this.greatest = -Infinity;
  }

  /** The value to count the next piece from, which is `value` for the first. */
  @inline originFor(value: f64): f64 {
    if (this.weight == 0) this.origin = value;
    return this.origin;
  }

  @inline include(value: f64): void {
    if (value < this.least) this.least = value;
    if (value > this.greatest) this.greatest = value;
  }

  /** Adds a piece whose ends are counted from the origin. */
  addPiece(start: f64, end: f64, weight: f64): void {
    this.merge(weight, (start + end) / 2, (weight * (end - start) * (end - start)) / 12);
  }

  /** Adds the whole legs `[from, to)` of one sequence. */
  addLegs(block: Block, from: i32, to: i32): void {
    for (; from < to; from += BATCH) this.addBatch(block, from, min(from + BATCH, to));
  }

  private merge(weight: f64, offset: f64, squares: f64): void {
    const share = weight / (this.weight + weight);
    const shift = offset - this.offset;
    this.squares += squares + shift * shift * this.weight * share;
    this.offset += shift * share;
    this.weight += weight;
  }

  private addBatch(block: Block, from: i32, to: i32): void {
    const origin = this.originFor(block.value(from));
    const weight = <f64>(block.time(to) - block.time(from));
    const pairsEnd = ASC_FEATURE_SIMD && fitsVector(block.time(from), block.time(to)) ? to - ((to - from) & 1) : from;
    const times = block.times;
    const starts = block.column(0);
    const ends = starts + (block.isLinear ? 8 : 0);
    // The value of the batch's start makes the mean of a constant exact.
    const base = block.value(from);

    let twiceArea = 0.0;
    if (ASC_FEATURE_SIMD) {
      const twoTo52 = heldSplat(TWO_TO_52);
      const bases = f64x2.splat(base);
      let areas = f64x2.splat(0);
      let lows = bases;
      let highs = bases;
      for (let i = from; i < pairsEnd; i += 2) {
        const micros = durationsToFloats(i64x2.sub(pairIn(times, i + 1), pairIn(times, i)), twoTo52);
        const start = pairIn(starts, i);
        const heights = f64x2.add(f64x2.sub(start, bases), f64x2.sub(pairIn(ends, i), bases));
        areas = f64x2.add(areas, f64x2.mul(heights, micros));
        lows = f64x2.pmin(lows, start);
        highs = f64x2.pmax(highs, start);
      }
      twiceArea = sumOfLanes(areas);
      this.include(min(f64x2.extract_lane(lows, 0), f64x2.extract_lane(lows, 1)));
      this.include(max(f64x2.extract_lane(highs, 0), f64x2.extract_lane(highs, 1)));
    }
    for (let i = pairsEnd; i < to; i++) {
      twiceArea += (block.value(i) - base + (endOfLeg(block, i) - base)) * microsOfLeg(block, i);
      this.include(block.value(i));
    }
    this.include(endOfLeg(block, to - 1));
    const mean = twiceArea / (2 * weight);

    // A line from a to b has a mean square of (a² + ab + b²) / 3.
    let thriceSquares = 0.0;
    if (ASC_FEATURE_SIMD) {
      const twoTo52 = heldSplat(TWO_TO_52);
      const bases = f64x2.splat(base);
      const means = f64x2.splat(mean);
      let sums = f64x2.splat(0);
      for (let i = from; i < pairsEnd; i += 2) {
        const micros = durationsToFloats(i64x2.sub(pairIn(times, i + 1), pairIn(times, i)), twoTo52);
        const a = f64x2.sub(f64x2.sub(pairIn(starts, i), bases), means);
        const b = f64x2.sub(f64x2.sub(pairIn(ends, i), bases), means);
        sums = f64x2.add(sums, f64x2.mul(f64x2.add(f64x2.mul(a, f64x2.add(a, b)), f64x2.mul(b, b)), micros));
      }
      thriceSquares = sumOfLanes(sums);
    }
    for (let i = pairsEnd; i < to; i++) {
      const a = block.value(i) - base - mean;
      const b = endOfLeg(block, i) - base - mean;
      thriceSquares += (a * (a + b) + b * b) * microsOfLeg(block, i);
    }
    this.merge(weight, base - origin + mean, thriceSquares / 3);
  }
}
