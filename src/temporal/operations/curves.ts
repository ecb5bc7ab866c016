// Results that are curves, and are stored as lines.
import type { Block } from '../../../bindings/block.js';
import { expected } from '../../../bindings/error.js';
import * as kernels from '../../../bindings/kernels.js';
import type { CurveKind } from '../../../bindings/layout.js';
import type { Packed } from '../../../bindings/packed.js';
import { finiteNumber, optionsOf, type UnitOptions } from '../../base/arguments.js';

/** How closely a result follows a curve. */
export interface ToleranceOptions {
  /** The most that the result may differ from the true curve at any time, in the result's unit. */
  tolerance?: number;
}

/** A unit, alone or with a tolerance. */
export type UnitAndTolerance<Unit> = Unit | (UnitOptions<Unit> & ToleranceOptions);

/** The function that a result draws. Its second operand is a block, a geometry, or fixed coordinates. */
export interface Curve {
  kind: CurveKind;
  first: Block;
  second?: Block | null;
  geometry?: Packed<'Prepared'>;
  fixed?: readonly number[];
  reversed?: boolean;
  unit?: number;
}

export function toleranceOf(options: ToleranceOptions | undefined): number | undefined {
  const { tolerance } = optionsOf(options, ['tolerance']);
  if (tolerance === undefined || finiteNumber(tolerance, 'a tolerance above zero') > 0) return tolerance;
  throw expected('a tolerance above zero', tolerance);
}

export function unitAndTolerance<Unit extends string>(
  input: UnitAndTolerance<Unit> | undefined,
): { unit?: Unit; tolerance?: number } {
  if (typeof input !== 'object') return { unit: input };
  const { unit, tolerance } = optionsOf(input, ['unit', 'tolerance']);
  return { unit, tolerance: toleranceOf({ tolerance }) };
}

/** A drawing of a curve, with as many more instants as keep it within the tolerance. */
export function follow<Drawn extends Block | null>(
  drawn: Drawn,
  tolerance: number | undefined,
  curve: Curve,
): Drawn | Block {
  if (tolerance === undefined || !drawn?.isLinear) return drawn;
  const { kind, first, second = null, geometry = null, fixed: [x = 0, y = 0, z = NaN] = [] } = curve;
  const { reversed = false, unit = 1 } = curve;
  return kernels.followCurve(drawn, tolerance, kind, first, second, geometry, x, y, z, reversed, unit);
}
