// Arithmetic and calculus on numbers, and logic on booleans.
import type { Block } from '../../../bindings/block.js';
import { expected, invalid } from '../../../bindings/error.js';
import * as kernels from '../../../bindings/kernels.js';
import { BaseType, BinaryOperator, CurveKind, UnaryOperator } from '../../../bindings/layout.js';
import type { DegreesOptions } from '../../base/angles.js';
import { finiteNumber, flag, optionalFlag, optionsOf } from '../../base/arguments.js';
import { decimalPlaces } from '../../text/numbers.js';
import { microsPer, type TimeUnit } from '../../time/units.js';
import { checkLinear } from './create.js';
import { type Curve, follow } from './curves.js';
import { blockIn, blockOf, numberOperand } from './operand.js';
import { numberOf } from './values.js';

/** Null when the operand is temporal and shares no time with the block. */
export function combine(block: Block, operand: unknown, operator: BinaryOperator): Block | null {
  const second = typeof operand === 'object' && blockIn(operand) ? numberOperand(operand) : null;
  const constant = second ? 0 : numberOf(block.baseType, operand);
  const baseType = second?.baseType === BaseType.Float ? BaseType.Float : block.baseType;
  return kernels.combine(block, second, constant, operator, false, baseType);
}

/** With a number as the left operand. */
export const combineInto = (block: Block, left: number, operator: BinaryOperator): Block | null =>
  kernels.combine(block, null, numberOf(block.baseType, left), operator, true, block.baseType);

/** The function of a block and a number or another block. */
function curveOf(kind: CurveKind, first: Block, operand: unknown): Curve {
  const second = blockIn(operand);
  return { kind, first, second, fixed: second ? [] : [Number(operand)] };
}

export const multiply = (block: Block, factor: unknown, tolerance?: number): Block | null =>
  follow(combine(block, factor, BinaryOperator.Multiply), tolerance, curveOf(CurveKind.Product, block, factor));

export const divide = (block: Block, divisor: unknown, tolerance?: number): Block | null =>
  follow(combine(block, divisor, BinaryOperator.Divide), tolerance, curveOf(CurveKind.Quotient, block, divisor));

export const divideInto = (block: Block, dividend: number, tolerance?: number): Block | null =>
  follow(combineInto(block, dividend, BinaryOperator.Divide), tolerance, {
    ...curveOf(CurveKind.Quotient, block, dividend),
    reversed: true,
  });

export function combineBooleans(block: Block, operand: unknown, operator: BinaryOperator): Block | null {
  const second = blockIn(operand) && blockOf(operand, BaseType.Bool);
  return kernels.combine(block, second, second ? 0 : +flag(operand), operator, false, BaseType.Bool);
}

export const mapValues = (block: Block, operator: UnaryOperator, parameter = 0): Block =>
  kernels.mapValues(block, operator, parameter, block.baseType, block.srid);

export const ln = (block: Block, tolerance?: number): Block =>
  follow(mapValues(block, UnaryOperator.Ln), tolerance, { kind: CurveKind.Ln, first: block });

export const log10 = (block: Block, tolerance?: number): Block =>
  follow(mapValues(block, UnaryOperator.Log10), tolerance, { kind: CurveKind.Log10, first: block });

export const exp = (block: Block, tolerance?: number): Block =>
  follow(mapValues(block, UnaryOperator.Exp), tolerance, { kind: CurveKind.Exp, first: block });

export const round = (block: Block, decimals: number): Block =>
  mapValues(block, UnaryOperator.Round, 10 ** decimalPlaces(decimals));

export const toDegrees = (block: Block, options?: DegreesOptions): Block =>
  mapValues(
    block,
    UnaryOperator.Degrees,
    +optionalFlag(optionsOf(options, ['normalize']).normalize, 'normalize', false),
  );

/** The same numbers as another type. */
export const recast = (block: Block, baseType: BaseType): Block =>
  kernels.mapValues(block, UnaryOperator.Identity, 0, baseType, 0);

export function truncate(block: Block): Block {
  if (block.isLinear) throw invalid('A TFloat with linear interpolation cannot become a TInt');
  return kernels.mapValues(block, UnaryOperator.Truncate, 0, BaseType.Int, 0);
}

export function absoluteDifference(block: Block, operand: unknown, tolerance?: number): Block | null {
  const difference = combine(block, operand, BinaryOperator.Subtract);
  return difference && follow(kernels.magnitude(difference), tolerance, curveOf(CurveKind.Distance, block, operand));
}

export const shiftValue = (block: Block, by: number): Block | null =>
  combine(block, numberOf(block.baseType, by), BinaryOperator.Add);

export function scaleValue(block: Block, width: number): Block {
  if (!(numberOf(block.baseType, width) > 0)) throw expected('a width above zero', width);
  return block.minimum() === block.maximum() ? block : kernels.stretchValues(block, width);
}

export function derivative(block: Block, unit: TimeUnit): Block | null {
  checkLinear(block, 'A derivative');
  return kernels.changes(block, microsPer(unit));
}

export const integral = (block: Block, unit: TimeUnit): number =>
  finiteNumber(kernels.integral(block), 'an integral that a float can hold') / microsPer(unit);
