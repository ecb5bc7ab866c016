// From columns of readings to a series' value, for `seriesFromReadings` and the file readers.
import { blockFromColumns, sequenceEntry } from '../../bindings/columns.js';
import { invalid } from '../../bindings/error.js';
import { BaseType, Interpolation, Subtype } from '../../bindings/layout.js';
import { oneOf } from '../base/arguments.js';
import type { TFloat } from '../temporal/index.js';
// Loading the classes registers them for `wrap`.
import '../temporal/index.js';
import { wrapFloat } from '../temporal/registry.js';
import { type GapRule, gapRule, startsAfterSilences } from '../tracks/silence.js';
import type { SeriesShapeOptions } from './series.js';

export type { SeriesShapeOptions };

/** Checked `SeriesShapeOptions`. */
export interface SeriesShape {
  interpolation: Interpolation;
  gaps: GapRule;
}

const INTERPOLATIONS = { linear: Interpolation.Linear, step: Interpolation.Step, discrete: Interpolation.Discrete };

export function seriesShapeOf({ interpolation = 'linear', maxGap }: SeriesShapeOptions): SeriesShape {
  oneOf(interpolation, Object.keys(INTERPOLATIONS), 'interpolation');
  if (interpolation === 'discrete' && maxGap !== undefined)
    throw invalid('maxGap needs linear or step interpolation: discrete readings are never joined');
  return { interpolation: INTERPOLATIONS[interpolation], gaps: gapRule(maxGap === undefined ? 'auto' : maxGap) };
}

function withoutBlanks(times: BigInt64Array, values: Float64Array): [BigInt64Array, Float64Array] {
  if (!values.includes(NaN)) return [times, values];
  const [keptTimes, keptValues] = [new BigInt64Array(times.length), new Float64Array(times.length)];
  let count = 0;
  for (let i = 0; i < values.length; i++) {
    if (Number.isNaN(values[i])) continue;
    keptTimes[count] = times[i];
    keptValues[count++] = values[i];
  }
  return [keptTimes.subarray(0, count), keptValues.subarray(0, count)];
}

/** The value through the readings that are not NaN, whose times rise, or null if there are none. */
export function assembleReadings(allTimes: BigInt64Array, allValues: Float64Array, shape: SeriesShape): TFloat | null {
  const [times, values] = withoutBlanks(allTimes, allValues);
  if (times.length === 0) return null;
  const { interpolation, gaps } = shape;
  const starts = interpolation === Interpolation.Discrete ? [] : startsAfterSilences(times, [0], gaps);
  const sequences = Int32Array.from(starts, (first) => sequenceEntry(first, true, true));
  const subtype = starts.length > 1 ? Subtype.SequenceSet : Subtype.Sequence;
  const columns = { baseType: BaseType.Float, subtype, interpolation, srid: 0, times, values: [values], sequences };
  return wrapFloat(blockFromColumns(columns, false));
}
