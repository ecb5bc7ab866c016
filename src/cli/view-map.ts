// `tempoint view` of a file of tracks.
import { brotliDecompressSync } from 'node:zlib';
import type { Block } from '../../bindings/block.js';
import { describe, invalid } from '../../bindings/error.js';
import type { SpeedUnit } from '../geometry/units.js';
import { isInMetres } from '../jobs/metres.js';
import { TBool, TFloat, TGeogPoint, TText } from '../temporal/index.js';
import { findStops, Fleet, type Measure, type Track, withoutSilences, type Zones } from '../tracks/index.js';
import { millisOf, type PageSettings, type Settings, type ShownTrack, type ShownZone } from '../viewer/content.js';
import { pageChunks, securityPolicy } from '../viewer/html.js';
import { landAround } from '../viewer/land.js';
import { type Files, type InputFlags, readInput } from './input.js';
import { counted } from './output.js';
import { encoded, type Page, readAssets, readBuilt } from './view-page.js';
import { notesOnZones, readZones, type ZoneFlags } from './zones.js';

export interface MapFlags extends InputFlags, ZoneFlags {
  speedUnit?: SpeedUnit;
  diameter: number;
  duration: string;
  measures?: string[];
  tiles?: string;
  attribution?: string;
}

const asFloat = (measure: Exclude<Measure, TText>): TFloat =>
  measure instanceof TFloat ? measure : (measure instanceof TBool ? measure.toTInt() : measure).toTFloat();

/** The names that the tracks have for the measures that were read. */
function measureNames(tracks: readonly Track[], asked: string[]): string[] {
  const names = new Set<string>();
  for (const { measures } of tracks) {
    for (const [name, measure] of Object.entries(measures)) {
      if (measure instanceof TText) throw invalid(`--measures needs numbers, but ${describe(name)} is text`);
      names.add(name);
    }
  }
  if (names.size < new Set(asked).size) {
    const lacking = asked.find((name) => !names.has(name));
    throw invalid(`--measures: no track has a value of ${describe(lacking)}`);
  }
  return [...new Set([...asked.filter((name) => names.has(name)), ...names])];
}

/** A tracker that sleeps in one place has stopped, so stops are found before the silences are cut out. */
function* shown(tracks: Iterable<Track>, { diameter, duration, maxGap }: MapFlags): Generator<ShownTrack> {
  for (const track of tracks) {
    const found =
      track.path.interpolation === 'discrete' ? [] : findStops(track.path, { diameter, minDuration: duration });
    const stops = found.map(({ center, start, end }) => ({
      x: center[0],
      y: center[1],
      start: millisOf(start.epochMicroseconds),
      end: millisOf(end.epochMicroseconds),
    }));
    const { id, path, measures } = withoutSilences(track, { maxGap });
    const numbers = Object.entries(measures as Record<string, Exclude<Measure, TText>>);
    yield { id, path: encoded(path), stops, measures: numbers.map(([name, each]) => [name, encoded(asFloat(each))]) };
  }
}

/** The library that gives a radius its outline is large, so it loads only when there are zones. */
async function outlinesOf(zones: Zones, space: Block): Promise<ShownZone[]> {
  const { shownZone } = await import('../viewer/zones.js');
  return Array.from(zones, (zone) => shownZone(zone, space));
}

export async function mapPage(files: Files, flags: MapFlags, page: PageSettings): Promise<Page> {
  const { diameter, duration, maxGap, measures = [], tiles, attribution } = flags;
  const assets = readAssets('map');
  const policy = await securityPolicy(assets, tiles);
  const zoneFile = await readZones(flags);

  const input = await readInput(files, flags, { measures, properties: [], maxGap: Infinity });
  // What a fleet refuses is told here, and not by a blank page.
  const { tracks } = new Fleet(input.tracks);
  if (tracks.length === 0) throw invalid('There are no tracks to show');
  const space = tracks[0].path.block;
  const isGeodetic = tracks[0].path instanceof TGeogPoint;
  if (tiles !== undefined && !isGeodetic) throw invalid('--tiles needs longitude and latitude, but these are planar');
  // So are zones that do not suit the tracks.
  zoneFile?.zones.preparedFor(isGeodetic, space.srid);
  input.notes.push(...notesOnZones(zoneFile, isGeodetic));

  const speedUnit = flags.speedUnit ?? (isInMetres(tracks[0]) ? 'km/h' : null);
  const paths = tracks.map(({ path }) => path);
  const settings: Settings = {
    ...page,
    isGeodetic,
    speedUnit,
    stopRule: `${duration} within ${diameter} ${speedUnit ? 'm' : 'units'}`,
    silenceRule: typeof maxGap === 'string' && maxGap !== 'auto' ? `over ${maxGap}` : undefined,
    measures: measures.length > 0 ? measureNames(tracks, measures) : undefined,
    zones: zoneFile && (await outlinesOf(zoneFile.zones, space)),
    land:
      isGeodetic && tiles === undefined
        ? landAround(paths, brotliDecompressSync(readBuilt('viewer/coast.br')))
        : undefined,
    tiles,
    attribution,
  };
  return {
    chunks: pageChunks(assets, policy, settings, 'track', shown(tracks, flags)),
    content: counted(tracks.length, 'track'),
    input,
  };
}
