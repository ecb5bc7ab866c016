// Zones as the outlines that the map draws.
import { mapLines } from '../formats/map-lines.js';
import { visitParts } from '../geometry/shape.js';
import type { Space } from '../geometry/units.js';
import { pathBlock } from '../tracks/assemble.js';
import type { Zone } from '../tracks/geofence/zones.js';
import type { Outline, ShownZone } from './content.js';
import { unwrapLine, unwrapRing } from './outlines.js';

/** Room between two vertices for the halvings by which `mapLines` follows an arc. */
const MICROS_PER_EDGE = 1_000_000n;

const flat = (positions: number[][]): Outline => positions.flatMap(([x, y]) => [x, y]);

/** With vertices along each great circle, as a track would have. */
function alongArcs(positions: number[][], id: string): Outline {
  const times = BigInt64Array.from(positions, (_, i) => BigInt(i) * MICROS_PER_EDGE);
  const columns = [0, 1].map((axis) => Float64Array.from(positions, (position) => position[axis]));
  return flat(
    mapLines(pathBlock(times, [0], columns, { srid: 0, geodetic: true }, id)).flatMap(({ points }) => points),
  );
}

export function shownZone(zone: Zone, space: NonNullable<Space>): ShownZone {
  const { id, geometry } = zone;
  const hasArcs = space.isGeodetic && geometry.edges !== 'straight';
  const shown: ShownZone = { id, areas: [], lines: [] };
  visitParts(geometry.shape, {
    point: (position) => shown.lines.push(flat([position])),
    line: (line) => shown.lines.push(hasArcs ? unwrapLine(alongArcs(line, id)) : flat(line)),
    polygon: (rings) => shown.areas.push(rings.map((ring) => (hasArcs ? unwrapRing(alongArcs(ring, id)) : flat(ring)))),
  });
  return shown;
}
