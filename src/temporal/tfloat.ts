import * as kernels from '../../bindings/kernels.js';
import { BaseType, UnaryOperator } from '../../bindings/layout.js';
import type { DegreesOptions } from '../base/angles.js';
import { nonNegativeNumber, refuseSurplus } from '../base/arguments.js';
import { type FloatSet, floatset, type FloatSpan, type FloatSpanSet } from '../spans/numbers.js';
import type { IntervalInput } from '../time/interval.js';
import type { TimeUnit } from '../time/units.js';
import * as arithmetic from './operations/arithmetic.js';
import { parse } from './operations/create.js';
import { type ToleranceOptions, toleranceOf } from './operations/curves.js';
import type { ReadOptions } from './operations/options.js';
import * as ranges from './operations/ranges.js';
import { apartInSpace, apartInTime, withinDistance } from './operations/simplify.js';
import { atStops } from './operations/stops.js';
import { wrapInt } from './registry.js';
import { define, made } from './temporal-value.js';
import type { TInt } from './tint.js';
import { TNumber } from './tnumber.js';

/**
 * A float that changes over time. Functions that are not linear, such as `floor` and `ln`, apply to the instants, and
 * the result keeps the interpolation, as in MobilityDB. Give `ln`, `log10` and `exp` a `tolerance` to follow their curve.
 */
export class TFloat extends TNumber<TFloat> {
  /** The name of the type, by which TypeScript narrows a union of temporal values. */
  declare readonly type: 'tfloat';

  /** The values that it takes, as ranges. */
  getValues(): FloatSpanSet {
    return ranges.floatRanges(this.block);
  }

  /** The values of its instants. */
  valueSet(): FloatSet {
    return floatset(this.distinctValues());
  }

  /** The range from the least value to the greatest. It excludes one that occurs only at an excluded bound. */
  valueSpan(): FloatSpan {
    return ranges.floatRange(this.block);
  }

  /**
   * The rate of change for each `unit`, by default a second, with its sign. It needs linear interpolation.
   *
   * @example
   * ```ts
   * import { tfloat } from 'tempoint';
   *
   * const fuel = tfloat('[80@2024-05-01 08:00, 20@2024-05-01 14:00]');
   * fuel.derivative('hours')?.minValue(); // -10
   * ```
   */
  derivative(unit: TimeUnit = 'seconds'): TFloat | null {
    return this.like(arithmetic.derivative(this.block, unit));
  }

  /** Rounded to a number of decimals, halves away from zero. */
  round(decimals = 0): TFloat {
    return this.like(arithmetic.round(this.block, decimals));
  }

  /** Rounded down. */
  floor(): TFloat {
    return this.like(arithmetic.mapValues(this.block, UnaryOperator.Floor));
  }

  /** Rounded up. */
  ceil(): TFloat {
    return this.like(arithmetic.mapValues(this.block, UnaryOperator.Ceil));
  }

  /** From radians to degrees; with `normalize`, to the range from 0 to 360, with a jump wherever a linear angle leaves it. */
  degrees(options?: DegreesOptions): TFloat {
    return this.like(arithmetic.toDegrees(this.block, options));
  }

  /** From degrees to radians. */
  radians(): TFloat {
    return this.like(arithmetic.mapValues(this.block, UnaryOperator.Radians));
  }

  /** For an angle in degrees: at each instant, how far it has turned since the one before, the shorter way round. */
  angularDifference(): TFloat | null {
    return this.like(kernels.angularDifferences(this.block));
  }

  /** The natural logarithm. Every value must be above zero. */
  ln(options?: ToleranceOptions): TFloat {
    return this.like(arithmetic.ln(this.block, toleranceOf(options)));
  }

  /** The logarithm to base 10. Every value must be above zero. */
  log10(options?: ToleranceOptions): TFloat {
    return this.like(arithmetic.log10(this.block, toleranceOf(options)));
  }

  /** e to the power of the value. */
  exp(options?: ToleranceOptions): TFloat {
    return this.like(arithmetic.exp(this.block, toleranceOf(options)));
  }

  /** Truncated towards zero. It must not have linear interpolation. */
  toTInt(): TInt {
    return wrapInt(arithmetic.truncate(this.block));
  }

  // Fewer instants. Only `minDistSimplify` changes a value that is not linear.

  /** With only the instants that it takes to stay within a difference of this value at every time. */
  douglasPeuckerSimplify(difference: number): TFloat {
    return this.like(withinDistance(this.block, difference, false));
  }

  /** Like `douglasPeuckerSimplify`, with the same bound, but it chooses instants in one pass from the start. */
  maxDistSimplify(difference: number): TFloat {
    return this.like(withinDistance(this.block, difference, true));
  }

  /** Without the instants that differ by at most this much from the last one kept. */
  minDistSimplify(difference: number): TFloat {
    return this.like(apartInSpace(this.block, difference));
  }

  /** Without the instants that come at most this long after the last one kept. */
  minTimeDeltaSimplify(duration: IntervalInput): TFloat {
    return this.like(apartInTime(this.block, duration));
  }

  /** The stretches that stay within a range of some width for a least duration. It needs linear interpolation. */
  stops(width = 0, minDuration: IntervalInput = 0): TFloat | null {
    return this.like(atStops(this.block, nonNegativeNumber(width, 'a width'), minDuration));
  }
}

define(BaseType.Float, TFloat);
refuseSurplus(TFloat.prototype, ['angularDifference']);

/** Reads a `TFloat` from MobilityDB's text, such as `[80@2024-05-01 08:00, 20@2024-05-01 14:00]`. */
export function tfloat(text: string, options?: ReadOptions): TFloat {
  return made(TFloat, parse(BaseType.Float, text, options));
}
