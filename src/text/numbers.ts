// Numbers as MobilityDB prints and rounds them.
import { expected } from '../../bindings/error.js';
import * as kernels from '../../bindings/kernels.js';

export const DEFAULT_DECIMALS = 15;

/** Checks a number of decimal places. `Infinity` keeps every digit. */
export function decimalPlaces(value: unknown): number {
  if (typeof value !== 'number' || !(value >= 0) || Math.floor(value) !== value) {
    throw expected('a whole number of decimals, zero or more', value);
  }
  return value;
}

/** A count of decimals for the core, which takes no `Infinity`. */
export const coreDecimals = (maxDecimals: number): number => Math.min(maxDecimals, 2 ** 31 - 1);

/** The shortest text of a number, rounded to `maxDecimals`; with an exponent outside 1e-8 to 1e15. */
export function formatNumber(value: number, maxDecimals = DEFAULT_DECIMALS): string {
  // Small integers are common, and need no call into the core.
  if (Object.is(value | 0, value) || !Number.isFinite(value)) return String(value);
  return kernels.numberText(value, coreDecimals(maxDecimals));
}

/** Rounds to a number of decimals, halves away from zero. */
export function roundTo(value: number, decimals: number): number {
  const scale = 10 ** decimals;
  const scaled = Math.abs(value) * scale;
  // From 2^53 on there is no fraction to round away. Adding zero turns -0 into 0.
  return scaled < 2 ** 53 ? (Math.sign(value) * Math.round(scaled)) / scale + 0 : value;
}
