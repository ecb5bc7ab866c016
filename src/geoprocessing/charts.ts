// Flat maps of a part of the globe, in metres, on which jsts can work. East is x and north is y at the centre.
import { overLimit } from '../../bindings/error.js';
import { angleBetween, cross, dot, lonLatOf, norm, plus, RADIANS, type Vector, vectorOf } from '../geometry/sphere.js';
import type { Line } from './plane.js';
import { SPHEROID } from './spheroid.js';

export interface Chart {
  toPlane(lonLat: number[]): number[];
  toGlobe(xy: number[]): number[];
}

export const RADIUS = SPHEROID.a;
/** How far from its centre a gnomonic chart is used. */
export const GNOMONIC_REACH = 75 * RADIANS;
const MAX_VERTICES = 2_000_000;

/** The globe as an eye sees it, from its centre (0) or from the far side (1). */
function perspective(centre: number[], eye: number): Chart {
  const up = vectorOf(centre);
  const east = vectorOf([centre[0] + 90, 0]);
  const north = cross(up, east);
  const size = RADIUS * (1 + eye);
  return {
    toPlane(lonLat) {
      const point = vectorOf(lonLat);
      const scale = size / (eye + dot(point, up));
      return [scale * dot(point, east), scale * dot(point, north)];
    },
    toGlobe([x, y]) {
      const height = (1 - (eye * (x * x + y * y)) / size ** 2) / (1 + eye);
      return lonLatOf(plus(plus(plus([0, 0, 0], up, height), east, x / size), north, y / size));
    },
  };
}

/** Great circles are straight on it. It holds less than a hemisphere. */
export const gnomonic = (centre: number[]): Chart => perspective(centre, 0);

/** It holds all of the globe but one point. */
export const stereographic = ([lon, lat]: number[]): Chart => perspective([lon + 180, -lat], 1);

/** Distances from the centre are those of the spheroid. From 100 km beside it, they are right to 0.005%. */
export const equidistant = ([lon, lat]: number[]): Chart => ({
  toPlane(point) {
    const { s12 = 0, azi1 = 0 } = SPHEROID.Inverse(lat, lon, point[1], point[0]);
    return [s12 * Math.sin(azi1 * RADIANS), s12 * Math.cos(azi1 * RADIANS)];
  },
  toGlobe([x, y]) {
    const { lon2 = lon, lat2 = lat } = SPHEROID.Direct(lat, lon, Math.atan2(x, y) / RADIANS, Math.hypot(x, y));
    return [lon2, lat2];
  },
});

/** The mean direction of positions, and the angle from there to the farthest of them. */
export function spreadOf(positions: Line): { centre: number[]; angle: number } {
  const vectors = positions.map(vectorOf);
  const centre = lonLatOf(vectors.reduce((sum, vector) => plus(sum, vector)));
  const middle = vectorOf(centre);
  return { centre, angle: vectors.reduce((most, vector) => Math.max(most, angleBetween(middle, vector)), 0) };
}

/** One place, on the globe and on a chart. */
interface Vertex {
  lonLat: number[];
  xy: number[];
}

const between = (a: number[], b: number[], share: number): number[] => [0, 1].map((k) => a[k] + share * (b[k] - a[k]));

/** Whether the chart's straight line between two vertices stays within some metres of their great circle. */
function isNearArc(chart: Chart, from: Vertex, to: Vertex, tolerance: number): boolean {
  // No chart here bends a great circle so much that a piece this short could stray.
  if (Math.hypot(to.xy[0] - from.xy[0], to.xy[1] - from.xy[1]) ** 2 < tolerance * RADIUS) return true;
  const start = vectorOf(from.lonLat);
  const step = (lonLat: number[]): Vector => plus(vectorOf(lonLat), start, -1);
  const normal = cross(start, step(to.lonLat));
  if (angleBetween(start, vectorOf(to.lonLat)) > Math.PI / 2) return false;
  // An S would pass a test of the middle alone.
  return [0.3, 0.7].every((share) => {
    const aside = dot(normal, step(chart.toGlobe(between(from.xy, to.xy, share))));
    return RADIUS * Math.abs(aside) <= 0.8 * tolerance * norm(normal);
  });
}

function followed(
  chart: Chart,
  vertices: Vertex[],
  tolerance: number,
  middleOf: (a: Vertex, b: Vertex) => Vertex,
): Vertex[] {
  const done = vertices.slice(0, 1);
  for (const ahead = vertices.slice(1).reverse(); ahead.length > 0;) {
    const [last, next] = [done[done.length - 1], ahead[ahead.length - 1]];
    if (isNearArc(chart, last, next, tolerance)) done.push(ahead.pop() as Vertex);
    else ahead.push(middleOf(last, next));
    if (done.length + ahead.length > vertices.length + MAX_VERTICES)
      throw overLimit(`Following the edges to within ${tolerance} m takes more than ${MAX_VERTICES} vertices`);
  }
  return done;
}

/** The middle of the great circle between two positions. */
export const middleOfArc = (a: number[], b: number[]): number[] => lonLatOf(plus(vectorOf(a), vectorOf(b)));

/** A line of great circles on a chart, with as many more vertices as keep it within some metres of them. */
export function onChart(chart: Chart, line: Line, tolerance: number): Line {
  const vertexAt = (lonLat: number[]): Vertex => ({ lonLat, xy: chart.toPlane(lonLat) });
  const middleOf = (a: Vertex, b: Vertex): Vertex => vertexAt(middleOfArc(a.lonLat, b.lonLat));
  return followed(chart, line.map(vertexAt), tolerance, middleOf).map(({ xy }) => xy);
}

/** The other way: a chart's line as great circles. */
export function onGlobe(chart: Chart, line: Line, tolerance: number): Line {
  const vertexAt = (xy: number[]): Vertex => ({ xy, lonLat: chart.toGlobe(xy) });
  const middleOf = (a: Vertex, b: Vertex): Vertex => vertexAt(between(a.xy, b.xy, 0.5));
  return followed(chart, line.map(vertexAt), tolerance, middleOf).map(({ lonLat }) => lonLat);
}
