// Numbers as MobilityDB prints and rounds them.
import { expected } from '../../bindings/error.js';

export const DEFAULT_DECIMALS = 15;

/** Checks a number of decimal places. `Infinity` keeps every digit. */
export function decimalPlaces(value: unknown): number {
  if (typeof value !== 'number' || !(value >= 0) || Math.floor(value) !== value) {
    throw expected('a whole number of decimals, zero or more', value);
  }
  return value;
}

/** Adds one to the last digit of a decimal number's magnitude. */
function incremented(text: string): string {
  let last = text.length - 1;
  while (text[last] === '9' || text[last] === '.') last--;
  const zeros = text.slice(last + 1).replaceAll('9', '0');
  if (last < 0 || text[last] === '-') return `${text.slice(0, last + 1)}1${zeros}`;
  return text.slice(0, last) + String.fromCharCode(text.charCodeAt(last) + 1) + zeros;
}

/** Rounds a number's shortest decimal text, ties to even, and drops trailing zeros. */
function shortened(text: string, maxDecimals: number): string {
  const point = text.indexOf('.');
  const cut = point + 1 + maxDecimals;
  if (point < 0 || text.length <= cut) return text;
  const dropped = text.charCodeAt(cut) - 48;
  const isOdd = (text.charCodeAt(maxDecimals ? cut - 1 : point - 1) & 1) === 1;
  const roundsUp = dropped > 5 || (dropped === 5 && (text.length > cut + 1 || isOdd));
  const kept = roundsUp ? incremented(text.slice(0, cut)) : text;
  let end = roundsUp ? kept.length : cut;
  while (kept[end - 1] === '0') end--;
  const result = kept.slice(0, kept[end - 1] === '.' ? end - 1 : end);
  return result === '-0' ? '0' : result;
}

/** The shortest text of a finite number, rounded to `maxDecimals`; with an exponent outside 1e-8 to 1e15. */
export function formatNumber(value: number, maxDecimals = DEFAULT_DECIMALS): string {
  const size = Math.abs(value);
  if (size === 0 || (size >= 1e-6 && size < 1e15)) return shortened(String(value), maxDecimals);
  const [mantissa, exponent] = value.toExponential().split('e');
  if (size <= 1e-8 || size >= 1e15) return `${shortened(mantissa, maxDecimals)}e${exponent}`;
  const digits = '0'.repeat(-Number(exponent) - 1) + mantissa.replace(/\D/g, '');
  return shortened(`${value < 0 ? '-' : ''}0.${digits}`, maxDecimals);
}

/** Rounds to a number of decimals, halves away from zero. */
export function roundTo(value: number, decimals: number): number {
  const scale = 10 ** decimals;
  const scaled = Math.abs(value) * scale;
  // From 2^53 on there is no fraction to round away. Adding zero turns -0 into 0.
  return scaled < 2 ** 53 ? (Math.sign(value) * Math.round(scaled)) / scale + 0 : value;
}
