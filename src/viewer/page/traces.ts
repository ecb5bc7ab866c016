// Each track as columns of vertices that are quick to draw at any zoom.
import { EQUATORIAL_RADIUS } from '../../../bindings/layout.js';
import { type MapLine, mapLines } from '../../formats/map-lines.js';
import { NO_SPEED, shadeOf } from './palette.js';
import type { Actor, Scene } from './scene.js';

/** The shade of a vertex that starts a line. */
export const PEN_UP = 255;

export interface Trace {
  /** In the plane of the map, with y up. */
  x: Float64Array;
  y: Float64Array;
  /** The shade of the leg that ends at each vertex. */
  shades: Uint8Array;
  /** The vertices at which a silence ends. */
  afterSilences: number[];
}

const RADIANS = Math.PI / 180;

/** Mercator's plane has no room for the poles. */
const MAX_LATITUDE = 89.9;

/** From a file's coordinates to the plane of the map. On the globe that is Mercator's, in degrees at the equator. */
export class Plane {
  readonly isGeodetic: boolean;
  /** The longitude of the map's left edge, where the globe is cut open. */
  private readonly west: number;

  constructor(isGeodetic: boolean, west = -180) {
    this.isGeodetic = isGeodetic;
    this.west = west;
  }

  x(x: number): number {
    if (!this.isGeodetic) return x;
    return x < this.west ? x + 360 : x > this.west + 360 ? x - 360 : x;
  }

  y(y: number): number {
    if (!this.isGeodetic) return y;
    return Math.atanh(Math.sin(Math.max(-MAX_LATITUDE, Math.min(y, MAX_LATITUDE)) * RADIANS)) / RADIANS;
  }

  /** The length on the ground of a unit of the plane. */
  metresPerUnit(latitude: number): number {
    return this.isGeodetic ? EQUATORIAL_RADIUS * RADIANS * Math.cos(latitude * RADIANS) : 1;
  }

  /** The inverse of `y`. */
  latitude(y: number): number {
    return this.isGeodetic ? Math.atan(Math.sinh(y * RADIANS)) / RADIANS : y;
  }
}

/** The middle of the widest band of longitudes that no line enters, or else the antimeridian. */
function westEdge(traces: Trace[]): number {
  const isUsed = new Uint8Array(360);
  for (const { x } of traces) for (const longitude of x) isUsed[Math.floor(longitude + 540) % 360] = 1;
  // A line has a vertex at least every degree, so a band of one degree may be crossed.
  let [widest, edge, width] = [1, -180, 0];
  for (let degree = 0; degree < 720; degree++) {
    width = isUsed[degree % 360] ? 0 : width + 1;
    if (width > widest) [widest, edge] = [width, ((degree + 1 - width / 2 + 180) % 360) - 360];
  }
  return edge;
}

function linesOf({ path }: Actor): MapLine[] {
  if (path.interpolation !== 'discrete') return mapLines(path.block);
  const { times, x, y } = path.toColumns();
  return Array.from(times, (time, i) => ({ points: [[x[i], y[i]]], times: [time] }));
}

function traceOf(actor: Actor, topSpeed: number): Trace {
  const lines = linesOf(actor);
  const count = lines.reduce((sum, { points }) => sum + points.length, 0);
  const trace: Trace = {
    x: new Float64Array(count),
    y: new Float64Array(count),
    shades: new Uint8Array(count),
    afterSilences: [],
  };
  let at = 0;
  let lastTime: bigint | undefined;
  for (const { points, times } of lines) {
    if (lastTime !== undefined && lastTime < times[0] && actor.silences.length > 0) trace.afterSilences.push(at);
    lastTime = times.at(-1);
    // A microsecond into each leg, as a path may leave out its first instant.
    const starts = new BigInt64Array(times.length - 1).map((_, i) => times[i] + BigInt(times[i + 1] > times[i] + 1n));
    const speeds = starts.length > 0 ? actor.speed?.columnsAt(starts).values : undefined;
    points.forEach((point, i) => {
      trace.x[at] = point[0];
      trace.y[at] = point[1];
      trace.shades[at++] = i === 0 ? PEN_UP : speeds ? shadeOf(speeds[i - 1], topSpeed) : NO_SPEED;
    });
  }
  return trace;
}

/** The trace of each actor, in a plane that is cut where it parts no track, if there is such a place. */
export function layOut({ actors, topSpeed, settings: { isGeodetic } }: Scene): { plane: Plane; traces: Trace[] } {
  const traces = actors.map((actor) => traceOf(actor, topSpeed));
  const plane = new Plane(isGeodetic, isGeodetic ? westEdge(traces) : 0);
  for (const { x, y } of traces) {
    for (let i = 0; i < x.length; i++) {
      x[i] = plane.x(x[i]);
      y[i] = plane.y(y[i]);
    }
  }
  return { plane, traces };
}

/** The least x and y, then the greatest. */
export function extentOf(traces: Trace[]): [number, number, number, number] {
  let [left, bottom, right, top] = [Infinity, Infinity, -Infinity, -Infinity];
  for (const { x, y } of traces) {
    for (let i = 0; i < x.length; i++) {
      left = Math.min(left, x[i]);
      right = Math.max(right, x[i]);
      bottom = Math.min(bottom, y[i]);
      top = Math.max(top, y[i]);
    }
  }
  return [left, bottom, right, top];
}
