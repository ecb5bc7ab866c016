// How two geometries stand to each other, seen from above. The tests are those of `join`.
import type { Geometry } from '../geometry/geometry.js';
import { Figure } from '../tracks/join/figure.js';
import * as figures from '../tracks/join/relations.js';
import type { ShapeInput, SpaceOptions } from './operand.js';
import { validOperands } from './validity.js';

/** Planar, and then geodetic. */
const known = [new WeakMap<Geometry, Figure>(), new WeakMap<Geometry, Figure>()];

function figureOf(geometry: Geometry, geodetic: boolean): Figure | null {
  const kept = known[Number(geodetic)];
  if (!kept.has(geometry) && !geometry.isEmpty()) kept.set(geometry, new Figure(geometry, geodetic));
  return kept.get(geometry) ?? null;
}

function pairOf(
  a: ShapeInput,
  b: ShapeInput,
  options?: SpaceOptions,
): [Figure | null, Figure | null, unitSize: number] {
  const { geometries, geodetic, unitSize } = validOperands([a, b], options);
  return [figureOf(geometries[0], geodetic), figureOf(geometries[1], geodetic), unitSize];
}

/** No relation holds with an empty geometry. */
function holds(test: (a: Figure, b: Figure) => boolean, a: ShapeInput, b: ShapeInput, options?: SpaceOptions): boolean {
  const [first, second] = pairOf(a, b, options);
  return first !== null && second !== null && test(first, second);
}

/**
 * The least distance between two geometries: zero if they meet, and null if one is empty.
 *
 * @example
 * ```ts
 * import { distance } from 'tempoint/geometry';
 *
 * distance([179.5, 0], 'LINESTRING(-179.5 -1, -179.5 1)', { unit: 'km' }); // 111.32
 * ```
 */
export function distance(a: ShapeInput, b: ShapeInput, options?: SpaceOptions): number | null {
  const [first, second, unitSize] = pairOf(a, b, options);
  return first && second && figures.distanceBetween(first, second) / unitSize;
}

/**
 * Whether the two have a point in common.
 *
 * @example
 * ```ts
 * import { crosses, intersects, touches } from 'tempoint/geometry';
 *
 * const zone = 'POLYGON((179 -1, -179 -1, -179 1, 179 1, 179 -1))';
 * const route = 'LINESTRING(170 0, 180 0)';
 * [intersects(route, zone), crosses(route, zone), touches(route, zone)]; // [true, true, false]
 * ```
 */
export function intersects(a: ShapeInput, b: ShapeInput, options?: SpaceOptions): boolean {
  return holds(figures.areNear, a, b, options);
}

/** Whether the two have no point in common. */
export function disjoint(a: ShapeInput, b: ShapeInput, options?: SpaceOptions): boolean {
  return !intersects(a, b, options);
}

/** Whether no point of `b` is outside `a`. */
export function covers(a: ShapeInput, b: ShapeInput, options?: SpaceOptions): boolean {
  return holds(figures.covers, a, b, options);
}

/** Whether no point of `a` is outside `b`. */
export function coveredBy(a: ShapeInput, b: ShapeInput, options?: SpaceOptions): boolean {
  return holds((inner, outer) => figures.covers(outer, inner), a, b, options);
}

/** Whether `a` covers `b`, and `b` does not lie wholly on its boundary. */
export function contains(a: ShapeInput, b: ShapeInput, options?: SpaceOptions): boolean {
  return holds(figures.containsInside, a, b, options);
}

/** Whether `b` contains `a`. */
export function within(a: ShapeInput, b: ShapeInput, options?: SpaceOptions): boolean {
  return holds((inner, outer) => figures.containsInside(outer, inner), a, b, options);
}

/** Whether the two meet, but only where one of them has its boundary: a polygon's border, or a line's end. */
export function touches(a: ShapeInput, b: ShapeInput, options?: SpaceOptions): boolean {
  return holds(figures.MUTUAL_RELATIONS.touches, a, b, options);
}

/** Whether two lines cut each other at points alone, or the one of fewer dimensions is partly in and partly outside the other. */
export function crosses(a: ShapeInput, b: ShapeInput, options?: SpaceOptions): boolean {
  return holds(figures.MUTUAL_RELATIONS.crosses, a, b, options);
}

/** Whether two geometries of one dimension share a part of that dimension, and neither covers the other. */
export function overlaps(a: ShapeInput, b: ShapeInput, options?: SpaceOptions): boolean {
  return holds(figures.MUTUAL_RELATIONS.overlaps, a, b, options);
}

/** Whether the two cover the same points, whatever their vertices are. Two empty geometries are equal. */
export function equals(a: ShapeInput, b: ShapeInput, options?: SpaceOptions): boolean {
  const [first, second] = pairOf(a, b, options);
  return first && second ? figures.MUTUAL_RELATIONS.equals(first, second) : first === second;
}
