// Equality, order and hashes of whole values.
import type { Block } from '../../../bindings/block.js';
import * as kernels from '../../../bindings/kernels.js';
import { comparable, textHashes } from './dictionaries.js';
import { blockIn, blockOf } from './operand.js';

export function compare(block: Block, other: unknown): number {
  const [a, b] = comparable([block, blockOf(other, block.baseType)]);
  return kernels.compareBlocks(a, b);
}

export const equals = (block: Block, other: unknown): boolean =>
  blockIn(other)?.baseType === block.baseType && compare(block, other) === 0;

export const hash = (block: Block): number =>
  kernels.hashBlock(block, block.dictionary.length > 0 ? textHashes(block.dictionary) : null);
