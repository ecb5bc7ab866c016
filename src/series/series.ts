import { expected } from '../../bindings/error.js';
import { BaseType } from '../../bindings/layout.js';
import { string } from '../base/arguments.js';
import type { TFloat } from '../temporal/index.js';
import { blockIn, blockOf } from '../temporal/operations/operand.js';
import type { MaxGap } from '../tracks/silence.js';

/** The readings of one sensor. It is a plain object: make one with a literal, and change one with a spread. */
export interface Series {
  /** The station, device or other thing that has the sensor. Null if there is only one. */
  readonly id: string | null;
  /** What is measured: in a wide table, the name of the column. */
  readonly name: string;
  /** The value over time. A series that is read or built from readings keeps each of them as an instant. */
  readonly values: TFloat;
}

/** What a series is between its readings. */
export interface SeriesShapeOptions {
  /**
   * `linear`, the default, changes evenly from one reading to the next, and `step` holds each until the next. `discrete`
   * has no value in between, as for the tips of a rain gauge.
   */
  interpolation?: 'linear' | 'step' | 'discrete';
  /**
   * Readings further apart than this have a gap between them. The default, `'auto'`, is ten times the median interval
   * of each series and at least five minutes. `Infinity` joins them all.
   */
  maxGap?: MaxGap;
}

/** @internal A series as plain JavaScript may pass it, checked. */
export function checkedSeries(series: Series): Series {
  if (typeof series !== 'object' || series === null || blockIn(series) !== null)
    throw expected('a series as { id, name, values }', series);
  const { id = null, name, values } = series;
  blockOf(values, BaseType.Float);
  return {
    id: id === null ? null : string(id, "a series' id to be a string or null"),
    name: string(name, "a series' name to be a string"),
    values,
  };
}
