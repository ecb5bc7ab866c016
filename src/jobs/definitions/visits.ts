import { nonNegativeNumber, optionsOf } from '../../base/arguments.js';
import type { Point } from '../../geometry/shape.js';
import { nonNegativeDuration } from '../../time/durations.js';
import type { IntervalInput } from '../../time/interval.js';
import { toMicros } from '../../time/timestamp.js';
import { inUnit } from '../../time/units.js';
import { visits } from '../../tracks/geofence/visits.js';
import type { MaxGap } from '../../tracks/silence.js';
import type { Track } from '../../tracks/track.js';
import { unitIn } from '../metres.js';
import { type Job, type Seam, type ShowZoneOptions, timeWriter } from './job.js';
import { ZONE_OPTIONS, type ZoneJobOptions, zonesOf } from './zones.js';

/** Settings for the job `visits`. */
export interface VisitsJobOptions extends ZoneJobOptions, ShowZoneOptions {
  /** Fixes farther apart in time are not joined. */
  maxGap?: MaxGap;
  /** Shorter visits do not count. */
  minDwell?: IntervalInput;
  /** A visit goes on while the track stays within this distance of the zone. */
  exitMargin?: number;
}

/** One unbroken stay of a track in a zone. */
export interface VisitRow {
  /** The id of the track. */
  trackId: string;
  /** The id of the zone. */
  zoneId: string;
  /** When it starts. */
  entry: string;
  /** When it ends. */
  exit: string;
  /** How long it lasts. */
  durationSeconds: number;
  /** Where it starts. */
  entryPoint: Point;
  /** Where it ends. */
  exitPoint: Point;
  /** False when the track starts in the zone, or is in it after a gap. */
  entered: boolean;
  /** False when the track ends in the zone, or has a gap there. */
  exited: boolean;
  /** Whether some of it falls in a silence, and so is a guess. Never when `maxGap` is given. */
  restsOnSilence: boolean;
  /** How much of it does. */
  silentSeconds: number;
}

/** A visit that is cut by the seam is the last of its zone before it, and the first after it. */
function joinRows(earlier: VisitRow[], later: VisitRow[], { fix }: Seam): VisitRow[] {
  const isAtSeam = (time: string): boolean => toMicros(time) === fix.path.block.startTime;
  const continuing = new Map(later.filter(({ entry }) => isAtSeam(entry)).map((row) => [row.zoneId, row]));
  const joined = earlier.map((row) => {
    const rest = !row.exited && isAtSeam(row.exit) && continuing.get(row.zoneId);
    if (!rest) return row;
    const { exit, exitPoint, exited } = rest;
    return {
      ...{ ...row, exit, exitPoint, exited },
      durationSeconds: inUnit(toMicros(exit) - toMicros(row.entry), 'seconds'),
      restsOnSilence: row.restsOnSilence || rest.restsOnSilence,
      silentSeconds: row.silentSeconds + rest.silentSeconds,
    };
  });
  return [...joined, ...later.filter((row) => continuing.get(row.zoneId) !== row)];
}

export const OPTIONS = [...ZONE_OPTIONS, 'maxGap', 'minDwell', 'exitMargin', 'showZone'] as const;

export function createJob(options: VisitsJobOptions): Job<Track, VisitRow> {
  const { maxGap, minDwell, exitMargin, showZone } = optionsOf(options, OPTIONS);
  if (minDwell !== undefined) nonNegativeDuration(minDwell, 'minDwell');
  if (exitMargin !== undefined) nonNegativeNumber(exitMargin, 'exitMargin');
  const [all, write] = [zonesOf(options), timeWriter(showZone)];
  // The reader has cut the tracks at their silences.
  const rules = {
    maxGap: maxGap === undefined ? undefined : Infinity,
    minDwell,
    exitMargin,
    timeUnit: 'seconds' as const,
  };

  function rowsOf(track: Track): VisitRow[] {
    const unit = unitIn(track.path.block, options.unit);
    return visits(track, all, { ...rules, unit }).map(
      ({ trackId, zoneId, entry, exit, duration, silentDuration, ...rest }) => ({
        trackId,
        zoneId,
        entry: write(entry),
        exit: write(exit),
        durationSeconds: duration,
        ...rest,
        silentSeconds: silentDuration,
      }),
    );
  }

  return {
    reads: 'paths',
    effort: 2,
    fields: {
      trackId: 'string',
      zoneId: 'string',
      entry: 'time',
      exit: 'time',
      durationSeconds: 'number',
      entryPoint: 'json',
      exitPoint: 'json',
      entered: 'boolean',
      exited: 'boolean',
      restsOnSilence: 'boolean',
      silentSeconds: 'number',
    },
    run: (tracks) => tracks.flatMap(rowsOf),
    join: (minDwell ?? exitMargin) === undefined ? joinRows : undefined,
  };
}
