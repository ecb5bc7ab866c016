// Where each track is at the time on the clock, and where it stops.
import { metresPerSecond } from '../../geometry/units.js';
import type { ShownStop } from '../content.js';
import { FONT, INK } from './palette.js';
import type { Actor, Scene } from './scene.js';
import type { Frame, Pen } from './sheet.js';
import type { Plane } from './traces.js';

/** A place in the plane of the map that belongs to a track. */
export interface Spot {
  actor: Actor;
  x: number;
  y: number;
  /** Clockwise from up, in radians, for a track that is under way. */
  heading?: number;
  stop?: ShownStop;
}

/** Below this share of the top speed, a heading is mostly the receiver's noise. */
const UNDER_WAY = 0.04;
const MOST_NAMES = 16;
const NAME_GAP = 14;

/** The marker of each track that has a position. Its heading is from where it is a millisecond later. */
export function markersAt({ fleet, actors, topSpeed, units }: Scene, plane: Plane, time: number): Spot[] {
  const [now, next] = [fleet.positionsAt(time), fleet.positionsAt(time + 1)];
  const nextRows = new Map(Array.from(next.indices, (index, row) => [index, row]));
  const leastMetres = (UNDER_WAY * topSpeed * metresPerSecond(units.speed, null)) / 1000;
  return Array.from(now.indices, (index, row) => {
    const spot = { actor: actors[index], x: plane.x(now.x[row]), y: plane.y(now.y[row]) };
    const nextRow = nextRows.get(index);
    if (nextRow === undefined) return spot;
    const [dx, dy] = [plane.x(next.x[nextRow]) - spot.x, plane.y(next.y[nextRow]) - spot.y];
    const isUnderWay = Math.hypot(dx, dy) * plane.metresPerUnit(now.y[row]) > leastMetres;
    return isUnderWay ? { ...spot, heading: Math.atan2(dx, dy) } : spot;
  });
}

export const stopSpots = (actor: Actor, plane: Plane): Spot[] =>
  actor.stops.map((stop) => ({ actor, stop, x: plane.x(stop.x), y: plane.y(stop.y) }));

/** A ring for each stop, larger for a longer one. Of rings that would all but coincide, one is drawn. */
export function paintStops(pen: Pen, frame: Frame, spots: Spot[]): void {
  Object.assign(pen, { lineWidth: 1.25, strokeStyle: INK.accent, globalAlpha: spots.length > 200 ? 0.5 : 0.9 });
  const longest = new Map<number, Spot>();
  const minutes = ({ stop }: Spot): number => (stop ? (stop.end - stop.start) / 60_000 : 0);
  for (const spot of spots) {
    if (!frame.holds(spot.x, spot.y)) continue;
    const cell = (frame.column(spot.x) >> 3) * 4096 + (frame.row(spot.y) >> 3);
    if (minutes(spot) >= minutes(longest.get(cell) ?? spot)) longest.set(cell, spot);
  }
  for (const spot of longest.values()) {
    pen.beginPath();
    pen.arc(frame.column(spot.x), frame.row(spot.y), 3 + 1.8 * Math.log10(1 + minutes(spot)), 0, 2 * Math.PI);
    pen.stroke();
  }
}

/** An arrow for a track under way, or else a dot. */
function paintMarker(pen: Pen, frame: Frame, { x, y, heading }: Spot, size: number): void {
  const [column, row] = [frame.column(x), frame.row(y)];
  pen.beginPath();
  if (heading === undefined) pen.arc(column, row, size * 0.45, 0, 2 * Math.PI);
  else {
    const corner = (turn: number, reach: number): void =>
      pen.lineTo(column + size * reach * Math.sin(heading + turn), row - size * reach * Math.cos(heading + turn));
    corner(0, 1);
    corner(2.45, 0.95);
    corner(Math.PI, 0.35);
    corner(-2.45, 0.95);
    pen.closePath();
  }
  pen.stroke();
  pen.fill();
}

/** Names the markers in order, but for those whose name would cover an earlier one. */
function paintNames(pen: Pen, frame: Frame, spots: Spot[], colourOf: (spot: Spot) => string): void {
  pen.lineWidth = 5;
  const taken: [number, number, number][] = [];
  for (const spot of spots) {
    const { id } = spot.actor;
    const name = id.length > 32 ? `${id.slice(0, 31)}…` : id;
    const [column, row, { width }] = [frame.column(spot.x), frame.row(spot.y) + 4, pen.measureText(name)];
    const left = column + NAME_GAP + width < frame.width ? column + NAME_GAP : column - NAME_GAP - width;
    const right = left + width;
    if (taken.some(([from, to, at]) => left < to + 4 && right > from - 4 && Math.abs(at - row) < 13)) continue;
    taken.push([left, right, row]);
    pen.fillStyle = colourOf(spot);
    pen.strokeText(name, left, row);
    pen.fillText(name, left, row);
  }
}

export function paintMarkers(pen: Pen, frame: Frame, markers: Spot[], chosen: Actor | null): void {
  Object.assign(pen, { lineWidth: 2.5, lineJoin: 'round', strokeStyle: INK.sea, font: FONT });
  const inView = markers.filter(({ x, y }) => frame.holds(x, y));
  const own = inView.filter(({ actor }) => actor === chosen);
  const others = inView.filter(({ actor }) => actor !== chosen);
  const colourOf = ({ actor }: Spot): string => (chosen === null || actor === chosen ? INK.text : INK.muted);
  for (const spot of [...others, ...own]) {
    pen.fillStyle = colourOf(spot);
    paintMarker(pen, frame, spot, spot.actor === chosen ? 11 : inView.length > 60 ? 6 : 8);
  }
  paintNames(pen, frame, inView.length > MOST_NAMES ? own : [...own, ...others], colourOf);
}

/** The spot nearest to a pixel, if one is within reach. */
export function spotNear(spots: Spot[], frame: Frame, column: number, row: number, reach: number): Spot | undefined {
  let nearest: Spot | undefined;
  for (const spot of spots) {
    const distance = Math.hypot(frame.column(spot.x) - column, frame.row(spot.y) - row);
    if (distance < reach) [nearest, reach] = [spot, distance];
  }
  return nearest;
}
