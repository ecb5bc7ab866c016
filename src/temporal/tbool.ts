import * as kernels from '../../bindings/kernels.js';
import { BaseType, BinaryOperator, UnaryOperator } from '../../bindings/layout.js';
import { type PeriodSet } from '../spans/periods.js';
import { flag } from '../base/arguments.js';
import { TScalar } from './layers/scalar.js';
import { blockIn, blockOf, wrap, wrapOrNull } from './registry.js';
import { define, parse } from './temporal-value.js';
import type { TInt } from './tint.js';
import type { OnCommonTime, ReadOptions } from './types.js';

/** A boolean that changes over time. */
export class TBool extends TScalar<boolean, TBool, never> {
  /** @internal */
  private combine(other: unknown, operator: BinaryOperator): TBool | null {
    const second = blockIn(other) && blockOf(other, BaseType.Bool);
    return wrapOrNull(kernels.combine(this.block, second, second ? 0 : +flag(other), operator, false, BaseType.Bool));
  }

  /** True when both are. */
  and<O extends boolean | TBool>(other: O): OnCommonTime<O, TBool> {
    return this.combine(other, BinaryOperator.Least) as never;
  }

  /** True when either is. */
  or<O extends boolean | TBool>(other: O): OnCommonTime<O, TBool> {
    return this.combine(other, BinaryOperator.Greatest) as never;
  }

  /** True when this is false. */
  not(): TBool {
    return this.tEq(false);
  }

  /** The times at which it is true. */
  whenTrue(): PeriodSet | null {
    return this.atValues(true)?.getTime() ?? null;
  }

  /** The values that it takes: false before true. */
  getValues(): boolean[] {
    return this.distinctValues();
  }

  /** 1 for true and 0 for false. */
  toTInt(): TInt {
    return wrap(kernels.mapValues(this.block, UnaryOperator.Identity, 0, BaseType.Int, 0));
  }
}

define(BaseType.Bool, TBool);

/** Reads a `TBool` from MobilityDB's text, such as `[t@2024-05-01, f@2024-05-02]`. */
export function tbool(text: string, options?: ReadOptions): TBool {
  return parse(BaseType.Bool, text, options);
}
