// How two figures stand to each other, by the definitions of the OGC's Simple Features.
import type { Block } from '../../../bindings/block.js';
import { unsupported } from '../../../bindings/error.js';
import * as kernels from '../../../bindings/kernels.js';
import { Question, Relation } from '../../../bindings/layout.js';
import { pointAtTime } from '../../formats/map-lines.js';
import { along } from '../lines.js';
import { type Figure, spansOf, withoutRepeats } from './figure.js';

/** How much a figure gains from being the one with an index of its edges. */
const weightOf = (figure: Figure): number => (figure.areas.length > 0 ? 2 : Number(!figure.isPath));

const lighterFirst = (a: Figure, b: Figure): Figure[] => (weightOf(a) > weightOf(b) ? [b, a] : [a, b]);

export function areNear(first: Figure, second: Figure, distance = 0): boolean {
  const [a, b] = lighterFirst(first, second);
  if (b.holds(a.outline, Relation.Near, Question.Ever, distance)) return true;
  return a.areas.length > 0 && a.holds(b.outline, Relation.Near, Question.Ever);
}

export function distanceBetween(first: Figure, second: Figure): number {
  const [a, b] = lighterFirst(first, second);
  return areNear(a, b) ? 0 : kernels.approachToGeometry(a.outline, b.prepared).floats[0];
}

/** As shares of a leg: how far beside it `hasBothSides` looks, and how much of its ends it leaves out. */
const [BESIDE, LEFT_OUT] = [1e-7, 1e-4];

/** Whether a figure lies on both sides of a walk, as it does where two of its polygons meet or overlap. */
function hasBothSides(figure: Figure, walk: Block): boolean {
  const { geodetic } = figure;
  const beside = (time: bigint, step: bigint, side: number): number[] => {
    const [[x, y], [nextX, nextY]] = [time, time + step].map((at) => pointAtTime(walk, at) as number[]);
    const east = nextX - x - (geodetic ? 360 * Math.round((nextX - x) / 360) : 0);
    const [share, north] = [(side * BESIDE) / LEFT_OUT, nextY - y];
    return [x - share * north, geodetic ? Math.max(-90, Math.min(90, y + share * east)) : y + share * east];
  };
  for (let s = 0; s < walk.sequenceCount; s++) {
    for (let i = walk.first(s); i < walk.last(s); i++) {
      const [from, to] = [walk.time(i), walk.time(i + 1)];
      const step = (to - from) / BigInt(1 / LEFT_OUT);
      if (step === 0n) continue;
      const sides = [-1, 1].map((side) => [from + step, to - 2n * step].map((time) => beside(time, step, side)));
      if (!figure.holds(along(sides, geodetic), Relation.Near, Question.Always)) return false;
    }
  }
  return true;
}

/** Whether no part of `inner` is outside `outer`. */
export function covers(outer: Figure, inner: Figure): boolean {
  if (!outer.holds(inner.outline, Relation.Near, Question.Always)) return false;
  // A polygon whose rings are covered may still lie around a hole, or be one.
  return inner.areas.every((area) => {
    if (outer.areas.length === 0) return false;
    const bordersInside = outer.borders && area.ask(outer.borders, Relation.Contains, Question.At);
    if (bordersInside !== null && !hasBothSides(outer, bordersInside)) return false;
    const inside = area.pointInside();
    return inside === null || outer.holds(inside, Relation.Near, Question.Ever);
  });
}

/** As `covers`, for figures that each take in all that lies within some reach of them. */
export function coversWithReach(outer: Figure, outerReach: number, inner: Figure, innerReach: number): boolean {
  const margin = outerReach - innerReach;
  if (outerReach === 0 && innerReach === 0) return covers(outer, inner);
  if (outerReach === 0) {
    if (outer.areas.length === 0 || !covers(outer, inner)) return false;
    return outer.borders === null || kernels.approachToGeometry(outer.borders, inner.prepared).floats[0] >= innerReach;
  }
  if (!outer.holds(inner.outline, Relation.Near, Question.Always, outerReach)) return false;
  const hasSpareReach = margin >= 0 && outer.holds(inner.outline, Relation.Near, Question.Always, margin);
  // A circle has no dent or hole that the outline could miss.
  if (outer.geometry.type === 'Point') return hasSpareReach;
  if (hasSpareReach && (inner.areas.length === 0 || covers(outer, inner))) return true;
  throw unsupported(
    'Whether an area lies within the radius of a line or a polygon is not known here. Draw that with buffer() from tempoint/geometry',
  );
}

const NOTHING = -1;
/** A cut at a crossing is rounded to the microsecond. */
const ROUNDING_MICROS = 2n;

/** The dimension of what the interior of `other` has of the points and the lines of a figure, less their ends. */
function dimensionInside(figure: Figure, other: Figure): number {
  const { points, lines } = figure.parts;
  const walk = lines.length > 0 ? along(lines.map(withoutRepeats), figure.geodetic) : null;
  const inside = walk && other.ask(walk, Relation.Contains, Question.At);
  if (inside) {
    const spans = spansOf(inside);
    if (spans.some(([from, to]) => to - from > ROUNDING_MICROS)) return 1;
    // A line may pass its own end again.
    const atEnds = Array.from(figure.ask(walk, Relation.Touches, Question.At)?.times() ?? []);
    const isAtEnd = (time: bigint): boolean =>
      atEnds.some((end) => end - time <= ROUNDING_MICROS && time - end <= ROUNDING_MICROS);
    if (!spans.every(([time]) => isAtEnd(time))) return 0;
  }
  const stays =
    points.length > 0
      ? along(
          points.map((point) => [point]),
          figure.geodetic,
        )
      : null;
  return other.holds(stays, Relation.Contains, Question.Ever) ? 0 : NOTHING;
}

const reachesInto = (figure: Figure, other: Figure): boolean =>
  other.areas.some(
    (area) =>
      area.holds(figure.borders, Relation.Contains, Question.Ever) ||
      figure.holds(area.pointInside(), Relation.Contains, Question.Ever),
  );

/** The dimension of what the two interiors share. */
function sharedDimension(a: Figure, b: Figure): number {
  if (a.areas.length > 0 && b.areas.length > 0 && (reachesInto(a, b) || reachesInto(b, a))) return 2;
  return Math.max(dimensionInside(a, b), dimensionInside(b, a));
}

/** Whether `outer` covers `inner`, and not with its boundary alone. */
export const containsInside = (outer: Figure, inner: Figure): boolean =>
  covers(outer, inner) && (inner.dimension === 2 || sharedDimension(outer, inner) > NOTHING);

/** The relations that do not depend on which figure comes first. */
export const MUTUAL_RELATIONS = {
  touches: (a: Figure, b: Figure): boolean => areNear(a, b) && sharedDimension(a, b) === NOTHING,
  equals: (a: Figure, b: Figure): boolean => covers(a, b) && covers(b, a),
  overlaps: (a: Figure, b: Figure): boolean =>
    a.dimension === b.dimension && sharedDimension(a, b) === a.dimension && !covers(a, b) && !covers(b, a),
  crosses(a: Figure, b: Figure): boolean {
    if (a.dimension === b.dimension) return a.dimension === 1 && sharedDimension(a, b) === 0;
    return sharedDimension(a, b) > NOTHING && !(a.dimension > b.dimension ? covers(a, b) : covers(b, a));
  },
};
