import * as kernels from '../../bindings/kernels.js';
import { BaseType, Question, Relation } from '../../bindings/layout.js';
import { optionalFlag, optionsOf, refuseSurplus, type UnitInput, unitOf, type UnitOptions } from '../base/arguments.js';
import { toHex } from '../binary/bytes.js';
import { isBigEndian, type WkbOptions } from '../binary/wkb.js';
import type { STBox } from '../boxes/stbox.js';
import { type PathFeature, writeGeoJson } from '../formats/geojson.js';
import { writeTemporalText } from '../formats/text.js';
import { writeTemporalWkb } from '../formats/wkb.js';
import type { Geometry, GeometryInput } from '../geometry/geometry.js';
import type { GeoJsonGeometry, Point } from '../geometry/shape.js';
import { type DistanceUnit, metresPer, type SpeedUnit } from '../geometry/units.js';
import type { TextOptions } from '../spans/domain.js';
import type { Period } from '../spans/periods.js';
import { checkedTextOptions } from '../spans/storable.js';
import type { IntervalInput } from '../time/interval.js';
import type { TimeInput, Timestamp } from '../time/timestamp.js';
import type { ZoneOptions } from '../time/zones.js';
import * as arithmetic from './operations/arithmetic.js';
import { verdict } from './operations/compare.js';
import { nPeriods, periodsOfEachN } from './operations/covers.js';
import { normalizes, parse } from './operations/create.js';
import { type ToleranceOptions, toleranceOf, type UnitAndTolerance, unitAndTolerance } from './operations/curves.js';
import { leastDistance, nearestApproach, shortestLine, tDistance } from './operations/distance.js';
import { blockFromGeometry } from './operations/from-geometry.js';
import type { CellSize, GridOptions, TileOptions } from './operations/grid.js';
import type { AngleUnit } from './operations/motion.js';
import * as motion from './operations/motion.js';
import { blockOf } from './operations/operand.js';
import type { ReadOptions } from './operations/options.js';
import type { MeasureOptions } from './operations/outlines.js';
import * as outlines from './operations/outlines.js';
import type { LocateOptions, Offset, TrackLocation } from './operations/referencing.js';
import * as referencing from './operations/referencing.js';
import { whenNear, whenOver } from './operations/relate.js';
import type { GeometryOptions, STBoxOptions } from './operations/restrict-space.js';
import * as space from './operations/restrict-space.js';
import { commonPlaces, type WarpingPath, warpingPath } from './operations/similarity.js';
import {
  apartInSpace,
  apartInTime,
  type SimplifyOptions,
  withinDistance,
  withoutSmallTriangles,
} from './operations/simplify.js';
import { distanceOperand, movingOperand } from './operations/spatial-operands.js';
import * as split from './operations/split.js';
import { atStops } from './operations/stops.js';
import type { TimeBinOptions } from './operations/time-grid.js';
import * as transform from './operations/transform.js';
import { certain, onCommonTime, wrapBool, wrapFloat, wrapPoint } from './registry.js';
import type { TBool } from './tbool.js';
import { define, made, type TemporalClass, TemporalValue } from './temporal-value.js';
import type { TFloat } from './tfloat.js';
import type { OnCommonTime, TInstant } from './types.js';

/** What `TGeomPoint` and `TGeogPoint` share. */
export abstract class TPoint<Self> extends TemporalValue<Point, Self> {
  /** The name of the type, by which TypeScript narrows a union of temporal values. */
  declare readonly type: 'tgeompoint' | 'tgeogpoint';

  /** Reads a trajectory of PostGIS, such as a `LINESTRING M`, whose measures are seconds since 1970. */
  static fromGeometry<T>(this: TemporalClass<T>, trajectory: GeometryInput, options?: { normalize?: boolean }): T {
    return made(this, blockFromGeometry(this.baseType, trajectory, normalizes(optionsOf(options, ['normalize']))));
  }

  // Coordinates

  /** The code of the coordinate system, or 0 if none is stated. */
  get srid(): number {
    return this.block.srid;
  }

  /** Whether the points have a height. */
  get hasZ(): boolean {
    return this.block.dims === 3;
  }

  /** The same coordinates, said to be in another system. `tempoint/proj` converts them. */
  setSRID(srid: number): Self {
    return this.like(transform.setSrid(this.block, srid));
  }

