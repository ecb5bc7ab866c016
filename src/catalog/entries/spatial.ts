// Moving points against geometries, boxes and each other.
import { type FloatSpan, Geometry, type STBox, type TBool, type TGeomPoint } from '../../index.js';
import { withSrid } from '../codecs/geometry.js';
import { entry, same, type Entry } from '../entry.js';

type Operand = TGeomPoint | Geometry;

/** A moving point and a geometry in either order, or two moving points. */
const PAIRS = ['TPoint, TPoint | TPoint.base', 'TPoint.base, TPoint'];
const WITH_GEOMETRY = ['TPoint, TPoint.base', 'TPoint.base, TPoint'];

/** Calls a method of whichever operand moves. As in SQL, an empty geometry gives no result. */
function ofMoving<T>(method: string): (first: Operand, second: Operand, ...rest: unknown[]) => T | null {
  return (first, second, ...rest) => {
    const [track, other] = first instanceof Geometry ? [second, first] : [first, second];
    if (other instanceof Geometry && other.isEmpty()) return null;
    return (track as unknown as Record<string, (...args: unknown[]) => T>)[method](other, ...rest);
  };
}

/** The ever, always and temporal forms. The last takes one more argument: the answer to restrict it to. */
function relationship(name: string, method: string, pairs: string[], holds: string, extra = ''): Entry[] {
  const signatures = (tail: string): string[] => pairs.map((pair) => `${pair}${extra}${tail}`);
  const overTime = (first: Operand, second: Operand, ...rest: unknown[]): TBool | null => {
    const result = ofMoving<TBool>(`t${method}`)(first, second, ...rest.splice(0, extra ? 1 : 0));
    return result === null || rest[0] === undefined ? result : result.atValues(rest[0] as boolean);
  };
  const quantified = (prefix: string, when: string): Entry => {
    const called = prefix + method;
    return entry(prefix[0] + name, signatures(' -> boolean'), called, `Whether ${holds} ${when}.`, ofMoving(called));
  };
  const temporal = signatures(', atValue: boolean? -> tbool');
  return [
    quantified('ever', 'at some time'),
    quantified('always', 'at every time'),
    entry(`t${name}`, temporal, `t${method}`, `Whether ${holds}, over time.`, overTime),
  ];
}

const restrictions = (['at', 'minus'] as const).flatMap((prefix) => {
  const part = prefix === 'at' ? 'The part' : 'All but the part';
  return [
    entry(
      `${prefix}Geometry`,
      'TPoint, TPoint.base, z: floatspan? -> TPoint',
      `${prefix}Geometry`,
      `${part} in a geometry.`,
      (track: TGeomPoint, area: Geometry, z?: FloatSpan) => track[`${prefix}Geometry`](area, { z }),
    ),
    entry(
      `${prefix}Stbox`,
      'TPoint, stbox, borderInc: boolean? -> TPoint',
      `${prefix}Stbox`,
      `${part} in a box.`,
      (track: TGeomPoint, box: STBox, borderInc?: boolean) => track[`${prefix}Stbox`](box, { borderInc }),
    ),
  ];
});

const measure = (name: string, result: string, doc: string, run = ofMoving(name)): Entry =>
  entry(
    name,
    PAIRS.map((pair) => `${pair} -> ${result}`),
    name,
    doc,
    run,
  );

/** A box counts as its geometry, during its period. */
function approachToBox(track: TGeomPoint, box: STBox): number | null | undefined {
  const during = box.period ? track.atTime(box.period) : track;
  return during?.atStbox(box) ? 0 : during?.nearestApproachDistance(Geometry.fromSTBox(box));
}

const TO_BOX = 'The least distance ever to a box.';

export const entries: Entry[] = [
  same('stbox', 'TPoint -> stbox', 'The box around its positions and times.'),
  same('expandSpace', 'TPoint, by: float -> stbox', 'Its box, widened on every side in space.'),
  ...restrictions,
  ...relationship('Intersects', 'Intersects', PAIRS, 'the two share a point'),
  ...relationship('Disjoint', 'Disjoint', PAIRS, 'the two are apart'),
  ...relationship('Dwithin', 'Dwithin', PAIRS, 'the two are at most a distance apart', ', distance: float'),
  ...relationship('Touches', 'Touches', WITH_GEOMETRY, "the point is on the geometry's boundary"),
  ...relationship('Contains', 'ContainedIn', WITH_GEOMETRY.slice(1), "the point is in the geometry's interior"),
  ...relationship('Covers', 'Intersects', WITH_GEOMETRY.slice(1), 'the point is in or on the geometry'),
  measure('tDistance', 'tfloat', 'The distance over time.'),
  measure('nearestApproachDistance', 'float', 'The least distance ever.'),
  measure('nearestApproachInstant', 'TPoint', 'Where and when the moving point first is nearest.'),
  measure('shortestLine', 'TPoint.base', 'The line between the two at their nearest approach.', (first, second) =>
    withSrid(ofMoving<Geometry>('shortestLine')(first, second), first.srid || second.srid),
  ),
  entry('nearestApproachDistance', 'TPoint, stbox -> float', 'nearestApproachDistance', TO_BOX, approachToBox),
  entry(
    'nearestApproachDistance',
    'stbox, TPoint -> float',
    'nearestApproachDistance',
    TO_BOX,
    (box: STBox, track: TGeomPoint) => approachToBox(track, box),
  ),
];
