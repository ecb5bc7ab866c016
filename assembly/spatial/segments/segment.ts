// Straight lines and great-circle arcs behind one face. On the globe a point is a unit vector, and an arc lies in a
// plane through the centre, so that most of plane geometry carries over.
import { Position } from '../../block/position';
import { alongArc, toUnitVector } from '../../geodesy/sphere';
import { chord, cross, dot, dotOfSteps, norm } from '../../geodesy/vectors';
import { orientation, sphericalOrientation } from './orientation';

/** What rounding can move a computed point by, as a share of its coordinates' size. */
export const ROUNDING: f64 = 2e-15;

/** Unit vectors are rounded, so on the globe things this many radians apart (64 nm) count as touching. */
export const GLOBE_SLACK: f64 = 1e-14;

/** Only a vertex on the globe has the fields of this class. */
@unmanaged
export class Vertex extends Position {
  lon: f64 = 0;
  lat: f64 = 0;
  height: f64 = 0;

  place(globe: bool, x: f64, y: f64, z: f64): void {
    if (!globe) {
      this.set(x, y, z);
      return;
    }
    toUnitVector(x, y, this);
    this.coordinates(true).set(x, y, z);
  }

  /** The coordinates as the user gave them. */
  @inline coordinates(globe: bool): Position {
    return changetype<Position>(changetype<usize>(this) + (globe ? offsetof<Vertex>('lon') : 0));
  }
}

@inline
export function clampFraction(fraction: f64): f64 {
  return fraction > 0 ? min(fraction, 1) : 0;
}

@inline
function sizeOf(point: Position): f64 {
  return abs(point.x) + abs(point.y) + abs(point.z);
}

/** A segment of a track or an edge of a geometry. Its ends may be the same point. */
@unmanaged
export class Segment {
  constructor(
    public globe: bool,
    public from: Vertex = new Vertex(),
    public to: Vertex = new Vertex(),
  ) {}

  @inline join(from: Vertex, to: Vertex): Segment {
    this.from = from;
    this.to = to;
    return this;
  }

  /** Puts the ends at two points, seen from above. */
  place(x1: f64, y1: f64, x2: f64, y2: f64): Segment {
    this.from.place(this.globe, x1, y1, 0);
    this.to.place(this.globe, x2, y2, 0);
    return this;
  }

  @inline
  get chord(): f64 {
    return chord(this.from, this.to);
  }

  /** How far rounding may put a point of the segment from its true place. */
  get rounding(): f64 {
    return this.globe ? GLOBE_SLACK : 0.5 * ROUNDING * (sizeOf(this.from) + sizeOf(this.to));
  }

  /** The same as a fraction of the segment. */
  @inline get blur(): f64 {
    return this.rounding / this.chord;
  }

  /** Positive on the left and negative on the right, in proportion to the distance. The sign is exact. */
  @inline side(point: Position): f64 {
    const a = this.from;
    const b = this.to;
    if (!this.globe) return orientation(a.x, a.y, b.x, b.y, point.x, point.y);
    return sphericalOrientation(a.x, a.y, a.z, b.x, b.y, b.z, point.x, point.y, point.z);
  }

  /** Of an arc: the sine of its angle. */
  get sine(): f64 {
    const a = this.from;
    const b = this.to;
    return 0.5 * this.chord * norm(a.x + b.x, a.y + b.y, a.z + b.z);
  }

  get angle(): f64 {
    return Math.atan2(this.sine, dot(this.from, this.to));
  }

  /** Of an arc: the normal of its plane, on its left, with `sine` as its length. */
  normal(out: Position): Position {
    const a = this.from;
    const b = this.to;
    return cross(a.x, a.y, a.z, b.x - a.x, b.y - a.y, b.z - a.z, out);
  }

  /** The fraction at which the whole line or great circle comes nearest to a point. It may lie outside 0 to 1. */
  foot(point: Position): f64 {
    const from = this.from;
    const squared = dotOfSteps(from, this.to, from, this.to);
    if (squared == 0) return 0;
    const along = dotOfSteps(from, point, from, this.to);
    if (!this.globe) return along / squared;
    if (chord(point, this.to) == 0) return 1;
    const cosine = dot(from, point);
    const angle = this.angle;
    const turned = Math.atan2((along + 0.5 * squared * (cosine - 1)) / this.sine, cosine);
    return (turned < 0.5 * angle - Math.PI ? turned + 2 * Math.PI : turned) / angle;
  }

  /** The fraction at which a plane is crossed, given how far the ends are from it, with opposite signs. */
  crossingOf(first: f64, second: f64): f64 {
    const share = first / (first - second);
    if (!this.globe) return share;
    return Math.atan2(share * this.sine, 1 - share + share * dot(this.from, this.to)) / this.angle;
  }

  /** Of a straight segment: the point at a fraction. */
  at(fraction: f64, out: Position): Position {
    const a = this.from;
    const b = this.to;
    if (fraction == 1) return out.set(b.x, b.y, b.z);
    return out.set(a.x + (b.x - a.x) * fraction, a.y + (b.y - a.y) * fraction, a.z + (b.z - a.z) * fraction);
  }

  /** Of an arc: the same. */
  arcAt(fraction: f64, out: Vertex): Position {
    alongArc(this.from.lon, this.from.lat, this.to.lon, this.to.lat, fraction, out);
    out.place(true, out.x, out.y, 0);
    return out;
  }
}
