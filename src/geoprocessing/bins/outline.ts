import { mapLines } from '../../formats/map-lines.js';
import type { GeoJsonGeometry } from '../../geometry/shape.js';
import { along } from '../../tracks/lines.js';

/** A cell as a map draws it: in two parts across the antimeridian, and closed along the map's edge around a pole. */
export function outlineOnMap(ring: number[][]): GeoJsonGeometry {
  const parts = mapLines(along([ring], true)).map(({ points }) => points);
  if (parts.length === 1) return { type: 'Polygon', coordinates: parts };
  // The ring starts in the middle of a part.
  const rings = [[...parts[parts.length - 1], ...parts[0].slice(1)], ...parts.slice(1, -1)].map((part) => {
    const [first, last] = [part[0], part[part.length - 1]];
    const alongPole = first[0] === last[0] ? [] : [last, first].map(([lon]) => [lon, 90 * Math.sign(first[1])]);
    return [...part, ...alongPole, [...first]];
  });
  return rings.length === 1
    ? { type: 'Polygon', coordinates: rings }
    : { type: 'MultiPolygon', coordinates: rings.map((one) => [one]) };
}
