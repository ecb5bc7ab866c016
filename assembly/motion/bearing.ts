// In which direction one point sees another. Height plays no part.
import { Block } from '../block/block';
import { Builder } from '../block/builder';
import { crossingTime } from '../block/interpolate';
import { Position } from '../block/position';
import { compassAngle } from '../geodesy/angles';
import { seenFrom } from '../geodesy/sphere';
import { BaseType } from '../layout';
import { positionInWalk } from '../spatial/nearest';
import { Walk } from '../temporal/walk';
import { AngleTracer } from './angle-tracer';

const STRIDE_DEGREES: f64 = 10;

/** In radians; on the globe, that of the great circle. NaN at one place, but for rounding. It overwrites `from`. */
export function bearingBetween(globe: bool, from: Position, to: Position): f64 {
  const rounding = 1e-15 * (globe ? 1 : abs(from.x) + abs(from.y));
  const line = globe ? seenFrom(from.x, from.y, to.x, to.y, from) : from.set(to.x - from.x, to.y - from.y, 0);
  const coincide = abs(line.x) + abs(line.y) <= rounding && line.z >= 0;
  return coincide ? NaN : compassAngle(line.x, line.y + 0);
}

/** The bearing between the operands of a walk, from a row to the next. */
@unmanaged
class Sight {
  row: i32 = 0;
  private a: Position = new Position();
  private b: Position = new Position();

  constructor(
    private walk: Walk,
    private fromSecond: bool,
    private unit: f64,
  ) {}

  @inline private look(a: Position, b: Position): f64 {
    const reversed = this.fromSecond;
    return bearingBetween(this.walk.first.isGeodetic, reversed ? b : a, reversed ? a : b) / this.unit;
  }

  atRow(row: i32): f64 {
    const walk = this.walk;
    return this.look(this.a.set(walk.a(row), walk.a(row, 1), 0), this.b.set(walk.b(row), walk.b(row, 1), 0));
  }

  at(time: i64): f64 {
    const walk = this.walk;
    const row = this.row;
    if (walk.first.isGeodetic) {
      return this.look(positionInWalk(walk, false, row, time, this.a), positionInWalk(walk, true, row, time, this.b));
    }
    // The offset is interpolated, not the points: it keeps its digits where they nearly meet.
    const share = <f64>(time - walk.time(row)) / <f64>(walk.time(row + 1) - walk.time(row));
    const a = this.a.set(this.offset(row, 0) * (share - 1), this.offset(row, 1) * (share - 1), 0);
    return this.look(a, this.b.set(this.offset(row + 1, 0) * share, this.offset(row + 1, 1) * share, 0));
  }

  @inline private offset(row: i32, dim: i32): f64 {
    return this.walk.b(row, dim) - this.walk.a(row, dim);
  }

  /** The time in which neither point goes more than a few degrees round the globe. */
  stride(): i64 {
    const walk = this.walk;
    const row = this.row;
    let degrees = 0.0;
    for (let dim = 0; dim < 2; dim++)
      degrees += abs(walk.a(row + 1, dim) - walk.a(row, dim)) + abs(walk.b(row + 1, dim) - walk.b(row, dim));
    return max(1, <i64>(<f64>(walk.time(row + 1) - walk.time(row)) * min(1.01, STRIDE_DEGREES / degrees)));
  }

  /** On the plane, when the two have the same x. */
  guessJump(): i64 {
    const walk = this.walk;
    const row = this.row;
    const first = this.offset(row, 0);
    const last = this.offset(row + 1, 0);
    if (walk.first.isGeodetic || !(first * last < 0)) return i64.MIN_VALUE;
    return crossingTime(walk.time(row), walk.time(row + 1), first, last, 0);
  }
}

/** In `unit` radians, from a point to `other` or, when that is null, to (x, y); with `reversed`, the other way. */
export function bearingOf(block: Block, other: Block | null, x: f64, y: f64, reversed: bool, unit: f64): Block | null {
  const walk = Walk.against(block, other, x, y);
  const out = Builder.scalar(BaseType.Float, walk.interpolation, walk.expectedCount + (walk.expectedCount >> 3));
  const sight = new Sight(walk, reversed, unit);
  const tracer = new AngleTracer<Sight>(sight, out, 0, (2 * Math.PI) / unit);
  while (walk.next()) {
    if (walk.opens) out.open(walk.lowerInc);
    for (let row = walk.firstNew; row < walk.count; row++) {
      sight.row = row - 1;
      if (row > 0 && other && block.isGeodetic) tracer.stride = sight.stride();
      tracer.add(walk.time(row), sight.atRow(row), 0, row > 0 && walk.isLinear);
    }
    if (walk.closes) out.close(walk.upperInc);
  }
  return out.finish(walk.subtype);
}
