import { toMovingFeatures } from '../../temporal/index.js';
import type { Track } from '../../tracks/track.js';
import { fixesOf, isGeodetic, isoTime, toJson } from '../fixes.js';

/** Unlike `path.toGeoJSON()` this adds no position at the antimeridian, so that the file reads back as the same fixes. */
function lineFeature(track: Track): object {
  const { times, coordinates, segments, measures } = fixesOf(track);
  const series = (valueAt: (index: number) => unknown): unknown[] => {
    // A line needs two positions, so a lone fix is written twice.
    const parts = segments.map(([first, end]) =>
      Array.from({ length: Math.max(end - first, 2) }, (_, i) => valueAt(Math.min(first + i, end - 1))),
    );
    return parts.length > 1 ? parts : parts[0];
  };
  const columns = measures.map(([name, values]) => [name === 'times' ? 'times_' : name, series((i) => values[i])]);
  return {
    type: 'Feature',
    id: track.id,
    geometry: {
      type: segments.length > 1 ? 'MultiLineString' : 'LineString',
      coordinates: series((i) => coordinates.map((column) => column[i])),
    },
    properties: {
      ...track.properties,
      coordinateProperties: { times: series((i) => isoTime(times[i])), ...Object.fromEntries(columns) },
    },
  };
}

/** A feature on each line. */
function* collection(
  tracks: readonly Track[],
  members: string,
  featureOf: (track: Track) => unknown,
): Generator<string> {
  yield `{"type":"FeatureCollection",${members}"features":[`;
  for (const [index, track] of tracks.entries()) yield `${index > 0 ? ',' : ''}\n${toJson(featureOf(track))}`;
  yield '\n]}\n';
}

export function writeGeoJson(tracks: readonly Track[]): Generator<string> {
  const srid = tracks[0]?.path.block.srid;
  const crs = srid ? { type: 'name', properties: { name: `urn:ogc:def:crs:EPSG::${srid}` } } : null;
  return collection(tracks, tracks.every(isGeodetic) ? '' : `"crs":${toJson(crs)},`, lineFeature);
}

export function writeMfJson(tracks: readonly Track[]): Generator<string> {
  return collection(tracks, '', (track) => (toMovingFeatures([track]) as { features: unknown[] }).features[0]);
}
