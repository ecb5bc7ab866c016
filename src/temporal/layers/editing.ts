import type { Block } from '../../../bindings/block.js';
import { invalid } from '../../../bindings/error.js';
import * as kernels from '../../../bindings/kernels.js';
import { Interpolation, Question, Subtype } from '../../../bindings/layout.js';
import { type TimesInput, toTimes } from '../../spans/periods.js';
import { optionalFlag, optionsOf } from '../../base/arguments.js';
import { formatTime } from '../../time/format-time.js';
import { addInterval, type IntervalInput, positiveIntervalMicros } from '../../time/interval.js';
import type { ZoneOptions } from '../../time/zones.js';
import { zoneOption } from '../../time/zones.js';
import { interpolationOf } from '../create.js';
import { commonInterpolation, mergeParts, partsOf } from '../merge.js';
import { boundsOf } from '../periods.js';
import { blockOf, wrap } from '../registry.js';
import type { AnyTemporal, InterpolationName } from '../types.js';
import { TemporalRestrictions } from './restrictions.js';

function checkAppends(block: Block, addition: Block): void {
  if (addition.startTime >= block.endTime) return;
  throw invalid(
    `What is appended must not start before ${formatTime(block.endTime)}, got ${formatTime(addition.startTime)}`,
  );
}

const connects = (options: { connect?: boolean } | undefined): boolean =>
  optionalFlag(optionsOf(options, ['connect']).connect, 'connect', true);

/** Changes to a temporal value. Each gives a new one, in time linear in its size. */
export abstract class TemporalEditing<Value, Self> extends TemporalRestrictions<Value, Self> {
  /** Moved in time. Days and months follow the calendar of `zone` from the start, and the duration stays. */
  shiftTime(by: IntervalInput, options?: ZoneOptions): Self {
    optionsOf(options, ['zone']);
    const { block } = this;
    const start = addInterval(block.startTime, by, zoneOption(options));
    return this.derive(kernels.stretchTimes(block, start, start + block.endTime - block.startTime));
  }

  /** Stretched from its start to last this long. An instant stays as it is. */
  scaleTime(duration: IntervalInput): Self {
    const start = this.block.startTime;
    positiveIntervalMicros(duration);
    return this.derive(kernels.stretchTimes(this.block, start, addInterval(start, duration)));
  }

  /** Moved in time, and then stretched. */
  shiftScaleTime(by: IntervalInput, duration: IntervalInput, options?: ZoneOptions): Self {
    return (this.shiftTime(by, options) as unknown as this).scaleTime(duration);
  }

  /**
   * With one more instant at the end. `interpolation` counts only when this is an instant itself. For a live feed use
   * `builder()`, which does not copy.
   */
  appendInstant(instant: Self, options?: { interpolation?: InterpolationName }): Self {
    const [block, addition] = partsOf(this.block.baseType, [this, instant]);
    if (addition.count > 1) throw invalid(`Expected an instant, got a value with ${addition.count} of them`);
    checkAppends(block, addition);
    const named = optionsOf(options, ['interpolation']).interpolation;
    const interpolation =
      block.subtype === Subtype.Instant ? interpolationOf(block.baseType, named) : block.interpolation;
    if (interpolation === Interpolation.Discrete || addition.startTime === block.endTime) {
      return wrap(mergeParts([block, addition], interpolation));
    }
    return this.derive(kernels.appendInstant(block, addition, interpolation), block);
  }

  /** With a sequence at the end, joined to the last one only if it continues it. */
  appendSequence(sequence: Self): Self {
    const parts = partsOf(this.block.baseType, [this, sequence]);
    checkAppends(parts[0], parts[1]);
    return wrap(mergeParts(parts));
  }

  /** The union of both. They may share only the ends of their sequences, and must agree there. */
  merge(other: Self): Self {
    return wrap(mergeParts(partsOf(this.block.baseType, [this, other])));
  }

  /**
   * Like `merge`, but what is inserted is connected to what comes before and after it, unless `connect` is false. An
   * excluded bound and a discrete sequence are never connected.
   */
  insert(other: Self, options?: { connect?: boolean }): Self {
    const parts = partsOf(this.block.baseType, [this, other]);
    const bridges = connects(options) && !parts.some((part) => part.isDiscrete && part.subtype !== Subtype.Instant);
    return wrap(mergeParts(parts, commonInterpolation(parts), bridges));
  }

  /** The other value wherever that is defined, and this one elsewhere. */
  update(other: Self): Self {
    partsOf(this.block.baseType, [this, other]);
    const rest = this.minusTime((other as unknown as this).getTime());
    return rest === null ? other : (rest as unknown as this).merge(other);
  }

  /**
   * Without some times, and with what is left connected: the instants at those times are dropped, as one drops outliers.
   * As in MobilityDB, a value with several sequences is instead cut at a period's bounds and bridged there, which
   * removes the gaps in that period. With `connect: false` this is `minusTime`.
   */
  deleteTime(time: TimesInput, options?: { connect?: boolean }): Self | null {
    const { block } = this;
    const times = toTimes(time);
    if (!connects(options) || block.isDiscrete) return this.minusTime(times);
    const [bounds, sides] = boundsOf(times);
    if (sides === null || block.sequenceCount === 1)
      return this.deriveOrNull(kernels.dropInstants(block, bounds, sides));
    const rest = kernels.minusPeriods(block, bounds, sides);
    return this.deriveOrNull(rest && kernels.bridgePeriods(rest, bounds, sides));
  }

  /**
   * Both values on their common time, with the same instants, which are all kept. With `crossings`, two values of one
   * type also get an instant wherever they meet in between. Null when they share no time.
   */
  synchronize<Other extends AnyTemporal>(other: Other, options?: { crossings?: boolean }): [Self, Other] | null {
    const second = blockOf(other);
    const crosses = optionalFlag(optionsOf(options, ['crossings']).crossings, 'crossings', false);
    const meetings = crosses ? this.whenEqual(other, false, Question.OverTime) : null;
    const pair = kernels.synchronize(this.block, second, meetings?.times() ?? new BigInt64Array(0));
    return pair.length === 0 ? null : [this.derive(pair[0]), this.derive(pair[1], second)];
  }
}
