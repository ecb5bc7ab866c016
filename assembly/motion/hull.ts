// The convex hull of the places that a point visits, seen from above.
import { invalid } from '../base/errors';
import { Floats, Ints, List } from '../base/list';
import { resorted, sortedOrderOfValues } from '../base/sort';
import { Block } from '../block/block';
import { Position } from '../block/position';
import { toUnitVector } from '../geodesy/sphere';
import { cross, dot, dotOfSteps, norm } from '../geodesy/vectors';
import { GLOBE_SLACK, Segment, Vertex } from '../spatial/segments/segment';

const MAX_ROUNDS = 500;

/** Tilts the sweep, so that points on the equator are not put in order by their rounding errors. */
const SLANT: f64 = 0.0618;

@inline
function vectorAt(vectors: Floats, index: i32): Position {
  return changetype<Position>(vectors.data + <usize>index * offsetof<Position>());
}

/** The pole of a hemisphere that holds every vector. Gilbert's method walks to the point of their hull nearest zero. */
function hemisphereOf(vectors: Floats, count: i32): Position {
  const zero = new Position();
  const start = vectorAt(vectors, 0);
  const pole = new Position().set(start.x, start.y, start.z);
  for (let round = 0; round < MAX_ROUNDS; round++) {
    let farthest = start;
    for (let i = 1; i < count; i++)
      if (dot(pole, vectorAt(vectors, i)) < dot(pole, farthest)) farthest = vectorAt(vectors, i);
    if (dot(pole, farthest) > max(0.01 * dot(pole, pole), 1e-14)) return pole;
    const step = dotOfSteps(pole, zero, pole, farthest) / dotOfSteps(pole, farthest, pole, farthest);
    pole.set(
      pole.x + (farthest.x - pole.x) * step,
      pole.y + (farthest.y - pole.y) * step,
      pole.z + (farthest.z - pole.z) * step,
    );
  }
  invalid('A convex hull on the globe needs positions that lie within one hemisphere');
  return pole;
}

/** Projects from the centre of the globe, which turns great circles into straight lines. */
function project(block: Block, xs: Floats, ys: Floats): void {
  const vectors = List.sized<f64>(3 * block.count);
  for (let i = 0; i < block.count; i++) toUnitVector(block.value(i), block.value(i, 1), vectorAt(vectors, i));
  const up = hemisphereOf(vectors, block.count);
  const polar = abs(up.z) > 0.9 * norm(up.x, up.y, up.z);
  const east = cross(polar ? 1 : 0, 0, polar ? 0 : 1, up.x, up.y, up.z, new Position());
  const north = cross(up.x, up.y, up.z, east.x, east.y, east.z, new Position());
  for (let i = 0; i < block.count; i++) {
    const vector = vectorAt(vectors, i);
    xs[i] = dot(vector, east) / dot(vector, up);
    ys[i] = dot(vector, north) / dot(vector, up) + SLANT * xs[i];
  }
}

/** The instants at the corners, clockwise from the lowest, by Andrew's monotone chain. */
export function hullCorners(block: Block): Ints {
  const count = block.count;
  const globe = block.isGeodetic;
  const xs = List.sized<f64>(count);
  const ys = List.sized<f64>(count);
  if (globe) project(block, xs, ys);
  else {
    memory.copy(xs.data, block.column(0), (<usize>count) << 3);
    memory.copy(ys.data, block.column(1), (<usize>count) << 3);
  }
  // Sorting by y and then by x: the chain's first corner is the lowest.
  const order = resorted(sortedOrderOfValues(xs.data, count), ys.data);
  let distinct = 0;
  for (let i = 0; i < count; i++) {
    const index = order[i];
    const before = distinct > 0 ? order[distinct - 1] : -1;
    if (before < 0 || xs[index] != xs[before] || ys[index] != ys[before]) order[distinct++] = index;
  }

  const corners = new List<i32>();
  const edge = new Segment(globe);
  const next = new Vertex();
  for (let step = 0, kept = 1; step < 2 * distinct - 1; step++) {
    if (step == distinct) kept = corners.length;
    const index = order[step < distinct ? step : 2 * distinct - 2 - step];
    next.place(globe, block.value(index), block.value(index, 1), 0);
    for (; corners.length > kept; corners.length--) {
      const from = corners[corners.length - 2];
      const to = corners[corners.length - 1];
      edge.place(block.value(from), block.value(from, 1), block.value(to), block.value(to, 1));
      const slack = globe ? GLOBE_SLACK * sqrt(dotOfSteps(edge.from, next, edge.from, next)) : 0;
      if (edge.side(next) < -slack) break;
    }
    corners.push(index);
  }
  if (distinct > 1) corners.length--;
  return corners;
}
