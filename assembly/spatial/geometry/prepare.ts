import { slot } from '../../base/columns';
import { invalid, overLimit } from '../../base/errors';
import { Floats, Ints, List } from '../../base/list';
import { allocate } from '../../base/scratch';
import { Block } from '../../block/block';
import { Position } from '../../block/position';
import { areAntipodal } from '../../geodesy/sphere';
import { cross, norm } from '../../geodesy/vectors';
import { checkDegrees } from '../../temporal/construct';
import { Part, Space } from '../codes';
import { Extent } from '../segments/extent';
import { ROUNDING, Segment, Vertex } from '../segments/segment';
import { Face, FIXED_BYTES, NODE_BYTES, Prepared, Role, vertexBytes } from './prepared';
import { EdgeSearch } from './search';
import { buildTree, nodesAbove } from './tree';
import { borderArea, Locator, orientRing, SPHERE_AREA } from './winding';

const MAX_VERTICES = 20_000_000;
/** Products of four coordinates stay finite. */
const MAX_COORDINATE: f64 = 1e75;

function checkCoordinate(value: f64): void {
  if (abs(value) > MAX_COORDINATE) overLimit('Spatial tests take coordinates up to %n, got %n', MAX_COORDINATE, value);
}

/** Checks that a track's coordinates can be squared, and returns how far rounding may move a point of it. */
export function roundingOf(track: Block): f64 {
  let size: f64 = 0;
  for (let dim = 0; dim < track.dims; dim++) size = max(size, max(-track.minimum(dim), track.maximum(dim)));
  checkCoordinate(size);
  return ROUNDING * size;
}

function allocateGeometry(space: Space, vertexCount: i32, edgeCount: i32, faceCount: i32): Prepared {
  const levelStarts = new List<i32>();
  let nodeCount = 0;
  let children = edgeCount;
  do {
    levelStarts.push(nodeCount);
    children = max(nodesAbove(children), 1);
    nodeCount += children;
  } while (children > 1);

  const vertices = <u32>(FIXED_BYTES + nodeCount * NODE_BYTES);
  const faces = vertices + <u32>(vertexCount * vertexBytes(space));
  const edges = faces + <u32>(faceCount * offsetof<Face>());
  const roles = edges + (edgeCount << 2);
  const byteLength = (roles + vertexCount + 7) & ~7;
  const address = allocate(<f64>byteLength);
  memory.fill(address, 0, FIXED_BYTES);
  // With every bit set, an f32 is NaN.
  memory.fill(address + FIXED_BYTES, 0xff, nodeCount * NODE_BYTES);

  const geometry = changetype<Prepared>(address);
  geometry.byteLength = byteLength;
  geometry.space = space;
  geometry.edgeCount = edgeCount;
  geometry.levels = levelStarts.length;
  geometry.verticesOffset = vertices;
  geometry.facesOffset = faces;
  geometry.edgesOffset = edges;
  geometry.rolesOffset = roles;
  memory.copy(changetype<usize>(geometry.extent), changetype<usize>(new Extent()), offsetof<Extent>());
  memory.copy(geometry.levelStart(0), levelStarts.data, levelStarts.length << 2);
  return geometry;
}

function placeVertices(geometry: Prepared, coordinates: Floats): void {
  const globe = geometry.isGlobe;
  for (let i = 0; 3 * i + 2 < coordinates.length; i++) {
    if (globe) checkDegrees(slot(coordinates.data, 3 * i), slot(coordinates.data, 3 * i + 1), 1);
    const x = coordinates[3 * i];
    const y = coordinates[3 * i + 1];
    const z = coordinates[3 * i + 2];
    checkCoordinate(max(max(abs(x), abs(y)), abs(z)));
    geometry.vertex(i).place(globe, x, y, geometry.space == Space.Plane ? 0 : z);
    geometry.extent.include(x, y, z);
  }
}

