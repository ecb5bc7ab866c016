import type { Block } from '../../../bindings/block.js';
import * as kernels from '../../../bindings/kernels.js';
import { Question, Subtype } from '../../../bindings/layout.js';
import { Period, type TimesInput, toTimes } from '../../spans/periods.js';
import { boundsOf } from '../periods.js';
import { verdict, wrapOrNull } from '../registry.js';
import type { TBool } from '../tbool.js';
import type { OnCommonTime, ValueInput } from '../types.js';
import { TemporalAccessors } from './accessors.js';

/** Restrictions to times, and the tests of equality. */
export abstract class TemporalRestrictions<Value, Self> extends TemporalAccessors<Value, Self> {
  /** @internal When the value equals an operand: a base value or a temporal one. */
  abstract whenEqual(operand: unknown, negated: boolean, question: Question): Block | null;

  /** The value at these times only. Timestamps give instants; periods give what lies in them. */
  atTime(time: TimesInput): Self | null {
    const { block } = this;
    const times = toTimes(time);
    if (times instanceof Period) {
      const { lowerMicros, upperMicros, lowerInc, upperInc } = times;
      return this.deriveOrNull(kernels.atPeriod(block, lowerMicros, upperMicros, lowerInc, upperInc));
    }
    const single = typeof times === 'bigint' || block.subtype === Subtype.Instant;
    const subtype = single ? Subtype.Instant : Subtype.SequenceSet;
    return this.deriveOrNull(kernels.atPeriods(block, ...boundsOf(times), subtype));
  }

  /** The value at all other times. */
  minusTime(time: TimesInput): Self | null {
    return this.deriveOrNull(kernels.minusPeriods(this.block, ...boundsOf(toTimes(time))));
  }

  /** Whether the value is defined at any of these times. */
  intersectsTime(time: TimesInput): boolean {
    return this.atTime(time) !== null;
  }

  /** Whether it equals the other at some time. */
  everEq<O extends ValueInput<Value> | Self>(other: O): OnCommonTime<O, boolean> {
    return verdict(this.whenEqual(other, false, Question.Ever)) as never;
  }

  /** Whether it differs from the other at some time. */
  everNe<O extends ValueInput<Value> | Self>(other: O): OnCommonTime<O, boolean> {
    return verdict(this.whenEqual(other, true, Question.Ever)) as never;
  }

  /** Whether it equals the other at every time. */
  alwaysEq<O extends ValueInput<Value> | Self>(other: O): OnCommonTime<O, boolean> {
    return verdict(this.whenEqual(other, false, Question.Always)) as never;
  }

  /** Whether it differs from the other at every time. */
  alwaysNe<O extends ValueInput<Value> | Self>(other: O): OnCommonTime<O, boolean> {
    return verdict(this.whenEqual(other, true, Question.Always)) as never;
  }

  /** Whether it equals the other, over time. */
  tEq<O extends ValueInput<Value> | Self>(other: O): OnCommonTime<O, TBool> {
    return wrapOrNull(this.whenEqual(other, false, Question.OverTime)) as never;
  }

  /** Whether it differs from the other, over time. */
  tNe<O extends ValueInput<Value> | Self>(other: O): OnCommonTime<O, TBool> {
    return wrapOrNull(this.whenEqual(other, true, Question.OverTime)) as never;
  }
}
