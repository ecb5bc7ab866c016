// A geometry with an index of its edges, in one flat buffer:
//
//   header | extent | level starts | tree nodes | vertices | faces | edges in the tree's order | a role per vertex
import { Floats } from '../../base/list';
import { Position } from '../../block/position';
import { Space } from '../codes';
import { Extent } from '../segments/extent';
import { Segment, Vertex } from '../segments/segment';

/** What starts at a vertex. The first two are edges of no length. */
export const enum Role {
  Point,
  /** A point of a line's boundary. */
  LineEnd,
  Line,
  /** An edge of a ring. Seen from outside, the polygon is on its left. */
  Border,
  /** The last vertex of a line or a ring. */
  None,
}

export const FAN_OUT = 8;
export const FAN_OUT_BITS = 3;
export const MAX_LEVELS = 12;

/** A node has six rows of f32, with an item for each child: the least x, y and z, and then the greatest. */
export const ROW_BYTES = FAN_OUT * 4;
export const NODE_BYTES = 6 * ROW_BYTES;

/** A polygon in three dimensions, by the unit normal of its plane and its range of vertices. */
@unmanaged
export class Face extends Position {
  first: i32;
  end: i32;
}

@inline
export function vertexBytes(space: Space): i32 {
  return <i32>(space == Space.Globe ? offsetof<Vertex>() : offsetof<Position>());
}

@unmanaged
export class Prepared {
  byteLength: u32;
  space: Space;
  edgeCount: i32;
  faceCount: i32;
  /** Of the tree. The nodes of level 0 have edges as their children. */
  levels: i32;
  hasArea: bool;
  /** On the globe, the winding number at the landmark of winding.ts. */
  landmarkWinding: i32;
  verticesOffset: u32;
  facesOffset: u32;
  edgesOffset: u32;
  rolesOffset: u32;
  /** The tree holds `(coordinate - centre) * scale`, which lies from -1 to 1 and so suits an f32. */
  centreX: f64;
  centreY: f64;
  centreZ: f64;
  scale: f64;

  @inline get isGlobe(): bool {
    return this.space == Space.Globe;
  }

  @inline get extent(): Extent {
    return changetype<Extent>(changetype<usize>(this) + offsetof<Prepared>());
  }

  /** The address of the index of a level's first node. */
  @inline levelStart(level: i32): usize {
    return changetype<usize>(this.extent) + offsetof<Extent>() + (level << 2);
  }

  @inline node(level: i32, index: i32): usize {
    return this.levelStart(MAX_LEVELS) + <usize>(load<i32>(this.levelStart(level)) + index) * NODE_BYTES;
  }

  @inline vertex(index: i32): Vertex {
    return changetype<Vertex>(changetype<usize>(this) + this.verticesOffset + <usize>index * vertexBytes(this.space));
  }

  @inline face(index: i32): Face {
    return changetype<Face>(changetype<usize>(this) + this.facesOffset + <usize>index * offsetof<Face>());
  }

  /** An edge is named by its first vertex. */
  @inline get edges(): usize {
    return changetype<usize>(this) + this.edgesOffset;
  }

  @inline get roles(): usize {
    return changetype<usize>(this) + this.rolesOffset;
  }

  @inline role(vertex: i32): Role {
    return load<u8>(this.roles + vertex);
  }

  @inline edge(vertex: i32, out: Segment): Segment {
    return out.join(this.vertex(vertex), this.vertex(vertex + <i32>(this.role(vertex) >= Role.Line)));
  }
}

export const FIXED_BYTES: usize = offsetof<Prepared>() + offsetof<Extent>() + MAX_LEVELS * 4;

export function geometryExtent(geometry: Prepared): Floats {
  return geometry.extent.toFloats();
}
