// A point is in a polygon when its winding number is not zero. Rings are turned so that shells count 1 and holes -1,
// which lets polygons overlap.
import { Position } from '../../block/position';
import { dot } from '../../geodesy/vectors';
import { Contact } from '../segments/contact';
import { sphericalOrientation } from '../segments/orientation';
import { Segment, Vertex } from '../segments/segment';
import { Prepared, Role, vertexBytes } from './prepared';
import { EdgeSearch } from './search';

/** The globe has no outside, so counting starts at a unit vector that no one is likely to draw a border through. */
const LANDMARK_X: f64 = -0.5219304187356213;
const LANDMARK_Y: f64 = -0.6338714052983377;
const LANDMARK_Z: f64 = -0.5707851430648572;

export const SPHERE_AREA: f64 = 4 * Math.PI;

/** The sum of the signed triangles from an apex to each edge: the area on the left, less a sphere if that holds -apex. */
function fanArea(geometry: Prepared, first: i32, last: i32, apex: Position): f64 {
  let area: f64 = 0;
  for (let i = first; i < last; i++) {
    const a = geometry.vertex(i);
    const b = geometry.vertex(i + 1);
    if (!geometry.isGlobe) {
      area += 0.5 * ((a.x - apex.x) * (b.y - apex.y) - (a.y - apex.y) * (b.x - apex.x));
      continue;
    }
    const volume = sphericalOrientation(apex.x, apex.y, apex.z, a.x, a.y, a.z, b.x, b.y, b.z);
    area += 2 * Math.atan2(volume, 1 + dot(apex, a) + dot(a, b) + dot(b, apex));
  }
  return area;
}

/** Turns a ring so that the polygon is on its left. On the globe a ring encloses the smaller of its two sides. */
export function orientRing(geometry: Prepared, first: i32, last: i32, isHole: bool, spare: Vertex): void {
  let area: f64 = 0;
  if (geometry.isGlobe) {
    const fan = borderArea(geometry, first, last, spare);
    const spheres = nearest(fan / SPHERE_AREA);
    if (spheres != 0) geometry.landmarkWinding += isHole ? -1 : 1;
    area = fan - spheres * SPHERE_AREA;
  }
  // A small ring's area is lost in the rounding of triangles from far away.
  if (abs(area) < 1e-7) area = fanArea(geometry, first, last, geometry.vertex(first));
  if (area < 0 == isHole) return;

  const bytes = vertexBytes(geometry.space);
  for (; first < last; first++, last--) {
    memory.copy(changetype<usize>(spare), changetype<usize>(geometry.vertex(first)), bytes);
    memory.copy(changetype<usize>(geometry.vertex(first)), changetype<usize>(geometry.vertex(last)), bytes);
    memory.copy(changetype<usize>(geometry.vertex(last)), changetype<usize>(spare), bytes);
  }
}

/** The area on the left of borders is the sum of these, and a sphere for each time that it covers the landmark. */
export function borderArea(geometry: Prepared, first: i32, last: i32, spare: Vertex): f64 {
  return fanArea(geometry, first, last, spare.set(-LANDMARK_X, -LANDMARK_Y, -LANDMARK_Z));
}

/** Finds winding numbers by counting the borders on the way from a place whose number is known. */
@unmanaged
export class Locator {
  private ray: Segment;
  private edge: Segment;
  private contact: Contact = new Contact();

  constructor(
    private geometry: Prepared,
    private search: EdgeSearch,
  ) {
    this.ray = new Segment(geometry.isGlobe);
    this.edge = new Segment(geometry.isGlobe);
    this.ray.from.set(LANDMARK_X, LANDMARK_Y, LANDMARK_Z);
  }

  windingAt(point: Vertex): i32 {
    const geometry = this.geometry;
    if (!geometry.hasArea) return 0;
    const ray = this.ray;
    ray.to = point;
    if (!geometry.isGlobe) {
      const side = point.x < geometry.centreX ? geometry.extent.minX : geometry.extent.maxX;
      ray.from.set(side + copysign(abs(side) + 1, point.x - geometry.centreX), point.y, 0);
    }
    let winding = geometry.landmarkWinding;
    this.search.start(ray, 0, false);
    for (let edge = this.search.next(); edge >= 0; edge = this.search.next()) {
      if (geometry.role(edge) != Role.Border) continue;
      if (this.contact.find(ray, geometry.edge(edge, this.edge), 0)) winding += this.contact.turn;
    }
    return winding;
  }
}
