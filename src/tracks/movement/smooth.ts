// Noisy fixes.
import { invalid } from '../../../bindings/error.js';
import * as kernels from '../../../bindings/track-kernels.js';
import { optionsOf, positiveNumber } from '../../base/arguments.js';
import { type DistanceUnit, metresPer } from '../../geometry/units.js';
import { type Movement, Subject } from './subject.js';

/** How noisy the fixes are, and how freely the point moves. Only the ratio of the two matters. */
export interface SmoothOptions {
  /** The standard deviation of a fix along each axis. 10 metres unless set. */
  positionNoise?: number;
  /** The standard deviation of the change in velocity over one second, in `unit` a second. 1 m/s unless set. */
  velocityNoise?: number;
  /** The unit of both. Metres unless set. */
  unit?: DistanceUnit;
}

/** With each fix moved to its most likely place, by a constant-velocity Kalman smoother. Times and measures stay. */
export function smooth<T extends Movement>(movement: T, options?: SmoothOptions): T {
  const subject = new Subject(movement);
  const metres = metresPer(optionsOf(options, ['positionNoise', 'velocityNoise', 'unit']).unit, subject.block);
  const { positionNoise = 10 / metres, velocityNoise = 1 / metres } = optionsOf(options);
  const ratio = positiveNumber(velocityNoise, 'velocityNoise') / positiveNumber(positionNoise, 'positionNoise');
  if (ratio > 1e30) throw invalid(`velocityNoise may be at most 1e30 times positionNoise, got ${ratio} times`);
  return subject.with(kernels.smoothPath(subject.block, ratio ** 2), (measure) => measure);
}
