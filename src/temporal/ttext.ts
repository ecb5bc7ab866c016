import * as kernels from '../../bindings/kernels.js';
import { BaseType, BinaryOperator } from '../../bindings/layout.js';
import { textset, type TextSet } from '../spans/text-set.js';
import { string } from '../base/arguments.js';
import { initcap, lowerCase, upperCase, withinStringLimit } from '../text/strings.js';
import { withoutUnusedText, withTexts } from './dictionaries.js';
import { TOrdered } from './layers/ordered.js';
import { blockIn, blockOf, wrap } from './registry.js';
import { define, parse } from './temporal-value.js';
import type { OnCommonTime, ReadOptions } from './types.js';

const joined = (first: string, second: string): string => withinStringLimit(() => first + second);

/** Text that changes over time. It compares by code point. */
export class TText extends TOrdered<string, TText, TextSet, TText> {
  /** @internal */
  private map(change: (text: string) => string): TText {
    const block = withoutUnusedText(this.block);
    return wrap(withTexts(block, block.dictionary.map(change)));
  }

  /** The values that it takes. */
  getValues(): TextSet {
    return textset(this.distinctValues());
  }

  /** With other text after it. */
  concat<O extends string | TText>(other: O): OnCommonTime<O, TText> {
    if (blockIn(other) === null) {
      const suffix = string(other);
      return this.map((text) => joined(text, suffix)) as never;
    }
    // The core pairs the indices of both as one number, and each pair that occurs is spelled out once.
    const second = blockOf(other, BaseType.Text);
    const radix = second.dictionary.length;
    const leading = kernels.combine(this.block, null, radix, BinaryOperator.Multiply, false, BaseType.Text);
    const pairs = leading && kernels.combine(leading, second, 0, BinaryOperator.Add, false, BaseType.Text);
    if (pairs === null) return null as never;
    const codes = Float64Array.from(kernels.distinctValues(pairs), (index) => pairs.value(index));
    const texts = Array.from(codes, (code) =>
      joined(this.block.dictionary[Math.floor(code / radix)], second.dictionary[code % radix]),
    );
    return wrap(withTexts(kernels.rankValues(pairs, codes), texts));
  }

  /** With other text before it. */
  prepend(prefix: string): TText {
    string(prefix);
    return this.map((text) => joined(prefix, text));
  }

  /** In lower case. */
  lower(): TText {
    return this.map(lowerCase);
  }

  /** In upper case. */
  upper(): TText {
    return this.map(upperCase);
  }

  /** With each word's first letter in upper case, and the others in lower case. */
  initcap(): TText {
    return this.map(initcap);
  }
}

define(BaseType.Text, TText);

/** Reads a `TText` from MobilityDB's text, such as `["moored"@2024-05-01, "under way"@2024-05-02]`. */
export function ttext(text: string, options?: ReadOptions): TText {
  return parse(BaseType.Text, text, options);
}
