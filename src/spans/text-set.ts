import { expected, notWithNew } from '../../bindings/error.js';
import { string } from '../base/arguments.js';
import type { BytesInput } from '../binary/bytes.js';
import { initcap, lowerCase, upperCase } from '../text/strings.js';
import type { Domain } from './domain.js';
import { makeSet, ValueSet } from './sets.js';
import { setFromWkb } from './wkb.js';

export interface TextKind {
  /** @internal */
  key: string;
  value: string;
  input: string;
  delta: never;
  unit: never;
  set: TextSet;
  span: never;
  spanSet: never;
}

const TEXTS: Domain<TextKind> = {
  names: { set: 'TextSet', span: '', spanSet: '' },
  isQuoted: true,
  toKey: (text) => string(text),
  toValue: (text) => text,
  read: (scanner) => scanner.string(',}'),
  format: (text) => text,
  set: (keys) => new TextSet(keys),
};

/** Distinct strings, in the order of their code points. */
export class TextSet extends ValueSet<TextKind> {
  /** @internal Unchecked: at least one, strictly rising. The array is kept. */
  constructor(values: readonly string[]) {
    if (!Array.isArray(values)) throw notWithNew('TextSet');
    super(TEXTS, values);
  }

  /** Reads MobilityDB's WKB, as bytes or hex. */
  static fromWKB(wkb: BytesInput): TextSet {
    return setFromWkb(TEXTS, wkb);
  }

  /** The set of what a function makes of each string, such as `text => text.toUpperCase()`. */
  map(change: (text: string) => string): TextSet {
    if (typeof change !== 'function') throw expected('a function', change);
    return this.mapKeys((text) => string(change(text)));
  }

  /** Each string in lower case. */
  lower(): TextSet {
    return this.mapKeys(lowerCase);
  }

  /** Each string in upper case. */
  upper(): TextSet {
    return this.mapKeys(upperCase);
  }

  /** Each string with its words capitalised. */
  initcap(): TextSet {
    return this.mapKeys(initcap);
  }
}

/** Makes a set of strings of its text, or of strings in any order. */
export function textset(input: string | Iterable<string>): TextSet {
  return makeSet(TEXTS, input);
}
