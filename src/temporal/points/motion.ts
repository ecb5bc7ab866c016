import { invalid } from '../../../bindings/error.js';
import * as kernels from '../../../bindings/kernels.js';
import type { GeometryInput } from '../../geometry/geometry.js';
import type { Point } from '../../geometry/shape.js';
import { type DistanceUnit, metresPer, metresPerSecond, type SpeedUnit } from '../../geometry/units.js';
import { oneOf } from '../../base/arguments.js';
import { wrap, wrapOrNull } from '../registry.js';
import type { TFloat } from '../tfloat.js';
import type { OnCommonTime } from '../types.js';
import { valueFrom } from '../values.js';
import { trackOperand } from './operands.js';
import { PointTransforms } from './transforms.js';

/** A unit of angle. Directions run clockwise from north, which on the plane is the y axis. */
export type AngleUnit = 'radians' | 'degrees';

const radiansPer = (unit: AngleUnit = 'radians'): number =>
  oneOf(unit, ['radians', 'degrees'], 'the unit of angle') === 'degrees' ? Math.PI / 180 : 1;

/** How far, how fast and which way a point moves. */
export abstract class PointMotion<Self> extends PointTransforms<Self> {
  /** The distance travelled: metres on the globe. Climbing counts; jumps, between steps or sequences, do not. */
  length(unit?: DistanceUnit): number {
    return kernels.trackLength(this.block) / metresPer(unit, this.block);
  }

  /** The distance travelled so far, over time. */
  cumulativeLength(unit?: DistanceUnit): TFloat {
    return wrap(kernels.cumulativeLength(this.block, metresPer(unit, this.block)));
  }

  /** The speed of each segment, by default a second. It needs linear interpolation, and is null if no time passes. */
  speed(unit?: SpeedUnit): TFloat | null {
    this.checkLinear('A speed');
    return wrapOrNull(kernels.speedOf(this.block, metresPerSecond(unit, this.block)));
  }

  /**
   * The change of speed each second. Each change is spread from the middle of one segment to the middle of the next.
   * It needs linear interpolation, and is null if no time passes.
   */
  acceleration(unit?: SpeedUnit): TFloat | null {
    this.checkLinear('An acceleration');
    return wrapOrNull(kernels.accelerationOf(this.block, metresPerSecond(unit, this.block)));
  }

  /** The direction in which each segment sets out, with gaps where the point stands still. Null if it never moves. */
  azimuth(unit?: AngleUnit): TFloat | null {
    return wrapOrNull(kernels.azimuthOf(this.block, radiansPer(unit)));
  }

  /** The azimuth from the first position to the last, or null if they are the same. */
  direction(unit?: AngleUnit): number | null {
    const azimuth = kernels.azimuthOfInstants(this.block, 0, this.block.count - 1) / radiansPer(unit);
    return Number.isNaN(azimuth) ? null : azimuth;
  }

  /** How many degrees the point turns at each instant, from 0 to 180. Null if it never moves. */
  angularDifference(): TFloat | null {
    return this.azimuth('degrees')?.angularDifference() ?? null;
  }

  /**
   * The direction towards a fixed or a moving point, at each instant and wherever it passes north; 0 where they meet.
   * On the globe it is that of the great circle.
   */
  bearing<Other extends GeometryInput | Self>(to: Other, unit?: AngleUnit): OnCommonTime<Other, TFloat> {
    return this.sight(to, false, unit) as OnCommonTime<Other, TFloat>;
  }

  /** The direction in which a fixed or a moving point sees this one. */
  bearingFrom<Other extends GeometryInput | Self>(from: Other, unit?: AngleUnit): OnCommonTime<Other, TFloat> {
    return this.sight(from, true, unit) as OnCommonTime<Other, TFloat>;
  }

  /** The mean position, weighted by time. On the globe it is the point above the mean position in space. */
  twCentroid(): Point {
    const centroid = kernels.timeWeightedCentroid(this.block);
    if (centroid === null)
      throw invalid('The positions balance around the centre of the globe, so they have no centroid');
    return valueFrom(this.block, centroid) as Point;
  }

  /** @internal */
  private checkLinear(what: string): void {
    if (!this.block.isLinear) throw invalid(`${what} needs linear interpolation, got ${this.interpolation}`);
  }

  /** @internal */
  private sight(other: unknown, reversed: boolean, unit: AngleUnit | undefined): TFloat | null {
    const { block } = this;
    const moving = trackOperand(block, other);
    const [x, y] = moving ? [0, 0] : this.fixedPoint(other as GeometryInput);
    return wrapOrNull(kernels.bearingOf(block, moving, x, y, reversed, radiansPer(unit)));
  }
}
