import type { Block } from '../../../bindings/block.js';
import * as kernels from '../../../bindings/kernels.js';
import * as trackKernels from '../../../bindings/track-kernels.js';
import { optionsOf, type UnitInput, unitOf } from '../../base/arguments.js';
import { positiveDuration } from '../../time/durations.js';
import type { IntervalInput } from '../../time/interval.js';
import { type TimeInput, toMicros } from '../../time/timestamp.js';
import { microsPer, type TimeUnit } from '../../time/units.js';
import { zoneOption } from '../../time/zones.js';
import { definedTimes } from '../../temporal/operations/access.js';
import { quantile } from './quantile.js';
import { type Movement, Subject } from './subject.js';
import { type CoreBins, TimeGrid } from '../../temporal/operations/time-grid.js';

/** The times from one fix to the next. */
export interface SamplingInterval {
  /** The shortest. */
  readonly min: number;
  /** The middle one. */
  readonly median: number;
  /** The average. */
  readonly mean: number;
  /** The longest. */
  readonly max: number;
}

/**
 * With one fix each step from the start, or in step with `origin`, and measures at the same times. Gaps stay gaps.
 * Null if the path is defined at none of those times. With a `zone`, the steps follow its clock, as those of `tsample` do.
 */
export function resample<T extends Movement>(
  movement: T,
  step: IntervalInput,
  options?: { origin?: TimeInput; zone?: string },
): T | null {
  const subject = new Subject(movement);
  const { origin } = optionsOf(options, ['origin', 'zone']);
  const zone = zoneOption(options);
  const bins: CoreBins =
    zone === undefined
      ? [origin === undefined ? subject.block.startTime : toMicros(origin), positiveDuration(step, 'a step'), null]
      : new TimeGrid(step, { origin, zone }).binsFor(subject.block);
  const sample = (block: Block | null): Block | null =>
    block && kernels.sampleAtBins(block, ...bins, block.interpolation, false);
  const path = sample(subject.block);
  if (path === null) return null;
  const { bounds, sides } = definedTimes(path);
  return subject.with(path, (measure) => sample(kernels.atPeriods(measure, bounds, sides, measure.subtype)));
}

/** How often there is a fix, by default in milliseconds. Gaps between sequences do not count. Null for lone fixes. */
export function samplingInterval(movement: Movement, unit?: UnitInput<TimeUnit>): SamplingInterval | null {
  const { block } = new Subject(movement);
  const micros = microsPer(unitOf(unit) ?? 'milliseconds');
  const sorted = trackKernels.betweenFixes(block, false).sort();
  if (sorted.length === 0) return null;
  const [min, median, max] = [0, 0.5, 1].map((share) => quantile(sorted, share) / micros);
  return { min, median, mean: sorted.reduce((sum, interval) => sum + interval) / sorted.length / micros, max };
}
