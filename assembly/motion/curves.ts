// Adds instants to a curve that is drawn as lines, until the lines are within a tolerance of it at every time.
//
// The drawing has the curve's jumps and turning points, and is cut at the instants of the operands too. Each piece then
// bends one way, or changes its bend once, and strays from its chord by at most 4/3 of what it does at its quarters.
import { overLimit } from '../base/errors';
import { Block } from '../block/block';
import { Builder } from '../block/builder';
import { between, positionAt } from '../block/interpolate';
import { Position } from '../block/position';
import { distanceBetween } from '../geodesy/metric';
import { GeometryRuler } from '../spatial/geometry-ruler';
import { Prepared } from '../spatial/geometry/prepared';
import { applyUnary } from '../temporal/map';
import { CurveKind, UnaryOperator } from '../temporal/operators';
import { wrapAngles } from '../temporal/wrap-angles';
import { MAX_TILES } from '../tiling/limits';
import { bearingBetween } from './bearing';

function positionOf(block: Block, time: i64, out: Position): Position {
  return positionAt(block, block.search(time), time, out);
}

/** The time of a block's first instant after this one, which must be before its last. */
function nextInstant(block: Block, time: i64): i64 {
  return block.time(block.search(time) + 1);
}

@unmanaged
class Curve {
  /** Of an angle; else 0. */
  turn: f64 = 0;
  private a: Position = new Position();
  private b: Position = new Position();

  constructor(
    private kind: CurveKind,
    public first: Block,
    public second: Block | null,
    private fixed: Position,
    private ruler: GeometryRuler | null,
    private reversed: bool,
    private unit: f64,
  ) {
    this.turn = kind == CurveKind.Bearing ? (2 * Math.PI) / unit : kind == CurveKind.X && first.isGeodetic ? 360 : 0;
  }

  /** An angle is given in the turn that is nearest to `guess`. */
  at(time: i64, guess: f64): f64 {
    const value = this.valueAt(time) / this.unit;
    if (this.turn == 0) return value;
    return isNaN(value) ? guess : value + this.turn * nearest((guess - value) / this.turn);
  }

  private valueAt(time: i64): f64 {
    const own = positionOf(this.first, time, this.a);
    if (this.ruler) return this.ruler!.measure(own);
    const fixed = this.fixed;
    const other = this.second ? positionOf(this.second!, time, this.b) : this.b.set(fixed.x, fixed.y, fixed.z);
    const a = this.reversed ? other : own;
    const b = this.reversed ? own : other;
    const globe = this.first.isGeodetic;
    switch (this.kind) {
      case CurveKind.Product:
        return a.x * b.x;
      case CurveKind.Quotient:
        return a.x / b.x;
      case CurveKind.Distance: {
        const hasZ = !globe && this.first.dims > 2 && (this.second ? this.second!.dims > 2 : !isNaN(fixed.z));
        return distanceBetween(globe, a.x, a.y, 0, b.x, b.y, hasZ ? b.z - a.z : 0);
      }
      case CurveKind.Bearing:
        return bearingBetween(globe, a, b);
      case CurveKind.X:
        return globe && abs(a.y) == 90 ? NaN : a.x;
      case CurveKind.Y:
        return a.y;
      case CurveKind.Z:
        return a.z;
    }
    return applyUnary(UnaryOperator.Ln + this.kind - CurveKind.Ln, a.x, 0);
  }

  /**
   * How far the curve could stray unseen between two times. The distance to a geometry has a corner wherever another
   * edge becomes the nearest, but between its turning points it dips no faster than the distance to one point does.
   */
  unseen(start: i64, end: i64, from: f64, to: f64): f64 {
    if (!this.ruler) return 0;
    const a = positionOf(this.first, start, this.a);
    const b = positionOf(this.first, end - 1, this.b);
    const length = distanceBetween(this.first.isGeodetic, a.x, a.y, a.z, b.x, b.y, b.z) / this.unit;
    return min(abs(to - from), (length * length) / (2 * min(from, to) + f64.MIN_NORMAL_VALUE));
  }
}

