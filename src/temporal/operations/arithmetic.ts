// Arithmetic and calculus on numbers, and logic on booleans.
import type { Block } from '../../../bindings/block.js';
import { expected, invalid } from '../../../bindings/error.js';
import * as kernels from '../../../bindings/kernels.js';
import { BaseType, BinaryOperator, Question, UnaryOperator } from '../../../bindings/layout.js';
import type { DegreesOptions } from '../../base/angles.js';
import { finiteNumber, flag, optionalFlag, optionsOf } from '../../base/arguments.js';
import { decimalPlaces } from '../../text/numbers.js';
import { formatISOTime } from '../../time/format-time.js';
import { microsPer, type TimeUnit } from '../../time/units.js';
import { definedTimes } from './access.js';
import { restrictToValues } from './compare.js';
import { checkLinear } from './create.js';
import { blockIn, blockOf, numberOperand } from './operand.js';
import { atTime } from './restrict-time.js';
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

export function divide(block: Block, divisor: unknown): Block | null {
  const quotient = combine(block, divisor, BinaryOperator.Divide);
  // Where the shared time ends on a crossing of zero, rounding can leave the divisor a hair from it.
  const zeros = typeof divisor === 'object' ? restrictToValues(numberOperand(divisor), 0, Question.At) : null;
  const shared = zeros && atTime(zeros, definedTimes(block));
  if (shared) throw invalid(`Division by zero at ${formatISOTime(shared.startTime)}`);
  return quotient;
}

export function combineBooleans(block: Block, operand: unknown, operator: BinaryOperator): Block | null {
  const second = blockIn(operand) && blockOf(operand, BaseType.Bool);
  return kernels.combine(block, second, second ? 0 : +flag(operand), operator, false, BaseType.Bool);
}

export const mapValues = (block: Block, operator: UnaryOperator, parameter = 0): Block =>
  kernels.mapValues(block, operator, parameter, block.baseType, block.srid);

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

export function absoluteDifference(block: Block, operand: unknown): Block | null {
  const difference = combine(block, operand, BinaryOperator.Subtract);
  return difference && kernels.magnitude(difference);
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