  /** With coordinates rounded to a number of decimals, halves away from zero. */
  round(decimals = 0): Self {
    return this.like(arithmetic.round(this.block, decimals));
  }

  /**
   * The x or longitude, over time. A longitude jumps at the antimeridian and at a pole. It is exact at its instants, and
   * within `tolerance` degrees of the great circle's in between, if that is given.
   */
  getX(options?: ToleranceOptions): TFloat {
    return wrapFloat(transform.coordinate(this.block, 0, toleranceOf(options)));
  }

  /** The y or latitude, over time. Only with `tolerance`, in degrees, does it follow a great circle's bulge. */
  getY(options?: ToleranceOptions): TFloat {
    return wrapFloat(transform.coordinate(this.block, 1, toleranceOf(options)));
  }

  /** The height, over time. */
  getZ(options?: ToleranceOptions): TFloat {
    return wrapFloat(transform.coordinate(this.block, 2, toleranceOf(options)));
  }

  // Motion

  /**
   * The distance travelled: metres on the globe. Climbing counts; jumps, between steps or sequences, do not.
   *
   * @example
   * ```ts
   * import { tgeogpoint } from 'tempoint';
   *
   * const ship = tgeogpoint('[Point(0 0)@2024-05-01 08:00, Point(1 0)@2024-05-01 14:00]');
   * ship.length('km'); // 111.3
   * ```
   */
  length(unit?: UnitInput<DistanceUnit>): number {
    return motion.length(this.block, unitOf(unit));
  }

  /** The distance travelled so far, over time. */
  cumulativeLength(unit?: UnitInput<DistanceUnit>): TFloat {
    return wrapFloat(motion.cumulativeLength(this.block, unitOf(unit)));
  }

  /**
   * The speed of each segment, by default a second. It needs linear interpolation, and is null if no time passes.
   *
   * @example
   * ```ts
   * import { tgeogpoint } from 'tempoint';
   *
   * const ship = tgeogpoint('[Point(0 0)@2024-05-01 08:00, Point(1 0)@2024-05-01 14:00]');
   * ship.speed('knots')?.maxValue(); // 10.0
   * ```
   */
  speed(unit?: UnitInput<SpeedUnit>): TFloat | null {
    return wrapFloat(motion.speed(this.block, unitOf(unit)));
  }

  /**
   * The change of speed each second. Each change is spread from the middle of one segment to the middle of the next.
   * It needs linear interpolation, and is null if no time passes.
   */
  acceleration(unit?: UnitInput<SpeedUnit>): TFloat | null {
    return wrapFloat(motion.acceleration(this.block, unitOf(unit)));
  }

  /**
   * The direction in which each segment sets out, with gaps where the point stands still. Null if it never moves.
   *
   * @example
   * ```ts
   * import { tgeogpoint } from 'tempoint';
   *
   * const ship = tgeogpoint('[Point(0 0)@2024-05-01 08:00, Point(1 0)@2024-05-01 14:00]');
   * ship.azimuth('degrees')?.startValue(); // 90.0
   * ```
   */
  azimuth(unit?: UnitInput<AngleUnit>): TFloat | null {
    return wrapFloat(motion.azimuth(this.block, unitOf(unit)));
  }

  /** The azimuth from the first position to the last, or null if they are the same. */
  direction(unit?: UnitInput<AngleUnit>): number | null {
    return motion.direction(this.block, unitOf(unit));
  }

  /** How many degrees the point turns at each instant, from 0 to 180. Null if it never moves. */
  angularDifference(): TFloat | null {
    return this.azimuth('degrees')?.angularDifference() ?? null;
  }

  /**
   * The direction towards a fixed or a moving point; 0 where they meet. It jumps there, and where it passes north. It is
   * exact at its instants, and within `tolerance` in between, if that is given. On the globe it is the great circle's.
   */
  bearing<Other extends GeometryInput | Self>(
    to: Other,
    unit?: UnitAndTolerance<AngleUnit>,
  ): OnCommonTime<Other, TFloat> {
    return onCommonTime(wrapFloat(motion.bearing(this.block, to, false, unit)));
  }

  /** The direction in which a fixed or a moving point sees this one. */
  bearingFrom<Other extends GeometryInput | Self>(
    from: Other,
    unit?: UnitAndTolerance<AngleUnit>,
  ): OnCommonTime<Other, TFloat> {
    return onCommonTime(wrapFloat(motion.bearing(this.block, from, true, unit)));
  }

