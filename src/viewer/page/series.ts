import { thinForChart } from '../../series/thin.js';
import type { TFloat, TInt } from '../../temporal/index.js';
import { millisOf, type Stretch } from '../content.js';

/** A value as uPlot's columns: times in milliseconds, and values with `inGaps` where it has none. */
export function seriesOf(
  value: TFloat | TInt | null,
  inGaps: number | null = null,
  pixels = 2000,
): [number[], (number | null)[]] {
  if (value === null) return [[], []];
  const { block } = thinForChart(value, pixels);
  const times: number[] = [];
  const values: (number | null)[] = [];
  for (let sequence = 0; sequence < block.sequenceCount; sequence++) {
    const first = block.first(sequence);
    if (first > 0 && block.time(first - 1) < block.time(first)) {
      times.push(times[times.length - 1]);
      values.push(inGaps);
    }
    for (let i = first; i <= block.last(sequence); i++) {
      times.push(millisOf(block.time(i)));
      values.push(block.value(i));
    }
  }
  return [times, values];
}

/** The times between the sequences of a value. A discrete one has none. */
export function gapsOf({ block }: { block: TFloat['block'] }): Stretch[] {
  const gaps: Stretch[] = [];
  for (let sequence = 1; !block.isDiscrete && sequence < block.sequenceCount; sequence++) {
    const [from, to] = [block.time(block.first(sequence) - 1), block.time(block.first(sequence))];
    if (from < to) gaps.push([millisOf(from), millisOf(to)]);
  }
  return gaps;
}
