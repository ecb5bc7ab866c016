import type { Block } from '../../bindings/block.js';
import { overLimit } from '../../bindings/error.js';
import { BaseType } from '../../bindings/layout.js';

/** The core prints a text value as its index in quotes. This puts the text in its place. */
export function withWords(printed: string, block: Block, quote: (text: string) => string): string {
  if (block.baseType !== BaseType.Text) return printed;
  const quoted: string[] = [];
  try {
    return printed.replace(/"(\d+)"/g, (_, index: number) => (quoted[index] ??= quote(block.dictionary[index])));
  } catch {
    throw overLimit('The text would be longer than a string can be');
  }
}
