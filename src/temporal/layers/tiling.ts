import { invalid } from '../../../bindings/error.js';
import * as kernels from '../../../bindings/kernels.js';
import type { Period, PeriodSet } from '../../spans/periods.js';
import { optionsOf } from '../../base/arguments.js';
import type { IntervalInput } from '../../time/interval.js';
import { interpolationOf } from '../create.js';
import { gridOfValues, NO_GRID, split } from '../tiling/grid.js';
import { type TimeBinOptions, TimeGrid } from '../tiling/time-grid.js';
import type { InterpolationName } from '../types.js';
import { valueOfInstant } from '../values.js';
import { TemporalFormats } from './formats.js';

/** When to take samples, and how to connect them. */
export interface SampleOptions extends TimeBinOptions {
  /** Discrete unless set. Samples are never connected across a gap. */
  interpolation?: InterpolationName;
}

/** Sampling and splitting, for every type. */
export abstract class TemporalTiling<Value, Self> extends TemporalFormats<Value, Self> {
  /** The value at the start of each bin of time. Null if it is defined at none. */
  tsample(step: IntervalInput, options?: SampleOptions): Self | null {
    optionsOf(options, ['origin', 'zone', 'interpolation']);
    const { block } = this;
    const interpolation = interpolationOf(block.baseType, optionsOf(options).interpolation ?? 'discrete');
    return this.deriveOrNull(
      kernels.sampleAtBins(block, ...new TimeGrid(step, options).binsFor(block), interpolation, true),
    );
  }

  /** Its part in each bin of time where it is defined, in order. */
  timeSplit(duration: IntervalInput, options?: TimeBinOptions): { period: Period; part: Self }[] {
    optionsOf(options, ['origin', 'zone']);
    const timeGrid = new TimeGrid(duration, options);
    return split(this.block, NO_GRID, timeGrid, (part, _min, _max, period) => ({ period, part: this.derive(part) }));
  }

  /** Each value that it takes, in ascending order, with the times when it has it. It must not be linear. */
  unnest(): { value: Value; periods: PeriodSet }[] {
    const { block } = this;
    if (block.isLinear) throw invalid('A linear value takes endlessly many values, so it cannot be unnested');
    return split(block, gridOfValues(block.dims), null, (piece) => {
      const part = this.derive<this>(piece);
      return { value: valueOfInstant(part.block, 0) as Value, periods: part.getTime() };
    });
  }
}
