// How far the instants between two others stray from the segment that would replace them.
import {
  durationsToFloats,
  fitsVector,
  heldSplat,
  pairIn,
  setValue,
  slot,
  timeIn,
  TWO_TO_52,
  valueIn,
} from '../base/columns';
import { allocate } from '../base/scratch';
import { areAntipodes } from '../block/arcs';
import { Block } from '../block/block';
import { cartesianColumns } from '../geodesy/cartesian';
import { distanceBetween } from '../geodesy/metric';
import { alongArc } from '../geodesy/sphere';
import { norm } from '../geodesy/vectors';
import { LEAST_CURVATURE_RADIUS } from '../geodesy/wgs84';
import { Ruler } from '../spatial/segments/ruler';
import { clampFraction, Segment, Vertex } from '../spatial/segments/segment';

@inline
function dotOfPairs(ax: v128, ay: v128, bx: v128, by: v128): v128 {
  return f64x2.add(f64x2.mul(ax, bx), f64x2.mul(ay, by));
}

/** Synchronized distances are to where the segment is at the same time; the others are to its nearest point. */
@unmanaged
export class DeviationFinder {
  private columns: usize;
  /** For each instant of the last scan, the square of its distance in straight lines. */
  private squares: usize;
  private chord: f64 = 0;
  private ruler: Ruler = new Ruler();
  private arc: Segment = new Segment(true);
  private point: Vertex = new Vertex();

  constructor(
    private block: Block,
    private tolerance: f64,
    private synchronized: bool,
  ) {
    this.columns = cartesianColumns(block);
    this.squares = allocate(8 * <f64>block.count);
  }

  /** The first of the farthest instants between two, or -1 if none is beyond the tolerance. */
  farthest(from: i32, to: i32): i32 {
    if (to - from < 2) return -1;
    // No one arc joins antipodes, so none can stand for the instants between them.
    if (this.block.isGeodetic && areAntipodes(this.block, from, to)) return (from + to) >> 1;
    const most = this.scan(from, to);
    if (this.block.isGeodetic) return this.farthestOnGlobe(from, to, sqrt(most));
    return sqrt(most) > this.tolerance ? this.nextReaching(from + 1, to, most) : -1;
  }

  /** Fills `squares` and returns the greatest. */
  private scan(from: i32, to: i32): f64 {
    const block = this.block;
    const synchronized = this.synchronized;
    const times = block.times;
    const squares = this.squares;
    const hasY = block.dims > 1;
    const hasZ = block.dims > 2 || block.isGeodetic;
    const xs = this.columns;
    const ys = slot(xs, block.count);
    const zs = slot(ys, block.count);
    const start = timeIn(times, from);
    const x0 = valueIn(xs, from);
    const y0 = hasY ? valueIn(ys, from) : 0;
    const z0 = hasZ ? valueIn(zs, from) : 0;
    const dx = valueIn(xs, to) - x0;
    const dy = hasY ? valueIn(ys, to) - y0 : 0;
    const dz = hasZ ? valueIn(zs, to) - z0 : 0;
    const whole = synchronized ? <f64>(timeIn(times, to) - start) : max(dx * dx + dy * dy + dz * dz, f64.MIN_VALUE);
    this.chord = norm(dx, dy, dz);

    let most = 0.0;
    let i = from + 1;
    if (ASC_FEATURE_SIMD && fitsVector(start, timeIn(times, to))) {
      const zero = f64x2.splat(0);
      const starts = i64x2.splat(start);
      const wholes = f64x2.splat(whole);
      const x0s = f64x2.splat(x0);
      const y0s = f64x2.splat(y0);
      const z0s = f64x2.splat(z0);
      const dxs = f64x2.splat(dx);
      const dys = f64x2.splat(dy);
      const dzs = f64x2.splat(dz);
      let highs = zero;
      const twoTo52 = heldSplat(TWO_TO_52);
      for (; i + 2 <= to; i += 2) {
        let x = f64x2.sub(pairIn(xs, i), x0s);
        let y = hasY ? f64x2.sub(pairIn(ys, i), y0s) : zero;
        let z = hasZ ? f64x2.sub(pairIn(zs, i), z0s) : zero;
        const part = synchronized
          ? durationsToFloats(i64x2.sub(pairIn(times, i), starts), twoTo52)
          : f64x2.pmin(wholes, f64x2.pmax(zero, f64x2.add(dotOfPairs(x, y, dxs, dys), f64x2.mul(z, dzs))));
        const fraction = f64x2.div(part, wholes);
        x = f64x2.sub(x, f64x2.mul(dxs, fraction));
        y = f64x2.sub(y, f64x2.mul(dys, fraction));
        let square = dotOfPairs(x, y, x, y);
        if (hasZ) {
          z = f64x2.sub(z, f64x2.mul(dzs, fraction));
          square = f64x2.add(square, f64x2.mul(z, z));
        }
        v128.store(slot(squares, i), square);
        highs = f64x2.pmax(highs, square);
      }
      most = max(f64x2.extract_lane(highs, 0), f64x2.extract_lane(highs, 1));
    }
    for (; i < to; i++) {
      let x = valueIn(xs, i) - x0;
      let y = hasY ? valueIn(ys, i) - y0 : 0;
      let z = hasZ ? valueIn(zs, i) - z0 : 0;
      const fraction = clampFraction(
        (synchronized ? <f64>(timeIn(times, i) - start) : x * dx + y * dy + z * dz) / whole,
      );
      x -= dx * fraction;
      y -= dy * fraction;
      z -= dz * fraction;
      const square = x * x + y * y + z * z;
      setValue(squares, i, square);
      if (square > most) most = square;
    }
    // Coordinates whose differences overflow cannot be judged, so their instants stay.
    if (isFinite(this.chord)) return most;
    setValue(squares, (from + to) >> 1, Infinity);
    return Infinity;
  }

