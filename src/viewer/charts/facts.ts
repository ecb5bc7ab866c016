// What a chart says of its series, in words.
import { period } from '../../spans/periods.js';
import type { TFloat } from '../../temporal/index.js';
import type { ShownSeries, Stretch } from '../content.js';
import { howMany, inARow, toPrecisionOf } from '../page/labels.js';

export const partIn = (value: TFloat, [from, to]: Stretch): TFloat | null =>
  value.atTime(period(from, to, { upperInc: true }));

/** Never rounded to all or nothing. */
const percent = (share: number): string =>
  share > 1 - 1e-9 ? '100%' : share < 0.001 ? 'under 0.1%' : `${Math.floor(share * 1000 + 1e-6) / 10}%`;

/** Of the part of a series in view. A thinned one has lost its mean, but for that of the whole. */
export function factsOf(
  { readings, wholeMean }: ShownSeries,
  part: TFloat | null,
  [from, to]: Stretch,
  isWhole: boolean,
): string {
  if (part === null) return 'No readings in this time';
  const text = toPrecisionOf(part.maxValue() - part.minValue());
  const mean = wholeMean === undefined ? part.twAvg() : isWhole ? wholeMean : null;
  const covered = part.duration('milliseconds');
  return inARow([
    `min ${text(part.minValue())}`,
    ...(mean === null ? [] : [`mean ${text(mean)}`]),
    `max ${text(part.maxValue())}`,
    ...(covered > 0 ? [`covers ${percent(covered / (to - from))}`] : []),
    ...(isWhole ? [howMany(readings, 'reading')] : []),
    ...(wholeMean === undefined ? [] : ['thinned']),
  ]);
}
