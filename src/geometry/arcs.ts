import type { Described, Shape } from './shape.js';
import { asArcs, collapses } from './straight-edges.js';

/** A geometry's shape with vertices added along its straight edges, for whatever does not keep them straight. */
export function withArcs({ shape, edges }: Pick<Described, 'shape' | 'edges'>): Shape {
  const isStraight = edges === 'straight';
  const rings = (polygon: number[][][]): number[][][] =>
    isStraight || polygon.some(collapses) ? asArcs(polygon) : polygon;
  switch (shape.type) {
    case 'GeometryCollection':
      return { ...shape, geometries: shape.geometries.map((member) => withArcs({ shape: member, edges })) };
    case 'MultiPolygon':
      return { ...shape, coordinates: shape.coordinates.map(rings) };
    case 'Polygon':
      return { ...shape, coordinates: rings(shape.coordinates) };
    case 'MultiLineString':
      return isStraight ? { ...shape, coordinates: asArcs(shape.coordinates) } : shape;
    case 'LineString':
      return isStraight ? { ...shape, coordinates: asArcs([shape.coordinates])[0] } : shape;
    default:
      return shape;
  }
}
