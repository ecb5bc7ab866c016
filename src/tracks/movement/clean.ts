// Dropping fixes, and those that are out of reach.
import type { Block } from '../../../bindings/block.js';
import * as kernels from '../../../bindings/kernels.js';
import { positiveNumber, type UnitInput, unitOf } from '../../base/arguments.js';
import { metresPerSecond, type SpeedUnit } from '../../geometry/units.js';
import { between } from '../../temporal/operations/restrict-time.js';
import { type Movement, Subject } from './subject.js';

/** @internal */
export function hasSameTimes(a: Block, b: Block): boolean {
  const times = b.times();
  return a.count === b.count && a.times().every((time, i) => time === times[i]);
}

/** @internal A measure that was taken at every fix loses the same instants. Any other is cut to the time that is left. */
export function withFixes<T extends Movement>(subject: Subject<T>, marks: Uint8Array): T {
  const { block } = subject;
  if (!marks.includes(0)) return subject.with(block, (measure) => measure);
  const path = kernels.keepMarked(block, marks);
  return subject.with(path, (measure) =>
    hasSameTimes(measure, block) ? kernels.keepMarked(measure, marks) : between(measure, path.startTime, path.endTime),
  );
}

/** Without the fewest fixes that must go for the speed over the ground to stay within a limit. The first may be one. */
export function dropSpeedOutliers<T extends Movement>(movement: T, maxSpeed: number, unit?: UnitInput<SpeedUnit>): T {
  const subject = new Subject(movement);
  const limit = positiveNumber(maxSpeed, 'a speed') * metresPerSecond(unitOf(unit), subject.block);
  return withFixes(subject, kernels.reachableFixes(subject.block, limit));
}
