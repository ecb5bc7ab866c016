import type { Block } from '../../bindings/block.js';
import { BaseType } from '../../bindings/layout.js';
import { withinStringLimit } from '../text/strings.js';

/** The core prints a text value as its index in quotes. This puts the text in its place. */
export function withWords(printed: string, block: Block, quote: (text: string) => string): string {
  if (block.baseType !== BaseType.Text) return printed;
  const quoted: string[] = [];
  return withinStringLimit(() =>
    printed.replace(/"(\d+)"/g, (_, index: number) => (quoted[index] ??= quote(block.dictionary[index]))),
  );
}