/** Starts a face with Newell's normal of its shell. */
function addFace(geometry: Prepared, first: i32, last: i32, spare: Position): void {
  const face = geometry.face(geometry.faceCount++);
  const apex = geometry.vertex(first);
  face.set(0, 0, 0);
  face.first = first;
  for (let i = first + 1; i < last; i++) {
    const a = geometry.vertex(i);
    const b = geometry.vertex(i + 1);
    cross(a.x - apex.x, a.y - apex.y, a.z - apex.z, b.x - apex.x, b.y - apex.y, b.z - apex.z, spare);
    face.set(face.x + spare.x, face.y + spare.y, face.z + spare.z);
  }
  // A shell with no area gets NaN, and nothing is near its inside.
  const length = norm(face.x, face.y, face.z);
  face.set(face.x / length, face.y / length, face.z / length);
}

function measureOnGlobe(geometry: Prepared, edges: Ints): void {
  const extent = geometry.extent;
  const arc = new Segment(true);
  for (let i = 0; i < edges.length; i++) {
    const from = geometry.edge(edges[i], arc).from;
    if (areAntipodal(from.lon, from.lat, arc.to.lon, arc.to.lat)) {
      invalid('An edge joins (%n %n) to its antipode, so it has no one great circle', from.lon, from.lat);
    }
    extent.includeArc(arc);
  }
  const locator = new Locator(geometry, new EdgeSearch(geometry));
  const pole = new Vertex();
  for (let lat: f64 = -90; lat <= 90; lat += 180) {
    pole.place(true, 0, lat, 0);
    if (lat == extent.minY || lat == extent.maxY || locator.windingAt(pole) == 0) continue;
    extent.includeAllLongitudes();
    extent.includeIn(1, lat);
  }
  // A polygon from pole to pole may hold the antimeridian, though no edge crosses it.
  if (extent.maxY - extent.minY < 180) return;
  pole.place(true, 180, 0, 0);
  if (max(-extent.minX, extent.maxX) < 180 && locator.windingAt(pole) != 0) extent.includeAllLongitudes();
}

/**
 * `coordinates` holds x, y and z of each vertex, and `parts` the kind and the number of vertices of each part. A point
 * from `firstLineEnd` on is part of the boundary of the lines. One more number may end `coordinates`: about how much
 * of a sphere of radius 1 lies on the left of the parts of the kind `Border`.
 */
export function prepareGeometry(space: Space, coordinates: Floats, parts: Ints, firstLineEnd: i32): Prepared {
  const vertexCount = coordinates.length / 3;
  let area = coordinates.length % 3 ? coordinates[3 * vertexCount] : 0;
  if (vertexCount > MAX_VERTICES) overLimit('A geometry may have at most %n vertices', MAX_VERTICES);
  let edgeCount = vertexCount;
  let faceCount = 0;
  for (let p = 0; p < parts.length; p += 2) {
    if (parts[p] != Part.Point) edgeCount--;
    if (parts[p] == Part.Shell && space == Space.Volume) faceCount++;
  }
  const geometry = allocateGeometry(space, vertexCount, edgeCount, faceCount);
  placeVertices(geometry, coordinates);

  const edges = new List<i32>(edgeCount);
  const spare = new Vertex();
  geometry.hasArea = area != 0;
  for (let p = 0, first = 0; p < parts.length; first += parts[p + 1], p += 2) {
    const part = parts[p];
    const last = first + parts[p + 1] - 1;
    for (let i = first; i < last; i++) edges.push(i);
    memory.fill(geometry.roles + first, <u8>(part == Part.Line ? Role.Line : Role.Border), last - first);
    store<u8>(geometry.roles + last, part != Part.Point ? Role.None : last < firstLineEnd ? Role.Point : Role.LineEnd);
    if (part == Part.Point) edges.push(last);
    if (part < Part.Shell) continue;

    if (part == Part.Border) {
      area -= borderArea(geometry, first, last, spare);
    } else if (space == Space.Volume) {
      if (part == Part.Shell) addFace(geometry, first, last, spare);
      geometry.face(geometry.faceCount - 1).end = last + 1;
    } else {
      geometry.hasArea = true;
      orientRing(geometry, first, last, part == Part.Hole, spare);
    }
  }
  geometry.landmarkWinding += <i32>nearest(area / SPHERE_AREA);
  if (edgeCount == 0) return geometry;
  buildTree(geometry, edges);
  if (geometry.isGlobe) measureOnGlobe(geometry, edges);
  return geometry;
}
