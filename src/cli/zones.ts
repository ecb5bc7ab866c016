// The flags that name zones, for every command that takes some.
import { readFile } from 'node:fs/promises';
import { type Command, Option } from 'commander';
import { describe, invalid, located } from '../../bindings/error.js';
import { nonNegativeNumber } from '../base/arguments.js';
import { edgeGap } from '../geometry/edge-gap.js';
import { EDGES } from '../geometry/shape.js';
import type { DistanceUnit } from '../geometry/units.js';
import { type ZoneJobOptions, zonesOf } from '../jobs/definitions/zones.js';
import type { Zones } from '../tracks/geofence/zones.js';
import { flagOf, numberFlag } from './flags.js';
import { grouped } from './output.js';

export interface ZoneFlags {
  zones?: string;
  zoneId?: string;
  radius?: number;
  edges?: (typeof EDGES)[number];
  unit?: DistanceUnit;
}

export const withZones = (command: Command, { isRequired = false } = {}): Command =>
  command
    .addOption(
      new Option(
        '--zones <file>',
        'GeoJSON with a feature for each zone, in the coordinates of the tracks',
      ).makeOptionMandatory(isRequired),
    )
    .option('--zone-id <property>', 'the property that names a zone (default: its id or name, or else its number)')
    .option(
      '--radius <distance>',
      'makes a point a circle and a line a corridor, and gives a polygon a margin, unless it has a radius of its own',
      numberFlag,
    )
    .addOption(
      new Option(
        '--edges <kind>',
        "how a zone's edges run; straight is in degrees, as GeoJSON is drawn (default: great-circle)",
      ).choices(EDGES),
    );

export interface ZoneFile {
  zones: Zones;
  /** The same, for a job. */
  options: ZoneJobOptions;
}

/** Nearer than this, the two readings of an edge differ by no more than a careless outline or a poor fix does. */
const FAR_METRES = 100;

function edgeNotesOf(zones: Zones): string[] {
  const far = [...zones]
    .map(({ id, geometry }) => ({ id, gap: edgeGap(geometry) }))
    .filter(({ gap }) => gap >= FAR_METRES);
  if (far.length === 0) return [];
  const { id, gap } = far.reduce((a, b) => (b.gap > a.gap ? b : a));
  const others = far.length > 1 ? `, and those of ${far.length - 1} more are far apart too` : '';
  const distance = gap < 10_000 ? `${grouped(gap)} m` : `${grouped(gap / 1000)} km`;
  return [
    `Edges are read as great circles. Those of zone ${describe(id)} lie up to ${distance} from the straight lines that a map of GeoJSON draws${others}. Set --edges to straight or great-circle`,
  ];
}

function reachNotesOf(zones: Zones): string[] {
  const thin = [...zones].find(({ geometry, radius }) => !radius && /Point|LineString/.test(geometry.type));
  return thin
    ? [
        `Zone ${describe(thin.id)} has no area, so a track is in it only when exactly on it. Set --radius to give it one`,
      ]
    : [];
}

/** Undefined without `--zones`. */
export async function readZones(flags: ZoneFlags): Promise<ZoneFile | undefined> {
  const { zones: file, zoneId, radius, edges, unit } = flags;
  if (file === undefined) {
    const stray = (['zoneId', 'radius', 'edges'] as const).find((name) => flags[name] !== undefined);
    if (stray) throw invalid(`${flagOf(stray)} needs --zones`);
    return undefined;
  }
  if (radius !== undefined) nonNegativeNumber(radius, '--radius');
  const bytes = await readFile(file).catch((error: Error) => Promise.reject(Object.assign(error, { path: file })));
  // The decoder drops a byte-order mark.
  const text = new TextDecoder().decode(bytes);
  if (!text.trimStart().startsWith('{')) throw invalid(`${file} is not GeoJSON`);
  const options = { zones: text, idProperty: zoneId, radius, edges, unit };
  const zones = located(file, () => zonesOf(options));
  if (zones.size === 0) throw invalid(`${file} has no zones`);
  return { zones, options };
}

/** What may not be as the user means it. Edges have two readings only on the globe. */
export function notesOnZones(file: ZoneFile | undefined, isGeodetic: boolean): string[] {
  if (file === undefined) return [];
  return [
    ...(isGeodetic && file.options.edges === undefined ? edgeNotesOf(file.zones) : []),
    ...reachNotesOf(file.zones),
  ];
}
