// Jest and Vitest compare iterables item by item, before they look at any property. That is slow for a long value, and
// in Jest endless, since an instant's one item is itself. A set of Immutable.js is their exception: they compare its
// `size`, and ask whether the one `has` each item of the other. With the text as the size, the first step settles it.
import type { Block } from '../../bindings/block.js';
import { hasInstant } from './operations/identity.js';

interface Value {
  readonly block: Block;
  toJSON(): string;
}

function text(this: Value): string {
  return this.toJSON();
}

function has(this: Value, instant: unknown): boolean {
  return hasInstant(this.block, instant);
}

export function compareByText(prototype: Value): void {
  Object.defineProperties(prototype, {
    '@@__IMMUTABLE_SET__@@': { value: true },
    size: { get: text },
    has: { value: has },
  });
}
