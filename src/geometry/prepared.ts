// Geometries as the core takes them: flat, and with an index of their edges.
import * as kernels from '../../bindings/kernels.js';
import { Part, Space } from '../../bindings/layout.js';
import type { Packed } from '../../bindings/packed.js';
import { type Described, visitParts } from './shape.js';

export type Prepared = Packed<'Prepared'>;

const bySpace = new WeakMap<Described, (Prepared | undefined)[]>();

function prepare({ shape, hasZ }: Described, space: Space): Prepared {
  const coordinates: number[] = [];
  const parts: number[] = [];
  const add = (part: Part, positions: number[][]): void => {
    parts.push(part, positions.length);
    for (const position of positions) coordinates.push(position[0], position[1], hasZ ? position[2] : 0);
  };
  // By the OGC's rule, the boundary of lines is where an odd number of them end.
  const lineEnds = new Map<string, number[]>();
  visitParts(shape, {
    point: (position) => add(Part.Point, [position]),
    polygon: (rings) => rings.forEach((ring, index) => add(index === 0 ? Part.Shell : Part.Hole, ring)),
    line(positions) {
      add(Part.Line, positions);
      for (const end of [positions[0], positions[positions.length - 1]]) {
        const key = `${end[0]} ${end[1]}`;
        if (!lineEnds.delete(key)) lineEnds.set(key, end);
      }
    },
  });
  const firstLineEnd = coordinates.length / 3;
  for (const end of lineEnds.values()) add(Part.Point, [end]);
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
