// The moments of two numbers together, over the time that they share.
import { setValue } from '../base/columns';
import { Floats, List } from '../base/list';
import { Block } from '../block/block';
import { editable } from '../temporal/reshape';
import { Walk } from '../temporal/walk';
import { Total } from './total';

/** The mean of the product of two lines, each given by its ends. */
@inline
function meanProduct(a: f64, nextA: f64, b: f64, nextB: f64): f64 {
  return (a * (2 * b + nextB) + nextA * (b + 2 * nextB)) / 6;
}

/** Values are interpolated from an origin among them, which keeps the digits of small changes. */
function lessOrigin(block: Block, origin: f64): Block {
  const copy = editable(block);
  for (let i = 0; i < block.count; i++) setValue(copy.column(0), i, block.value(i) - origin);
  return copy;
}

/** Means, and sums of products about them, which take one straight piece of both numbers at a time. */
@unmanaged
class JointMoments {
  weight: f64 = 0;
  meanOfA: f64 = 0;
  meanOfB: f64 = 0;
  squaresOfA: f64 = 0;
  squaresOfB: f64 = 0;
  products: f64 = 0;

  @inline add(a: f64, nextA: f64, b: f64, nextB: f64, weight: f64): void {
    const share = weight / (this.weight + weight);
    const between = this.weight * share;
    const within = weight / 12;
    const shiftOfA = (a + nextA) / 2 - this.meanOfA;
    const shiftOfB = (b + nextB) / 2 - this.meanOfB;
    this.squaresOfA += between * shiftOfA * shiftOfA + within * (nextA - a) * (nextA - a);
    this.squaresOfB += between * shiftOfB * shiftOfB + within * (nextB - b) * (nextB - b);
    this.products += between * shiftOfA * shiftOfB + within * (nextA - a) * (nextB - b);
    this.meanOfA += shiftOfA * share;
    this.meanOfB += shiftOfB * share;
    this.weight += weight;
  }
}

/** The value of a block nearest to zero, or zero if it has both signs, so that no value loses digits by it. */
@inline
function originOf(block: Block): f64 {
  return max(block.minimum(0), min(0, block.maximum(0)));
}

/**
 * The microseconds shared, the integral of the product, the covariance and the two variances. Where the blocks share
 * only instants, each of those weighs the same; where they share nothing, the last three are NaN.
 */
export function jointMoments(first: Block, second: Block): Floats {
  const originOfA = originOf(first);
  const originOfB = originOf(second);
  const walk = new Walk(lessOrigin(first, originOfA), lessOrigin(second, originOfB));
  const overTime = new JointMoments();
  const atInstants = new JointMoments();
  const integral = new Total();
  while (walk.next()) {
    if (walk.count == 1) atInstants.add(walk.a(0), walk.a(0), walk.b(0), walk.b(0), 1);
    for (let row = 0; row + 1 < walk.count; row++) {
      const end = row + <i32>walk.isLinear;
      const micros = <f64>(walk.time(row + 1) - walk.time(row));
      const a = walk.a(row);
      const b = walk.b(row);
      overTime.add(a, walk.a(end), b, walk.b(end), micros);
      integral.add(
        micros * meanProduct(a + originOfA, walk.a(end) + originOfA, b + originOfB, walk.b(end) + originOfB),
      );
    }
  }
  const moments = overTime.weight > 0 ? overTime : atInstants;
  const result = new List<f64>(5);
  result.push(overTime.weight);
  result.push(integral.value);
  result.push(moments.products / moments.weight);
  result.push(moments.squaresOfA / moments.weight);
  result.push(moments.squaresOfB / moments.weight);
  return result;
}
