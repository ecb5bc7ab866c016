import * as kernels from '../../bindings/kernels.js';
import { BaseType, UnaryOperator } from '../../bindings/layout.js';
import { intset, intspan, intspanset, type IntSet, type IntSpan, type IntSpanSet } from '../spans/numbers.js';
import { wrap } from './registry.js';
import { define, parse } from './temporal-value.js';
import type { TFloat } from './tfloat.js';
import { TNumber } from './tnumber.js';
import type { ReadOptions } from './types.js';

const closed = (lower: number, upper: number): IntSpan => intspan(lower, upper, { upperInc: true });

/** A 32-bit integer that changes over time, in steps. A result that would overflow is an error. */
export class TInt extends TNumber<TInt> {
  /** The values that it takes, as ranges. */
  getValues(): IntSpanSet {
    return intspanset(this.distinctValues().map((value) => closed(value, value)));
  }

  /** The values that it takes. */
  valueSet(): IntSet {
    return intset(this.distinctValues());
  }

  /** The range from the least value to the greatest. */
  valueSpan(): IntSpan {
    return closed(this.minValue(), this.maxValue());
  }

  /** The same steps as floats. */
  toTFloat(): TFloat {
    return wrap(kernels.mapValues(this.block, UnaryOperator.Identity, 0, BaseType.Float, 0));
  }
}

define(BaseType.Int, TInt);

/** Reads a `TInt` from MobilityDB's text, such as `[1@2024-05-01, 2@2024-05-02]`. */
export function tint(text: string, options?: ReadOptions): TInt {
  return parse(BaseType.Int, text, options);
}
