import type { Block } from '../../../bindings/block.js';
import { expected, invalid } from '../../../bindings/error.js';
import * as kernels from '../../../bindings/kernels.js';
import { Question, Relation } from '../../../bindings/layout.js';
import { STBox } from '../../boxes/stbox.js';
import { cornersOf } from '../../geometry/boxes.js';
import { Geometry, type GeometryInput, toPoint } from '../../geometry/geometry.js';
import { FloatSpan } from '../../spans/numbers.js';
import { type Period } from '../../spans/periods.js';
import { optionalFlag, optionsOf } from '../../base/arguments.js';
import { commonSrid } from '../../boxes/srid.js';
import { blockIn } from '../registry.js';
import { closed, nRuns, runsOfEachN } from '../runs.js';
import { PointMotion } from './motion.js';
import { geometryOperand, preparedAgainst, trackOperand, whenOver } from './operands.js';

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

/** A moving point's box, and its parts in a place. */
export abstract class PointRestrictions<Self> extends PointMotion<Self> {
  /** @internal */
  whenEqual(operand: unknown, negated: boolean, question: Question): Block | null {
    const { block } = this;
    const track = trackOperand(block, operand);
    if (track) {
      checkDimensions(block, track.dims);
      return kernels.relateToTrack(block, track, 0, true, question, negated);
    }
    const points = preparedAgainst(block, pointsOperand(block, operand, question >= Question.At));
    return kernels.relateToGeometry(block, points, Relation.Equals, 0, question, negated);
  }

  /** The box around its positions and times. On the globe it takes in the bulge of each arc. */
  stbox(): STBox {
    const { min, max } = cornersOf(kernels.trackExtent(this.block), this.hasZ);
    return new STBox(min, max, this.timeSpan(), this.srid, this.block.isGeodetic);
  }

  /** The box of each period of `spans`. */
  stboxes(): STBox[] {
    return this.splitEachNStboxes(1);
  }

  /** The box of each period of `splitNSpans`. */
  splitNStboxes(n: number): STBox[] {
    return this.boxesOf(nRuns(this.block, n));
  }

  /** The box of each period of `splitEachNSpans`. */
  splitEachNStboxes(n: number): STBox[] {
    return this.boxesOf(runsOfEachN(this.block, n));
  }

  /** @internal */
  private boxesOf(runs: Period[]): STBox[] {
    return runs.map((run) => {
      const { min, max, srid, isGeodetic } = (this.atTime(run) as unknown as this).stbox();
      return new STBox(min, max, closed(run), srid, isGeodetic);
    });
  }

  /** Its box, widened on every side by an amount in the unit of its coordinates. */
  expandSpace(by: number): STBox | null {
    return this.stbox().expandSpace(by);
  }

  /** The moving point at the times when it is at this point, or at one of these. */
  atValues(points: GeometryInput | readonly GeometryInput[]): Self | null {
    return this.restrictToPoints(points, Question.At);
  }

  /** The moving point at all other times. */
  minusValues(points: GeometryInput | readonly GeometryInput[]): Self | null {
    return this.restrictToPoints(points, Question.Minus);
  }

  /** The moving point while it is in a geometry or on its border, seen from above. */
  atGeometry(geometry: GeometryInput, options?: GeometryOptions): Self | null {
    return this.restrictToGeometry(geometry, options, Question.At);
  }

  /** The moving point at all other times. */
  minusGeometry(geometry: GeometryInput, options?: GeometryOptions): Self | null {
    return this.restrictToGeometry(geometry, options, Question.Minus);
  }

  /** The moving point while it is in a box. On the globe, a box lies between meridians and between parallels. */
  atStbox(box: STBox, options?: STBoxOptions): Self | null {
    return this.restrictToBox(box, options, Question.At);
  }

  /** The moving point at all other times. */
  minusStbox(box: STBox, options?: STBoxOptions): Self | null {
    return this.restrictToBox(box, options, Question.Minus);
  }

  /** @internal */
  private restrictToPoints(points: unknown, question: Question): Self | null {
    if (blockIn(points) !== null) throw expected('one or more fixed points', points);
    return this.deriveOrNull(this.whenEqual(points, false, question));
  }

  /** @internal */
  private restrictToGeometry(
    geometry: GeometryInput,
    options: GeometryOptions | undefined,
    question: Question,
  ): Self | null {
    const { z } = optionsOf(options, ['z']);
    if (z === undefined) return this.deriveOrNull(whenOver(this.block, geometry, Relation.Near, question));
    if (!(z instanceof FloatSpan)) throw expected('z to be a FloatSpan', z);
    if (!this.hasZ) throw invalid('The points have no z coordinate');
    const sides = sidesOf([-Infinity, -Infinity, z.lower], [Infinity, Infinity, z.upper]);
    const excluded = (z.lowerInc ? 0 : FLOOR) | (z.upperInc ? 0 : CEILING);
    return this.restrictPart(whenOver(this.block, geometry, Relation.Near, Question.At), sides, excluded, question);
  }

  /** @internal */
  private restrictToBox(box: STBox, options: STBoxOptions | undefined, question: Question): Self | null {
    if (!(box instanceof STBox)) throw expected('an STBox', box);
    const borderInc = optionalFlag(optionsOf(options, ['borderInc']).borderInc, 'borderInc', true);
    const { min, max, period } = box;
    if (min === null || max === null) {
      return question === Question.At ? this.atTime(period as never) : this.minusTime(period as never);
    }
    if (box.isGeodetic && !this.block.isGeodetic)
      throw invalid('A planar point cannot be restricted to a geodetic box');
    commonSrid(this.srid, box.srid);
    const { dims } = this.block;
    const sides = sidesOf(min.slice(0, dims), max.slice(0, dims));
    return this.restrictPart(
      period ? blockIn(this.atTime(period)) : this.block,
      sides,
      borderInc ? 0 : UPPER_SIDES,
      question,
    );
  }

  /** @internal At or minus the times when a part of this value is between the sides of a box. */
  private restrictPart(part: Block | null, sides: Float64Array, excluded: number, question: Question): Self | null {
    if (part === null) return question === Question.At ? null : this.derive(this.block);
    return this.deriveOrNull(kernels.restrictToBox(this.block, part, sides, excluded, question));
  }
}
