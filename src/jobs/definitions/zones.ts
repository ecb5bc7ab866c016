import { expected } from '../../../bindings/error.js';
import { nonNegativeNumber } from '../../base/arguments.js';
import { type DistanceUnit, metresPer } from '../../geometry/units.js';
import { type Zones, zones, type ZonesInput } from '../../tracks/geofence/zones.js';

/** The zones of a job. */
export interface ZoneJobOptions {
  /** GeoJSON with a feature for each zone, as text or as a plain object. A feature's own `radius` is in metres. */
  zones?: string | object;
  /** The property that names a zone. By default its `id` or `name`, or else its place from 1. */
  idProperty?: string;
  /** The radius of each zone that has none of its own. */
  radius?: number;
  /** How the edges of zones run on the globe. Along great circles by default. */
  edges?: 'great-circle' | 'straight';
  /** The unit of the distances given. Metres by default. */
  unit?: DistanceUnit;
}

export const ZONE_OPTIONS = ['zones', 'idProperty', 'radius', 'edges', 'unit'] as const;

export function zonesOf({ zones: input, idProperty, radius = 0, edges, unit }: ZoneJobOptions): Zones {
  if (input === undefined) throw expected('the option zones, as GeoJSON', input);
  const metres = nonNegativeNumber(radius, 'a radius') * metresPer(unit, null);
  return zones(input as ZonesInput, { idProperty, radius: metres, unit: 'm', edges });
}
