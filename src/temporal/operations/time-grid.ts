// Bins of time: of a fixed length, or on the clock and the calendar of a zone.
import type { Block } from '../../../bindings/block.js';
import { expected, overLimit } from '../../../bindings/error.js';
import { MAX_ROWS } from '../../../bindings/layout.js';
import { Period } from '../../spans/periods.js';
import { optionsOf } from '../../base/arguments.js';
import { floorDivide, MAX_MICROS, MIN_MICROS } from '../../time/calendar.js';
import { edgeAfter, edgeAtOrBefore, offsetAt } from '../../time/clock-bins.js';
import { applyInterval, type IntervalInput, toInterval } from '../../time/interval.js';
import { type Interval, MICROS_PER_DAY } from '../../time/read-interval.js';
import { sinceFirstReading } from '../../time/repeated-hour.js';
import { type TimeInput, toMicros } from '../../time/timestamp.js';
import { zoneOf, zoneOption, type ZoneOptions } from '../../time/zones.js';

/**
 * Where bins of time lie. Days, weeks, months and years follow the calendar of `zone`. Without an `origin`, bins that
 * divide a day, such as 6 hours, follow its clock. Any others have an exact length.
 */
export interface TimeBinOptions extends ZoneOptions {
  /** The start of one bin. By default midnight in `zone` on Monday 2000-01-03 or, for months, on 2000-01-01. */
  origin?: TimeInput;
}

/** What the core's `TimeBins` is made from. */
export type CoreBins = readonly [origin: bigint, step: bigint, edges: BigInt64Array | null];

/** 30.436875 days. */
const MICROS_PER_MEAN_MONTH = 2_629_746_000_000n;

/** Since 1980 every clock has changed by whole quarters of an hour, which moves no bin that divides those. */
const QUARTER_HOUR = 900_000_000n;
const START_OF_1980 = 315_532_800_000_000n;

export function checkRowCount(count: number | bigint): void {
  if (count > MAX_ROWS) throw overLimit(`That makes about ${count} bins or tiles, and the limit is ${MAX_ROWS}`);
}

/** A bin, less what lies outside the years 1 to 9999. */
export function periodOfBin(start: bigint, end: bigint): Period {
  return new Period(
    start < MIN_MICROS ? MIN_MICROS : start,
    end > MAX_MICROS ? MAX_MICROS : end,
    true,
    end > MAX_MICROS,
  );
}

/** Where the clock shows a reading twice, as when it goes back to midnight, the first of the two times. */
const firstReading = (time: bigint, zone: string | undefined): bigint =>
  time - BigInt(sinceFirstReading(time, zoneOf(zone)));

export class TimeGrid {
  private readonly interval: Interval;
  private readonly zone: string | undefined;
  private readonly origin: bigint;
  /** On a calendar, the mean length. */
  private readonly step: bigint;
  private readonly isCalendar: boolean;
  private readonly followsClock: boolean;

  constructor(duration: IntervalInput, options: TimeBinOptions | undefined) {
    const { months, days, micros } = (this.interval = toInterval(duration));
    const { origin = months === 0 ? '2000-01-03' : '2000-01-01' } = optionsOf(options);
    this.zone = zoneOption(options);
    this.origin = toMicros(origin, this.zone);
    this.step = BigInt(months) * MICROS_PER_MEAN_MONTH + BigInt(days) * MICROS_PER_DAY + micros;
    this.isCalendar = months !== 0 || (days !== 0 && this.zone !== undefined);
    if (this.step <= 0n || (this.isCalendar && (months < 0 || days < 0 || micros < 0n))) {
      throw expected('a duration above zero', duration);
    }
    if (this.step > MAX_MICROS - MIN_MICROS) throw expected('a duration under 9999 years', duration);
    const dividesDay = !this.isCalendar && this.step <= MICROS_PER_DAY && MICROS_PER_DAY % this.step === 0n;
    this.followsClock = dividesDay && this.zone !== undefined && options?.origin === undefined;
  }

  private start(index: bigint): bigint {
    if (!this.isCalendar || index === 0n) return this.origin + index * this.step;
    // Counting from the origin each time keeps the 31st from becoming the 28th for good.
    const { months, days, micros } = this.interval;
    const onCalendar = { months: months * Number(index), days: days * Number(index), micros: 0n };
    return firstReading(applyInterval(this.origin, onCalendar, this.zone), this.zone) + micros * index;
  }

  private indexOf(time: bigint): bigint {
    let index = floorDivide(time - this.origin, this.step);
    while (this.start(index) > time) index--;
    while (this.start(index + 1n) <= time) index++;
    return index;
  }

  /** Adds to `edges` those of the bins from one time to another. A day that a zone skipped has no bin. */
  private addEdges(edges: bigint[], from: bigint, to: bigint): bigint[] {
    if (this.followsClock) return this.addClockEdges(edges, from, to);
    const last = this.indexOf(to);
    const first = this.indexOf(from);
    checkRowCount(last - first + BigInt(edges.length || 1));
    for (let index = first; index <= last + 1n; index++) {
      const edge = this.start(index);
      if (edges.length === 0 || edge > edges[edges.length - 1]) edges.push(edge);
    }
    return edges;
  }

  private addClockEdges(edges: bigint[], from: bigint, to: bigint): bigint[] {
    checkRowCount((to - from) / this.step + BigInt(edges.length || 1));
    const zone = zoneOf(this.zone);
    if (edges.length === 0 || from > edges[edges.length - 1]) {
      const first = edgeAtOrBefore(zone, this.step, from);
      if (first !== edges.at(-1)) edges.push(first);
    }
    for (let edge = edges[edges.length - 1]; edge <= to;) edges.push((edge = edgeAfter(zone, this.step, edge)));
    return edges;
  }

  /** The bins that share some time with a period. */
  cover({ lowerMicros, upperMicros, upperInc }: Period): Period[] {
    const edges = this.addEdges([], lowerMicros, upperInc ? upperMicros : upperMicros - 1n);
    return edges.slice(1).map((end, k) => periodOfBin(edges[k], end));
  }

  /** On a calendar, only the bins that the block reaches are worked out. */
  binsFor(block: Block): CoreBins {
    const { step, followsClock } = this;
    if (!this.isCalendar && !followsClock) return [this.origin, step, null];
    if (followsClock && QUARTER_HOUR % step === 0n && block.startTime >= START_OF_1980) {
      return [-offsetAt(zoneOf(this.zone), block.startTime), step, null];
    }
    const edges: bigint[] = [];
    for (let sequence = 0; sequence < block.sequenceCount; sequence++) {
      const end = block.time(block.last(sequence));
      if (sequence === 0 || end >= edges[edges.length - 1])
        this.addEdges(edges, block.time(block.first(sequence)), end);
    }
    return [this.origin, this.step, BigInt64Array.from(edges)];
  }
}
