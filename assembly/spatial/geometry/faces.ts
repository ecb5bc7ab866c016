// Polygons in three dimensions. Near a polygon means near one of its edges, or near its plane while over its inside.
import { Floats, List } from '../../base/list';
import { markScratch, releaseScratch } from '../../base/scratch';
import { sortedOrderOfValues } from '../../base/sort';
import { Position } from '../../block/position';
import { cross, dot, norm } from '../../geodesy/vectors';
import { Segment } from '../segments/segment';
import { Face, Prepared, Role } from './prepared';

/** The component along `direction` of the way from `origin` to `point`. */
function offsetAlong(direction: Position, origin: Position, point: Position): f64 {
  return direction.x * (point.x - origin.x) + direction.y * (point.y - origin.y) + direction.z * (point.z - origin.z);
}

@unmanaged
export class FaceClipper {
  /** The start and the end of each span of the leg that is over the face's inside. */
  spans: Floats = new List<f64>();
  /** How far the leg's ends are above the face's plane. */
  firstHeight: f64 = 0;
  lastHeight: f64 = 0;
  private crossings: Floats = new List<f64>();
  private across: Position = new Position();
  private along: Position = new Position();

  constructor(private geometry: Prepared) {}

  /** Finds no spans when the leg stays out of reach of the plane. */
  clip(face: Face, leg: Segment, reach: f64): Floats {
    const geometry = this.geometry;
    const from = leg.from;
    const to = leg.to;
    const spans = this.spans;
    const first = (this.firstHeight = offsetAlong(face, geometry.vertex(face.first), from));
    const last = (this.lastHeight = offsetAlong(face, geometry.vertex(face.first), to));
    spans.length = 0;
    if (!(min(first, last) <= reach && max(first, last) >= -reach)) return spans;

    // When the leg's shadow is a point, any line through it will do.
    const across = cross(to.x - from.x, to.y - from.y, to.z - from.z, face.x, face.y, face.z, this.across);
    const moves = norm(across.x, across.y, across.z) > leg.rounding;
    if (!moves) cross(abs(face.x) < 0.5 ? 1 : 0, abs(face.x) < 0.5 ? 0 : 1, 0, face.x, face.y, face.z, across);
    const along = cross(face.x, face.y, face.z, across.x, across.y, across.z, this.along);

    const crossings = this.crossings;
    crossings.length = 0;
    for (let i = face.first; i < face.end; i++) {
      if (geometry.role(i) == Role.None) continue;
      const sideOfA = offsetAlong(across, from, geometry.vertex(i));
      const sideOfB = offsetAlong(across, from, geometry.vertex(i + 1));
      if (sideOfA > 0 == sideOfB > 0) continue;
      const a = offsetAlong(along, from, geometry.vertex(i));
      const b = offsetAlong(along, from, geometry.vertex(i + 1));
      crossings.push((a + ((b - a) * sideOfA) / (sideOfA - sideOfB)) / dot(along, along));
    }
    spans.reserve(crossings.length);
    const mark = markScratch();
    const order = sortedOrderOfValues(crossings.data, crossings.length);
    for (let i = 1; i < crossings.length; i += 2) {
      const enters = crossings[order[i - 1]];
      const leaves = crossings[order[i]];
      if (leaves < 0 || enters > (moves ? 1 : 0)) continue;
      spans.push(max(enters, 0));
      spans.push(moves ? min(leaves, 1) : 1);
    }
    releaseScratch(mark);
    return spans;
  }
}
