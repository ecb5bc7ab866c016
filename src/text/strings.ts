/** Text in double quotes, as `Scanner.string` reads it. */
export const quoted = (text: string): string => `"${text.replace(/["\\]/g, '\\$&')}"`;

/** Each run of letters and digits with its first in upper case and the rest in lower. */
export function initcap(text: string): string {
  return text.replace(
    /([\p{L}\p{N}])([\p{L}\p{N}\p{M}]*)/gu,
    (_, first, rest) => first.toUpperCase() + rest.toLowerCase(),
  );
}
