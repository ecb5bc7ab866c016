import { expected, invalid } from '../../bindings/error.js';
import * as kernels from '../../bindings/kernels.js';
import { BaseType, BinaryOperator } from '../../bindings/layout.js';
import { TBox } from '../boxes/tbox.js';
import {
  floatspan,
  intspan,
  type FloatSet,
  type FloatSpan,
  type FloatSpanSet,
  type IntSet,
  type IntSpan,
  type IntSpanSet,
} from '../spans/numbers.js';
import type { Period } from '../spans/periods.js';
import { finiteNumber } from '../base/arguments.js';
import { microsPer, type TimeUnit } from '../time/units.js';
import { NumberTiling } from './layers/number-tiling.js';
import { blockIn, blockOf, wrap, wrapOrNull } from './registry.js';
import { closed, nRuns, runsOfEachN } from './runs.js';
import type { TFloat } from './tfloat.js';
import type { TInt } from './tint.js';
import { numberOf } from './values.js';

/** Sets and ranges of numbers. */
export type NumberValues = IntSet | FloatSet | IntSpan | FloatSpan | IntSpanSet | FloatSpanSet;

/** The result of arithmetic: a `TFloat` if either operand is one, and null if they share no time. */
export type ArithmeticResult<Self, Operand> = Operand extends number
  ? Self
  : Operand extends TFloat
    ? TFloat | null
    : Self | null;

/** What `TInt` and `TFloat` share. */
export abstract class TNumber<Self> extends NumberTiling<Self, NumberValues, TInt | TFloat> {
  /** @internal */
  private combine(other: unknown, operator: BinaryOperator, reversed = false): never {
    const { block } = this;
    const second =
      !reversed && typeof other === 'object' && blockIn(other) ? blockOf(other, BaseType.Int, BaseType.Float) : null;
    const constant = second ? 0 : numberOf(block.baseType, other);
    const baseType = second?.baseType === BaseType.Float ? BaseType.Float : block.baseType;
    return wrapOrNull(kernels.combine(block, second, constant, operator, reversed, baseType)) as never;
  }

  /** The sum, over time. */
  add<O extends number | TInt | TFloat>(other: O): ArithmeticResult<Self, O> {
    return this.combine(other, BinaryOperator.Add);
  }

  /** The difference, over time. */
  sub<O extends number | TInt | TFloat>(other: O): ArithmeticResult<Self, O> {
    return this.combine(other, BinaryOperator.Subtract);
  }

  /** The product, over time. Of two linear values it is exact at their instants and at its turning points. */
  mul<O extends number | TInt | TFloat>(other: O): ArithmeticResult<Self, O> {
    return this.combine(other, BinaryOperator.Multiply);
  }

  /** The quotient, over time; of integers, truncated. It is an error if the divisor is ever zero. */
  div<O extends number | TInt | TFloat>(other: O): ArithmeticResult<Self, O> {
    const quotient: ArithmeticResult<Self, O> = this.combine(other, BinaryOperator.Divide);
    // Where the shared time ends on a crossing of zero, rounding can leave the divisor a hair from it.
    const zeros = typeof other === 'object' ? (other as TFloat).atValues(0)?.atTime(this.getTime()) : null;
    if (zeros) throw invalid(`Division by zero at ${zeros.startTimestamp().toJSON()}`);
    return quotient;
  }

  /** A number minus this value. */
  subFrom(minuend: number): Self {
    return this.combine(minuend, BinaryOperator.Subtract, true);
  }

  /** A number divided by this value. */
  divInto(dividend: number): Self {
    return this.combine(dividend, BinaryOperator.Divide, true);
  }

  /** The absolute value, with an instant at each crossing of zero. */
  abs(): Self {
    return wrap(kernels.magnitude(this.block));
  }

  /** The absolute difference, over time. */
  tDistance<O extends number | TInt | TFloat>(other: O): ArithmeticResult<Self, O> {
    return ((this.sub(other) as TFloat | null)?.abs() ?? null) as never;
  }

  /** The least absolute difference. Null when they share no time. */
  nearestApproachDistance<O extends number | TInt | TFloat>(other: O): O extends number ? number : number | null {
    return ((this.tDistance(other) as TFloat | null)?.minValue() ?? null) as never;
  }

  /** The change from each instant to the next. Null when there is none. */
  deltaValue(): Self | null {
    return wrapOrNull(kernels.changes(this.block, 0));
  }

  /** The area under the curve, in value × `unit`: by default microseconds, as in MobilityDB. */
  integral(unit: TimeUnit = 'microseconds'): number {
    return finiteNumber(kernels.integral(this.block), 'an integral that a float can hold') / microsPer(unit);
  }

  /** The average, weighted by time. Of a value that lasts no time, the plain average of its instants. */
  twAvg(): number {
    return kernels.timeWeightedAverage(this.block, 0);
  }

  /** The plain average of the instants' values. */
  avgValue(): number {
    return kernels.meanOfInstants(this.block, 0);
  }

  /** With a number added to every value. */
  shiftValue(by: number): Self {
    return this.add(numberOf(this.block.baseType, by));
  }

  /** Stretched from its least value, so that the values span this width. A constant stays as it is. */
  scaleValue(width: number): Self {
    const { block } = this;
    if (!(numberOf(block.baseType, width) > 0)) throw expected('a width above zero', width);
    if (block.minimum() === block.maximum()) return this as never;
    return wrap(kernels.stretchValues(block, width));
  }

  /** Shifted, and then stretched. */
  shiftScaleValue(by: number, width: number): Self {
    return (this.shiftValue(by) as unknown as this).scaleValue(width);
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
    return this.boxesOf(nRuns(this.block, n));
  }

  /** The box of each period of `splitEachNSpans`. */
  splitEachNTboxes(n: number): TBox[] {
    return this.boxesOf(runsOfEachN(this.block, n));
  }

  /** @internal */
  private boxesOf(runs: Period[]): TBox[] {
    return runs.map((run) => {
      const part = this.atTime(run) as unknown as this;
      const span = this.block.baseType === BaseType.Int ? intspan : floatspan;
      return new TBox(span(part.minValue(), part.maxValue(), { upperInc: true }), closed(run));
    });
  }

  /** The value while it is inside a box. */
  atTbox(box: TBox): Self | null {
    if (!(box instanceof TBox)) throw expected('a TBox', box);
    const during = (box.period ? this.atTime(box.period) : this) as this | null;
    return (during && box.valueSpan ? during.atValues(box.valueSpan) : during) as Self | null;
  }

  /** The value while it is outside a box. */
  minusTbox(box: TBox): Self | null {
    const inside = this.atTbox(box) as this | null;
    return inside === null ? (this as never) : this.minusTime(inside.getTime());
  }
}
