import { Floats, List } from '../../base/list';
import { Position } from '../../block/position';
import { cosDegrees, sinDegrees, wrapDegrees } from '../../geodesy/angles';
import { apexLatitude, bulgeBound, climbAt } from './extent';
import { Segment } from './segment';
import { Span } from './span';

/** Finds the spans of a leg on which one coordinate is in a range. */
@unmanaged
export class RangeFinder {
  from: Position = new Position();
  to: Position = new Position();
  private arc: Segment = new Segment(true);
  private span: Span = new Span();
  private normal: Position = new Position();
  private out: Floats = new List<f64>(0);

  constructor(private globe: bool) {}

  /** Sets `out` to the start and the end of each span. */
  find(dim: i32, low: f64, high: f64, out: Floats): Floats {
    this.out = out;
    out.length = 0;
    if (this.globe && dim == 0) this.findLongitudes(low, high);
    else if (this.globe && dim == 1) this.findLatitudes(low, high);
    else if (this.narrow(this.from.coordinate(dim), this.to.coordinate(dim), low, high)) {
      this.add(this.span.from, this.span.to);
    }
    return out;
  }

  private narrow(start: f64, end: f64, low: f64, high: f64): bool {
    return !this.span.set(0, 1).narrow(start, end, low, high).isEmpty;
  }

  private add(from: f64, to: f64): void {
    this.out.push(from);
    this.out.push(to);
  }

  private placeArc(): Segment {
    return this.arc.place(this.from.x, this.from.y, this.to.x, this.to.y);
  }

  private findLongitudes(low: f64, high: f64): void {
    const from = this.from;
    const to = this.to;
    const change = wrapDegrees(to.x - from.x);
    // A pole has every longitude, and an arc that reaches one runs along the meridians of its ends.
    const side = copysign(1, from.y + to.y);
    const reachesPole = abs(change) == 180 || side * from.y == 90 || side * to.y == 90;
    const pole = (90 - side * from.y) / (180 - side * (from.y + to.y));
    if (reachesPole) this.add(isNaN(pole) ? 0 : pole, isNaN(pole) ? 1 : pole);
    const end = abs(to.x - from.x) > 180 ? to.x - copysign(360, to.x) : to.x;
    const turns = isFinite(low) ? 360 * nearest(low / 360) : 0;
    for (let k = -1; k <= 2; k++) {
      const shift = turns + 360 * k;
      if (reachesPole) {
        if (pole > 0 && from.x + shift >= low && from.x + shift <= high) this.add(0, pole);
        if (pole < 1 && to.x + shift >= low && to.x + shift <= high) this.add(pole, 1);
      } else if (this.narrow(from.x + shift, end + shift, low, high)) {
        this.add(this.meridianCrossing(this.span.from, change), this.meridianCrossing(this.span.to, change));
      }
    }
  }

  /** Where the arc has made this share of its change of longitude. */
  private meridianCrossing(share: f64, change: f64): f64 {
    if (share == 0 || share == 1) return share;
    const behind = cosDegrees(this.from.y) * sinDegrees(share * change);
    return this.placeArc().crossingOf(behind, cosDegrees(this.to.y) * sinDegrees((share - 1) * change));
  }

  private findLatitudes(low: f64, high: f64): void {
    const first = this.from.y;
    const last = this.to.y;
    const bulge = bulgeBound(wrapDegrees(this.to.x - this.from.x));
    if (max(first, last) + bulge < low || min(first, last) - bulge > high) return;
    if (min(first, last) - bulge >= low && max(first, last) + bulge <= high) return this.add(0, 1);
    const apex = apexLatitude(this.placeArc());
    if (isNaN(apex)) return this.findOnSlope(0, 1, first, last, low, high);
    const side = copysign(1, apex);
    const turn = max(0, min(Math.atan2(side * this.climb(), side * this.arc.from.z) / this.arc.angle, 1));
    this.findOnSlope(0, turn, first, apex, low, high);
    this.findOnSlope(turn, 1, apex, last, low, high);
  }

  /** The rate at which z grows with the angle, at the arc's start. */
  private climb(): f64 {
    const arc = this.arc;
    return climbAt(arc.from, arc.normal(this.normal)) / arc.sine;
  }

  /** On a part of the arc where the latitude only rises or only falls. */
  private findOnSlope(from: f64, to: f64, first: f64, last: f64, low: f64, high: f64): void {
    if (!this.narrow(first, last, low, high)) return;
    const enters = this.parallelCrossing(this.span.from, from, to, first, last);
    this.add(enters, this.parallelCrossing(this.span.to, from, to, first, last));
  }

  /** The height z cos α + climb sin α reaches a level at a root of a quadratic in tan(α / 2). */
  private parallelCrossing(share: f64, from: f64, to: f64, first: f64, last: f64): f64 {
    if (share == 0 || share == 1) return share == 0 ? from : to;
    const arc = this.arc;
    const latitude = first + share * (last - first);
    const sum = sinDegrees(latitude) + arc.from.z;
    // Near a pole both sines are all but 1, and their plain difference would be mostly rounding.
    const rise = 2 * cosDegrees(0.5 * (latitude + this.from.y)) * sinDegrees(0.5 * (latitude - this.from.y));
    const climb = this.climb();
    const slope = copysign(sqrt(max(climb * climb - rise * sum, 0)), last - first);
    const tangent = climb * slope > 0 ? rise / (climb + slope) : (climb - slope) / sum;
    return max(from, min((2 * Math.atan(tangent)) / arc.angle, to));
  }
}
