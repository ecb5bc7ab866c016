// Slow and plain answers about one point at a time, which share no code with the core.
import geographiclib from 'geographiclib-geodesic';
import { orient2d } from 'robust-predicates';

const RADIANS = Math.PI / 180;
const minus = (a, b) => a.map((value, k) => value - b[k]);
const dot = (a, b) => a.reduce((sum, value, k) => sum + value * b[k], 0);
const cross = ([a, b, c], [x, y, z]) => [b * z - c * y, c * x - a * z, a * y - b * x];
const mix = (a, p, b, q) => a.map((value, k) => value * p + b[k] * q);
const pairsOf = (points) => points.slice(1).map((point, k) => [points[k], point]);

/** The points, lines and polygons of a GeoJSON geometry. */
export function partsOf(geometry) {
  if (geometry.type === 'GeometryCollection') return geometry.geometries.flatMap(partsOf);
  if (!geometry.type.startsWith('Multi')) return [geometry];
  return geometry.coordinates.map((coordinates) => ({ type: geometry.type.slice(5), coordinates }));
}

function edgesOf({ type, coordinates }) {
  if (type === 'Point') return [[coordinates, coordinates]];
  return type === 'LineString' ? pairsOf(coordinates) : coordinates.flatMap(pairsOf);
}

const side = (a, b, p) => -orient2d(a[0], a[1], b[0], b[1], p[0], p[1]);
const isOnEdge = (p, [a, b]) => side(a, b, p) === 0 && [0, 1].every((k) => (p[k] - a[k]) * (p[k] - b[k]) <= 0);

const isInRings = (p, rings) =>
  rings.flatMap(pairsOf).filter(([a, b]) => a[1] > p[1] !== b[1] > p[1] && side(a, b, p) > 0 === b[1] > a[1]).length %
    2 ===
  1;

/** 'interior', 'boundary' or 'exterior', exactly, on the plane. */
export function locate(point, geometry) {
  const parts = partsOf(geometry);
  const lineEnds = parts
    .filter(({ type }) => type === 'LineString')
    .flatMap(({ coordinates }) => [coordinates[0], coordinates.at(-1)]);
  if (lineEnds.filter(([x, y]) => x === point[0] && y === point[1]).length % 2 === 1) return 'boundary';
  const touched = parts.filter((part) => edgesOf(part).some((edge) => isOnEdge(point, edge)));
  if (touched.some(({ type }) => type === 'Polygon')) return 'boundary';
  const inside =
    touched.length > 0 || parts.some(({ type, coordinates }) => type === 'Polygon' && isInRings(point, coordinates));
  return inside ? 'interior' : 'exterior';
}

export const euclid = {
  between: (a, b, fraction) => a.map((value, k) => value + (b[k] - value) * fraction),
  distance: (a, b) => Math.hypot(...minus(a, b)),
  toEdge(point, [a, b]) {
    const along = dot(minus(point, a), minus(b, a)) / dot(minus(b, a), minus(b, a)) || 0;
    return this.distance(point, this.between(a, b, Math.max(0, Math.min(along, 1))));
  },
  /** The distance to a polygon's inside, for a point that is over it. */
  toInside(point, rings) {
    if (point.length === 2) return isInRings(point, rings) ? 0 : Infinity;
    const [origin, second] = rings[0];
    const u = minus(second, origin);
    const normal = rings[0].map((third) => cross(u, minus(third, origin))).find((vector) => dot(vector, vector) > 0);
    const flat = (p) => [dot(minus(p, origin), u), dot(minus(p, origin), cross(normal, u))];
    const isOver = isInRings(
      flat(point),
      rings.map((ring) => ring.map(flat)),
    );
    return isOver ? Math.abs(dot(minus(point, origin), normal)) / Math.hypot(...normal) : Infinity;
  },
};

const vectorOf = ([lon, lat]) => [
  Math.cos(lat * RADIANS) * Math.cos(lon * RADIANS),
  Math.cos(lat * RADIANS) * Math.sin(lon * RADIANS),
  Math.sin(lat * RADIANS),
];
const placeOf = ([x, y, z]) => [Math.atan2(y, x) / RADIANS, Math.atan2(z, Math.hypot(x, y)) / RADIANS];

/** The gnomonic map around a place, on which great circles are straight. */
export function gnomonic([lon, lat]) {
  const up = vectorOf([lon, lat]);
  const east = vectorOf([lon + 90, 0]);
  const north = cross(up, east);
  return {
    toGlobe: ([x, y]) => placeOf(mix(up, 1, mix(east, x, north, y), 1)),
    toMap: (place) => [east, north].map((axis) => dot(vectorOf(place), axis) / dot(vectorOf(place), up)),
  };
}

function goldenMinimum(f) {
  const ratio = (Math.sqrt(5) - 1) / 2;
  let [low, high] = [0, 1];
  let [left, right] = [f(1 - ratio), f(ratio)];
  for (let round = 0; round < 50; round++) {
    if (left < right) {
      high = low + ratio * (high - low);
      [left, right] = [f(high - ratio * (high - low)), left];
    } else {
      low = high - ratio * (high - low);
      [left, right] = [right, f(low + ratio * (high - low))];
    }
  }
  return Math.min(left, right, f(0), f(1));
}

/** For places within a quarter circle of a centre. */
export const spheroid = (centre) => ({
  between(a, b, fraction) {
    const [p, q] = [vectorOf(a), vectorOf(b)];
    const angle = Math.atan2(Math.hypot(...cross(p, minus(q, p))), dot(p, q));
    return angle === 0 ? a : placeOf(mix(p, Math.sin((1 - fraction) * angle), q, Math.sin(fraction * angle)));
  },
  distance: (a, b) => geographiclib.Geodesic.WGS84.Inverse(a[1], a[0], b[1], b[0], geographiclib.Geodesic.DISTANCE).s12,
  toEdge(point, [a, b]) {
    return a === b
      ? this.distance(point, a)
      : goldenMinimum((fraction) => this.distance(point, this.between(a, b, fraction)));
  },
  toInside(point, rings) {
    const { toMap } = gnomonic(centre);
    return euclid.toInside(
      toMap(point),
      rings.map((ring) => ring.map(toMap)),
    );
  },
});

/** How far a point is from the nearest edge, and from the geometry as a whole. */
export function measure(space, point, geometry) {
  const parts = partsOf(geometry);
  const toEdges = Math.min(...parts.flatMap(edgesOf).map((edge) => space.toEdge(point, edge)));
  const insides = parts
    .filter(({ type }) => type === 'Polygon')
    .map(({ coordinates }) => space.toInside(point, coordinates));
  return { toEdges, distance: Math.min(toEdges, ...insides) };
}
