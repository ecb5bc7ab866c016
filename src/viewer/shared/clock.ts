import { period } from '../../spans/periods.js';
import { TimeGrid } from '../../temporal/operations/time-grid.js';
import { intervalMicros } from '../../time/interval.js';
import { type Zone, zoneOf } from '../../time/zones.js';
import { millisOf, type Stretch } from '../content.js';

const DAY = 86_400_000;

const stepsOf = (
  unit: string,
  counts: number[],
  millis = Number(intervalMicros(`1 ${unit}`)) / 1000,
): [string, number][] => counts.map((count) => [`${count} ${unit}`, count * millis]);

/** The steps of an axis of time, each with its rough length. */
const STEPS = [
  ...stepsOf('milliseconds', [1, 2, 5, 10, 20, 50, 100, 200, 500]),
  ...stepsOf('seconds', [1, 2, 5, 10, 15, 30]),
  ...stepsOf('minutes', [1, 2, 5, 10, 15, 30]),
  ...stepsOf('hours', [1, 2, 3, 6, 12]),
  ...stepsOf('days', [1, 2, 4, 7, 14]),
  ...stepsOf('months', [1, 2, 3, 6], 30.4 * DAY),
  ...stepsOf('years', [1, 2, 5, 10, 20, 50, 100, 200, 500, 1000, 2000], 365 * DAY),
];

/** Times as a clock in one zone shows them, whatever the reader's own zone and locale. */
export class Clock {
  private readonly zone: string | undefined;
  private readonly offsetAt: Zone;

  constructor(zone?: string) {
    this.zone = zone;
    this.offsetAt = zoneOf(zone);
  }

  /** With its offset, which tells apart the two times that a clock shows when it is put back. */
  text(millis: number, withMillis = false): string {
    const offset = this.offsetAt(Math.floor(millis / 1000));
    const size = new Date(Math.abs(offset) * 1000).toISOString().slice(11, 16);
    const suffix = offset === 0 ? 'UTC' : `${offset < 0 ? '−' : '+'}${size}`;
    return `${this.reading(millis).slice(0, withMillis ? 23 : 19)} ${suffix}`;
  }

  /** At most about `most` round times of the zone's calendar, each with a label. */
  ticks([from, to]: Stretch, most: number): Map<number, string> {
    const [step, length] = STEPS.find(([, each]) => each * most >= to - from) ?? STEPS[STEPS.length - 1];
    const bins = new TimeGrid(step, { zone: this.zone }).cover(period(from, to, { upperInc: true }));
    const times = bins.map((bin) => millisOf(bin.lowerMicros)).filter((time) => time >= from);
    return new Map(times.map((time) => [time, this.label(time, length)]));
  }

  private label(time: number, step: number): string {
    const [date, clock] = this.reading(time).split(' ');
    if (step >= DAY || clock === '00:00:00.000') return date.slice(0, step > 300 * DAY ? 4 : step > 28 * DAY ? 7 : 10);
    return clock.slice(0, step < 1000 ? 12 : step < 60_000 ? 8 : 5);
  }

  private reading(millis: number): string {
    return new Date(millis + 1000 * this.offsetAt(Math.floor(millis / 1000)))
      .toISOString()
      .slice(0, 23)
      .replace('T', ' ');
  }
}

/** The years 1 to 9999, less a day at each end for any offset. */
const [EARLIEST, LATEST] = [Date.parse('0001-01-02T00:00Z'), Date.parse('9999-12-31T00:00Z')];

/** A stretch that an axis can show: a single time gets a minute on either side. */
export const withRoom = ([from, to]: Stretch): Stretch =>
  from < to ? [from, to] : [from < EARLIEST ? from : from - 60_000, to > LATEST ? to : to + 60_000];
