import { describe, expected, invalid, located } from '../../bindings/error.js';
import * as core from '../../bindings/kernels.js';
import * as kernels from '../../bindings/series-kernels.js';
import { arrayLike, oneOf, optionsOf, string } from '../base/arguments.js';
import { isAngleName } from '../formats/column-names.js';
import { formatTime } from '../time/format-time.js';
import { settleRepeatedReadings } from '../time/repeated-hour.js';
import { type TimeInput, toMicros } from '../time/timestamp.js';
import { zoneOption } from '../time/zones.js';
import { assembleReadings, seriesShapeOf } from './assemble.js';
import type { Series, SeriesShapeOptions } from './series.js';

/** The readings of one sensor, as columns of equal length, in any order. */
export interface Readings {
  /** The station, device or other thing that has the sensor. */
  id?: string | null;
  /** What is measured. `value` unless set. */
  name?: string;
  /** Epoch milliseconds in a `Float64Array`, epoch microseconds in a `BigInt64Array`, or any times. */
  times: ArrayLike<TimeInput>;
  /** `null` and `undefined` are blanks, which are passed over. NaN is an error, since a failed sum or parse makes it. */
  values: ArrayLike<number | null | undefined>;
}

/** Settings for `seriesFromReadings`. */
export interface ReadingsOptions extends SeriesShapeOptions {
  /** Which of the readings at one time to keep, or `error` to refuse them. `first` by default. */
  repeats?: 'first' | 'last' | 'error';
  /** The zone of times in text that states none. UTC by default. */
  zone?: string;
}

/** Readings in the order given. */
interface Columns {
  times: BigInt64Array;
  values: Float64Array;
}

function microsOf(times: ArrayLike<TimeInput>, zone: string | undefined): BigInt64Array {
  if (times instanceof BigInt64Array) return times;
  if (times instanceof Float64Array) return kernels.microsOfMilliseconds(times);
  const micros = new BigInt64Array(times.length);
  let i = 0;
  try {
    for (; i < micros.length; i++) micros[i] = toMicros(times[i], zone);
  } catch {
    located(`times[${i}]`, () => toMicros(times[i], zone));
  }
  settleRepeatedReadings(micros, times, zone);
  return micros;
}

/** The readings that are not blank, checked. */
function columnsOf(times: BigInt64Array, given: Readings['values']): Columns {
  const values = new Float64Array(times.length);
  let count = 0;
  for (let i = 0; i < times.length; i++) {
    const value = given[i];
    if (value == null) continue;
    if (!Number.isFinite(value)) {
      throw expected(`values[${i}], at ${formatTime(times[i])}, to be a finite number, or null for a blank`, value);
    }
    values[count++] = value;
  }
  if (count === times.length) return { times, values };
  return { times: times.filter((_, i) => given[i] != null), values: values.subarray(0, count) };
}

function inOrder({ times, values }: Columns, repeats: ReadingsOptions['repeats']): Columns {
  const order = core.orderFixes(times, repeats === 'last');
  if (order === null) return { times, values };
  const kept = order.subarray(1, 1 + order[0]);
  if (repeats === 'error' && kept.length < times.length) {
    const repeat = order[1 + kept.length];
    const both = `${values[kept[order[2 + kept.length]]]} and ${values[repeat]}`;
    throw invalid(`The readings ${both} are both at ${formatTime(times[repeat])}`);
  }
  return {
    times: new BigInt64Array(kept.length).map((_, i) => times[kept[i]]),
    values: new Float64Array(kept.length).map((_, i) => values[kept[i]]),
  };
}

/**
 * Builds a series from readings in any order. It keeps every reading, and has a gap wherever they are too far apart.
 *
 * @example
 * ```ts
 * import { seriesFromReadings } from 'tempoint/series';
 *
 * const times = ['2024-05-01 08:00', '2024-05-01 09:00', '2024-05-01 10:00', '2024-05-01 18:00'];
 * const { values } = seriesFromReadings({ times, values: [10, null, 14, 20] }, { maxGap: '3 hours' });
 * values.valueAt('2024-05-01 09:00'); // 12
 * values.valueAt('2024-05-01 12:00'); // null
 * ```
 */
export function seriesFromReadings(readings: Readings, options?: ReadingsOptions): Series {
  if (typeof readings !== 'object' || readings === null) throw expected('readings as { times, values }', readings);
  const { id = null, name = 'value', times, values } = optionsOf(readings, ['id', 'name', 'times', 'values']);
  const { repeats = 'first', ...rest } = optionsOf(options, ['interpolation', 'maxGap', 'repeats', 'zone']);
  oneOf(repeats, ['first', 'last', 'error'], 'repeats');
  if (id !== null) string(id, 'id to be a string or null');
  const isAngle = isAngleName(string(name, 'name to be a string'));
  const shape = seriesShapeOf(isAngle && rest.interpolation === undefined ? { ...rest, interpolation: 'step' } : rest);
  const [{ length }, given] = [arrayLike(times, 'times'), arrayLike(values, 'values') as Readings['values']];
  if (given.length !== length) throw invalid(`Expected a value for each of the ${length} times, got ${given.length}`);

  const columns = inOrder(columnsOf(microsOf(times as Readings['times'], zoneOption(options)), given), repeats);
  const value = assembleReadings(columns.times, columns.values, shape);
  if (value === null) throw invalid(`The series ${describe(name)} has no readings`);
  return { id, name, values: value };
}