  /** The first instant from `i` on whose square is at least this, or `to`. */
  private nextReaching(i: i32, to: i32, square: f64): i32 {
    const squares = this.squares;
    if (ASC_FEATURE_SIMD) {
      const level = f64x2.splat(square);
      while (
        i + 4 <= to &&
        !v128.any_true(v128.or(f64x2.ge(pairIn(squares, i), level), f64x2.ge(pairIn(squares, i + 2), level)))
      )
        i += 4;
    }
    while (i < to && !(valueIn(squares, i) >= square)) i++;
    return i;
  }

  /** Straight lines through the Earth say which instants may be the farthest, and only those are measured. */
  private farthestOnGlobe(from: i32, to: i32, straight: f64): i32 {
    const block = this.block;
    // An arc rises over its chord by at most a quarter of the chord's square over the radius. This is twice that.
    let slack = (0.5 * (this.chord * this.chord + straight * straight)) / LEAST_CURVATURE_RADIUS + 1e-6;
    if (block.dims > 2 || this.chord > LEAST_CURVATURE_RADIUS) slack = Infinity;
    if (straight + slack <= this.tolerance) return -1;
    if (!this.synchronized) {
      this.arc.place(block.value(from), block.value(from, 1), block.value(to), block.value(to, 1));
    }
    const least = max(0, max(straight - slack, this.tolerance) - slack);
    let most = this.tolerance;
    let found = -1;
    for (let i = from; (i = this.nextReaching(i + 1, to, least * least)) < to;) {
      const distance = this.metres(from, i, to);
      if (distance <= most) continue;
      most = distance;
      found = i;
    }
    return found;
  }

  private metres(from: i32, index: i32, to: i32): f64 {
    const block = this.block;
    const point = this.point;
    const lon = block.value(index);
    const lat = block.value(index, 1);
    let fraction: f64;
    let flat: f64;
    if (this.synchronized) {
      fraction = <f64>(block.time(index) - block.time(from)) / <f64>(block.time(to) - block.time(from));
      alongArc(block.value(from), block.value(from, 1), block.value(to), block.value(to, 1), fraction, point);
      flat = distanceBetween(true, lon, lat, 0, point.x, point.y, 0);
    } else {
      point.place(true, lon, lat, 0);
      flat = this.ruler.measure(point, this.arc);
      fraction = this.ruler.fraction;
    }
    if (block.dims == 2) return flat;
    const height = block.value(from, 2);
    return norm(flat, block.value(index, 2) - height - (block.value(to, 2) - height) * fraction, 0);
  }
}
