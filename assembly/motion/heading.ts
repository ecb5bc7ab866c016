// Which way a point moves, how much it turns, and in which direction another lies. Height plays no part.
import { Block } from '../block/block';
import { Builder } from '../block/builder';
import { azimuthOfStep } from '../block/distance';
import { crossingTime } from '../block/interpolate';
import { Position } from '../block/position';
import { compassAngle, wrapDegrees } from '../geodesy/angles';
import { alongArc, areSamePlace, seenFrom } from '../geodesy/sphere';
import { BaseType, Interpolation, Subtype } from '../layout';
import { normalized } from '../temporal/reshape';
import { Walk } from '../temporal/walk';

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
export function azimuthOf(source: Block, unit: f64): Block | null {
  if (!source.isLinear) return null;
  const block = normalized(source);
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
export function angularDifferences(source: Block): Block | null {
  const block = normalized(source);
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

/** The line of sight between the operands of a walk. */
@unmanaged
class Sight {
  /** To the east and to the north. */
  line: Position = new Position();
  private other: Position = new Position();

  constructor(
    private walk: Walk,
    private fromSecond: bool,
  ) {}

  /** Looks at a row or, on the globe only, at a fraction of the way to the next. */
  look(row: i32, fraction: f64): Position {
    const walk = this.walk;
    const a = this.line.set(walk.a(row), walk.a(row, 1), 0);
    const b = this.other.set(walk.b(row), walk.b(row, 1), 0);
    if (fraction > 0) {
      alongArc(a.x, a.y, walk.a(row + 1), walk.a(row + 1, 1), fraction, a);
      alongArc(b.x, b.y, walk.b(row + 1), walk.b(row + 1, 1), fraction, b);
    }
    const from = this.fromSecond ? b : a;
    const to = this.fromSecond ? a : b;
    if (!walk.first.isGeodetic) return a.set(to.x - from.x, to.y - from.y, 0);
    return areSamePlace(a.x, a.y, b.x, b.y) ? a.set(0, 0, 0) : seenFrom(from.x, from.y, to.x, to.y, a);
  }

  /** When, between a row and the next, the line swings through north or shrinks to nothing; else the row's own time. */
  passesNorth(row: i32, east: f64, north: f64, nextEast: f64, nextNorth: f64): i64 {
    const start = this.walk.time(row);
    const end = this.walk.time(row + 1);
    if (min(east, nextEast) >= 0 || max(east, nextEast) <= 0) return start;
    if (!this.walk.first.isGeodetic) {
      return north * abs(nextEast) + nextNorth * abs(east) >= 0 ? crossingTime(start, end, east, nextEast, 0) : start;
    }
    let low = start;
    for (let high = end; high - low > 1;) {
      const middle = (low + high) >> 1;
      if (this.look(row, <f64>(middle - start) / <f64>(end - start)).x * east >= 0) low = middle;
      else high = middle;
    }
    return this.line.y >= 0 ? low : start;
  }
}

/** In `unit` radians, from a point to `other` or, when that is null, to (x, y); with `reversed`, the other way. */
export function bearingOf(block: Block, other: Block | null, x: f64, y: f64, reversed: bool, unit: f64): Block | null {
  const walk = Walk.against(normalized(block), other ? normalized(other) : null, x, y);
  const out = Builder.scalar(BaseType.Float, walk.interpolation, walk.expectedCount);
  const sight = new Sight(walk, reversed);
  let east = 0.0;
  let north = 0.0;
  while (walk.next()) {
    if (walk.opens) out.open(walk.lowerInc);
    for (let row = walk.firstNew; row < walk.count; row++) {
      const nextEast = sight.look(row, 0).x;
      const nextNorth = sight.line.y;
      if (row > 0 && walk.isLinear) {
        const time = sight.passesNorth(row - 1, east, north, nextEast, nextNorth);
        if (time < walk.time(row)) out.push(time, 0);
      }
      east = nextEast;
      north = nextNorth;
      out.push(walk.time(row), compassAngle(east, north + 0) / unit);
    }
    if (walk.closes) out.close(walk.upperInc);
  }
  return out.finish(walk.subtype);
}
