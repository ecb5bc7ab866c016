import { expected } from '../../bindings/error.js';
import type { GeoJsonGeometry } from '../geometry/shape.js';
import { itemsOf } from '../base/arguments.js';
import type { Track } from './track.js';
import { blockOfTrack } from './track.js';

/** A GeoJSON feature. Times among its properties are ISO text. */
export interface Feature {
  /** GeoJSON's tag. */
  type: 'Feature';
  /** The id of the track or the place that it shows. */
  id?: string;
  /** What to draw. */
  geometry: GeoJsonGeometry;
  /** What is known about it, by name. */
  properties: Record<string, unknown>;
}

/** A GeoJSON feature collection. */
export interface FeatureCollection {
  /** GeoJSON's tag. */
  type: 'FeatureCollection';
  /** In the order given. */
  features: Feature[];
}

export const feature = (geometry: GeoJsonGeometry, properties: Record<string, unknown>): Feature => ({
  type: 'Feature',
  geometry,
  properties,
});

export function featureOfTrack(track: Track): Feature {
  blockOfTrack(track);
  const { geometry, properties } = track.path.toGeoJSON();
  return { ...feature(geometry, { ...track.properties, ...properties }), id: track.id };
}

/** Tracks, or results such as visits, encounters, flows and cells, as one GeoJSON feature collection. */
export function featureCollection(items: Iterable<Track | { toGeoJSON(): Feature }>): FeatureCollection {
  const features = itemsOf(items, 'an array of tracks or results').map((item) => {
    if (typeof item !== 'object' || item === null) throw expected('a track or a result', item);
    return 'toGeoJSON' in item && typeof item.toGeoJSON === 'function'
      ? item.toGeoJSON()
      : featureOfTrack(item as Track);
  });
  return { type: 'FeatureCollection', features };
}

/** @internal Only a result that rests on a silence says anything about it. */
export const silenceProperties = (result: { restsOnSilence: boolean; silentDuration: number }): object =>
  result.restsOnSilence ? { restsOnSilence: true, silentDuration: result.silentDuration } : {};
