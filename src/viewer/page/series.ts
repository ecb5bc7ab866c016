import type { TFloat, TInt } from '../../temporal/index.js';
import { millisOf } from '../content.js';
import { stretchOf } from './scene.js';

/** More than a chart has pixels. */
const SLOTS = 2000;

/** Of each slot of time, the first, the least, the greatest and the last value: all that a chart can show of it. */
function* outline(times: Float64Array, values: Float64Array, slot: number): Generator<number> {
  for (let first = 0; first < times.length;) {
    let [least, greatest, next] = [first, first, first + 1];
    for (; next < times.length && times[next] < times[first] + slot; next++) {
      if (values[next] < values[least]) least = next;
      if (values[next] > values[greatest]) greatest = next;
    }
    yield* new Set([first, Math.min(least, greatest), Math.max(least, greatest), next - 1]);
    first = next;
  }
}

/** A stepwise value as uPlot's columns: times in milliseconds, and values with `inGaps` where it has none. */
export function seriesOf(value: TFloat | TInt | null, inGaps: number | null = null): [number[], (number | null)[]] {
  if (value === null) return [[], []];
  const [from, to] = stretchOf(value.timeSpan());
  const times: number[] = [];
  const values: (number | null)[] = [];
  for (const sequence of value.sequences()) {
    const columns = sequence.toColumns();
    const millis = Float64Array.from(columns.times, millisOf);
    const end = times.at(-1);
    if (end !== undefined && end < millis[0]) {
      times.push(end);
      values.push(inGaps);
    }
    for (const i of outline(millis, columns.values, (to - from) / SLOTS)) {
      times.push(millis[i]);
      values.push(columns.values[i]);
    }
  }
  return [times, values];
}
