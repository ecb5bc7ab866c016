import { invalid } from '../../bindings/error.js';
import * as kernels from '../../bindings/kernels.js';
import { BaseType, LOWER_INC, UnaryOperator, UPPER_INC } from '../../bindings/layout.js';
import {
  floatset,
  floatspan,
  floatspanset,
  type FloatSet,
  type FloatSpan,
  type FloatSpanSet,
} from '../spans/numbers.js';
import type { DegreesOptions } from '../base/angles.js';
import { optionalFlag, optionsOf } from '../base/arguments.js';
import { decimalPlaces } from '../text/numbers.js';
import { microsPer, type TimeUnit } from '../time/units.js';
import { FloatAnalysis } from './analysis/floats.js';
import { wrap, wrapOrNull } from './registry.js';
import { define, parse } from './temporal-value.js';
import type { TInt } from './tint.js';
import type { ReadOptions } from './types.js';

/**
 * A float that changes over time. Functions that are not linear, such as `floor` and `ln`, apply to the instants, and
 * the result keeps the interpolation, as in MobilityDB.
 */
export class TFloat extends FloatAnalysis<TFloat> {
  /** @internal */
  private map(operator: UnaryOperator, parameter = 0): TFloat {
    return wrap(kernels.mapValues(this.block, operator, parameter, BaseType.Float, 0));
  }

  /** The values that it takes, as ranges. */
  getValues(): FloatSpanSet {
    if (!this.block.isLinear) {
      return floatspanset(this.distinctValues().map((value) => floatspan(value, value, { upperInc: true })));
    }
    const ranges = kernels.valueRanges(this.block);
    return floatspanset(
      Array.from({ length: ranges.length / 3 }, (_, k) => {
        const [lower, upper, bounds] = ranges.subarray(3 * k);
        return floatspan(lower, upper, { lowerInc: (bounds & LOWER_INC) > 0, upperInc: (bounds & UPPER_INC) > 0 });
      }),
      { merge: true },
    );
  }

  /** The values of its instants. */
  valueSet(): FloatSet {
    return floatset(this.distinctValues());
  }

  /** The range from the least value to the greatest. It excludes one that occurs only at an excluded bound. */
  valueSpan(): FloatSpan {
    return this.block.isLinear
      ? this.getValues().span()
      : floatspan(this.minValue(), this.maxValue(), { upperInc: true });
  }

  /** The rate of change for each `unit`, by default a second, with its sign. It needs linear interpolation. */
  derivative(unit: TimeUnit = 'seconds'): TFloat | null {
    if (!this.block.isLinear) throw invalid(`A derivative needs linear interpolation, got ${this.interpolation}`);
    return wrapOrNull(kernels.changes(this.block, microsPer(unit)));
  }

  /** Rounded to a number of decimals, halves away from zero. */
  round(decimals = 0): TFloat {
    return this.map(UnaryOperator.Round, 10 ** decimalPlaces(decimals));
  }

  /** Rounded down. */
  floor(): TFloat {
    return this.map(UnaryOperator.Floor);
  }

  /** Rounded up. */
  ceil(): TFloat {
    return this.map(UnaryOperator.Ceil);
  }

  /** From radians to degrees; with `normalize`, to the range from 0 to 360. */
  degrees(options?: DegreesOptions): TFloat {
    return this.map(
      UnaryOperator.Degrees,
      +optionalFlag(optionsOf(options, ['normalize']).normalize, 'normalize', false),
    );
  }

  /** From degrees to radians. */
  radians(): TFloat {
    return this.map(UnaryOperator.Radians);
  }

  /** For an angle in degrees: at each instant, how far it has turned since the one before, the shorter way round. */
  angularDifference(): TFloat | null {
    return wrapOrNull(kernels.angularDifferences(this.block));
  }

  /** The natural logarithm. Every value must be above zero. */
  ln(): TFloat {
    return this.map(UnaryOperator.Ln);
  }

  /** The logarithm to base 10. Every value must be above zero. */
  log10(): TFloat {
    return this.map(UnaryOperator.Log10);
  }

  /** e to the power of the value. */
  exp(): TFloat {
    return this.map(UnaryOperator.Exp);
  }

  /** Truncated towards zero. It must not have linear interpolation. */
  toTInt(): TInt {
    if (this.block.isLinear) throw invalid('A TFloat with linear interpolation cannot become a TInt');
    return wrap(kernels.mapValues(this.block, UnaryOperator.Truncate, 0, BaseType.Int, 0));
  }
}

define(BaseType.Float, TFloat);

/** Reads a `TFloat` from MobilityDB's text, such as `[80@2024-05-01 08:00, 20@2024-05-01 14:00]`. */
export function tfloat(text: string, options?: ReadOptions): TFloat {
  return parse(BaseType.Float, text, options);
}