  /** The mean position, weighted by time. On the globe it is the point above the mean position in space. */
  twCentroid(): Point {
    return motion.centroid(this.block);
  }

  // Boxes, and the parts in a place

  /** The box around its positions and times. On the globe it takes in the bulge of each arc. */
  stbox(): STBox {
    return space.stboxOf(this.block);
  }

  /** The box of each period of `spans`. */
  stboxes(): STBox[] {
    return this.splitEachNStboxes(1);
  }

  /** The box of each period of `splitNSpans`. */
  splitNStboxes(n: number): STBox[] {
    return space.stboxesOf(this.block, nPeriods(this.block, n));
  }

  /** The box of each period of `splitEachNSpans`. */
  splitEachNStboxes(n: number): STBox[] {
    return space.stboxesOf(this.block, periodsOfEachN(this.block, n));
  }

  /** Its box, widened on every side by an amount in the unit of its coordinates. */
  expandSpace(by: number): STBox | null {
    return this.stbox().expandSpace(by);
  }

  /** The moving point at the times when it is at this point, or at one of these. */
  atValues(points: GeometryInput | readonly GeometryInput[]): Self | null {
    return this.like(space.restrictToPoints(this.block, points, Question.At));
  }

  /** The moving point at all other times. */
  minusValues(points: GeometryInput | readonly GeometryInput[]): Self | null {
    return this.like(space.restrictToPoints(this.block, points, Question.Minus));
  }

  /**
   * The moving point while it is in a geometry or on its border, seen from above.
   *
   * @example
   * ```ts
   * import { tgeompoint } from 'tempoint';
   *
   * const van = tgeompoint('[Point(0 0)@2024-05-01 08:00, Point(3000 4000)@2024-05-01 08:10]');
   * van.atGeometry('Polygon((0 0, 1500 0, 1500 4000, 0 4000, 0 0))')?.duration('minutes'); // 5
   * ```
   */
  atGeometry(geometry: GeometryInput, options?: GeometryOptions): Self | null {
    return this.like(space.restrictToGeometry(this.block, geometry, options, Question.At));
  }

  /** The moving point at all other times. */
  minusGeometry(geometry: GeometryInput, options?: GeometryOptions): Self | null {
    return this.like(space.restrictToGeometry(this.block, geometry, options, Question.Minus));
  }

  /** The moving point while it is in a box. On the globe, a box lies between meridians and between parallels. */
  atStbox(box: STBox, options?: STBoxOptions): Self | null {
    return this.like(space.restrictToBox(this.block, box, options, Question.At));
  }

  /** The moving point at all other times. */
  minusStbox(box: STBox, options?: STBoxOptions): Self | null {
    return this.like(space.restrictToBox(this.block, box, options, Question.Minus));
  }

  // Distances. Each is null when the two share no time, or the geometry is empty.

  /**
   * The distance over time. It is exact at each instant and where it turns, and linear in between; with `tolerance`,
   * it is that near the true distance at every time.
   *
   * @example
   * ```ts
   * import { tgeompoint } from 'tempoint';
   *
   * const van = tgeompoint('[Point(0 0)@2024-05-01 08:00, Point(3000 4000)@2024-05-01 08:10]');
   * van.tDistance([0, 0])?.valueAt('2024-05-01 08:05'); // 2500
   * van.tDistance([3000, 0], { tolerance: 0.01 })?.valueAt('2024-05-01 08:05'); // 2500.0
   * ```
   */
  tDistance(other: GeometryInput | Self, unit?: UnitAndTolerance<DistanceUnit>): TFloat | null {
    const options = unitAndTolerance(unit);
    return wrapFloat(tDistance(this.block, other, options.unit, options.tolerance));
  }

  /**
   * The least distance ever, even at an excluded bound.
   *
   * @example
   * ```ts
   * import { tgeompoint } from 'tempoint';
   *
   * const van = tgeompoint('[Point(0 0)@2024-05-01 08:00, Point(3000 4000)@2024-05-01 08:10]');
   * van.nearestApproachDistance([0, 500]); // 300.0
   * ```
   */
  nearestApproachDistance(other: GeometryInput | Self, unit?: UnitInput<DistanceUnit>): number | null {
    return leastDistance(this.block, other, unitOf(unit));
  }

