// Changes to the strings of a text value.
import type { Block } from '../../../bindings/block.js';
import * as kernels from '../../../bindings/kernels.js';
import { BaseType, BinaryOperator } from '../../../bindings/layout.js';
import { string } from '../../base/arguments.js';
import { withinStringLimit } from '../../text/strings.js';
import { withTexts } from './dictionaries.js';
import { blockIn, blockOf } from './operand.js';

const joined = (first: string, second: string): string => withinStringLimit(() => first + second);

export const mapText = (block: Block, change: (text: string) => string): Block =>
  withTexts(block, block.dictionary.map(change));

export function prepend(block: Block, prefix: string): Block {
  string(prefix);
  return mapText(block, (text) => joined(prefix, text));
}

export function concat(block: Block, operand: unknown): Block | null {
  if (blockIn(operand) === null) {
    const suffix = string(operand);
    return mapText(block, (text) => joined(text, suffix));
  }
  // The core pairs the indices of both as one number, and each pair that occurs is spelled out once.
  const second = blockOf(operand, BaseType.Text);
  const radix = second.dictionary.length;
  const leading = kernels.combine(block, null, radix, BinaryOperator.Multiply, false, BaseType.Text);
  const pairs = leading && kernels.combine(leading, second, 0, BinaryOperator.Add, false, BaseType.Text);
  if (pairs === null) return null;
  const codes = Float64Array.from(kernels.distinctValues(pairs), (index) => pairs.value(index));
  const texts = Array.from(codes, (code) =>
    joined(block.dictionary[Math.floor(code / radix)], second.dictionary[code % radix]),
  );
  return withTexts(kernels.rankValues(pairs, codes), texts);
}
