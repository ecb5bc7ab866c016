import { BaseType, BinaryOperator, Question } from '../../bindings/layout.js';
import type { PeriodSet } from '../spans/periods.js';
import * as arithmetic from './operations/arithmetic.js';
import { restrictToValues } from './operations/compare.js';
import { parse } from './operations/create.js';
import type { ReadOptions } from './operations/options.js';
import { onCommonTime, wrapInt } from './registry.js';
import { define, made, TemporalValue } from './temporal-value.js';
import type { TInt } from './tint.js';
import type { OnCommonTime } from './types.js';

/** A boolean that changes over time. */
export class TBool extends TemporalValue<boolean, TBool> {
  /** The name of the type, by which TypeScript narrows a union of temporal values. */
  declare readonly type: 'tbool';

  /** True when both are. */
  and<O extends boolean | TBool>(other: O): OnCommonTime<O, TBool> {
    return onCommonTime(this.like(arithmetic.combineBooleans(this.block, other, BinaryOperator.Least)));
  }

  /** True when either is. */
  or<O extends boolean | TBool>(other: O): OnCommonTime<O, TBool> {
    return onCommonTime(this.like(arithmetic.combineBooleans(this.block, other, BinaryOperator.Greatest)));
  }

  /** True when this is false. */
  not(): TBool {
    return this.tEq(false);
  }

  /**
   * The times at which it is true.
   *
   * @example
   * ```ts
   * import { tbool } from 'tempoint';
   *
   * tbool('[t@2024-05-01 08:00, f@2024-05-01 09:00]').whenTrue()?.duration('hours'); // 1
   * ```
   */
  whenTrue(): PeriodSet | null {
    return this.atValues(true)?.getTime() ?? null;
  }

  /** The values that it takes: false before true. */
  getValues(): boolean[] {
    return this.distinctValues();
  }

  /** 1 for true and 0 for false. */
  toTInt(): TInt {
    return wrapInt(arithmetic.recast(this.block, BaseType.Int));
  }

  /** The value at the times when it is this one, or among these. */
  atValues(values: boolean | readonly boolean[]): TBool | null {
    return this.like(restrictToValues(this.block, values, Question.At));
  }

  /** The value at all other times. */
  minusValues(values: boolean | readonly boolean[]): TBool | null {
    return this.like(restrictToValues(this.block, values, Question.Minus));
  }
}

define(BaseType.Bool, TBool);

/** Reads a `TBool` from MobilityDB's text, such as `[t@2024-05-01, f@2024-05-02]`. */
export function tbool(text: string, options?: ReadOptions): TBool {
  return made(TBool, parse(BaseType.Bool, text, options));
}
