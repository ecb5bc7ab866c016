import { BaseType } from '../../bindings/layout.js';
import { type TextSet, textset } from '../spans/text-set.js';
import { initcap, lowerCase, upperCase } from '../text/strings.js';
import { parse } from './operations/create.js';
import type { ReadOptions } from './operations/options.js';
import * as text from './operations/text.js';
import { onCommonTime } from './registry.js';
import { define, made } from './temporal-value.js';
import { TOrdered } from './tordered.js';
import type { OnCommonTime } from './types.js';

/** Text that changes over time. It compares by code point. */
export class TText extends TOrdered<string, TText> {
  /** The name of the type, by which TypeScript narrows a union of temporal values. */
  declare readonly type: 'ttext';

  /** The values that it takes. */
  getValues(): TextSet {
    return textset(this.distinctValues());
  }

  /** With other text after it. */
  concat<O extends string | TText>(other: O): OnCommonTime<O, TText> {
    return onCommonTime(this.like(text.concat(this.block, other)));
  }

  /** With other text before it. */
  prepend(prefix: string): TText {
    return this.like(text.prepend(this.block, prefix));
  }

  /** In lower case. */
  lower(): TText {
    return this.like(text.mapText(this.block, lowerCase));
  }

  /** In upper case. */
  upper(): TText {
    return this.like(text.mapText(this.block, upperCase));
  }

  /** With each word's first letter in upper case, and the others in lower case. */
  initcap(): TText {
    return this.like(text.mapText(this.block, initcap));
  }
}

define(BaseType.Text, TText);

/** Reads a `TText` from MobilityDB's text, such as `["moored"@2024-05-01, "under way"@2024-05-02]`. */
export function ttext(text: string, options?: ReadOptions): TText {
  return made(TText, parse(BaseType.Text, text, options));
}
