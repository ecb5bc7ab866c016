// Static geometries made from the vertices that the core lists.
import type { Block } from '../../../bindings/block.js';
import * as kernels from '../../../bindings/kernels.js';
import type { Results } from '../../../bindings/marshal.js';
import { optionalFlag, optionsOf } from '../../base/arguments.js';
import { Geometry } from '../../geometry/geometry.js';
import type { Shape } from '../../geometry/shape.js';
import { valueOfInstant } from './values.js';

type Part = number[][];

/** x, y, z and m. */
const VERTEX_SIZE = 4;

function partsOf({ floats, ints }: Results, hasZ: boolean, hasM: boolean): Part[] {
  let next = 0;
  const vertex = (): number[] => {
    const at = VERTEX_SIZE * next++;
    const position = hasZ ? [floats[at], floats[at + 1], floats[at + 2]] : [floats[at], floats[at + 1]];
    if (hasM) position.push(floats[at + 3]);
    return position;
  };
  return Array.from(ints, (length) => Array.from({ length }, vertex));
}

const positionsOf = (block: Block, instants: Int32Array): Part =>
  Array.from(instants, (index) => valueOfInstant(block, index) as number[]);

const pointsShape = (points: Part): Shape =>
  points.length === 1 ? { type: 'Point', coordinates: points[0] } : { type: 'MultiPoint', coordinates: points };

const linesShape = (lines: Part[]): Shape =>
  lines.length === 1 ? { type: 'LineString', coordinates: lines[0] } : { type: 'MultiLineString', coordinates: lines };

/** The simplest shape that holds the parts. A collection has its points first and, unless `flat`, two members. */
function shapeOf(parts: Part[], flat: boolean): Shape {
  const points = parts.filter((part) => part.length === 1).flat();
  const lines = parts.filter((part) => part.length > 1);
  if (lines.length === 0) return pointsShape(points);
  if (points.length === 0) return linesShape(lines);
  const geometries = flat
    ? [...points.map((point) => pointsShape([point])), ...lines.map((line) => linesShape([line]))]
    : [pointsShape(points), linesShape(lines)];
  return { type: 'GeometryCollection', geometries };
}

const byCoordinates = (a: number[], b: number[]): number => a[0] - b[0] || a[1] - b[1];

export function trajectoryOf(block: Block, union: boolean): Shape {
  if (!block.isLinear) {
    const places = positionsOf(block, kernels.distinctPlaces(block));
    return pointsShape(union ? places.sort(byCoordinates) : places);
  }
  const hasZ = block.dims > 2;
  if (!union) return shapeOf(partsOf(kernels.verticesOf(block, false), hasZ, false), false);
  const parts = partsOf(kernels.dissolvedVertices(block), hasZ, false);
  const points = parts.filter((part) => part.length === 1).sort(([a], [b]) => byCoordinates(a, b));
  return shapeOf([...points, ...parts.filter((part) => part.length > 1)], true);
}

export function hullOf(block: Block): Shape {
  const instants = kernels.hullCorners(block);
  // The two ends of a line come in the order of their visits.
  const corners = positionsOf(block, instants.length < 3 ? instants.sort() : instants);
  return corners.length < 3
    ? shapeOf([corners], false)
    : { type: 'Polygon', coordinates: [[...corners, [...corners[0]]]] };
}

const segmentsOf = (part: Part): Part[] => (part.length < 2 ? [part] : part.slice(1).map((end, i) => [part[i], end]));

function measuredGeometry(block: Block, vertices: Results, segmentize: boolean): Geometry {
  const hasZ = block.dims > 2;
  const parts = partsOf(vertices, hasZ, true);
  const shape = segmentize
    ? shapeOf(parts.flatMap(segmentsOf), false)
    : block.isLinear
      ? shapeOf(parts, false)
      : pointsShape(parts.flat());
  return new Geometry({ shape, srid: block.srid, hasZ, hasM: true });
}

/** How to write a path as a geometry with measures. */
export interface MeasureOptions {
  /** With `true`, each segment is a line of its own. */
  segmentize?: boolean;
}

const segmentizes = (options: MeasureOptions | undefined): boolean =>
  optionalFlag(optionsOf(options, ['segmentize']).segmentize, 'segmentize', false);

export const toGeometry = (block: Block, options?: MeasureOptions): Geometry =>
  measuredGeometry(block, kernels.verticesOf(block, true), segmentizes(options));

export function withMeasure(block: Block, measure: Block, options?: MeasureOptions): Geometry | null {
  const segmentize = segmentizes(options);
  const vertices = kernels.measuredVertices(block, measure, segmentize);
  return vertices.ints.length === 0 ? null : measuredGeometry(block, vertices, segmentize);
}