  /** Where and when this point first is nearest to the other. */
  nearestApproachInstant(other: GeometryInput | Self): TInstant<Self> | null {
    const approach = nearestApproach(this.block, other);
    return approach && this.instant(approach.instant);
  }

  /** The line from this point to the other at their first nearest approach, as GeoJSON. */
  shortestLine(other: GeometryInput | Self): { type: 'LineString'; coordinates: number[][] } | null {
    return shortestLine(this.block, other);
  }

  // Relations: at some time, at every time, and over time

  /**
   * Whether it is in or on the other at some time.
   *
   * @example
   * ```ts
   * import { tgeompoint } from 'tempoint';
   *
   * const van = tgeompoint('[Point(0 0)@2024-05-01 08:00, Point(3000 4000)@2024-05-01 08:10]');
   * van.everIntersects('LineString(0 2000, 3000 2000)'); // true
   * ```
   */
  everIntersects<O extends GeometryInput | Self>(other: O): OnCommonTime<O, boolean> {
    return onCommonTime(verdict(whenNear(this.block, other, 0, Question.Ever)));
  }

  /** Whether it is in or on the other at every time. */
  alwaysIntersects<O extends GeometryInput | Self>(other: O): OnCommonTime<O, boolean> {
    return onCommonTime(verdict(whenNear(this.block, other, 0, Question.Always)));
  }

  /** Whether it is in or on the other, over time. */
  tIntersects<O extends GeometryInput | Self>(other: O): OnCommonTime<O, TBool> {
    return onCommonTime(wrapBool(whenNear(this.block, other, 0, Question.OverTime)));
  }

  /** Whether it is apart from the other at some time. */
  everDisjoint<O extends GeometryInput | Self>(other: O): OnCommonTime<O, boolean> {
    return onCommonTime(verdict(whenNear(this.block, other, 0, Question.Ever, true)));
  }

  /** Whether it is apart from the other at every time. */
  alwaysDisjoint<O extends GeometryInput | Self>(other: O): OnCommonTime<O, boolean> {
    return onCommonTime(verdict(whenNear(this.block, other, 0, Question.Always, true)));
  }

  /** Whether it is apart from the other, over time. */
  tDisjoint<O extends GeometryInput | Self>(other: O): OnCommonTime<O, TBool> {
    return onCommonTime(wrapBool(whenNear(this.block, other, 0, Question.OverTime, true)));
  }

  /** Whether it is at most a distance from the other at some time. */
  everDwithin<O extends GeometryInput | Self>(
    other: O,
    distance: number,
    unit?: UnitInput<DistanceUnit>,
  ): OnCommonTime<O, boolean> {
    return onCommonTime(
      verdict(whenNear(this.block, other, distanceOperand(distance, unitOf(unit), this.block), Question.Ever)),
    );
  }

  /** Whether it is at most a distance from the other at every time. */
  alwaysDwithin<O extends GeometryInput | Self>(
    other: O,
    distance: number,
    unit?: UnitInput<DistanceUnit>,
  ): OnCommonTime<O, boolean> {
    return onCommonTime(
      verdict(whenNear(this.block, other, distanceOperand(distance, unitOf(unit), this.block), Question.Always)),
    );
  }

  /**
   * Whether it is at most a distance from the other, over time.
   *
   * @example
   * ```ts
   * import { tgeompoint } from 'tempoint';
   *
   * const van = tgeompoint('[Point(0 0)@2024-05-01 08:00, Point(3000 4000)@2024-05-01 08:10]');
   * van.tDwithin([0, 0], 1000).whenTrue()?.duration('minutes'); // 2.0
   * ```
   */
  tDwithin<O extends GeometryInput | Self>(
    other: O,
    distance: number,
    unit?: UnitInput<DistanceUnit>,
  ): OnCommonTime<O, TBool> {
    return onCommonTime(
      wrapBool(whenNear(this.block, other, distanceOperand(distance, unitOf(unit), this.block), Question.OverTime)),
    );
  }

  /** Whether it is in a geometry and off its boundary at some time. */
  everContainedIn(geometry: GeometryInput): boolean {
    return certain(verdict(whenOver(this.block, geometry, Relation.Contains, Question.Ever)));
  }

