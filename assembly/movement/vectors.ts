// Velocity and acceleration by component. On the globe the axes point east, north and up from where the point is.
import { List } from '../base/list';
import { Block, Blocks } from '../block/block';
import { Builder } from '../block/builder';
import { azimuthOfStep, distanceOfInstants } from '../block/distance';
import { BaseType, Interpolation } from '../layout';

/** One component of the velocity on a leg, for each second. A geodesic turns, so it matters at which end. */
function velocityOn(block: Block, leg: i32, dim: i32, onArrival: bool): f64 {
  const seconds = <f64>(block.time(leg + 1) - block.time(leg)) / 1e6;
  if (!block.isGeodetic || dim == 2) return (block.value(leg + 1, dim) - block.value(leg, dim)) / seconds;
  const speed = distanceOfInstants(block, leg, block, leg + 1, 2) / seconds;
  if (speed == 0) return 0;
  const azimuth = onArrival ? azimuthOfStep(block, leg + 1, leg) : azimuthOfStep(block, leg, leg + 1);
  return (onArrival ? -speed : speed) * (dim == 0 ? Math.sin(azimuth) : Math.cos(azimuth));
}

function addVelocities(block: Block, first: i32, last: i32, dim: i32, unit: f64, out: Builder): void {
  let velocity = 0.0;
  for (let i = first; i < last; i++) out.push(block.time(i), (velocity = velocityOn(block, i, dim, false) / unit));
  out.push(block.time(last), velocity);
}

/** As in `accelerationOf`, the change at a fix is spread from the middle of the leg before to that of the leg after. */
function addAccelerations(block: Block, first: i32, last: i32, dim: i32, unit: f64, out: Builder): void {
  let middle = (block.time(first) + block.time(first + 1)) >> 1;
  if (middle > block.time(first)) out.push(block.time(first), 0);
  for (let i = first + 1; i < last; i++) {
    const next = (block.time(i) + block.time(i + 1)) >> 1;
    const change = velocityOn(block, i, dim, false) - velocityOn(block, i - 1, dim, true);
    out.push(middle, (change * 1e6) / <f64>(next - middle) / unit);
    middle = next;
  }
  out.push(middle, 0);
  out.push(block.time(last), 0);
}

/** A step value for each axis of a linear path: its velocity or, with `changes`, its acceleration. None for lone fixes. */
export function motionVectors(block: Block, unit: f64, changes: bool): Blocks {
  const components = new List<Block>();
  for (let dim = 0; dim < block.dims; dim++) {
    const out = Builder.scalar(BaseType.Float, Interpolation.Step, block.count + 1);
    for (let sequence = 0; sequence < block.sequenceCount; sequence++) {
      const first = block.first(sequence);
      const last = block.last(sequence);
      if (first == last) continue;
      out.open(block.lowerInc(sequence));
      if (changes) addAccelerations(block, first, last, dim, unit, out);
      else addVelocities(block, first, last, dim, unit, out);
      out.close(block.upperInc(sequence));
    }
    const component = out.finish(block.subtype);
    if (component) components.push(component);
  }
  return components;
}
