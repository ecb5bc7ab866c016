import type { TFloat, TInt } from '../../temporal/index.js';
import { millisOf } from '../content.js';

/** A stepwise value as uPlot's columns: times in milliseconds, and values with a null in each gap. */
export function seriesOf(value: TFloat | TInt | null): [number[], (number | null)[]] {
  const times: number[] = [];
  const values: (number | null)[] = [];
  for (const sequence of value?.sequences() ?? []) {
    const columns = sequence.toColumns();
    const end = times.at(-1);
    if (end !== undefined && end < millisOf(columns.times[0])) {
      times.push(end);
      values.push(null);
    }
    columns.times.forEach((time, i) => {
      times.push(millisOf(time));
      values.push(columns.values[i]);
    });
  }
  return [times, values];
}
