import { expected } from '../../../bindings/error.js';
import { type Zones, zones, type ZonesInput } from '../../tracks/geofence/zones.js';

/** The zones of a job. */
export interface ZoneJobOptions {
  /** GeoJSON with a feature for each zone, as text or as a plain object. */
  zones?: string | object;
  /** The property that names a zone. By default its `id` or `name`, or else its place from 1. */
  idProperty?: string;
}

export const ZONE_OPTIONS = ['zones', 'idProperty'] as const;

export function zonesOf({ zones: input, idProperty }: ZoneJobOptions): Zones {
  if (input === undefined) throw expected('the option zones, as GeoJSON', input);
  return zones(input as ZonesInput, { idProperty });
}
