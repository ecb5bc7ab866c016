// Puts blocks of one type together.
import type { Block } from '../../../bindings/block.js';
import { invalid } from '../../../bindings/error.js';
import * as kernels from '../../../bindings/kernels.js';
import { type BaseType, Interpolation, Subtype } from '../../../bindings/layout.js';
import { itemsOf } from '../../base/arguments.js';
import { interpolationOf } from './create.js';
import { comparable, withDictionary } from './dictionaries.js';
import { blockOf } from './operand.js';
import { checkSameSpace } from './values.js';

/** Blocks of one type, checked and coded so that they can go into one result. */
export function mergeable(blocks: readonly Block[]): readonly Block[] {
  for (const block of blocks) checkSameSpace(blocks[0], block);
  return comparable(blocks);
}

/** The blocks of some values that are to go into one result. */
export function partsOf(baseType: BaseType, values: Iterable<unknown>): readonly Block[] {
  const blocks = itemsOf(values, 'an array of temporal values').map((value) => blockOf(value, baseType));
  if (blocks.length === 0) throw invalid('Expected at least one temporal value, got none');
  return mergeable(blocks);
}

/** The interpolation of those blocks that are not discrete, which must agree. */
export function commonInterpolation(blocks: readonly Block[]): Interpolation {
  const linear = blocks.some((block) => block.isLinear);
  if (!blocks.some((block) => block.interpolation === Interpolation.Step)) {
    return linear ? Interpolation.Linear : Interpolation.Discrete;
  }
  if (linear) throw invalid("Step and linear values cannot go into one: give the steps setInterp('linear') first");
  return Interpolation.Step;
}

export function mergeParts(
  parts: readonly Block[],
  interpolation = commonInterpolation(parts),
  bridges = false,
): Block {
  const subtype = parts.reduce((widest, part) => Math.max(widest, part.subtype), Subtype.Instant);
  const mixed = interpolation !== Interpolation.Discrete && parts.some((part) => part.isDiscrete && part.count > 1);
  return withDictionary(
    kernels.mergeBlocks(parts, mixed ? Subtype.SequenceSet : subtype, interpolation, bridges),
    parts[0].dictionary,
  );
}

export function createSequenceSet(baseType: BaseType, sequences: Iterable<unknown>, normalize: boolean): Block {
  const parts = partsOf(baseType, sequences);
  const interpolation = commonInterpolation(parts) || interpolationOf(baseType, undefined);
  return withDictionary(kernels.concatenate(parts, interpolation, normalize), parts[0].dictionary);
}
