import * as kernels from '../../../bindings/kernels.js';
import { Comparison, Question } from '../../../bindings/layout.js';
import { verdict, wrapOrNull } from '../registry.js';
import type { TBool } from '../tbool.js';
import type { OnCommonTime, TInstant } from '../types.js';
import { valueFrom } from '../values.js';
import { TScalar } from './scalar.js';

/** A temporal value whose values have an order: a number or text. `Peer` is what it can be compared with. */
export abstract class TOrdered<Value, Self, Values, Peer> extends TScalar<Value, Self, Values> {
  /** The least value, even at an excluded bound. */
  minValue(): Value {
    return valueFrom(this.block, { x: this.block.minimum(), y: 0, z: 0 }) as Value;
  }

  /** The greatest value, even at an excluded bound. */
  maxValue(): Value {
    return valueFrom(this.block, { x: this.block.maximum(), y: 0, z: 0 }) as Value;
  }

  /** The first instant that has the least value. */
  minInstant(): TInstant<Self> {
    return this.instantAt(kernels.firstInstantWith(this.block, this.block.minimum()));
  }

  /** The first instant that has the greatest value. */
  maxInstant(): TInstant<Self> {
    return this.instantAt(kernels.firstInstantWith(this.block, this.block.maximum()));
  }

  /** The value when it is least. Null when that is only at an excluded bound. */
  atMin(): Self | null {
    return this.atValues(this.minValue());
  }

  /** The value when it is greatest. Null when that is only at an excluded bound. */
  atMax(): Self | null {
    return this.atValues(this.maxValue());
  }

  /** The value when it is not least. */
  minusMin(): Self | null {
    return this.minusValues(this.minValue());
  }

  /** The value when it is not greatest. */
  minusMax(): Self | null {
    return this.minusValues(this.maxValue());
  }

  /** Whether it is less than the other at some time. */
  everLt<O extends Value | Peer>(other: O): OnCommonTime<O, boolean> {
    return verdict(this.whenCompares(other, Comparison.AtLeast, true, Question.Ever)) as never;
  }

  /** Whether it is at most the other at some time. */
  everLe<O extends Value | Peer>(other: O): OnCommonTime<O, boolean> {
    return verdict(this.whenCompares(other, Comparison.AtMost, false, Question.Ever)) as never;
  }

  /** Whether it is greater than the other at some time. */
  everGt<O extends Value | Peer>(other: O): OnCommonTime<O, boolean> {
    return verdict(this.whenCompares(other, Comparison.AtMost, true, Question.Ever)) as never;
  }

  /** Whether it is at least the other at some time. */
  everGe<O extends Value | Peer>(other: O): OnCommonTime<O, boolean> {
    return verdict(this.whenCompares(other, Comparison.AtLeast, false, Question.Ever)) as never;
  }

  /** Whether it is less than the other at every time. */
  alwaysLt<O extends Value | Peer>(other: O): OnCommonTime<O, boolean> {
    return verdict(this.whenCompares(other, Comparison.AtLeast, true, Question.Always)) as never;
  }

  /** Whether it is at most the other at every time. */
  alwaysLe<O extends Value | Peer>(other: O): OnCommonTime<O, boolean> {
    return verdict(this.whenCompares(other, Comparison.AtMost, false, Question.Always)) as never;
  }

  /** Whether it is greater than the other at every time. */
  alwaysGt<O extends Value | Peer>(other: O): OnCommonTime<O, boolean> {
    return verdict(this.whenCompares(other, Comparison.AtMost, true, Question.Always)) as never;
  }

  /** Whether it is at least the other at every time. */
  alwaysGe<O extends Value | Peer>(other: O): OnCommonTime<O, boolean> {
    return verdict(this.whenCompares(other, Comparison.AtLeast, false, Question.Always)) as never;
  }

  /** Whether it is less than the other, over time. */
  tLt<O extends Value | Peer>(other: O): OnCommonTime<O, TBool> {
    return wrapOrNull(this.whenCompares(other, Comparison.AtLeast, true, Question.OverTime)) as never;
  }

  /** Whether it is at most the other, over time. */
  tLe<O extends Value | Peer>(other: O): OnCommonTime<O, TBool> {
    return wrapOrNull(this.whenCompares(other, Comparison.AtMost, false, Question.OverTime)) as never;
  }

  /** Whether it is greater than the other, over time. */
  tGt<O extends Value | Peer>(other: O): OnCommonTime<O, TBool> {
    return wrapOrNull(this.whenCompares(other, Comparison.AtMost, true, Question.OverTime)) as never;
  }

  /** Whether it is at least the other, over time. */
  tGe<O extends Value | Peer>(other: O): OnCommonTime<O, TBool> {
    return wrapOrNull(this.whenCompares(other, Comparison.AtLeast, false, Question.OverTime)) as never;
  }
}