  /** Whether it is in a geometry and off its boundary at every time. */
  alwaysContainedIn(geometry: GeometryInput): boolean {
    return certain(verdict(whenOver(this.block, geometry, Relation.Contains, Question.Always)));
  }

  /** Whether it is in a geometry and off its boundary, over time. */
  tContainedIn(geometry: GeometryInput): TBool {
    return certain(wrapBool(whenOver(this.block, geometry, Relation.Contains, Question.OverTime)));
  }

  /** Whether it is on a polygon's border or at a line's end at some time. */
  everTouches(geometry: GeometryInput): boolean {
    return certain(verdict(whenOver(this.block, geometry, Relation.Touches, Question.Ever)));
  }

  /** Whether it is on a polygon's border or at a line's end at every time. */
  alwaysTouches(geometry: GeometryInput): boolean {
    return certain(verdict(whenOver(this.block, geometry, Relation.Touches, Question.Always)));
  }

  /** Whether it is on a polygon's border or at a line's end, over time. */
  tTouches(geometry: GeometryInput): TBool {
    return certain(wrapBool(whenOver(this.block, geometry, Relation.Touches, Question.OverTime)));
  }

  // Linear referencing. A distance is reached at the first time that the point has travelled it.

  /** The distance travelled by a time, or null if the point is not defined then. */
  lengthAt(time: TimeInput, unit?: DistanceUnit | (UnitOptions<DistanceUnit> & ZoneOptions)): number | null {
    return referencing.lengthAt(this.block, time, unit);
  }

  /** When the point has first travelled a distance, or null if it never has. */
  timeAtLength(distance: number, unit?: UnitInput<DistanceUnit>): Timestamp | null {
    return referencing.timeAtLength(this.block, distance, unitOf(unit));
  }

  /** The position at an offset. Null past the end, and for a duration at which the point is not defined. */
  valueAtOffset(offset: Offset): Point | null {
    return referencing.valueAtOffset(this.block, offset);
  }

  /** The part up to an offset, with the offset itself. */
  beforeOffset(offset: Offset): Self | null {
    return this.like(referencing.beforeOffset(this.block, offset));
  }

  /** The part from an offset on, with the offset itself. Null past the end. */
  afterOffset(offset: Offset): Self | null {
    return this.like(referencing.afterOffset(this.block, offset));
  }

  /** The part from one offset to another, with both. Null if the first is past the end. */
  betweenOffsets(from: Offset, to: Offset): Self | null {
    return this.like(referencing.betweenOffsets(this.block, from, to));
  }

  /** How far and how long the track goes until it first comes nearest to a point. Null if that is not near enough. */
  locate(point: GeometryInput, options?: LocateOptions): TrackLocation | null {
    return referencing.locate(this.block, point, options);
  }

  // The shape that it draws

  /**
   * The places that it visits: lines where it moves, and points elsewhere. With `union`, lines are cut where they meet
   * and each stretch is given once.
   *
   * @example
   * ```ts
   * import { tgeompoint } from 'tempoint';
   *
   * const van = tgeompoint('[Point(0 0)@2024-05-01 08:00, Point(3000 4000)@2024-05-01 08:10]');
   * van.trajectory().type; // 'LineString'
   * ```
   */
  trajectory(options?: { union?: boolean }): GeoJsonGeometry {
    return outlines.trajectoryOf(this.block, optionalFlag(optionsOf(options, ['union']).union, 'union', false));
  }

  /** The smallest convex polygon around its positions, or a line or a point. On the globe they must fit a hemisphere. */
  convexHull(): GeoJsonGeometry {
    return outlines.hullOf(this.block);
  }

  /** Whether no sequence, seen from above, meets itself or halts on its way. */
  isSimple(): boolean {
    return kernels.isSimple(this.block);
  }

  /** Cut at instants into pieces that are simple, each as long as it can be. */
  makeSimple(): Self[] {
    return kernels.simplePieces(this.block).map((piece) => this.like(piece));
  }

  /** As a trajectory of PostGIS, such as a `LINESTRING M`, whose measures are seconds since 1970. */
  toGeometry(options?: MeasureOptions): Geometry {
    return outlines.toGeometry(this.block, options);
  }

  /** As a geometry whose measures are the values of a `TFloat`. Null if the two share no time. */
  geoMeasure(measure: TFloat, options?: MeasureOptions): Geometry | null {
    return outlines.withMeasure(this.block, blockOf(measure, BaseType.Float), options);
  }

