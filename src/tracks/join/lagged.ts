// Whether two moving points come near each other at times that may differ.
import type { Block } from '../../../bindings/block.js';
import * as kernels from '../../../bindings/kernels.js';
import * as trackKernels from '../../../bindings/track-kernels.js';
import type { Point } from '../../geometry/shape.js';
import { Period } from '../../spans/periods.js';
import type { TGeomPoint } from '../../temporal/index.js';
import { wrapPoint } from '../../temporal/registry.js';
import { margins } from '../search/bounds.js';

/** It may pass the years that times have, so it serves only to restrict and compare. */
export const widened = (period: Period, by: bigint): Period =>
  by === 0n ? period : new Period(period.lowerMicros - by, period.upperMicros + by, period.lowerInc, period.upperInc);

const pointOf = (block: Block, index: number): Point => [block.value(index), block.value(index, 1)];

function isNearFix(fixes: Block, other: TGeomPoint, distance: number, lag: bigint): boolean {
  const { lowerMicros, upperMicros } = widened(other.timeSpan(), lag);
  return fixes.times().some((time, i) => {
    if (time < lowerMicros || time > upperMicros) return false;
    return (
      other.atTime(new Period(time - lag, time + lag, true, true))?.everDwithin(pointOf(fixes, i), distance) === true
    );
  });
}

function crossesInTime(legs: Block, other: TGeomPoint, lag: bigint): boolean {
  // Tracks that cross at all are few, and one test finds them.
  if (!other.everIntersects(wrapPoint(legs).trajectory())) return false;
  const path = wrapPoint(legs);
  for (let s = 0; s < legs.sequenceCount; s++) {
    for (let i = legs.first(s); i < legs.last(s); i++) {
      const period = new Period(legs.time(i), legs.time(i + 1), true, true);
      const near = other.atTime(widened(period, lag));
      const crossings = near?.atGeometry({
        type: 'LineString',
        coordinates: [pointOf(legs, i), pointOf(legs, i + 1)],
      })?.block;
      const isInTime = (time: bigint, k: number): boolean => {
        const passes = path.atTime(period)?.nearestApproachInstant(pointOf(crossings as Block, k));
        return passes != null && passes.block.startTime - time <= lag && time - passes.block.startTime <= lag;
      };
      if (crossings?.times().some(isInTime)) return true;
    }
  }
  return false;
}

/**
 * For two legs, the distance is convex in their two times. So it is least where the legs cross, at a fix of one, or
 * where the times differ by the whole lag.
 */
export function areNearWithLag(left: Block, right: Block, distance: number, lag: bigint): boolean {
  const [minX, minY, , maxX, maxY] = kernels.trackExtent(left);
  const { x, y } = margins([minX, minY, maxX, maxY], distance, left.isGeodetic);
  const first = trackKernels.legsNear(left, right, lag, x, y);
  const second = first && trackKernels.legsNear(right, first, lag, x, y);
  if (first === null || second === null) return false;
  const [a, b] = [wrapPoint(first), wrapPoint(second)];
  if (a.everDwithin(b, distance)) return true;
  if (lag === 0n) return false;
  const isNearLater = (early: TGeomPoint, late: TGeomPoint): boolean => {
    const [start, end] = [early.block.startTime, late.block.endTime - lag];
    const part = end < start ? null : early.atTime(new Period(start, end, true, true));
    return part?.shiftTime({ microseconds: Number(lag) }).everDwithin(late, distance) === true;
  };
  if (isNearLater(a, b) || isNearLater(b, a)) return true;
  if (isNearFix(first, b, distance, lag) || isNearFix(second, a, distance, lag)) return true;
  return first.isLinear && second.isLinear && crossesInTime(first, b, lag);
}
