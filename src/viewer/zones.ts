// Zones as the outlines that the map draws.
import { describe, located } from '../../bindings/error.js';
import { mapLines } from '../formats/map-lines.js';
import { visitParts } from '../geometry/shape.js';
import type { Space } from '../geometry/units.js';
import { buffer } from '../geoprocessing/buffer/buffer.js';
import { reachOf, type Zone } from '../tracks/geofence/zones.js';
import { along } from '../tracks/lines.js';
import type { Outline, ShownZone } from './content.js';
import { unwrapLine, unwrapRing } from './outlines.js';

/** Seven decimals are a centimetre on the globe, and half the digits of a double. */
const flat = (positions: number[][]): Outline =>
  positions.flatMap(([x, y]) => [x, y].map((value) => Number(value.toFixed(7))));

/** With vertices along each great circle, as a track would have. */
const alongArcs = (positions: number[][]): Outline =>
  flat(mapLines(along([positions], true)).flatMap(({ points }) => points));

export function shownZone(zone: Zone, space: NonNullable<Space>): ShownZone {
  const { id } = zone;
  const reach = reachOf(zone, space);
  const geometry =
    reach === 0
      ? zone.geometry
      : located(`Zone ${describe(id)}`, () => buffer(zone.geometry, reach, { geodetic: space.isGeodetic }));
  const hasArcs = space.isGeodetic && geometry.edges !== 'straight';
  const shown: ShownZone = { id, areas: [], lines: [] };
  visitParts(geometry.shape, {
    point: (position) => shown.lines.push(flat([position])),
    line: (line) => shown.lines.push(hasArcs ? unwrapLine(alongArcs(line)) : flat(line)),
    polygon: (rings) => shown.areas.push(rings.map((ring) => (hasArcs ? unwrapRing(alongArcs(ring)) : flat(ring)))),
  });
  return shown;
}
