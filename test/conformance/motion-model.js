// Slow geometry for judging answers. It shares nothing with the product.
import { readTemporal, valueAt } from './temporal-text.js';

const RADIANS = Math.PI / 180;

const toVector = ([lon, lat]) => [
  Math.cos(lat * RADIANS) * Math.cos(lon * RADIANS),
  Math.cos(lat * RADIANS) * Math.sin(lon * RADIANS),
  Math.sin(lat * RADIANS),
];

export const apart = (a, b) => Math.hypot(...a.map((x, k) => x - (b[k] ?? x)));

function alongGreatCircle(from, to, share) {
  const [a, b] = [toVector(from), toVector(to)];
  const angle = 2 * Math.asin(apart(a, b) / 2);
  const height = from.slice(2).map((z) => z + (to[2] - z) * share);
  if (angle === 0) return [from[0], from[1], ...height];
  const [x, y, z] = a.map((_, k) => a[k] * Math.sin((1 - share) * angle) + b[k] * Math.sin(share * angle));
  return [Math.atan2(y, x) / RADIANS, Math.atan2(z, Math.hypot(x, y)) / RADIANS, ...height];
}

/** The lines of a geometry's text, each as a list of points. */
export const linesOf = (text) =>
  [...text.matchAll(/\(([^()]+)\)/g)].map(([, line]) => line.split(',').map((p) => p.trim().split(' ').map(Number)));

/** An argument as a function of time: `at(time)` is undefined outside it, and `instants` lists those of a temporal one. */
export function functionOf([type, text]) {
  if (!type.startsWith('t')) {
    const value = type.startsWith('geo') ? linesOf(text)[0][0] : text;
    return { at: () => value, instants: [], sequences: [] };
  }
  const temporal = readTemporal(type, text);
  const instants = temporal.sequences.flatMap((sequence) => sequence.instants);
  const at = (time) => {
    const value = valueAt(temporal, time);
    const next = instants.findIndex((instant) => instant.time >= time);
    if (type !== 'tgeogpoint' || !temporal.linear || !value || instants[next].time === time) return value;
    const [from, to] = [instants[next - 1], instants[next]];
    return alongGreatCircle(from.value, to.value, (time - from.time) / (to.time - from.time));
  };
  return { ...temporal, instants, at };
}

/** Radians clockwise from north, along a straight line or a great circle; 0 between equal points. */
export function bearingBetween(from, to, geodetic) {
  const [lat1, lat2, lon] = [from[1], to[1], to[0] - from[0]].map((degrees) => degrees * RADIANS);
  const east = geodetic ? Math.sin(lon) * Math.cos(lat2) : lon;
  const north = geodetic
    ? Math.cos(lat1) * Math.sin(lat2) - Math.sin(lat1) * Math.cos(lat2) * Math.cos(lon)
    : lat2 - lat1;
  return Math.hypot(east, north) < 1e-14 ? 0 : (Math.atan2(east, north) + 2 * Math.PI) % (2 * Math.PI);
}

/** On the plane, from a point to points, lines or polygons. */
export function distanceToGeometry([x, y], text) {
  let inside = false;
  let least = Infinity;
  for (const line of linesOf(text)) {
    line.forEach(([bx, by], k) => {
      const [ax, ay] = line[Math.max(0, k - 1)];
      const [dx, dy] = [bx - ax, by - ay];
      const share = Math.max(0, Math.min(1, ((x - ax) * dx + (y - ay) * dy) / (dx * dx + dy * dy) || 0));
      least = Math.min(least, Math.hypot(ax + share * dx - x, ay + share * dy - y));
      if (ay > y !== by > y && x < ax + ((y - ay) * dx) / dy) inside = !inside;
    });
  }
  return inside && text.includes('POLYGON') ? 0 : least;
}
