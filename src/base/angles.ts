// Angles as plain numbers.
import { finiteNumber, optionalFlag, optionsOf } from './arguments.js';

/** How radians become degrees. */
export interface DegreesOptions {
  /** Brings the result into [0, 360). */
  normalize?: boolean;
}

/** @internal The conversion that the options ask for. */
export function degreesMap(options?: DegreesOptions): (radians: number) => number {
  const normalize = optionalFlag(optionsOf(options, ['normalize']).normalize, 'normalize', false);
  return (radians) => {
    const degrees = finiteNumber(radians * (180 / Math.PI), 'degrees that a float can hold');
    return normalize ? (degrees < 0 ? (degrees % 360) + 360 : degrees) % 360 : degrees;
  };
}

/** @internal */
export const toRadians = (degrees: number): number => degrees * (Math.PI / 180);

/** The smaller angle between two directions, in degrees from 0 to 180. */
export function angularDifference(a: number, b: number): number {
  const turn = Math.abs((finiteNumber(a) % 360) - (finiteNumber(b) % 360)) % 360;
  return turn > 180 ? 360 - turn : turn;
}

/** The direction of the sum of unit vectors, in degrees from 0 to 360. NaN counts for nothing. */
export function meanDirection(degrees: Iterable<number>): number {
  let [east, north] = [0, 0];
  for (const one of degrees) {
    east += Math.sin(toRadians(one)) || 0;
    north += Math.cos(toRadians(one)) || 0;
  }
  return (Math.atan2(east, north) / toRadians(1) + 360) % 360;
}
