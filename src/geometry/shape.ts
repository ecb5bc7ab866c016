// What every reader makes and every writer takes: a checked tree of coordinates.
import { invalid, overLimit, type TempointError, unsupported } from '../../bindings/error.js';

/** `[x, y]` or `[x, y, z]`. On the globe, x is the longitude and y the latitude, in degrees. */
export type Point = [x: number, y: number] | [x: number, y: number, z: number];

/** A GeoJSON geometry. */
export type GeoJsonGeometry =
  | { type: 'Point'; coordinates: number[] }
  | { type: 'MultiPoint'; coordinates: number[][] }
  | { type: 'LineString'; coordinates: number[][] }
  | { type: 'MultiLineString'; coordinates: number[][][] }
  | { type: 'Polygon'; coordinates: number[][][] }
  | { type: 'MultiPolygon'; coordinates: number[][][][] }
  | { type: 'GeometryCollection'; geometries: GeoJsonGeometry[] };

/** The kinds of geometry, by their GeoJSON names. */
export type GeometryType = GeoJsonGeometry['type'];

/** Laid out as GeoJSON, but a position is x, y, then z and m if the geometry has them. An empty point is `[]`. */
export type Shape = GeoJsonGeometry & {
  /** The name in WKT of a special kind of polygon or multi-polygon, such as TRIANGLE. */
  wktName?: string;
};

export interface Dimensions {
  hasZ: boolean;
  hasM: boolean;
}

/** How an edge runs on the globe: along a great circle, or straight in longitude and latitude, as GeoJSON has it. */
export type Edges = 'great-circle' | 'straight';

export const EDGES: readonly Edges[] = ['great-circle', 'straight'];

export interface Described extends Dimensions {
  edges?: Edges;
  shape: Shape;
  /** Zero when none is stated. */
  srid: number;
}

/** How many lists lie around a position. */
export const NESTING = { Point: 0, LineString: 1, Polygon: 2, MultiPoint: 1, MultiLineString: 2, MultiPolygon: 3 };

export type Coordinates = number[] | Coordinates[];

const MAX_DEPTH = 32;

export function checkDepth(depth: number): void {
  if (depth > MAX_DEPTH) throw overLimit(`Geometry collections are nested more than ${MAX_DEPTH} deep`);
}

export interface PartVisitor {
  point(position: number[]): void;
  line(positions: number[][]): void;
  polygon(rings: number[][][]): void;
}

/** Visits the points, lines and polygons that are not empty. */
export function visitParts(shape: Shape, visitor: PartVisitor): void {
  const each = <T extends unknown[]>(parts: T[], visit: (part: T) => void): void => {
    for (const part of parts) if (part.length > 0) visit(part);
  };
  switch (shape.type) {
    case 'Point':
      return each([shape.coordinates], visitor.point);
    case 'MultiPoint':
      return each(shape.coordinates, visitor.point);
    case 'LineString':
      return each([shape.coordinates], visitor.line);
    case 'MultiLineString':
      return each(shape.coordinates, visitor.line);
    case 'Polygon':
      return each([shape.coordinates], visitor.polygon);
    case 'MultiPolygon':
      return each(shape.coordinates, visitor.polygon);
    case 'GeometryCollection':
      for (const member of shape.geometries) visitParts(member, visitor);
  }
}

/** A copy with each position replaced. With `plain`, it has GeoJSON's members only. */
export function mapPositions(shape: Shape, change: (position: number[]) => number[], plain = false): Shape {
  if (shape.type === 'GeometryCollection') {
    return { type: shape.type, geometries: shape.geometries.map((member) => mapPositions(member, change, plain)) };
  }
  const map = (items: Coordinates, nesting: number): Coordinates => {
    if (items.length === 0) return [];
    return nesting === 0 ? change(items as number[]) : items.map((item) => map(item as Coordinates, nesting - 1));
  };
  return {
    ...(plain ? { type: shape.type } : shape),
    coordinates: map(shape.coordinates, NESTING[shape.type]),
  } as Shape;
}

export function checkShape({ shape, hasZ, hasM }: Described): void {
  const size = 2 + +hasZ + +hasM;
  const point = (position: number[]): void => {
    if (position.length !== size) {
      throw invalid(`The position (${position.join(' ')}) has ${position.length} coordinates, expected ${size}`);
    }
    if (!position.every(Number.isFinite)) throw invalid(`Coordinates must be finite, got (${position.join(' ')})`);
  };
  const line = (positions: number[][]): void => {
    positions.forEach(point);
    if (positions.length < 2) throw invalid('A line needs at least 2 positions, got 1');
  };
  const ring = (positions: number[][]): void => {
    positions.forEach(point);
    const [first, last] = [positions[0], positions[positions.length - 1]];
    if (first && (first[0] !== last[0] || first[1] !== last[1])) {
      throw invalid(`A ring is not closed: it starts at (${first.join(' ')}) and ends at (${last.join(' ')})`);
    }
    if (positions.length < 4) throw invalid(`A ring needs at least 4 positions, got ${positions.length}`);
  };
  visitParts(shape, { point, line, polygon: (rings) => rings.forEach(ring) });
}

export const unsupportedType = (type: string): TempointError =>
  unsupported(`Geometries are points, lines, polygons and their collections, got ${type}`);
