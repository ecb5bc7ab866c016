// A moving point's box, and its parts in a place.
import type { Block } from '../../../bindings/block.js';
import { expected, invalid } from '../../../bindings/error.js';
import * as kernels from '../../../bindings/kernels.js';
import { Question, Relation } from '../../../bindings/layout.js';
import { optionalFlag, optionsOf } from '../../base/arguments.js';
import { commonSrid } from '../../boxes/srid.js';
import { STBox } from '../../boxes/stbox.js';
import { cornersOf } from '../../geometry/boxes.js';
import { Geometry, type GeometryInput, toPoint } from '../../geometry/geometry.js';
import { FloatSpan } from '../../spans/numbers.js';
import type { Period } from '../../spans/periods.js';
import { timeSpan } from './access.js';
import { closed } from './covers.js';
import { blockIn } from './operand.js';
import { whenOver } from './relate.js';
import { atTime, minusTime, partIn } from './restrict-time.js';
import { geometryOperand, preparedAgainst, trackOperand } from './spatial-operands.js';

/** Options of `atGeometry` and `minusGeometry`. */
export interface GeometryOptions {
  /** Makes the geometry a prism between these heights. */
  z?: FloatSpan;
}

/** Options of `atStbox` and `minusStbox`. */
export interface STBoxOptions {
  /** When false, the box lacks the sides of its greatest x, y and z, so that boxes side by side share nothing. */
  borderInc?: boolean;
}

/** The sides of a box, as the core orders them: the least x, y and z, and then the greatest. */
const UPPER_SIDES = 0b111000;
const [FLOOR, CEILING] = [0b000100, 0b100000];
const sidesOf = (min: number[], max: number[]): Float64Array =>
  Float64Array.of(min[0], min[1], min[2] ?? -Infinity, max[0], max[1], max[2] ?? Infinity);

function checkDimensions(block: Block, dims: number): void {
  if (dims !== block.dims) throw invalid(`The points must have the same dimensions, got ${block.dims}D and ${dims}D`);
}

function multiPoint(block: Block, members: readonly GeometryInput[]): Geometry {
  const coordinates = Array.from(members, (member) => {
    const { point, srid } = toPoint(member);
    commonSrid(block.srid, srid);
    checkDimensions(block, point.length);
    return point;
  });
  return new Geometry({ shape: { type: 'MultiPoint', coordinates }, srid: 0, hasZ: block.dims === 3, hasM: false });
}

/** One point, or with `many` also a MultiPoint or an array of points. A point equals no other kind of geometry. */
function pointsOperand(block: Block, operand: unknown, many: boolean): Geometry {
  if (many && Array.isArray(operand) && typeof operand[0] !== 'number') return multiPoint(block, operand);
  const points = geometryOperand(block, operand);
  if (points.type !== 'Point' && !(many && points.type === 'MultiPoint')) return multiPoint(block, []);
  if (!points.isEmpty()) checkDimensions(block, points.hasZ ? 3 : 2);
  return points;
}

/** When it equals another moving point, or is at a fixed one. */
export function whenAtPoint(block: Block, operand: unknown, negated: boolean, question: Question): Block | null {
  const track = trackOperand(block, operand);
  if (track) {
    checkDimensions(block, track.dims);
    return kernels.relateToTrack(block, track, 0, true, question, negated);
  }
  const points = preparedAgainst(block, pointsOperand(block, operand, question >= Question.At));
  return kernels.relateToGeometry(block, points, Relation.Equals, 0, question, negated);
}

export function stboxOf(block: Block, period = timeSpan(block)): STBox {
  const { min, max } = cornersOf(kernels.trackExtent(block), block.dims === 3);
  return new STBox(min, max, period, block.srid, block.isGeodetic);
}

export const stboxesOf = (block: Block, periods: Period[]): STBox[] =>
  periods.map((period) => stboxOf(partIn(block, period), closed(period)));

export function restrictToPoints(block: Block, points: unknown, question: Question): Block | null {
  if (blockIn(points) !== null) throw expected('one or more fixed points', points);
  return whenAtPoint(block, points, false, question);
}

/** At or minus the times when a part of the block is between the sides of a box. */
function restrictPart(
  block: Block,
  part: Block | null,
  sides: Float64Array,
  excluded: number,
  question: Question,
): Block | null {
  if (part === null) return question === Question.At ? null : block;
  return kernels.restrictToBox(block, part, sides, excluded, question);
}

export function restrictToGeometry(
  block: Block,
  geometry: GeometryInput,
  options: GeometryOptions | undefined,
  question: Question,
): Block | null {
  const { z } = optionsOf(options, ['z']);
  if (z === undefined) return whenOver(block, geometry, Relation.Near, question);
  if (!(z instanceof FloatSpan)) throw expected('z to be a FloatSpan', z);
  if (block.dims < 3) throw invalid('The points have no z coordinate');
  const sides = sidesOf([-Infinity, -Infinity, z.lower], [Infinity, Infinity, z.upper]);
  const excluded = (z.lowerInc ? 0 : FLOOR) | (z.upperInc ? 0 : CEILING);
  return restrictPart(block, whenOver(block, geometry, Relation.Near, Question.At), sides, excluded, question);
}

export function restrictToBox(
  block: Block,
  box: STBox,
  options: STBoxOptions | undefined,
  question: Question,
): Block | null {
  if (!(box instanceof STBox)) throw expected('an STBox', box);
  const borderInc = optionalFlag(optionsOf(options, ['borderInc']).borderInc, 'borderInc', true);
  const { min, max, period } = box;
  if (min === null || max === null) return period && (question === Question.At ? atTime : minusTime)(block, period);
  if (box.isGeodetic && !block.isGeodetic) throw invalid('A planar point cannot be restricted to a geodetic box');
  commonSrid(block.srid, box.srid);
  const sides = sidesOf(min.slice(0, block.dims), max.slice(0, block.dims));
  return restrictPart(block, period ? atTime(block, period) : block, sides, borderInc ? 0 : UPPER_SIDES, question);
}
