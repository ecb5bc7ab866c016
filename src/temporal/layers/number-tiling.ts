import * as kernels from '../../../bindings/kernels.js';
import { BaseType } from '../../../bindings/layout.js';
import type { Period } from '../../spans/periods.js';
import { optionsOf } from '../../base/arguments.js';
import type { IntervalInput } from '../../time/interval.js';
import { NumberSimilarity } from '../analysis/numbers.js';
import { wrap } from '../registry.js';
import type { TFloat } from '../tfloat.js';
import { type GridOptions, numberGrid, split, type TileOptions, timeGridOf } from '../tiling/grid.js';
import { spanOfBin } from '../tiling/tiles.js';
import { type TimeBinOptions, TimeGrid } from '../tiling/time-grid.js';

/** The kind of span that holds the values of a `TInt` or a `TFloat`. */
type SpanOf<T> = T extends { valueSpan(): infer Span } ? Span : never;

/** Averaging in bins and splitting by value, for numbers. */
export abstract class NumberTiling<Self, Values, Peer> extends NumberSimilarity<Self, Values, Peer> {
  /** The time-weighted average in each bin of time, at the bin's start. */
  tprecision(duration: IntervalInput, options?: TimeBinOptions): TFloat {
    optionsOf(options, ['origin', 'zone']);
    return wrap(kernels.averageInBins(this.block, ...new TimeGrid(duration, options).binsFor(this.block)));
  }

  /** Its part in each bin of values that it reaches, in ascending order. */
  valueSplit(size: number, options?: GridOptions<number>): { span: SpanOf<Self>; part: Self }[] {
    optionsOf(options, ['origin']);
    const whole = this.block.baseType === BaseType.Int;
    return split(this.block, numberGrid(size, options, whole), null, (part, [lower], [upper]) => ({
      span: spanOfBin(lower, upper, whole) as SpanOf<Self>,
      part: wrap<Self>(part),
    }));
  }

  /** Its part in each tile of values and time that it reaches, by time and then by value. */
  valueTimeSplit(
    size: number,
    duration: IntervalInput,
    options?: TileOptions<number>,
  ): { span: SpanOf<Self>; period: Period; part: Self }[] {
    optionsOf(options, ['origin', 'timeOrigin', 'zone']);
    const whole = this.block.baseType === BaseType.Int;
    return split(
      this.block,
      numberGrid(size, options, whole),
      timeGridOf(duration, options),
      (part, [lower], [upper], period) => ({
        span: spanOfBin(lower, upper, whole) as SpanOf<Self>,
        period,
        part: wrap<Self>(part),
      }),
    );
  }
}
