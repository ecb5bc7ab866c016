// Lines and rings as flat lists of coordinates, for the command and the map page alike.
import type { Box, Outline } from './content.js';

export function boxOf(outline: ArrayLike<number>): Box {
  const box: Box = [Infinity, Infinity, -Infinity, -Infinity];
  for (let i = 0; i < outline.length; i++) {
    box[i % 2] = Math.min(box[i % 2], outline[i]);
    box[2 + (i % 2)] = Math.max(box[2 + (i % 2)], outline[i]);
  }
  return box;
}

/** The whole turns of longitude, in degrees, by which one box can be moved to meet another. */
export function turnsToMeet(box: Box, [left, bottom, right, top]: Box): number[] {
  if (box[1] > top || box[3] < bottom) return [];
  const [first, last] = [Math.ceil((left - box[2]) / 360), Math.floor((right - box[0]) / 360)];
  return Array.from({ length: Math.max(0, last - first + 1) }, (_, k) => 360 * (first + k));
}

export const shifted = (outline: Outline, by: number): Outline =>
  by === 0 ? outline : outline.map((value, i) => (i % 2 ? value : value + by));

/** With whole turns added to the longitudes, in place, so that none jumps. */
export function unwrapLine(line: Outline): Outline {
  for (let i = 2; i < line.length; i += 2) line[i] += 360 * Math.round((line[i - 2] - line[i]) / 360);
  return line;
}

/** The same for a ring. One that goes around a pole is closed by way of that pole. */
export function unwrapRing(ring: Outline): Outline {
  const [x, y] = ring;
  ring.push(x, y);
  const end = unwrapLine(ring)[ring.length - 2];
  if (Math.abs(end - x) < 180) return ring.slice(0, -2);
  const [, bottom, , top] = boxOf(ring);
  const pole = bottom + top < 0 ? -90 : 90;
  ring.push(end, pole, x, pole);
  return ring;
}

/** The part of a ring inside a box, which runs along the box's sides where the ring is outside. */
export function clipRing(ring: Outline, box: Box): Outline {
  return box.reduce((outline: Outline, limit, side) => {
    const [axis, sign] = [side % 2, side < 2 ? 1 : -1];
    const kept: Outline = [];
    for (let i = 0, before = outline.length - 2; i < outline.length; before = i, i += 2) {
      const from = sign * (outline[before + axis] - limit);
      const to = sign * (outline[i + axis] - limit);
      if (from < 0 !== to < 0) {
        const across = outline[before + 1 - axis];
        const crossing = across + ((outline[i + 1 - axis] - across) * from) / (from - to);
        kept.push(axis ? crossing : limit, axis ? limit : crossing);
      }
      if (to >= 0) kept.push(outline[i], outline[i + 1]);
    }
    return kept;
  }, ring);
}

/** The part of a straight line inside a box, as its two ends, or null. */
export function clipLeg(x: number, y: number, endX: number, endY: number, box: Box): Outline | null {
  let [enters, leaves] = [0, 1];
  for (const [axis, start, change] of [
    [0, x, endX - x],
    [1, y, endY - y],
  ]) {
    if (change === 0 && (start < box[axis] || start > box[axis + 2])) return null;
    if (change === 0) continue;
    const [a, b] = [(box[axis] - start) / change, (box[axis + 2] - start) / change];
    [enters, leaves] = [Math.max(enters, Math.min(a, b)), Math.min(leaves, Math.max(a, b))];
  }
  return enters > leaves ? null : [enters, leaves].flatMap((share) => [x + (endX - x) * share, y + (endY - y) * share]);
}
