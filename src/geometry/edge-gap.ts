import { type Described, visitParts } from './shape.js';
import { angleBetween, cross, dot, norm, plus, vectorOf } from './sphere.js';
import { collapses } from './straight-edges.js';

const MEAN_RADIUS = 6_371_009;
const SAMPLES = 16;

/** In radians. */
function gapOfEdge(from: number[], to: number[]): number {
  const [a, b] = [vectorOf(from), vectorOf(to)];
  const normal = cross(a, plus(b, a, -1));
  let gap = 0;
  for (let step = 1; step < SAMPLES; step++) {
    const point = vectorOf(from.map((value, dim) => value + ((to[dim] - value) * step) / SAMPLES));
    const isBeside = dot(cross(a, point), normal) > 0 && dot(cross(point, b), normal) > 0;
    const toArc = isBeside
      ? Math.abs(Math.PI / 2 - angleBetween(point, normal))
      : Math.min(angleBetween(point, a), angleBetween(point, b));
    if (norm(normal) > 1e-9 || !isBeside) gap = Math.max(gap, toArc);
  }
  return gap;
}

/**
 * About how many metres a geometry's edges would move if they were read as straight in degrees, and not as great
 * circles. Edges that are read as straight anyway count for nothing.
 */
export function edgeGap({ shape, edges }: Described): number {
  if (edges === 'straight') return 0;
  let gap = 0;
  const line = (positions: number[][]): void => {
    for (let i = 1; i < positions.length; i++) gap = Math.max(gap, gapOfEdge(positions[i - 1], positions[i]));
  };
  visitParts(shape, { point() {}, line, polygon: (rings) => rings.some(collapses) || rings.forEach(line) });
  return gap * MEAN_RADIUS;
}
