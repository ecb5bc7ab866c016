// Tracks that a file holds as temporal values do not pass through rows, so the options are applied to them here.
import { describe, located } from '../../../bindings/error.js';
import { STBox } from '../../boxes/stbox.js';
import { mergeParts, partsOf } from '../../temporal/operations/merge.js';
import { wrap } from '../../temporal/registry.js';
import type { TGeomPoint } from '../../temporal/index.js';
import type { Measure, Path, Track } from '../../tracks/track.js';
import type { Filter } from './filter.js';

export function merged<T extends Path | Measure>(parts: readonly T[]): T {
  return parts.length === 1 ? parts[0] : (wrap(mergeParts(partsOf(parts[0].block.baseType, parts))) as T);
}

/** The parts of one id that several files hold, as one track. */
export function joinTracks(parts: readonly Track[]): Track {
  if (parts.length === 1) return parts[0];
  const { id } = parts[0];
  const names = new Set(parts.flatMap(({ measures }) => Object.keys(measures)));
  const measureOf = (name: string): Measure =>
    merged(parts.flatMap(({ measures }) => (Object.hasOwn(measures, name) ? [measures[name]] : [])));
  return located(`Track ${describe(id)}`, () => ({
    id,
    path: merged(parts.map(({ path }) => path)),
    properties: Object.fromEntries(parts.flatMap(({ properties }) => Object.entries(properties))),
    measures: Object.fromEntries([...names].map((name) => [name, measureOf(name)])),
  }));
}

/** The part of a track that is within the filter's time and box, if any. */
export function filterTrack(track: Track, { during, box }: Filter): Track | null {
  if (during === null && box === null) return track;
  let path = (during ? track.path.atTime(during) : track.path) as TGeomPoint | null;
  if (path && box) {
    const [west, south, east, north] = box;
    const { srid, isGeodetic } = path.block;
    const whole = path;
    const inside = (from: number, to: number): TGeomPoint | null =>
      whole.atStbox(new STBox([from, south], [to, north], null, srid, isGeodetic));
    const parts = (west > east ? [inside(west, 180), inside(-180, east)] : [inside(west, east)]).filter(
      (part) => part !== null,
    );
    path = parts.length > 0 ? merged(parts) : null;
  }
  if (path === null) return null;
  const time = path.getTime();
  const measures = Object.entries(track.measures).map(([name, measure]) => [name, measure.atTime(time)]);
  return { ...track, path, measures: Object.fromEntries(measures.filter(([, measure]) => measure !== null)) };
}
