// Equality, order and hashes of whole values.
import type { Block } from '../../../bindings/block.js';
import * as kernels from '../../../bindings/kernels.js';
import { lastWhere } from '../../../bindings/search.js';
import { comparable, textHashes } from './dictionaries.js';
import { blockIn, blockOf } from './operand.js';
import { valueOfInstant } from './values.js';

export function compare(block: Block, other: unknown): number {
  const [a, b] = comparable([block, blockOf(other, block.baseType)]);
  return kernels.compareBlocks(a, b);
}

export const equals = (block: Block, other: unknown): boolean =>
  blockIn(other)?.baseType === block.baseType && compare(block, other) === 0;

export const hash = (block: Block): number =>
  kernels.hashBlock(block, block.dictionary.length > 0 ? textHashes(block.dictionary) : null);

/** Whether an instant is one of those that the block stores. */
export function hasInstant(block: Block, instant: unknown): boolean {
  const other = blockOf(instant, block.baseType);
  const [time, value] = [other.startTime, String(valueOfInstant(other, 0))];
  // Sequences that meet store several instants at one time.
  for (let i = lastWhere(block.count, (k) => block.time(k) <= time); i >= 0 && block.time(i) === time; i--) {
    if (String(valueOfInstant(block, i)) === value) return other.count === 1;
  }
  return false;
}
