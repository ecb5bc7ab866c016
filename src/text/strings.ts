import { overLimit, TempointError } from '../../bindings/error.js';

/** Text in double quotes, as `Scanner.string` reads it. */
export const quoted = (text: string): string => `"${text.replace(/["\\]/g, '\\$&')}"`;

/** Letter by letter, as PostgreSQL does it: one such as ß, whose other case is two letters, stays. */
function eachLetter(text: string, change: (letter: string) => string): string {
  return Array.from(text, (letter) => (change(letter).length === letter.length ? change(letter) : letter)).join('');
}

export const upperCase = (text: string): string => eachLetter(text, (letter) => letter.toUpperCase());
export const lowerCase = (text: string): string => eachLetter(text, (letter) => letter.toLowerCase());

/** Each run of letters and digits with its first in upper case and the rest in lower. */
export function initcap(text: string): string {
  return text.replace(/([\p{L}\p{N}])([\p{L}\p{N}\p{M}]*)/gu, (_, first, rest) => upperCase(first) + lowerCase(rest));
}

/** Runs a step that does nothing but make text. Each engine has its own longest string, and its own error for it. */
export function withinStringLimit<T>(make: () => T): T {
  try {
    return make();
  } catch (error) {
    throw error instanceof TempointError ? error : overLimit('The text would be longer than a string can be');
  }
}