@unmanaged
class Follower {
  constructor(
    private curve: Curve,
    private tolerance: f64,
    private out: Builder,
    private limit: i32,
  ) {}

  /** Adds the instants up to one of the drawing, with those of the operands on the way. */
  lineTo(end: i64, last: f64): void {
    const out = this.out;
    const curve = this.curve;
    for (let start = out.lastTime; start < end; start = out.lastTime) {
      const from = out.value(out.count - 1);
      let time = min(end, nextInstant(curve.first, start));
      if (curve.second) time = min(time, nextInstant(curve.second!, start));
      const to = time == end ? last : curve.at(time, between(from, last, <f64>(time - start), <f64>(end - start)));
      this.halve(start, time, from, to, NaN);
    }
  }

  /** `middle` is the curve half way, or NaN if that is not known yet. */
  private halve(start: i64, end: i64, from: f64, to: f64, middle: f64): void {
    const curve = this.curve;
    const half = start + ((end - start) >> 1);
    if (half == start) return this.out.push(end, to);
    const duration = <f64>(end - start);
    const halfOnChord = between(from, to, <f64>(half - start), duration);
    if (isNaN(middle)) middle = curve.at(half, halfOnChord);
    const early = start + ((half - start) >> 1);
    const late = half + ((end - half) >> 1);
    const earlyOnChord = between(from, to, <f64>(early - start), duration);
    const atEarly = early == start ? from : curve.at(early, earlyOnChord);
    const lateOnChord = between(from, to, <f64>(late - start), duration);
    const atLate = curve.at(late, lateOnChord);
    const stray = max(abs(middle - halfOnChord), max(abs(atEarly - earlyOnChord), abs(atLate - lateOnChord)));
    if (1.5 * stray <= this.tolerance && curve.unseen(start, end, from, to) <= this.tolerance) {
      return this.out.push(end, to);
    }
    // Halving a piece quarters its error.
    if (this.out.count + min(sqrt(stray / this.tolerance), duration) > this.limit) {
      overLimit('A tolerance of %n needs more than %n instants', this.tolerance, MAX_TILES);
    }
    this.halve(start, half, from, middle, atEarly);
    this.halve(half, end, middle, to, atLate);
  }
}

/**
 * `drawn` is linear, and in `unit`s. It is a function of `first` and of `geometry`, or else `second`, or else the fixed
 * (x, y, z), whose z is NaN if it has none. `reversed` swaps the operands.
 */
export function followCurve(
  drawn: Block,
  tolerance: f64,
  kind: CurveKind,
  first: Block,
  second: Block | null,
  geometry: Prepared | null,
  x: f64,
  y: f64,
  z: f64,
  reversed: bool,
  unit: f64,
): Block {
  const ruler = geometry ? new GeometryRuler(first, geometry) : null;
  const curve = new Curve(kind, first, second, new Position().set(x, y, z), ruler, reversed, unit);
  const out = Builder.like(drawn, 2 * drawn.count);
  out.exactOnly = true;
  const follower = new Follower(curve, tolerance, out, MAX_TILES + first.count + (second ? second.count : 0));
  for (let sequence = 0; sequence < drawn.sequenceCount; sequence++) {
    const start = drawn.first(sequence);
    out.open(drawn.lowerInc(sequence));
    out.push(drawn.time(start), drawn.value(start));
    for (let i = start + 1, last = drawn.last(sequence); i <= last; i++) follower.lineTo(drawn.time(i), drawn.value(i));
    out.close(drawn.upperInc(sequence));
  }
  const result = out.finish(drawn.subtype)!;
  // Between two points that both move on the globe, a bearing can pass north and come back within a segment.
  const leavesTurn = kind == CurveKind.Bearing && (result.minimum(0) < 0 || result.maximum(0) > curve.turn);
  return leavesTurn ? wrapAngles(result, 0, curve.turn) : result;
}
