import { BaseType } from '../../bindings/layout.js';
import { type IntSet, intset, type IntSpan, type IntSpanSet } from '../spans/numbers.js';
import * as arithmetic from './operations/arithmetic.js';
import { parse } from './operations/create.js';
import type { ReadOptions } from './operations/options.js';
import * as ranges from './operations/ranges.js';
import { wrapFloat } from './registry.js';
import { define, made } from './temporal-value.js';
import type { TFloat } from './tfloat.js';
import { TNumber } from './tnumber.js';

/** A 32-bit integer that changes over time, in steps. A result that would overflow is an error. */
export class TInt extends TNumber<TInt> {
  /** The name of the type, by which TypeScript narrows a union of temporal values. */
  declare readonly type: 'tint';

  /** The values that it takes, as ranges. */
  getValues(): IntSpanSet {
    return ranges.intRanges(this.block);
  }

  /** The values that it takes. */
  valueSet(): IntSet {
    return intset(this.distinctValues());
  }

  /** The range from the least value to the greatest. */
  valueSpan(): IntSpan {
    return ranges.intRange(this.block);
  }

  /** The same steps as floats. */
  toTFloat(): TFloat {
    return wrapFloat(arithmetic.recast(this.block, BaseType.Float));
  }
}

define(BaseType.Int, TInt);

/** Reads a `TInt` from MobilityDB's text, such as `[1@2024-05-01, 2@2024-05-02]`. */
export function tint(text: string, options?: ReadOptions): TInt {
  return made(TInt, parse(BaseType.Int, text, options));
}
