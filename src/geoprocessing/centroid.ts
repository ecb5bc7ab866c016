import * as kernels from '../../bindings/kernels.js';
import { invalid } from '../../bindings/error.js';
import { type Parts, partsOf } from '../geometry/parts.js';
import type { Point } from '../geometry/shape.js';
import { angleBetween, cross, dot, lonLatOf, norm, plus, type Vector, vectorOf } from '../geometry/sphere.js';
import { asArcs } from '../geometry/straight-edges.js';
import { finite } from './measure.js';
import type { ShapeInput, SpaceOptions } from './operand.js';
import { type Line, planarCentroid } from './plane.js';
import { fromAuthalic, geodesicArea, toAuthalic } from './spheroid.js';
import { validOperands } from './validity.js';

/** A direction, as long as the weight of what lies there. */
type Moment = Vector;
const ZERO: Moment = [0, 0, 0];

/** In radians. Below it, a ring is as good as flat, and the exact formula would lose its digits. */
const SMALL = 1e-4;

/** The integral of the direction over the area on the left of a ring, on the sphere that keeps areas. */
function momentOfRing(ring: Line): Moment {
  const corners = ring.map(([lon, lat]) => vectorOf([lon, toAuthalic(lat)]));
  const steps = corners.map((corner) => plus(corner, corners[0], -1));
  const isSmall = steps.every((step) => norm(step) < SMALL);
  return corners.slice(1).reduce((sum, to, i) => {
    const from = corners[i];
    const triangle = cross(steps[i], steps[i + 1]);
    if (isSmall) return plus(sum, plus(plus(corners[0], from), to), dot(triangle, corners[0]) / 6);
    // The flat triangle to the first corner, and the sliver between the edge and its chord.
    const angle = angleBetween(from, to);
    const sliver = angle < 1e-3 ? angle ** 2 / 6 : angle / Math.sin(angle) - 1;
    return plus(plus(sum, triangle, 0.5), cross(from, plus(to, from, -1)), sliver / 2);
  }, ZERO);
}

/** The integral of the direction along an edge. */
function momentOfEdge(from: number[], to: number[]): Moment {
  const [a, b] = [vectorOf(from), vectorOf(to)];
  const angle = angleBetween(a, b);
  const metres = kernels.geodeticDistance(from[0], from[1], to[0], to[1]);
  return plus(ZERO, plus(a, b), angle && (metres * Math.tan(angle / 2)) / angle);
}

function meanOf(moments: Moment[]): number[] | null {
  const sum = moments.reduce((total, moment) => plus(total, moment), ZERO);
  const weight = moments.reduce((total, moment) => total + norm(moment), 0);
  return norm(sum) > 1e-9 * weight ? lonLatOf(sum) : null;
}

function centroidOnGlobe({ points, lines, polygons, straightPolygons }: Parts): number[] | null {
  if (polygons.length + straightPolygons.length === 0) {
    const edges = lines.flatMap((line) => line.slice(1).map((to, i) => momentOfEdge(line[i], to)));
    return meanOf(edges.some((edge) => norm(edge) > 0) ? edges : [...points, ...lines.flat()].map(vectorOf));
  }
  const oriented = polygons.flatMap((rings) =>
    rings.map((ring, index) => (geodesicArea(ring) < 0 === index > 0 ? ring : ring.slice().reverse())),
  );
  const straight = straightPolygons.flat();
  const moments = [...oriented, ...asArcs(straight)].map(momentOfRing);
  // A band along the equator is one ring whose moment is rounding alone.
  const isBalanced =
    straight.some((ring) => ring.some(([lon]) => Math.abs(lon - ring[0][0]) >= 180)) &&
    moments.every((moment) => norm(moment) < 1e-9);
  const mean = isBalanced ? null : meanOf(moments);
  return mean && [mean[0], fromAuthalic(mean[1])];
}

/**
 * The centre of mass of a geometry's polygons; without any, of its lines; without any, of its points. Null if it is
 * empty. On the globe it is the place on the surface above that centre.
 *
 * @example
 * ```ts
 * import { centroid } from 'tempoint/geometry';
 *
 * centroid('POLYGON((0 0, 6 0, 0 3, 0 0))', { geodetic: false }); // [2, 1]
 * ```
 */
export function centroid(geometry: ShapeInput, options?: SpaceOptions): Point | null {
  const { geometries, geodetic } = validOperands([geometry], options);
  if (geometries[0].isEmpty()) return null;
  const parts = partsOf(geometries[0], geodetic);
  const found = geodetic ? centroidOnGlobe(parts) : planarCentroid(parts);
  if (found === null) throw invalid('The geometry is spread evenly around the globe, so it has no centroid');
  return found.map((value) => finite(value) + 0) as Point;
}