  // Changes of place and shape. On the globe they act on metres east and north of an origin, which is the first
  // position unless given, in the projection that keeps distances and directions from there.

  /** Moved by `[x, y]` or `[x, y, z]`. On the globe, the first position moves that many metres east and north. */
  translate(offset: readonly number[]): Self {
    return this.like(transform.translate(this.block, offset));
  }

  /** Turned counter-clockwise, by radians. */
  rotate(angle: number, origin?: GeometryInput): Self {
    return this.like(transform.rotate(this.block, angle, origin));
  }

  /** Stretched by `[x, y]` or `[x, y, z]`. One number stretches x and y alike. */
  scale(factors: number | readonly number[], origin?: GeometryInput): Self {
    return this.like(transform.scale(this.block, factors, origin));
  }

  /** Under an affine map, given as in PostGIS: a 2 × 2 or a 3 × 3 matrix, row by row, and then the offset. */
  affine(coefficients: readonly number[], origin?: GeometryInput): Self {
    return this.like(transform.affine(this.block, coefficients, origin));
  }

  /** The same coordinates on the plane, joined by straight lines. `tempoint/proj` projects them instead. */
  toTGeomPoint(): TGeomPoint {
    return wrapPoint(transform.recastPoint(this.block, BaseType.GeomPoint));
  }

  /** The same coordinates as longitudes and latitudes, joined by great circles. */
  toTGeogPoint(): TGeogPoint {
    return wrapPoint(transform.recastPoint(this.block, BaseType.GeogPoint));
  }

  // Bins and cells

  /** The time-weighted centroid in each bin of time, at the bin's start. */
  tprecision(duration: IntervalInput, options?: TimeBinOptions): Self {
    return this.like(split.averageInBins(this.block, duration, options));
  }

  /** Its part in each cell of a grid that it reaches, by z, y and then x. On the globe the size is in degrees. */
  spaceSplit(size: CellSize, options?: GridOptions<GeometryInput>): { box: STBox; part: Self }[] {
    return split.bySpace(this.block, size, options, (part) => this.like(part));
  }

  /** Its part in each cell and bin of time that it reaches, by time and then as `spaceSplit` orders them. */
  spaceTimeSplit(
    size: CellSize,
    duration: IntervalInput,
    options?: TileOptions<GeometryInput>,
  ): { box: STBox; period: Period; part: Self }[] {
    return split.bySpaceAndTime(this.block, size, duration, options, (part) => this.like(part));
  }

  // Simplification, stops and similarity. Only `minDistSimplify` changes a point that is not linear.

  /** With only the instants that it takes to stay within a distance of this point: by default, at the same time. */
  douglasPeuckerSimplify(distance: number, options?: SimplifyOptions): Self {
    return this.like(withinDistance(this.block, distance, false, options));
  }

  /** Like `douglasPeuckerSimplify`, with the same bound, but it chooses instants in one pass from the start. */
  maxDistSimplify(distance: number, options?: SimplifyOptions): Self {
    return this.like(withinDistance(this.block, distance, true, options));
  }

  /** Without the instants that lie at most this far from the last one kept. */
  minDistSimplify(distance: number, unit?: UnitInput<DistanceUnit>): Self {
    return this.like(apartInSpace(this.block, distance, unitOf(unit)));
  }

  /** Without the instants that come at most this long after the last one kept. */
  minTimeDeltaSimplify(duration: IntervalInput): Self {
    return this.like(apartInTime(this.block, duration));
  }

  /** Visvalingam-Whyatt: every instant left spans more than this area, in square `unit`, with its neighbours. */
  visvalingamSimplify(area: number, unit?: UnitInput<DistanceUnit>): Self {
    return this.like(withoutSmallTriangles(this.block, area, unitOf(unit)));
  }

  /**
   * The stretches in which no two instants are more than a diameter apart, seen from above, for a least duration. It
   * needs linear interpolation. `findStops` of `tempoint/tracks` lists the same stops with their centres.
   */
  stops(diameter = 0, minDuration: IntervalInput = 0, unit?: UnitInput<DistanceUnit>): Self | null {
    return this.like(atStops(this.block, distanceOperand(diameter, unitOf(unit), this.block), minDuration));
  }

