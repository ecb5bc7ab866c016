import type { Block } from '../../bindings/block.js';
import * as kernels from '../../bindings/kernels.js';
import { BinaryOperator } from '../../bindings/layout.js';
import { nonNegativeNumber, optionsOf } from '../base/arguments.js';
import { TBox } from '../boxes/tbox.js';
import type { FloatSpan, IntSpan } from '../spans/numbers.js';
import type { Period } from '../spans/periods.js';
import type { IntervalInput } from '../time/interval.js';
import type { TimeUnit } from '../time/units.js';
import * as arithmetic from './operations/arithmetic.js';
import { nPeriods, periodsOfEachN } from './operations/covers.js';
import { type ToleranceOptions, toleranceOf } from './operations/curves.js';
import type { GridOptions, TileOptions } from './operations/grid.js';
import { numberOperand } from './operations/operand.js';
import * as ranges from './operations/ranges.js';
import { commonSubsequence, type WarpingPath, warpingPath } from './operations/similarity.js';
import * as split from './operations/split.js';
import type { TimeBinOptions } from './operations/time-grid.js';
import { certain, wrapFloat, wrapNumber } from './registry.js';
import type { TFloat } from './tfloat.js';
import type { TInt } from './tint.js';
import { TOrdered } from './tordered.js';
import { atTbox, minusTbox } from './operations/compare.js';

/** The result of arithmetic: a `TFloat` if either operand is one, and null if they share no time. */
export type ArithmeticResult<Self, Operand> = Operand extends number
  ? Self
  : Operand extends TFloat
    ? TFloat | null
    : Self | null;

/** The kind of span that holds the values of a `TInt` or a `TFloat`. */
type SpanOf<T> = T extends { valueSpan(): infer Span } ? Span : never;

const resultOfArithmetic = <Self, Operand>(block: Block | null): ArithmeticResult<Self, Operand> =>
  wrapNumber(block) as ArithmeticResult<Self, Operand>;

/** What `TInt` and `TFloat` share. */
export abstract class TNumber<Self> extends TOrdered<number, Self> {
  /**
   * The sum, over time.
   *
   * @example
   * ```ts
   * import { tfloat } from 'tempoint';
   *
   * const fuel = tfloat('[80@2024-05-01 08:00, 20@2024-05-01 14:00]');
   * fuel.add(10).maxValue(); // 90
   * fuel.add(fuel)?.maxValue(); // 160
   * ```
   */
  add<O extends number | TInt | TFloat>(other: O): ArithmeticResult<Self, O> {
    return resultOfArithmetic(arithmetic.combine(this.block, other, BinaryOperator.Add));
  }

  /** The difference, over time. */
  sub<O extends number | TInt | TFloat>(other: O): ArithmeticResult<Self, O> {
    return resultOfArithmetic(arithmetic.combine(this.block, other, BinaryOperator.Subtract));
  }

  /**
   * The product, over time. Of two linear values it is exact at their instants and at its turning points, and within
   * `tolerance` in between, if that is given.
   *
   * @example
   * ```ts
   * import { tfloat } from 'tempoint';
   *
   * const amps = tfloat('[0@2024-05-01 08:00, 10@2024-05-01 10:00]');
   * amps.mul(amps, { tolerance: 0.01 })?.valueAt('2024-05-01 09:00'); // 25
   * ```
   */
  mul<O extends number | TInt | TFloat>(other: O, options?: ToleranceOptions): ArithmeticResult<Self, O> {
    return resultOfArithmetic(arithmetic.multiply(this.block, other, toleranceOf(options)));
  }

  /**
   * The quotient, over time; of integers, truncated. It is exact at the instants, and within `tolerance` in between, if
   * that is given. It is an error if the divisor is ever zero.
   */
  div<O extends number | TInt | TFloat>(other: O, options?: ToleranceOptions): ArithmeticResult<Self, O> {
    return resultOfArithmetic(arithmetic.divide(this.block, other, toleranceOf(options)));
  }

  /** A number minus this value. */
  subFrom(minuend: number): Self {
    return this.like(certain(arithmetic.combineInto(this.block, minuend, BinaryOperator.Subtract)));
  }

  /** A number divided by this value. */
  divInto(dividend: number, options?: ToleranceOptions): Self {
    return this.like(certain(arithmetic.divideInto(this.block, dividend, toleranceOf(options))));
  }

  /** The absolute value, with an instant at each crossing of zero. */
  abs(): Self {
    return this.like(kernels.magnitude(this.block));
  }

  /** The absolute difference, over time. */
  tDistance<O extends number | TInt | TFloat>(other: O, options?: ToleranceOptions): ArithmeticResult<Self, O> {
    return resultOfArithmetic(arithmetic.absoluteDifference(this.block, other, toleranceOf(options)));
  }

  /** The least absolute difference. Null when they share no time. */
  nearestApproachDistance<O extends number | TInt | TFloat>(other: O): O extends number ? number : number | null {
    const least = arithmetic.absoluteDifference(this.block, other)?.minimum() ?? null;
    return least as O extends number ? number : number | null;
  }

  /** The change from each instant to the next. Null when there is none. */
  deltaValue(): Self | null {
    return this.like(kernels.changes(this.block, 0));
  }

