// The codes of spatial kernels. Both AssemblyScript and TypeScript compile this file.

/** Where a test takes place: on the plane, in three dimensions, or on the surface of the globe. */
export const enum Space {
  Plane,
  Volume,
  Globe,
}

/** The parts of a geometry. A hole belongs to the shell before it. */
export const enum Part {
  Point,
  Line,
  Shell,
  Hole,
  /** On the globe: a line with the inside on its left, however large that is. Together, such lines are closed. */
  Border,
}

/** How a geometry stands to a point. */
export const enum Relation {
  /** The point is at most some distance away. With a distance of zero, they intersect. */
  Near,
  /** The point is in the interior. */
  Contains,
  /** The point is on the boundary. */
  Touches,
  /** The point is one of the geometry's points, in height too. */
  Equals,
}
