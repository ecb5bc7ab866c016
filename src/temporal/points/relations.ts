import { Question, Relation } from '../../../bindings/layout.js';
import type { GeometryInput } from '../../geometry/geometry.js';
import type { DistanceUnit } from '../../geometry/units.js';
import { verdict, wrapOrNull } from '../registry.js';
import type { TBool } from '../tbool.js';
import type { OnCommonTime } from '../types.js';
import { PointDistances } from './distances.js';
import { distanceOperand, whenNear, whenOver } from './operands.js';

/** Where a point is, against geometries and other moving points: at some time, at every time, and over time. */
export abstract class PointRelations<Self> extends PointDistances<Self> {
  /** Whether it is in or on the other at some time. */
  everIntersects<O extends GeometryInput | Self>(other: O): OnCommonTime<O, boolean> {
    return verdict(whenNear(this.block, other, 0, Question.Ever)) as never;
  }

  /** Whether it is in or on the other at every time. */
  alwaysIntersects<O extends GeometryInput | Self>(other: O): OnCommonTime<O, boolean> {
    return verdict(whenNear(this.block, other, 0, Question.Always)) as never;
  }

  /** Whether it is in or on the other, over time. */
  tIntersects<O extends GeometryInput | Self>(other: O): OnCommonTime<O, TBool> {
    return wrapOrNull(whenNear(this.block, other, 0, Question.OverTime)) as never;
  }

  /** Whether it is apart from the other at some time. */
  everDisjoint<O extends GeometryInput | Self>(other: O): OnCommonTime<O, boolean> {
    return verdict(whenNear(this.block, other, 0, Question.Ever, true)) as never;
  }

  /** Whether it is apart from the other at every time. */
  alwaysDisjoint<O extends GeometryInput | Self>(other: O): OnCommonTime<O, boolean> {
    return verdict(whenNear(this.block, other, 0, Question.Always, true)) as never;
  }

  /** Whether it is apart from the other, over time. */
  tDisjoint<O extends GeometryInput | Self>(other: O): OnCommonTime<O, TBool> {
    return wrapOrNull(whenNear(this.block, other, 0, Question.OverTime, true)) as never;
  }

  /** Whether it is at most a distance from the other at some time. */
  everDwithin<O extends GeometryInput | Self>(
    other: O,
    distance: number,
    unit?: DistanceUnit,
  ): OnCommonTime<O, boolean> {
    return verdict(whenNear(this.block, other, distanceOperand(distance, unit, this.block), Question.Ever)) as never;
  }

  /** Whether it is at most a distance from the other at every time. */
  alwaysDwithin<O extends GeometryInput | Self>(
    other: O,
    distance: number,
    unit?: DistanceUnit,
  ): OnCommonTime<O, boolean> {
    return verdict(whenNear(this.block, other, distanceOperand(distance, unit, this.block), Question.Always)) as never;
  }

  /** Whether it is at most a distance from the other, over time. */
  tDwithin<O extends GeometryInput | Self>(other: O, distance: number, unit?: DistanceUnit): OnCommonTime<O, TBool> {
    return wrapOrNull(
      whenNear(this.block, other, distanceOperand(distance, unit, this.block), Question.OverTime),
    ) as never;
  }

  /** Whether it is in a geometry and off its boundary at some time. */
  everContainedIn(geometry: GeometryInput): boolean {
    return verdict(whenOver(this.block, geometry, Relation.Contains, Question.Ever)) as boolean;
  }

  /** Whether it is in a geometry and off its boundary at every time. */
  alwaysContainedIn(geometry: GeometryInput): boolean {
    return verdict(whenOver(this.block, geometry, Relation.Contains, Question.Always)) as boolean;
  }

  /** Whether it is in a geometry and off its boundary, over time. */
  tContainedIn(geometry: GeometryInput): TBool {
    return wrapOrNull(whenOver(this.block, geometry, Relation.Contains, Question.OverTime)) as TBool;
  }

  /** Whether it is on a polygon's border or at a line's end at some time. */
  everTouches(geometry: GeometryInput): boolean {
    return verdict(whenOver(this.block, geometry, Relation.Touches, Question.Ever)) as boolean;
  }

  /** Whether it is on a polygon's border or at a line's end at every time. */
  alwaysTouches(geometry: GeometryInput): boolean {
    return verdict(whenOver(this.block, geometry, Relation.Touches, Question.Always)) as boolean;
  }

  /** Whether it is on a polygon's border or at a line's end, over time. */
  tTouches(geometry: GeometryInput): TBool {
    return wrapOrNull(whenOver(this.block, geometry, Relation.Touches, Question.OverTime)) as TBool;
  }
}
