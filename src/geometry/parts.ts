// A geometry taken apart, as one space sees it: on the globe, every edge of the parts is a great circle.
import { type Described, visitParts } from './shape.js';
import { asArcs, bordersOf, collapses, orientedRings } from './straight-edges.js';

type Line = number[][];

export interface Parts {
  points: Line;
  lines: Line[];
  /** Each a shell and its holes. On the globe, a ring encloses the smaller of its sides. */
  polygons: Line[][];
  /** The polygons with straight edges, as they were given, but turned to lie on the left of their rings. */
  straightPolygons: Line[][];
  /** Their borders, which need not be closed. */
  straightBorders: Line[];
}

export function partsOf({ shape, edges }: Described, geodetic: boolean): Parts {
  const parts: Parts = { points: [], lines: [], polygons: [], straightPolygons: [], straightBorders: [] };
  const isStraight = geodetic && edges === 'straight';
  visitParts(shape, {
    point: (position) => parts.points.push(position),
    line: (positions) => parts.lines.push(positions),
    polygon(rings) {
      if (isStraight || (geodetic && rings.some(collapses))) parts.straightPolygons.push(orientedRings(rings));
      else parts.polygons.push(rings);
    },
  });
  if (isStraight) parts.lines = asArcs(parts.lines);
  parts.straightBorders = asArcs(bordersOf(parts.straightPolygons.flat()));
  return parts;
}