  /**
   * The area under the curve, in value × `unit`: by default microseconds, as in MobilityDB.
   *
   * @example
   * ```ts
   * import { tfloat } from 'tempoint';
   *
   * const kilowatts = tfloat('[2@2024-05-01 08:00, 4@2024-05-01 10:00]');
   * kilowatts.integral('hours'); // 6
   * ```
   */
  integral(unit: TimeUnit = 'microseconds'): number {
    return arithmetic.integral(this.block, unit);
  }

  /**
   * The average, weighted by time. Of a value that lasts no time, the plain average of its instants.
   *
   * @example
   * ```ts
   * import { tfloat } from 'tempoint';
   *
   * const fuel = tfloat('[80@2024-05-01 08:00, 20@2024-05-01 14:00]');
   * fuel.twAvg(); // 50
   * ```
   */
  twAvg(): number {
    return kernels.timeWeightedAverage(this.block, 0);
  }

  /**
   * The plain average of the instants' values, which leans to the times when readings came often. `twAvg` is the average
   * over time.
   */
  avgValue(): number {
    return kernels.meanOfInstants(this.block, 0);
  }

  /** With a number added to every value. */
  shiftValue(by: number): Self {
    return this.like(certain(arithmetic.shiftValue(this.block, by)));
  }

  /** Stretched from its least value, so that the values span this width. A constant stays as it is. */
  scaleValue(width: number): Self {
    return this.like(arithmetic.scaleValue(this.block, width));
  }

  /** Shifted, and then stretched. */
  shiftScaleValue(by: number, width: number): Self {
    return this.like(arithmetic.scaleValue(certain(arithmetic.shiftValue(this.block, by)), width));
  }

  /** The range from the least value to the greatest. */
  abstract valueSpan(): IntSpan | FloatSpan;

  /** The box around its values and times. */
  tbox(): TBox {
    return new TBox(this.valueSpan(), this.timeSpan());
  }

  /** The box of each period of `spans`. */
  tboxes(): TBox[] {
    return this.splitEachNTboxes(1);
  }

  /** The box of each period of `splitNSpans`. */
  splitNTboxes(n: number): TBox[] {
    return ranges.tboxesOf(this.block, nPeriods(this.block, n));
  }

  /** The box of each period of `splitEachNSpans`. */
  splitEachNTboxes(n: number): TBox[] {
    return ranges.tboxesOf(this.block, periodsOfEachN(this.block, n));
  }

  /** The value while it is inside a box. */
  atTbox(box: TBox): Self | null {
    return this.like(atTbox(this.block, box));
  }

  /** The value while it is outside a box. */
  minusTbox(box: TBox): Self | null {
    return this.like(minusTbox(this.block, box));
  }

  /**
   * The time-weighted average in each bin of time, as a reading at the bin's start: a coarser curve, not a table of bins.
   * `statisticsByBin` of `tempoint/series` gives that table, with the time that each bin covers.
   */
  tprecision(duration: IntervalInput, options?: TimeBinOptions): TFloat {
    return wrapFloat(split.averageInBins(this.block, duration, options));
  }

  /** Its part in each bin of values that it reaches, in ascending order. */
  valueSplit(size: number, options?: GridOptions<number>): { span: SpanOf<Self>; part: Self }[] {
    return split.byValue(this.block, size, options, (part) => this.like(part)) as { span: SpanOf<Self>; part: Self }[];
  }

  /** Its part in each tile of values and time that it reaches, by time and then by value. */
  valueTimeSplit(
    size: number,
    duration: IntervalInput,
    options?: TileOptions<number>,
  ): { span: SpanOf<Self>; period: Period; part: Self }[] {
    const rows = split.byValueAndTime(this.block, size, duration, options, (part) => this.like(part));
    return rows as { span: SpanOf<Self>; period: Period; part: Self }[];
  }

  // Similarity, judged by the instants in order. The two need share no time.

  /** The discrete Fréchet distance: the least greatest difference when stepping through both. Quadratic in time. */
  frechetDistance(other: TInt | TFloat): number {
    return kernels.warpingDistance(this.block, numberOperand(other), false);
  }

  /** The least sum of differences when stepping through both. Quadratic in time. */
  dynTimeWarpDistance(other: TInt | TFloat): number {
    return kernels.warpingDistance(this.block, numberOperand(other), true);
  }

  /** The farthest that the value of an instant of either is from all those of the other. */
  hausdorffDistance(other: TInt | TFloat): number {
    return kernels.hausdorff(this.block, numberOperand(other));
  }

  /** The pairs of instants that give `frechetDistance`. */
  frechetDistancePath(other: TInt | TFloat): WarpingPath {
    return warpingPath(this.block, numberOperand(other), false);
  }

  /** The pairs of instants that give `dynTimeWarpDistance`. */
  dynTimeWarpPath(other: TInt | TFloat): WarpingPath {
    return warpingPath(this.block, numberOperand(other), true);
  }

  /** How many instants can be paired off in order, differing by at most `difference` and, if set, `tolerance` apart in time. */
  longestCommonSubsequence(other: TInt | TFloat, difference: number, options?: { tolerance?: IntervalInput }): number {
    const { tolerance } = optionsOf(options, ['tolerance']);
    return commonSubsequence(
      this.block,
      numberOperand(other),
      nonNegativeNumber(difference, 'a difference'),
      tolerance,
    );
  }
}
