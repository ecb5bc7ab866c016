// The longitudes of geodetic boxes lie on a circle: 190 is -170, and a pole has them all.
import { invalid } from '../../bindings/error.js';
import { FloatSpan } from '../spans/numbers.js';

const TURN = 360;

/** The sides of a box in longitude and latitude. */
export interface Patch {
  x: FloatSpan;
  y: FloatSpan;
}

const closed = (lower: number, upper: number): FloatSpan => new FloatSpan(lower, upper, true, true);
const turned = (x: FloatSpan, turns: number): FloatSpan => closed(x.lower + turns * TURN, x.upper + turns * TURN);
const isWhole = (x: FloatSpan): boolean => x.width() >= TURN;
const middleOf = (x: FloatSpan): number => x.lower / 2 + x.upper / 2;
const isPole = ({ y }: Patch): boolean => y.lower === y.upper && Math.abs(y.lower) === 90;

/** Negative for a gap. */
const sharedWidth = (a: FloatSpan, b: FloatSpan): number => Math.min(a.upper, b.upper) - Math.max(a.lower, b.lower);

export const passesAntimeridian = (x: FloatSpan): boolean => x.lower < -180 || x.upper > 180;

/** One name for each stretch of longitude: it starts from -180 to below 180. */
export function canonical(x: FloatSpan): FloatSpan {
  return isWhole(x) ? closed(-180, 180) : turned(x, -Math.floor((x.lower + 180) / TURN));
}

/** The same longitudes from -180 to 180, as one range or, from west to east, as two. */
export function withinAntimeridian(west: number, east: number): [number, number][] {
  const given = closed(west, east);
  const { lower, upper } = passesAntimeridian(given) ? canonical(given) : given;
  return upper > 180
    ? [
        [lower, 180],
        [-180, upper - TURN],
      ]
    : [[lower, upper]];
}

/** The two in one turn, where their middles are nearest. The one nearer to zero moves, as a position does into a box. */
export function aligned(a: FloatSpan, b: FloatSpan): [FloatSpan, FloatSpan] {
  const apart = middleOf(a) - middleOf(b);
  const turns = Math.abs(apart) <= TURN / 2 ? 0 : Math.round(apart / TURN);
  return Math.abs(middleOf(a)) < Math.abs(middleOf(b)) ? [turned(a, -turns), b] : [a, turned(b, turns)];
}

/** Two patches of the plane that overlap, touch and hold each other just as these do on the globe. */
export function flattened(a: Patch, b: Patch): [Patch, Patch] {
  const around = ({ x }: Patch): FloatSpan => closed(x.lower - TURN, x.upper + TURN);
  if (isPole(b) || (isWhole(a.x) && isWhole(b.x))) return [a, { x: a.x, y: b.y }];
  if (isPole(a)) return [{ x: b.x, y: a.y }, b];
  if (isWhole(a.x)) return [{ x: around(b), y: a.y }, b];
  if (isWhole(b.x)) return [a, { x: around(a), y: b.y }];
  const [first, second] = aligned(a.x, b.x);
  const pole = [90, -90].find((latitude) => a.y.contains(latitude) && b.y.contains(latitude));
  if (pole === undefined || sharedWidth(first, second) >= 0) {
    return [
      { x: first, y: a.y },
      { x: second, y: b.y },
    ];
  }
  // They share the pole alone, as patches that meet at a corner share that.
  const beyond = pole > 0 ? closed(pole, 2 * pole) : closed(2 * pole, pole);
  return [a, { x: closed(a.x.upper, a.x.upper + TURN), y: beyond }];
}

/** What two stretches share, given what their flattened forms do, in the numbers of the one that it equals. */
export function sharedLongitudes(a: FloatSpan, b: FloatSpan, patch: Patch): FloatSpan {
  const shared = patch.x;
  if (isWhole(a) || isWhole(b) || isPole(patch)) return shared;
  const [first, second] = aligned(a, b);
  if (sharedWidth(first, turned(second, middleOf(first) > middleOf(second) ? 1 : -1)) > 0) {
    throw invalid(`The longitudes ${a} and ${b} overlap at both ends, so what the boxes share is two boxes`);
  }
  return shared.equals(first) ? a : shared.equals(second) ? b : passesAntimeridian(shared) ? canonical(shared) : shared;
}

/** The shortest stretch that holds two. */
export function longitudesAround(a: FloatSpan, b: FloatSpan): FloatSpan {
  const [first, second] = aligned(a, b);
  return canonical(closed(Math.min(first.lower, second.lower), Math.max(first.upper, second.upper)));
}
