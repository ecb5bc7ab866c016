// Reading, checking and changing the numbers in sets and spans.
import { expected, invalid } from '../../bindings/error.js';
import { degreesMap, type DegreesOptions } from '../base/angles.js';
import { int32 } from '../base/arguments.js';
import { decimalPlaces, roundTo } from '../text/numbers.js';
import type { Scanner } from '../text/scanner.js';
import type { Cuts } from './cuts.js';
import type { Kind, Scale } from './domain.js';

export interface NumberKind extends Kind {
  /** @internal */
  key: number;
  value: number;
  input: number;
  delta: number;
  unit: never;
}

type NumberMap = (value: number) => number;

// Adding zero turns -0 into 0.
export const floored: NumberMap = (value) => Math.floor(value) + 0;
export const ceiled: NumberMap = (value) => Math.ceil(value) + 0;
export const truncated: NumberMap = (value) => int32(Math.trunc(value));
export const unchanged: NumberMap = (value) => value;

export function rounder(decimals: number): NumberMap {
  decimalPlaces(decimals);
  return (value) => roundTo(value, decimals);
}

/** A span of floats may have no end, as in "30 and above". */
export function toBound(value: unknown): number {
  if (typeof value !== 'number' || Number.isNaN(value)) throw expected('a number', value);
  return value + 0;
}

export function readBound(scanner: Scanner): number {
  const infinity = scanner.match(/[+-]?inf(?:inity)?/iy);
  return infinity ? (infinity[0] === '-' ? -Infinity : Infinity) : scanner.number() + 0;
}

/** The canonical upper bound is one above the greatest value, and must be an integer too. */
export function withinInt32(cuts: Cuts<number>): Cuts<number> {
  int32(cuts.key(cuts.last), 'an excluded upper bound that is a 32-bit integer');
  return cuts;
}

/** @internal `check` refuses a number that is not of the type, and `fit` brings a fraction into it. */
export function arithmetic(
  check: (value: unknown) => number,
  fit: NumberMap,
): Pick<Scale<NumberKind>, 'toValue' | 'move' | 'shifter' | 'scaler' | 'measure'> {
  const move = (key: number, by: number, sign: number): number => {
    const moved = key + sign * check(by);
    return Number.isFinite(key) ? check(moved) : key;
  };
  return {
    toValue: unchanged,
    move,
    shifter: (_, by) => (key) => move(key, by, 1),
    scaler(lower, upper, width) {
      if (check(width) <= 0) throw expected('a width above zero', width);
      if (!Number.isFinite(upper - lower)) throw invalid(`The values from ${lower} to ${upper} have no width to scale`);
      return (key) => {
        if (key === lower) return lower;
        const end = check(lower + width);
        return key === upper ? end : Math.min(end, check(lower + fit(((key - lower) * width) / (upper - lower))));
      };
    },
    measure(cuts) {
      let total = 0;
      for (let k = 0; k < cuts.length; k += 2) {
        if (cuts.key(k + 1) !== cuts.key(k)) total += cuts.key(k + 1) - cuts.key(k);
      }
      return total;
    },
  };
}

/** Normalised degrees wrap around at a whole turn, so a span that crosses one has no image. */
export function risingDegrees(cuts: Cuts<number>, options?: DegreesOptions): NumberMap {
  const [map, plain] = [degreesMap(options), degreesMap()];
  const turnOf: NumberMap = (radians) => Math.round((plain(radians) - map(radians)) / 360);
  if (turnOf(cuts.key(0)) === turnOf(cuts.key(cuts.last))) return map;
  throw invalid(
    `The angles from ${cuts.key(0)} to ${cuts.key(cuts.last)} cross a whole turn, and cannot be normalised`,
  );
}
