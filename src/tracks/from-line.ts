import { expected, invalid } from '../../bindings/error.js';
import { Interpolation } from '../../bindings/layout.js';
import * as kernels from '../../bindings/track-kernels.js';
import { int32, optionalFlag, optionsOf, record, string } from '../base/arguments.js';
import { commonSrid } from '../boxes/srid.js';
import { geometry, type GeometryInput } from '../geometry/geometry.js';
import type { TGeogPoint, TGeomPoint } from '../temporal/index.js';
import { type TimeInput, toMicros } from '../time/timestamp.js';
import { zoneOption } from '../time/zones.js';
import { pathBlock } from './assemble.js';
import { type FixOptions, trackFromFixes } from './fixes.js';
import type { Track } from './track.js';

/** A way without times, such as a planned route, and when it is travelled. */
export interface TimedLine {
  /** The id of the track. */
  id: string;
  /** A `LineString`. */
  line: GeometryInput;
  /** When the track is at the line's first point. */
  start: TimeInput;
  /** When it is at the last. */
  end: TimeInput;
  /** Values that hold for the whole track, by name. */
  properties?: Record<string, unknown>;
}

/** Settings for `trackFromLine`. */
export type LineOptions = Pick<FixOptions, 'geodetic' | 'srid' | 'zone'>;

/**
 * A track that follows a line at an even speed, with a fix at each of its points.
 *
 * @example
 * ```ts
 * import { trackFromLine } from 'tempoint/tracks';
 *
 * const line = 'LINESTRING(0 0, 300 0, 300 900)';
 * const bus = trackFromLine({ id: 'bus', line, start: '2024-05-01 08:00', end: '2024-05-01 08:04' }, { geodetic: false });
 * bus.path.valueAt('2024-05-01 08:02'); // [300, 300]
 * ```
 */
export function trackFromLine(route: TimedLine, options?: LineOptions & { geodetic?: true }): Track<TGeogPoint>;
/** Builds a planar track. */
export function trackFromLine(route: TimedLine, options: LineOptions & { geodetic: false }): Track<TGeomPoint>;
/** Builds a geodetic or a planar track. */
export function trackFromLine(route: TimedLine, options?: LineOptions): Track;
export function trackFromLine(route: TimedLine, options?: LineOptions): Track {
  record(route, 'the route');
  optionsOf(route, ['id', 'line', 'start', 'end', 'properties']);
  const { geodetic, srid = 0 } = optionsOf(options, ['geodetic', 'srid', 'zone']);
  const id = string(route.id, 'id to be a string');
  const [start, end] = [route.start, route.end].map((time) => toMicros(time, zoneOption(options)));
  if (end <= start) throw invalid('A route must end after it starts');
  const line = geometry(route.line);
  const { shape } = line;
  if (shape.type !== 'LineString' || line.isEmpty()) throw expected('line to be a LineString with points', shape.type);
  if (line.hasM) throw invalid('The line has M values. To read them as its times, use fromGeometry');
  const space = {
    geodetic: optionalFlag(geodetic, 'geodetic', true),
    srid: commonSrid(line.srid, int32(srid, 'srid to be a whole number')),
  };
  if (space.geodetic && line.edges === 'straight') throw invalid('A track follows great circles, not straight edges');
  const columns = (line.hasZ ? [0, 1, 2] : [0, 1]).map((dim) =>
    Float64Array.from(shape.coordinates, (point) => point[dim]),
  );
  const ticks = BigInt64Array.from(shape.coordinates, (_, i) => BigInt(i));
  const times = kernels.timesAtEvenSpeed(pathBlock(ticks, [0], columns, space, id, Interpolation.Step), start, end);
  const [x, y, z] = columns;
  return trackFromFixes({ id, times, x, y, z, properties: route.properties }, space);
}
