import { Question } from '../../bindings/layout.js';
import type { FloatSet, FloatSpan, FloatSpanSet, IntSet, IntSpan, IntSpanSet } from '../spans/numbers.js';
import type { TextSet } from '../spans/text-set.js';
import * as access from './operations/access.js';
import { restrictToValues, verdict, whenAtLeast, whenAtMost, whenGreater, whenLess } from './operations/compare.js';
import { onCommonTime, wrapBool } from './registry.js';
import type { TBool } from './tbool.js';
import { TemporalValue } from './temporal-value.js';
import type { TFloat } from './tfloat.js';
import type { TInt } from './tint.js';
import type { TText } from './ttext.js';
import type { OnCommonTime, TInstant } from './types.js';

/** Sets and ranges of numbers. */
export type NumberValues = IntSet | FloatSet | IntSpan | FloatSpan | IntSpanSet | FloatSpanSet;

/** The sets and ranges of a kind of value. */
type SetsOf<Value> = [Value] extends [number] ? NumberValues : TextSet;

/** The temporal values that can be compared with it. */
type PeerOf<Value> = [Value] extends [number] ? TInt | TFloat : TText;

/** A temporal value whose values have an order: a number or text. */
export abstract class TOrdered<Value, Self> extends TemporalValue<Value, Self> {
  /**
   * The value at the times when it is this one, or among these. A crossing has exactly the value that it crosses.
   *
   * @example
   * ```ts
   * import { floatspan, tfloat } from 'tempoint';
   *
   * const fuel = tfloat('[80@2024-05-01 08:00, 20@2024-05-01 14:00]');
   * fuel.atValues(floatspan(20, 50))?.duration('hours'); // 3
   * ```
   */
  atValues(values: Value | readonly Value[] | SetsOf<Value>): Self | null {
    return this.like(restrictToValues(this.block, values, Question.At));
  }

  /** The value at all other times. */
  minusValues(values: Value | readonly Value[] | SetsOf<Value>): Self | null {
    return this.like(restrictToValues(this.block, values, Question.Minus));
  }

  /** The least value, even at an excluded bound. */
  minValue(): Value {
    return access.valueOfLevel(this.block, this.block.minimum()) as Value;
  }

  /**
   * The greatest value, even at an excluded bound.
   *
   * @example
   * ```ts
   * import { tfloat } from 'tempoint';
   *
   * const fuel = tfloat('[80@2024-05-01 08:00, 20@2024-05-01 14:00]');
   * fuel.maxValue(); // 80
   * ```
   */
  maxValue(): Value {
    return access.valueOfLevel(this.block, this.block.maximum()) as Value;
  }

  /** The first instant that has the least value. */
  minInstant(): TInstant<Self> {
    return this.instant(access.firstInstantWith(this.block, this.block.minimum()));
  }

  /** The first instant that has the greatest value. */
  maxInstant(): TInstant<Self> {
    return this.instant(access.firstInstantWith(this.block, this.block.maximum()));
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

  /**
   * Whether it is less than the other at some time.
   *
   * @example
   * ```ts
   * import { tfloat } from 'tempoint';
   *
   * const fuel = tfloat('[80@2024-05-01 08:00, 20@2024-05-01 14:00]');
   * fuel.everLt(30); // true
   * ```
   */
  everLt<O extends Value | PeerOf<Value>>(other: O): OnCommonTime<O, boolean> {
    return onCommonTime(verdict(whenLess(this.block, other, Question.Ever)));
  }

  /** Whether it is at most the other at some time. */
  everLe<O extends Value | PeerOf<Value>>(other: O): OnCommonTime<O, boolean> {
    return onCommonTime(verdict(whenAtMost(this.block, other, Question.Ever)));
  }

  /** Whether it is greater than the other at some time. */
  everGt<O extends Value | PeerOf<Value>>(other: O): OnCommonTime<O, boolean> {
    return onCommonTime(verdict(whenGreater(this.block, other, Question.Ever)));
  }

  /** Whether it is at least the other at some time. */
  everGe<O extends Value | PeerOf<Value>>(other: O): OnCommonTime<O, boolean> {
    return onCommonTime(verdict(whenAtLeast(this.block, other, Question.Ever)));
  }

  /** Whether it is less than the other at every time. */
  alwaysLt<O extends Value | PeerOf<Value>>(other: O): OnCommonTime<O, boolean> {
    return onCommonTime(verdict(whenLess(this.block, other, Question.Always)));
  }

  /** Whether it is at most the other at every time. */
  alwaysLe<O extends Value | PeerOf<Value>>(other: O): OnCommonTime<O, boolean> {
    return onCommonTime(verdict(whenAtMost(this.block, other, Question.Always)));
  }

  /** Whether it is greater than the other at every time. */
  alwaysGt<O extends Value | PeerOf<Value>>(other: O): OnCommonTime<O, boolean> {
    return onCommonTime(verdict(whenGreater(this.block, other, Question.Always)));
  }

  /** Whether it is at least the other at every time. */
  alwaysGe<O extends Value | PeerOf<Value>>(other: O): OnCommonTime<O, boolean> {
    return onCommonTime(verdict(whenAtLeast(this.block, other, Question.Always)));
  }

  /**
   * Whether it is less than the other, over time.
   *
   * @example
   * ```ts
   * import { tfloat } from 'tempoint';
   *
   * const fuel = tfloat('[80@2024-05-01 08:00, 20@2024-05-01 14:00]');
   * fuel.tLt(30).whenTrue()?.duration('minutes'); // 60
   * ```
   */
  tLt<O extends Value | PeerOf<Value>>(other: O): OnCommonTime<O, TBool> {
    return onCommonTime(wrapBool(whenLess(this.block, other, Question.OverTime)));
  }

  /** Whether it is at most the other, over time. */
  tLe<O extends Value | PeerOf<Value>>(other: O): OnCommonTime<O, TBool> {
    return onCommonTime(wrapBool(whenAtMost(this.block, other, Question.OverTime)));
  }

  /** Whether it is greater than the other, over time. */
  tGt<O extends Value | PeerOf<Value>>(other: O): OnCommonTime<O, TBool> {
    return onCommonTime(wrapBool(whenGreater(this.block, other, Question.OverTime)));
  }

  /** Whether it is at least the other, over time. */
  tGe<O extends Value | PeerOf<Value>>(other: O): OnCommonTime<O, TBool> {
    return onCommonTime(wrapBool(whenAtLeast(this.block, other, Question.OverTime)));
  }
}
