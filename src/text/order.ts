import { overLimit } from '../../bindings/error.js';

/** V8's sets and maps end at 2^24 entries. */
const MAX_DISTINCT_TEXTS = 16_000_000;

/** Surrogates stand for code points above every other UTF-16 unit. */
const rank = (unit: number): number => (unit >= 0xd800 && unit < 0xe000 ? unit + 0x10000 : unit);

/** Orders strings by code point, whatever the locale. */
export function compareText(a: string, b: string): number {
  const shared = Math.min(a.length, b.length);
  for (let i = 0; i < shared; i++) {
    if (a.charCodeAt(i) !== b.charCodeAt(i)) return Math.sign(rank(a.charCodeAt(i)) - rank(b.charCodeAt(i)));
  }
  return Math.sign(a.length - b.length);
}

/** The distinct strings in order, and for each given string its index among them. */
export function dictionaryOf(texts: readonly string[]): { dictionary: string[]; indices: Float64Array } {
  const distinct = new Set<string>();
  for (const text of texts) {
    if (distinct.add(text).size > MAX_DISTINCT_TEXTS)
      throw overLimit(`Text may have at most ${MAX_DISTINCT_TEXTS} distinct strings`);
  }
  const dictionary = [...distinct].sort(compareText);
  const indexOf = new Map(dictionary.map((text, index) => [text, index]));
  return { dictionary, indices: Float64Array.from(texts, (text) => indexOf.get(text) as number) };
}