  /** The discrete Fréchet distance: the shortest leash when stepping through the instants of both. Quadratic in time. */
  frechetDistance(other: Self, unit?: UnitInput<DistanceUnit>): number {
    return (
      kernels.warpingDistance(this.block, movingOperand(this.block, other), false) / metresPer(unitOf(unit), this.block)
    );
  }

  /** The least sum of distances when stepping through the instants of both. Quadratic in time. */
  dynTimeWarpDistance(other: Self, unit?: UnitInput<DistanceUnit>): number {
    return (
      kernels.warpingDistance(this.block, movingOperand(this.block, other), true) / metresPer(unitOf(unit), this.block)
    );
  }

  /** The farthest that an instant of either is from all those of the other. */
  hausdorffDistance(other: Self, unit?: UnitInput<DistanceUnit>): number {
    return kernels.hausdorff(this.block, movingOperand(this.block, other)) / metresPer(unitOf(unit), this.block);
  }

  /** The pairs of instants that give `frechetDistance`. */
  frechetDistancePath(other: Self): WarpingPath {
    return warpingPath(this.block, movingOperand(this.block, other), false);
  }

  /** The pairs of instants that give `dynTimeWarpDistance`. */
  dynTimeWarpPath(other: Self): WarpingPath {
    return warpingPath(this.block, movingOperand(this.block, other), true);
  }

  /** How many instants can be paired off in order, at most `distance` apart and, if set, `tolerance` apart in time. */
  longestCommonSubsequence(
    other: Self,
    distance: number,
    options?: { tolerance?: IntervalInput; unit?: DistanceUnit },
  ): number {
    return commonPlaces(this.block, movingOperand(this.block, other), distance, options);
  }

  // Formats

  /** MobilityDB's text, with the SRID if there is one. */
  asEWKT(options?: TextOptions): string {
    return writeTemporalText(this.block, { ...checkedTextOptions(options), srid: true });
  }

  /** The bytes of MobilityDB 1.3's `asEWKB`, which keep the SRID. */
  asEWKB(options?: WkbOptions): Uint8Array {
    return writeTemporalWkb(this.block, true, isBigEndian(options));
  }

  /** Those bytes as hex text. */
  asHexEWKB(options?: WkbOptions): string {
    return toHex(this.asEWKB(options));
  }

  /**
   * A GeoJSON feature for a map, with the time of each position in `properties.coordTimes`. On the globe, long arcs
   * get positions in between, and lines are cut at the antimeridian.
   *
   * @example
   * ```ts
   * import { tgeompoint } from 'tempoint';
   *
   * const van = tgeompoint('[Point(0 0)@2024-05-01 08:00, Point(3000 4000)@2024-05-01 08:10]');
   * van.toGeoJSON().type; // 'Feature'
   * ```
   */
  toGeoJSON(): PathFeature {
    return writeGeoJson(this.block);
  }
}

// prettier-ignore
refuseSurplus(TPoint.prototype, [
  'angularDifference', 'expandSpace', 'translate', 'rotate', 'shortestLine', 'toGeoJSON', 'everIntersects', 'alwaysIntersects',
  'tIntersects', 'everDisjoint', 'alwaysDisjoint', 'tDisjoint', 'everContainedIn', 'alwaysContainedIn', 'tContainedIn',
  'everTouches', 'alwaysTouches', 'tTouches',
]);

/** A point that moves on the plane, in straight lines. Distances are in the unit of its coordinates. */
export class TGeomPoint extends TPoint<TGeomPoint> {}

/** A point that moves on the globe, along great circles. Distances are metres on the WGS84 spheroid. */
export class TGeogPoint extends TPoint<TGeogPoint> {}

define(BaseType.GeomPoint, TGeomPoint);
define(BaseType.GeogPoint, TGeogPoint);

/** Reads a `TGeomPoint` from MobilityDB's text, such as `[Point(0 0)@2024-05-01, Point(3 4)@2024-05-02]`. */
export function tgeompoint(text: string, options?: ReadOptions): TGeomPoint {
  return made(TGeomPoint, parse(BaseType.GeomPoint, text, options));
}

/** Reads a `TGeogPoint` from MobilityDB's text. Points are longitude and then latitude. */
export function tgeogpoint(text: string, options?: ReadOptions): TGeogPoint {
  return made(TGeogPoint, parse(BaseType.GeogPoint, text, options));
}
