// Bounding boxes. On the globe they are in longitude and latitude, and take in the bulge of each arc.
import { Floats, List } from '../../base/list';
import { Block } from '../../block/block';
import { Position } from '../../block/position';
import { DEGREES_PER_RADIAN, wrapDegrees } from '../../geodesy/angles';
import { Segment } from './segment';

const spare = changetype<Position>(memory.data(offsetof<Position>(), 8));

/** More degrees than an arc can pass the latitude of its ends by, given its change of longitude. */
@inline
export function bulgeBound(lonChange: f64): f64 {
  return lonChange * lonChange * (1.0 / 360);
}

/** How fast a point of an arc rises towards the north pole, in proportion. Near a pole, unlike z, it keeps its digits. */
@inline
export function climbAt(point: Position, normal: Position): f64 {
  return normal.x * point.y - normal.y * point.x;
}

/** The latitude at which an arc turns back between its ends, or NaN if it does not. */
export function apexLatitude(arc: Segment): f64 {
  const normal = arc.normal(spare);
  const firstClimb = climbAt(arc.from, normal);
  if (!(firstClimb * climbAt(arc.to, normal) < 0) || wrapDegrees(arc.to.lon - arc.from.lon) == 0) return NaN;
  const latitude = Math.atan2(sqrt(normal.x * normal.x + normal.y * normal.y), abs(normal.z)) * DEGREES_PER_RADIAN;
  return copysign(abs(wrapDegrees(arc.to.lon - arc.from.lon)) == 180 ? 90 : latitude, firstClimb);
}

@unmanaged
export class Extent {
  minX: f64 = Infinity;
  minY: f64 = Infinity;
  minZ: f64 = Infinity;
  maxX: f64 = -Infinity;
  maxY: f64 = -Infinity;
  maxZ: f64 = -Infinity;

  @inline low(dim: i32): f64 {
    return load<f64>(changetype<usize>(this) + (dim << 3));
  }

  @inline high(dim: i32): f64 {
    return this.low(dim + 3);
  }

  includeIn(dim: i32, value: f64): void {
    const cell = changetype<usize>(this) + (dim << 3);
    if (value < this.low(dim)) store<f64>(cell, value);
    if (value > this.high(dim)) store<f64>(cell, value, offsetof<Extent>('maxX'));
  }

  include(x: f64, y: f64, z: f64): void {
    this.includeIn(0, x);
    this.includeIn(1, y);
    this.includeIn(2, z);
  }

  includeAllLongitudes(): void {
    this.includeIn(0, -180);
    this.includeIn(0, 180);
  }

  /** Adds what lies between an arc's ends. */
  includeArc(arc: Segment): void {
    if (abs(arc.to.lon - arc.from.lon) > 180) this.includeAllLongitudes();
    this.includeIn(1, apexLatitude(arc));
  }

  /** The least x, y and z, and then the greatest. */
  toFloats(): Floats {
    const floats = List.sized<f64>(6);
    memory.copy(floats.data, changetype<usize>(this), offsetof<Extent>());
    return floats;
  }
}

/** A track that touches the antimeridian from one side stays on that side, whichever sign it writes 180 with. */
function narrowLongitudes(track: Block, extent: Extent): void {
  let west = Infinity;
  let east = -Infinity;
  for (let i = 0; i < track.count; i++) {
    if (abs(track.value(i)) == 180) continue;
    west = min(west, track.value(i));
    east = max(east, track.value(i));
  }
  if (west <= 0 && east >= 0) return;
  extent.minX = west > 0 ? min(west, 180) : -180;
  extent.maxX = west > 0 ? 180 : east;
}

export function extentOf(track: Block): Extent {
  const extent = new Extent();
  for (let dim = 0; dim < 3; dim++) {
    extent.includeIn(dim, dim < track.dims ? track.minimum(dim) : 0);
    extent.includeIn(dim, dim < track.dims ? track.maximum(dim) : 0);
  }
  if (!track.isGeodetic) return extent;

  const arc = new Segment(true);
  for (let sequence = 0; track.isLinear && sequence < track.sequenceCount; sequence++) {
    for (let i = track.first(sequence), last = track.last(sequence); i < last; i++) {
      const lonChange = track.value(i + 1) - track.value(i);
      const bulge = bulgeBound(lonChange);
      const lat1 = track.value(i, 1);
      const lat2 = track.value(i + 1, 1);
      const mayBulge = max(lat1, lat2) + bulge > extent.maxY || min(lat1, lat2) - bulge < extent.minY;
      if (!mayBulge && abs(lonChange) <= 180) continue;
      extent.includeArc(arc.place(track.value(i), lat1, track.value(i + 1), lat2));
    }
  }
  const touches = track.minimum(0) == -180 || track.maximum(0) == 180;
  if (touches && extent.minX < extent.maxX) narrowLongitudes(track, extent);
  return extent;
}

export function trackExtent(track: Block): Floats {
  return extentOf(track).toFloats();
}
