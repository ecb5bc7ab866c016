import type { Block } from '../../bindings/block.js';
import type { GeoJsonGeometry } from '../geometry/shape.js';
import { formatShortTime } from '../time/format-time.js';
import { mapLines, pointAt } from './map-lines.js';

/** A moving point as a GeoJSON feature. */
export interface PathFeature {
  /** GeoJSON's tag. */
  type: 'Feature';
  /** Lines for a point that moves linearly, and else its positions. */
  geometry: Extract<GeoJsonGeometry, { type: 'Point' | 'MultiPoint' | 'LineString' | 'MultiLineString' }>;
  /** The times of the positions. */
  properties: {
    /** An ISO time for each position: one array, or one for each line of a `MultiLineString`. */
    coordTimes: string[] | string[][];
  };
}

const feature = (geometry: PathFeature['geometry'], coordTimes: string[] | string[][]): PathFeature => ({
  type: 'Feature',
  geometry,
  properties: { coordTimes },
});

/** A line needs two positions. */
const atLeastTwo = <T>(items: T[]): T[] => (items.length > 1 ? items : [items[0], structuredClone(items[0])]);

export function writeGeoJson(block: Block): PathFeature {
  if (!block.isLinear || block.count === block.sequenceCount) {
    const points = Array.from({ length: block.count }, (_, index) => pointAt(block, index));
    const times = Array.from(block.times(), formatShortTime);
    return feature(
      points.length > 1 ? { type: 'MultiPoint', coordinates: points } : { type: 'Point', coordinates: points[0] },
      times,
    );
  }
  const lines = mapLines(block);
  const coordinates = lines.map(({ points }) => atLeastTwo(points));
  const times = lines.map((line) => atLeastTwo(line.times.map(formatShortTime)));
  if (lines.length > 1) return feature({ type: 'MultiLineString', coordinates }, times);
  return feature({ type: 'LineString', coordinates: coordinates[0] }, times[0]);
}
