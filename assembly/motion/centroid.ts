// Where a point is on average.
import { Block } from '../block/block';
import { Position } from '../block/position';
import { UnitVectors } from '../geodesy/cartesian';
import { fromVector } from '../geodesy/sphere';
import { chord, norm } from '../geodesy/vectors';
import { definedDuration, timeWeightedAverage } from '../temporal/calculus';

/** A mean vector shorter than this points wherever rounding sends it. */
const NO_DIRECTION: f64 = 1e-12;

/** Below this, some 600 m, two terms of the series of `arcWeight` are exact to rounding. */
const SHORT_CHORD: f64 = 1e-4;

@inline
function addScaled(sum: Position, vector: Position, weight: f64): void {
  sum.set(sum.x + vector.x * weight, sum.y + vector.y * weight, sum.z + vector.z * weight);
}

/** The mean over an arc of its unit vector, as a multiple of the sum of its ends: tan(θ / 2) / θ. */
function arcWeight(a: Position, b: Position): f64 {
  const apart = chord(a, b);
  if (apart < SHORT_CHORD) return 0.5 + apart * apart * (1.0 / 24);
  const middle = norm(a.x + b.x, a.y + b.y, a.z + b.z);
  return apart / middle / (2 * Math.atan2(apart, middle));
}

function meanVector(block: Block): Position {
  const duration = <f64>definedDuration(block);
  const sum = new Position();
  const before = new Position();
  const here = new Position();
  const vectors = new UnitVectors();
  for (let sequence = 0; sequence < block.sequenceCount; sequence++) {
    const first = block.first(sequence);
    for (let i = first, last = block.last(sequence); i <= last; i++) {
      vectors.of(block, i, here);
      if (duration == 0) addScaled(sum, here, 1 / <f64>block.count);
      else if (i > first) {
        let share = <f64>(block.time(i) - block.time(i - 1)) / duration;
        if (block.isLinear) addScaled(sum, here, (share *= arcWeight(before, here)));
        addScaled(sum, before, share);
      }
      before.set(here.x, here.y, here.z);
    }
  }
  return sum;
}

/** On the globe, the point above the mean position in space; null if that is the centre of the Earth. */
export function timeWeightedCentroid(block: Block): Position | null {
  const centroid = new Position();
  if (block.dims > 2) centroid.z = timeWeightedAverage(block, 2);
  if (!block.isGeodetic) return centroid.set(timeWeightedAverage(block, 0), timeWeightedAverage(block, 1), centroid.z);
  if (block.minimum(0) == block.maximum(0) && block.minimum(1) == block.maximum(1)) {
    return centroid.set(block.value(0), block.value(0, 1), centroid.z);
  }
  const mean = meanVector(block);
  if (abs(mean.x) + abs(mean.y) + abs(mean.z) < NO_DIRECTION) return null;
  fromVector(mean.x, mean.y, mean.z, centroid);
  return centroid;
}
