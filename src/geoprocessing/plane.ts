// All that is asked of jsts, which works on the plane. Its own types are mostly `any`.
import Centroid from 'jsts/org/locationtech/jts/algorithm/Centroid.js';
import Coordinate from 'jsts/org/locationtech/jts/geom/Coordinate.js';
import GeometryFactory from 'jsts/org/locationtech/jts/geom/GeometryFactory.js';
import BufferOp from 'jsts/org/locationtech/jts/operation/buffer/BufferOp.js';
import BufferParameters from 'jsts/org/locationtech/jts/operation/buffer/BufferParameters.js';
import SnapIfNeededOverlayOp from 'jsts/org/locationtech/jts/operation/overlay/snap/SnapIfNeededOverlayOp.js';
import IsValidOp from 'jsts/org/locationtech/jts/operation/valid/IsValidOp.js';
import { unsupported } from '../../bindings/error.js';
import type { Parts } from '../geometry/parts.js';

export type Line = number[][];
/** A shell, and then its holes. */
export type Polygon = Line[];

interface Ring {
  getCoordinates(): { x: number; y: number }[];
}

/** A geometry of jsts. */
export interface Region {
  isEmpty(): boolean;
  getNumGeometries(): number;
  getGeometryN(index: number): Region;
  getDimension(): number;
  getExteriorRing(): Ring;
  getNumInteriorRing(): number;
  getInteriorRingN(index: number): Ring;
}

const factory = new GeometryFactory();
const coordinatesOf = (line: Line): Coordinate[] => line.map(([x, y]) => new Coordinate(x, y));
const collectionOf = (members: Region[]): Region => factory.createGeometryCollection(members) as unknown as Region;

/** A line, or a point if it has one position. */
export const pathOf = (line: Line): Region =>
  line.length > 1 ? factory.createLineString(coordinatesOf(line)) : factory.createPoint(coordinatesOf(line)[0]);

export function regionOf(polygons: Polygon[]): Region {
  const members = polygons.map((rings) => {
    const [shell, ...holes] = rings.map((ring) => factory.createLinearRing(coordinatesOf(ring)));
    return factory.createPolygon(shell, holes);
  });
  return factory.createMultiPolygon(members) as unknown as Region;
}

/** Twice the area on the left of a ring. */
export function turnOf(ring: Line): number {
  const [[x0, y0]] = ring;
  let sum = 0;
  for (let i = 2; i < ring.length; i++)
    sum += (ring[i - 1][0] - x0) * (ring[i][1] - y0) - (ring[i][0] - x0) * (ring[i - 1][1] - y0);
  return sum;
}

/** Shells run anticlockwise and holes clockwise, as RFC 7946 asks. */
export function polygonsOf(region: Region): Polygon[] {
  const members = Array.from({ length: region.getNumGeometries() }, (_, k) => region.getGeometryN(k));
  return members
    .filter((member) => member.getDimension() === 2 && !member.isEmpty())
    .map((polygon) =>
      Array.from({ length: 1 + polygon.getNumInteriorRing() }, (_, k) => {
        const ring = k === 0 ? polygon.getExteriorRing() : polygon.getInteriorRingN(k - 1);
        const positions = ring.getCoordinates().map(({ x, y }) => [x, y]);
        return turnOf(positions) < 0 === k > 0 ? positions : positions.reverse();
      }),
    );
}

/** What is wrong with polygons that should form one MultiPolygon, by the OGC's rules, and where. */
export function faultOf(polygons: Polygon[]): { what: string; at: number[] } | null {
  const error = new IsValidOp(regionOf(polygons)).getValidationError();
  return error && { what: error.getMessage().toLowerCase(), at: [error.getCoordinate().x, error.getCoordinate().y] };
}

export function planarCentroid({ points, lines, polygons }: Parts): number[] {
  const members = [...points.map((point) => pathOf([point])), ...lines.map(pathOf), regionOf(polygons)];
  const { x, y } = Centroid.getCentroid(collectionOf(members)) as Coordinate;
  return [x, y];
}

/** The chords of a round corner then stay within 0.03% of its radius. */
export const CHORDS_PER_QUADRANT = 48;
/** The share of the distance by which jsts may simplify the input. Its default is 1%. */
const SIMPLIFICATION = 1e-4;

function attempted(operation: () => Region): Region {
  try {
    return operation();
  } catch (error) {
    throw unsupported(`The buffer cannot be drawn at the precision of these coordinates: ${String(error)}`);
  }
}

export function widened(region: Region, distance: number, chords = CHORDS_PER_QUADRANT): Region {
  const parameters = new BufferParameters(chords);
  parameters.setSimplifyFactor(SIMPLIFICATION);
  return attempted(() => BufferOp.bufferOp(region, distance, parameters));
}

/** Joins neighbours in the list first, which keeps the outlines short. */
export function unionOf(regions: Region[]): Region {
  if (regions.length < 2) return regions[0] ?? regionOf([]);
  const half = regions.length >> 1;
  const [a, b] = [unionOf(regions.slice(0, half)), unionOf(regions.slice(half))];
  if (a.isEmpty() || b.isEmpty()) return a.isEmpty() ? b : a;
  try {
    return SnapIfNeededOverlayOp.union(a, b);
  } catch {
    // A buffer is slower, but rounds its coordinates until it succeeds.
    return widened(collectionOf([a, b]), 0);
  }
}

export const differenceOf = (a: Region, b: Region): Region =>
  a.isEmpty() || b.isEmpty() ? a : attempted(() => SnapIfNeededOverlayOp.difference(a, b));
