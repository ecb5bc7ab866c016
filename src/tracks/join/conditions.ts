import type { Block } from '../../../bindings/block.js';
import { expected, invalid, unsupported } from '../../../bindings/error.js';
import * as kernels from '../../../bindings/kernels.js';
import { Question } from '../../../bindings/layout.js';
import { Geometry } from '../../geometry/geometry.js';
import type { DistanceUnit } from '../../geometry/units.js';
import type { Period } from '../../spans/periods.js';
import { distanceOperand } from '../../temporal/operations/spatial-operands.js';
import { verdict } from '../../temporal/operations/compare.js';
import { oneOf, string } from '../../base/arguments.js';
import { nonNegativeDuration } from '../../time/durations.js';
import { type IntervalInput } from '../../time/interval.js';
import { reachOf } from '../geofence/zones.js';
import { Figure } from './figure.js';
import type { Item } from './items.js';
import { areNearWithLag, widened } from './lagged.js';
import { areNear, coversWithReach, MUTUAL_RELATIONS } from './relations.js';
import { ALLEN_RELATIONS, type AllenRelation, allenRelation } from './times.js';

/** What the two sides of a pair must have in common. All that is given must hold. */
export interface JoinConditions<Left, Right> {
  /**
   * How the left stands to the right in space. For `contains` and `within`, a border counts as inside. `near` needs
   * `distance`. `touches`, `crosses`, `overlaps` and `equals` are as in `tempoint/geometry`.
   */
  space?: 'intersects' | 'contains' | 'within' | 'near' | 'touches' | 'crosses' | 'overlaps' | 'equals';
  /** How far apart the two may be, for `space: 'near'`. */
  distance?: number;
  /** The unit of `distance`. Metres, or the unit of planar coordinates, by default. */
  unit?: DistanceUnit;
  /**
   * How the left stands to the right in time. With `intersects`, `space` must hold at the same time, and with `near`
   * at times within `tolerance`. Allen's relations compare whole periods, apart from `space`.
   */
  time?: 'intersects' | 'near' | AllenRelation;
  /** How far apart the times may be, for `time: 'near'`. */
  tolerance?: IntervalInput;
  /** Properties that must be equal: their names, or an object from each name on the left to the one on the right. */
  on?: string | readonly string[] | Readonly<Record<string, string>>;
  /** A last test of each pair that passes the others. */
  where?: (left: Left, right: Right) => boolean;
}

const SPACES = ['intersects', 'contains', 'within', 'near', 'touches', 'crosses', 'overlaps', 'equals'] as const;

type Shape = Item['shape'];

function namesOf(on: unknown): [left: string, right: string][] {
  if (on === undefined) return [];
  if (typeof on === 'string') return [[on, on]];
  if (typeof on !== 'object' || on === null) throw expected('on to name properties', on);
  const pairs = Array.isArray(on) ? Array.from(on, (name) => [name, name]) : Object.entries(on);
  return pairs.map(([left, right]) => [left, string(right, "a property's name")]);
}

/** @internal The checked conditions on space, time and properties. */
export class Matcher {
  readonly space: JoinConditions<never, never>['space'];
  readonly time: JoinConditions<never, never>['time'];
  readonly distance: number;
  readonly lag: bigint;
  readonly names: [left: string, right: string][];
  /** Whether space is tested only on the time that both sides have, give or take the lag. */
  readonly isSimultaneous: boolean;
  private readonly where: { isGeodetic: boolean; srid: number };
  private readonly figures = new WeakMap<Shape, Figure>();

  constructor({ space, distance, unit, time, tolerance, on }: JoinConditions<never, never>, where: Matcher['where']) {
    this.space = space === undefined ? space : oneOf(space, SPACES, 'space');
    this.time = time === undefined ? time : oneOf(time, ['intersects', 'near', ...ALLEN_RELATIONS] as const, 'time');
    if ((space === 'near') !== (distance !== undefined)) throw invalid("The space 'near' and a distance go together");
    if ((time === 'near') !== (tolerance !== undefined)) throw invalid("The time 'near' and a tolerance go together");
    this.distance = distanceOperand(distance ?? 0, unit, where);
    this.lag = nonNegativeDuration(tolerance ?? 0, 'a tolerance');
    this.names = namesOf(on);
    this.isSimultaneous = time === 'intersects' || time === 'near';
    this.where = where;
  }

  /** How far a zone's radius takes it beyond its geometry. */
  reachOf({ zone }: Item): number {
    return zone === null ? 0 : reachOf(zone, this.where);
  }

  matches(left: Item, right: Item): boolean {
    return this.inTime(left.period, right.period) && (this.space === undefined || this.inSpace(left, right));
  }

  private inTime(left: Period | null, right: Period | null): boolean {
    if (this.time === undefined || left === null || right === null) return true;
    return this.isSimultaneous ? widened(left, this.lag).overlaps(right) : allenRelation(left, right) === this.time;
  }

  private inSpace(left: Item, right: Item): boolean {
    const reaches = [this.reachOf(left), this.reachOf(right)];
    if (!this.isSimultaneous) return this.relates(left.shape, right.shape, reaches);
    if (!(left.shape instanceof Geometry || right.shape instanceof Geometry))
      return this.movesWith(left.shape, right.shape);
    const [a, b] = [this.partOf(left.shape, right.period), this.partOf(right.shape, left.period)];
    return a !== null && b !== null && this.relates(a, b, reaches);
  }

  private partOf(shape: Shape, period: Period | null): Shape | null {
    if (shape instanceof Geometry || period === null) return shape;
    const { lowerMicros, upperMicros, lowerInc, upperInc } = widened(period, this.lag);
    return kernels.atPeriod(shape, lowerMicros, upperMicros, lowerInc, upperInc);
  }

  private figureOf(shape: Shape): Figure {
    let figure = this.figures.get(shape);
    if (figure === undefined) this.figures.set(shape, (figure = new Figure(shape, this.where.isGeodetic)));
    return figure;
  }

  private relates(leftShape: Shape, rightShape: Shape, [leftReach, rightReach]: number[]): boolean {
    const { space = 'intersects' } = this;
    const [left, right] = [this.figureOf(leftShape), this.figureOf(rightShape)];
    if (space === 'intersects' || space === 'near') return areNear(left, right, this.distance + leftReach + rightReach);
    if (space === 'contains') return coversWithReach(left, leftReach, right, rightReach);
    if (space === 'within') return coversWithReach(right, rightReach, left, leftReach);
    if (leftReach + rightReach === 0) return MUTUAL_RELATIONS[space](left, right);
    throw unsupported(
      `A zone with a radius cannot be joined by '${space}'. Draw it with buffer() from tempoint/geometry`,
    );
  }

  private movesWith(a: Block, b: Block): boolean {
    if (this.space === 'near' || this.space === 'intersects') return areNearWithLag(a, b, this.distance, this.lag);
    if (this.space === 'touches' || this.space === 'crosses' || this.space === 'overlaps')
      throw unsupported(`At one time two tracks are two points, so '${this.space}' never holds. Leave out time`);
    if (this.lag > 0n) throw unsupported(`Two tracks that are near in time cannot be joined by '${this.space}'`);
    return verdict(kernels.relateToTrack(a, b, 0, false, Question.Always, false)) === true;
  }
}
