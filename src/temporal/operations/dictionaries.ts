// Text values hold indices into sorted dictionaries, so that the core can treat them as numbers.
import type { Block } from '../../../bindings/block.js';
import * as kernels from '../../../bindings/kernels.js';
import { BaseType } from '../../../bindings/layout.js';
import { lastWhere } from '../../../bindings/search.js';
import { compareText, dictionaryOf } from '../../text/order.js';

export function withDictionary(block: Block, dictionary: readonly string[]): Block {
  block.dictionary = dictionary;
  return block;
}

/** The block with each string of its dictionary replaced by the one at the same index. */
export function withTexts(block: Block, texts: readonly string[]): Block {
  const { dictionary, indices } = dictionaryOf(texts);
  return withDictionary(kernels.recode(block, indices), dictionary);
}

/** Blocks of one type whose numbers can be compared: text gets one dictionary. */
export function comparable(blocks: readonly Block[]): readonly Block[] {
  const [first] = blocks;
  if (first.baseType !== BaseType.Text || blocks.every((block) => block.dictionary === first.dictionary)) return blocks;
  const { dictionary, indices } = dictionaryOf(blocks.flatMap((block) => block.dictionary));
  let end = 0;
  return blocks.map((block) => {
    const codes = indices.subarray(end, (end += block.dictionary.length));
    return withDictionary(kernels.recode(block, codes), dictionary);
  });
}

/**
 * A kernel's result, with the strings that it indexes in the dictionary of `whole`. A part that is much the smaller
 * gets a dictionary of its own, so that it does not keep the others alive.
 */
export function partOf(whole: Block, part: Block): Block;
export function partOf(whole: Block, part: Block | null): Block | null;
export function partOf(whole: Block, part: Block | null): Block | null {
  const { dictionary } = whole;
  if (part === null || dictionary.length === 0) return part;
  part.dictionary = dictionary;
  const isSmall = part.count < dictionary.length || 2 * part.count <= whole.count;
  return isSmall && dictionary.length > 1 ? withoutUnusedText(part) : part;
}

function withoutUnusedText(block: Block): Block {
  const used = Array.from(kernels.distinctValues(block), (index) => block.value(index));
  return withDictionary(
    kernels.rankValues(block, Float64Array.from(used)),
    used.map((code) => block.dictionary[code]),
  );
}

/** The index of a string in the dictionary, or halfway between those of its neighbours. */
export function rankOfText(dictionary: readonly string[], text: string): number {
  const index = lastWhere(dictionary.length, (k) => compareText(dictionary[k], text) <= 0);
  return index + compareText(text, dictionary[index]) / 2;
}

/** FNV-1a of each string. */
export function textHashes(dictionary: readonly string[]): Float64Array {
  return Float64Array.from(dictionary, (text) => {
    let hash = 0x811c9dc5;
    for (let i = 0; i < text.length; i++) hash = Math.imul(hash ^ text.charCodeAt(i), 0x01000193);
    return hash;
  });
}
