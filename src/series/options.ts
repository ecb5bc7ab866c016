// The arguments that the functions of this folder share.
import type { Block } from '../../bindings/block.js';
import { invalid, overLimit } from '../../bindings/error.js';
import { BaseType } from '../../bindings/layout.js';
import { positiveNumber } from '../base/arguments.js';
import type { TFloat, TInt } from '../temporal/index.js';
// Loading the classes registers them for `wrap`.
import '../temporal/index.js';
import { blockIn, blockOf } from '../temporal/operations/operand.js';
import { microsPer, type TimeUnit } from '../time/units.js';

/** The time in an integral or a rate. */
export interface TimeUnitOptions {
  /** Seconds unless set: watts give joules, or with `hours` watt-hours. */
  timeUnit?: TimeUnit;
}

/** For a result that is a curve. It is exact at each of its instants, and has one at each reading. */
export interface CurveOptions {
  /**
   * How far the line between two instants may stray from the curve, in the units of the result. A smaller one adds
   * instants. By default it is a thousandth of the range that the result could span.
   */
  tolerance?: number;
}

/** Its square, times any duration, is a finite number. */
const MAX_MAGNITUDE = 1e100;

/** @internal The block of a `TFloat` or a `TInt`. */
export function numbersOf(value: TFloat | TInt): Block {
  if (blockIn((value as { values?: unknown } | null)?.values) !== null)
    throw invalid('Expected a TFloat or TInt, got a series: pass its values');
  return blockOf(value, BaseType.Float, BaseType.Int);
}

/** @internal The same, for sums and squares. */
export function summableOf(value: TFloat | TInt): Block {
  const block = numbersOf(value);
  const farthest = -block.minimum() > block.maximum() ? block.minimum() : block.maximum();
  if (Math.abs(farthest) <= MAX_MAGNITUDE) return block;
  const time = (value as TFloat).atValues(farthest)?.startTimestamp().toJSON();
  throw overLimit(`A value must be within ±${MAX_MAGNITUDE}, got ${farthest}${time ? ` at ${time}` : ''}`);
}

/** @internal The same, for what has no meaning without time between the readings. */
export function lastingOf(value: TFloat | TInt, what: string): Block {
  const block = summableOf(value);
  if (block.isDiscrete) throw invalid(`${what} needs linear or step interpolation, but the value is discrete`);
  return block;
}

/** @internal */
export const microsPerUnit = ({ timeUnit = 'seconds' }: TimeUnitOptions): number => microsPer(timeUnit);

/** @internal The kernels take 0 for their default. */
export const toleranceOf = ({ tolerance }: CurveOptions): number =>
  tolerance === undefined ? 0 : positiveNumber(tolerance, 'a tolerance');

/** @internal The kernels give NaN for what does not exist. */
export const orNull = (value: number): number | null => (Number.isNaN(value) ? null : value);
