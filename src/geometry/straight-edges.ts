// Edges that are straight in longitude and latitude, as GeoJSON's are. The core knows only great circles, so it gets
// arcs that are short enough to follow them.
import { overLimit } from '../../bindings/error.js';
import { RADIANS } from './sphere.js';

type Line = number[][];

/** How many metres the arcs may stray from a straight edge. */
export const STRAIGHT_TOLERANCE = 0.1;
const GREATEST_RADIUS = 6.4e6;
/** An arc must be well under half a circle, even along the equator. */
const LONGEST_DEGREES = 30;
const MAX_ADDED_VERTICES = 5_000_000;

export const isOnGlobe = ([lon, lat]: number[]): boolean => Math.abs(lon) <= 360 && Math.abs(lat) <= 90;
const isPole = (position: number[]): boolean => Math.abs(position[1]) === 90;

/** A curve strays from its chord by an eighth of its acceleration at most, which falls with the square of the steps. */
function arcCount(from: number[], to: number[]): number {
  // The core says what is wrong with such a position.
  if (!isOnGlobe(from) || !isOnGlobe(to)) return 1;
  const [east, north] = [Math.abs(to[0] - from[0]), Math.abs(to[1] - from[1])];
  const farthest = Math.max(Math.abs(from[1]), Math.abs(to[1]));
  const nearest45 = Math.min(farthest, Math.max(45, farthest - north));
  const bend = (east * Math.sin(2 * nearest45 * RADIANS)) / 2 + 2 * north * Math.sin(farthest * RADIANS);
  const strays = (GREATEST_RADIUS * east * bend * RADIANS ** 2) / 8;
  return Math.ceil(Math.max(1, Math.sqrt(strays / STRAIGHT_TOLERANCE), (east + north) / LONGEST_DEGREES));
}

/** The lines with vertices added, so that great circles between them follow the straight edges. */
export function asArcs(lines: readonly Line[]): Line[] {
  let added = 0;
  return lines.map((line) => {
    const vertices = line.slice(0, 1);
    for (let i = 1; i < line.length; i++) {
      const [from, to] = [line[i - 1], line[i]];
      const count = arcCount(from, to);
      if ((added += count - 1) > MAX_ADDED_VERTICES)
        throw overLimit(`Following the straight edges takes more than ${MAX_ADDED_VERTICES} vertices`);
      for (let step = 1; step < count; step++) vertices.push(from.map((v, dim) => v + ((to[dim] - v) * step) / count));
      vertices.push(to);
    }
    return vertices;
  });
}

/** The area on the left of a straight ring, on a sphere of radius 1. It is negative if the ring runs clockwise. */
export function straightArea(ring: Line): number {
  const base = Math.sin(ring[0][1] * RADIANS);
  let area = 0;
  for (let i = 1; i < ring.length; i++) {
    const half = ((ring[i][1] - ring[i - 1][1]) * RADIANS) / 2;
    const meanSine = Math.sin(ring[i - 1][1] * RADIANS + half) * (half === 0 ? 1 : Math.sin(half) / half);
    area -= (ring[i][0] - ring[i - 1][0]) * RADIANS * (meanSine - base);
  }
  return area;
}

/** A polygon's rings, turned so that it lies on their left. */
export const orientedRings = (rings: Line[]): Line[] =>
  rings.map((ring, index) => (straightArea(ring) < 0 === index > 0 ? ring : ring.slice().reverse()));

/** Whether a ring makes sense only with straight edges: great circles would fold it, or a side of it, into nothing. */
export function collapses(ring: Line): boolean {
  const corners = ring.filter((position, i) => i > 0 && position.some((v, dim) => dim < 2 && v !== ring[i - 1][dim]));
  const folds = (to: number[], i: number): boolean => {
    const [from, before] = [corners.at(i - 1), corners.at((i - 2) % corners.length)] as Line;
    // Great circles would take the smaller side of a cap that is over a hemisphere.
    if (isPole(from) && isPole(to))
      return from[1] !== to[1] || (Math.abs(to[0] - from[0]) === 360 && Math.abs(straightArea(ring)) > 2 * Math.PI);
    // An edge right round the globe has no length. That is harmless where it only closes a ring around a pole.
    return Math.abs(to[0] - from[0]) === 360 && before[0] === from[0] && corners[(i + 1) % corners.length][0] === to[0];
  };
  const longitudes = corners.filter((position) => !isPole(position)).map(([lon]) => lon);
  const isOnOneCircle = longitudes.every((lon) => (lon - longitudes[0]) % 180 === 0);
  return (isOnOneCircle || corners.some(folds)) && ring.every(isOnGlobe) && straightArea(ring) !== 0;
}

const wrapped = (lon: number): number => (lon > 180 ? lon - 360 : lon <= -180 ? lon + 360 : lon);

/** What is left of edges along one meridian, when those that run north cancel those that run south. */
function uncancelled(edges: Line[]): Line[] {
  const ends = edges.flatMap(([from, to]) => [[from, 1] as const, [to, -1] as const]);
  ends.sort(([a], [b]) => a[1] - b[1]);
  const left: Line[] = [];
  let northwards = 0;
  ends.forEach(([position, change], i) => {
    northwards += change;
    const next = ends[i + 1]?.[0];
    if (!(next?.[1] > position[1])) return;
    for (let n = Math.abs(northwards); n > 0; n--) left.push(northwards > 0 ? [position, next] : [next, position]);
  });
  return left;
}

/** The borders that oriented rings have on the globe. Where a map cuts the globe open, or draws a pole, there is none. */
export function bordersOf(rings: Line[]): Line[] {
  const alongMeridians = new Set(
    rings.flatMap((ring) => ring.filter(([x], i) => x === ring[i - 1]?.[0]).map(([x]) => x)),
  );
  const seams = new Map<number, Line[]>();
  const borders: Line[] = [];
  for (const ring of rings) {
    let border: Line | null = null;
    for (let i = 1; i < ring.length; i++) {
      const [from, to] = [ring[i - 1], ring[i]];
      const [lon] = from;
      const isSeam = lon === to[0] && (alongMeridians.has(lon + 360) || alongMeridians.has(lon - 360));
      if (isSeam) (seams.get(wrapped(lon)) ?? seams.set(wrapped(lon), []).get(wrapped(lon)))?.push([from, to]);
      if (isSeam || (isPole(from) && from[1] === to[1])) border = null;
      else if (border) border.push(to);
      else borders.push((border = [from, to]));
    }
  }
  return borders.concat(...Array.from(seams.values(), uncancelled));
}
