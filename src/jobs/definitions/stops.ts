import type { Block } from '../../../bindings/block.js';
import { oneOf, optionsOf, positiveNumber } from '../../base/arguments.js';
import type { Point } from '../../geometry/shape.js';
import { DISTANCE_UNITS, type DistanceUnit } from '../../geometry/units.js';
import { positiveDuration } from '../../time/durations.js';
import type { IntervalInput } from '../../time/interval.js';
import { toMicros } from '../../time/timestamp.js';
import { stopFigures, type StopOptions } from '../../tracks/movement/stops.js';
import type { Track } from '../../tracks/track.js';
import { unitIn } from '../metres.js';
import { type Job, type ShowZoneOptions, timeWriter } from './job.js';
import { fixAt } from './slices.js';

/** Settings for the job `stops`. */
export interface StopsJobOptions extends ShowZoneOptions {
  /** How far apart any two fixes of a stop may be. 100 by default. */
  diameter?: number;
  /** How long a stop must last. 5 minutes by default. */
  minDuration?: IntervalInput;
  /** The unit of the distances given. Metres by default. */
  unit?: DistanceUnit;
}

/** A stay in one place. */
export interface StopRow {
  /** The id of the track. */
  trackId: string;
  /** When it starts. */
  start: string;
  /** When it ends. */
  end: string;
  /** How long it lasts. */
  durationSeconds: number;
  /** Its mean position, weighted by time. */
  center: Point;
  /** How many fixes it has. */
  fixCount: number;
}

export const OPTIONS = ['diameter', 'minDuration', 'unit', 'showZone'] as const;

export function stopRule({ diameter = 100, minDuration = '5 minutes', unit }: StopsJobOptions): StopOptions {
  positiveNumber(diameter, 'a diameter');
  positiveDuration(minDuration, 'a least duration');
  if (unit !== undefined) oneOf(unit, DISTANCE_UNITS, 'the unit of distance');
  return { diameter, minDuration, unit };
}

/** Fixes after this time are too near the end of a stretch to show whether a stop starts at them. */
export const undecidedFrom = (block: Block, { minDuration }: StopOptions): bigint =>
  block.endTime - positiveDuration(minDuration, 'a least duration');

export function createJob(options: StopsJobOptions): Job<Track, StopRow> {
  const rule = stopRule(optionsOf(options, OPTIONS));
  const write = timeWriter(options.showZone);
  const rowsOf = ({ id, path }: Track): StopRow[] =>
    stopFigures(path.block, { ...rule, unit: unitIn(path.block, rule.unit) }).map(
      ({ start, end, duration, center, fixCount }) => ({
        trackId: id,
        start: write(start),
        end: write(end),
        durationSeconds: duration / 1000,
        center,
        fixCount,
      }),
    );
  return {
    reads: 'paths',
    fields: {
      trackId: 'string',
      start: 'time',
      end: 'time',
      durationSeconds: 'number',
      center: 'json',
      fixCount: 'integer',
    },
    run: (tracks) => tracks.flatMap(rowsOf),
    restart(rows, { path: { block } }) {
      // A stay that began after this fix may yet grow into a stop, and a stop that reaches it may go on.
      const undecided = block.time(Math.max(fixAt(block, undecidedFrom(block, rule)) - 1, 0));
      const open = rows.findIndex(({ end }) => toMicros(end) >= undecided);
      if (open < 0) return { settled: rows, from: undecided };
      const start = toMicros(rows[open].start);
      return { settled: rows.slice(0, open), from: start < undecided ? start : undecided };
    },
  };
}
