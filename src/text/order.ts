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
  const dictionary = [...new Set(texts)].sort(compareText);
  const indexOf = new Map(dictionary.map((text, index) => [text, index]));
  return { dictionary, indices: Float64Array.from(texts, (text) => indexOf.get(text) as number) };
}
