import { OPEN_END, OPEN_START } from '../../assembly/series/fields.js';
import { invalid, located } from '../../bindings/error.js';
import * as kernels from '../../bindings/series-kernels.js';
import { finiteNumber, nonNegativeNumber, optionsOf } from '../base/arguments.js';
import type { TFloat, TInt } from '../temporal/index.js';
import { nonNegativeDuration } from '../time/durations.js';
import type { IntervalInput } from '../time/interval.js';
import { Timestamp } from '../time/timestamp.js';
import { lastingOf } from './options.js';

/** What raises an alarm. Give `above`, `below` or both. */
export interface AlarmOptions {
  /** An alarm starts when the value rises past this. */
  above?: number;
  /** An alarm starts when the value falls past this. */
  below?: number;
  /** How far back inside the limit the value must come to end the alarm, so that wavering raises only one. */
  margin?: number;
  /** Alarms that end sooner than this are left out. */
  minDuration?: IntervalInput;
}

/** A time during which a value was beyond a limit. A gap ends it, since nothing is known there. */
export interface Alarm {
  /** Which limit was passed. */
  readonly side: 'above' | 'below';
  /** When the value passed the limit. */
  readonly start: Timestamp;
  /** When it was back inside by the margin. */
  readonly end: Timestamp;
  /** From the start to the end. */
  readonly durationSeconds: number;
  /** The value furthest beyond the limit. */
  readonly peak: number;
  /** When the peak was first reached. */
  readonly peakTime: Timestamp;
  /** Whether the value was already beyond the limit when the readings began or resumed. */
  readonly openStart: boolean;
  /** Whether the alarm still stood when the readings ended or paused. */
  readonly openEnd: boolean;
}

/**
 * The times when a number is beyond a limit, in order, each with its peak. A line is cut where it crosses the limit.
 *
 * @example
 * ```ts
 * import { tfloat } from 'tempoint';
 * import { findAlarms } from 'tempoint/series';
 *
 * const fridge = tfloat('[4@2024-05-01 08:00, 12@2024-05-01 10:00, 4@2024-05-01 12:00]');
 * const [alarm] = findAlarms(fridge, { above: 8, margin: 2, minDuration: '30 minutes' });
 * alarm.durationSeconds; // 9000
 * alarm.peak; // 12
 * ```
 */
export function findAlarms(value: TFloat | TInt, options: AlarmOptions): Alarm[] {
  const block = lastingOf(value, 'An alarm');
  const { above, below, margin = 0, minDuration = 0 } = optionsOf(options, ['above', 'below', 'margin', 'minDuration']);
  if (above === undefined && below === undefined) throw invalid('An alarm needs a limit: give above, below or both');
  nonNegativeNumber(margin, 'a margin');
  const least = located('minDuration', () => nonNegativeDuration(minDuration, 'a duration'));
  const upper = above === undefined ? Infinity : finiteNumber(above, 'above to be a finite number');
  const lower = below === undefined ? -Infinity : finiteNumber(below, 'below to be a finite number');
  if (lower + margin > upper)
    throw invalid(`The limit above, ${upper}, must be no less than below plus the margin, ${lower + margin}`);

  const beyond = (side: Alarm['side'], sign: number, limit: number): Alarm[] => {
    if (!Number.isFinite(limit)) return [];
    const { times, floats, ints } = kernels.alarmsBeyond(block, sign, limit, limit - sign * margin, least);
    return Array.from(floats, (peak, k) => ({
      side,
      start: new Timestamp(times[3 * k]),
      end: new Timestamp(times[3 * k + 1]),
      durationSeconds: Number(times[3 * k + 1] - times[3 * k]) / 1e6,
      peak,
      peakTime: new Timestamp(times[3 * k + 2]),
      openStart: (ints[k] & OPEN_START) !== 0,
      openEnd: (ints[k] & OPEN_END) !== 0,
    }));
  };
  return [...beyond('above', 1, upper), ...beyond('below', -1, lower)].sort((a, b) => a.start.compare(b.start));
}
