// Geometries as the core takes them: flat, and with an index of their edges.
import * as kernels from '../../bindings/kernels.js';
import { Part, Space } from '../../bindings/layout.js';
import type { Packed } from '../../bindings/packed.js';
import { partsOf } from './parts.js';
import type { Described } from './shape.js';
import { straightArea } from './straight-edges.js';

export type Prepared = Packed<'Prepared'>;

const bySpace = new WeakMap<Described, (Prepared | undefined)[]>();

function prepare(geometry: Described, space: Space): Prepared {
  const { points, lines, polygons, straightPolygons, straightBorders } = partsOf(geometry, space === Space.Globe);
  const coordinates: number[] = [];
  const parts: number[] = [];
  const add = (part: Part, positions: number[][]): void => {
    parts.push(part, positions.length);
    for (const position of positions) coordinates.push(position[0], position[1], geometry.hasZ ? position[2] : 0);
  };
  for (const position of points) add(Part.Point, [position]);
  for (const rings of polygons) rings.forEach((ring, index) => add(index === 0 ? Part.Shell : Part.Hole, ring));
  for (const border of straightBorders) add(Part.Border, border);
  // The whole globe has no border, and an index needs something to hold.
  if (straightBorders.length === 0) for (const [[corner]] of straightPolygons) add(Part.Point, [corner]);
  // By the OGC's rule, the boundary of lines is where an odd number of them end.
  const lineEnds = new Map<string, number[]>();
  for (const line of lines) {
    add(Part.Line, line);
    for (const end of [line[0], line[line.length - 1]]) {
      const lon = Math.abs(end[1]) === 90 ? 0 : end[0] - 360 * Math.floor((end[0] + 180) / 360);
      const key = `${space === Space.Globe ? lon : end[0]} ${end[1]}`;
      if (!lineEnds.delete(key)) lineEnds.set(key, end);
    }
  }
  const firstLineEnd = coordinates.length / 3;
  for (const end of lineEnds.values()) add(Part.Point, [end]);
  coordinates.push(straightPolygons.flat().reduce((sum, ring) => sum + straightArea(ring), 0));
  return kernels.prepareGeometry(space, new Float64Array(coordinates), new Int32Array(parts), firstLineEnd);
}

/** Prepares a geometry once for each space. */
export function preparedFor(geometry: Described, space: Space): Prepared {
  const known = bySpace.get(geometry) ?? [];
  if (known.length === 0) bySpace.set(geometry, known);
  return (known[space] ??= prepare(geometry, space));
}

/** Heights count only off the globe, and only when both operands have them. */
export const spaceOf = (isGeodetic: boolean, bothHaveZ: boolean): Space =>
  isGeodetic ? Space.Globe : bothHaveZ ? Space.Volume : Space.Plane;
