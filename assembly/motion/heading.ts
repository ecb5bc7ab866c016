// Which way a point moves, and how much it turns. Height plays no part.
import { Block } from '../block/block';
import { Builder } from '../block/builder';
import { azimuthOfStep } from '../block/distance';
import { wrapDegrees } from '../geodesy/angles';
import { areSamePlace } from '../geodesy/sphere';
import { BaseType, Interpolation, Subtype } from '../layout';

/** Whether two instants are at one place, seen from above. */
export function staysBetween(block: Block, from: i32, to: i32): bool {
  const x = block.value(from);
  const y = block.value(from, 1);
  if (block.isGeodetic) return areSamePlace(x, y, block.value(to), block.value(to, 1));
  return x == block.value(to) && y == block.value(to, 1);
}

/** The azimuth from one instant to another; NaN if they are at one place. */
export function azimuthOfInstants(block: Block, from: i32, to: i32): f64 {
  return staysBetween(block, from, to) ? NaN : azimuthOfStep(block, from, to);
}

/** In `unit` radians, with a gap wherever the point stands still. */
export function azimuthOf(block: Block, unit: f64): Block | null {
  if (!block.isLinear) return null;
  const out = Builder.scalar(BaseType.Float, Interpolation.Step, block.count);
  for (let sequence = 0; sequence < block.sequenceCount; sequence++) {
    const first = block.first(sequence);
    const last = block.last(sequence);
    let before: f64 = NaN;
    for (let i = first; i <= last; i++) {
      const azimuth = i < last ? azimuthOfInstants(block, i, i + 1) / unit : NaN;
      if (!isNaN(azimuth)) {
        if (isNaN(before)) out.open(i > first || block.lowerInc(sequence));
        out.push(block.time(i), azimuth);
      } else if (!isNaN(before)) {
        out.push(block.time(i), before);
        out.close(i < last || block.upperInc(sequence));
      }
      before = azimuth;
    }
  }
  return out.finish(Subtype.SequenceSet);
}

/** At each instant of an angle in degrees, how far it has turned since the one before, the shorter way round. */
export function angularDifferences(block: Block): Block | null {
  const out = Builder.scalar(BaseType.Float, Interpolation.Discrete, block.count);
  for (let sequence = 0; sequence < block.sequenceCount; sequence++) {
    const first = block.first(sequence);
    const end = block.last(sequence) + <i32>block.upperInc(sequence);
    for (let i = first + <i32>!block.lowerInc(sequence); i < end; i++) {
      const starts = i == (block.isDiscrete ? 0 : first);
      out.push(block.time(i), starts ? 0 : abs(wrapDegrees(block.value(i) - block.value(i - 1))));
    }
  }
  return out.finish(block.subtype == Subtype.Instant ? Subtype.Instant : Subtype.Sequence);
}
