import { optionsOf } from '../../base/arguments.js';
import type { Point } from '../../geometry/shape.js';
import { visits } from '../../tracks/geofence/visits.js';
import type { Track } from '../../tracks/track.js';
import { type Job, type ShowZoneOptions, timeWriter } from './job.js';
import { ZONE_OPTIONS, type ZoneJobOptions, zonesOf } from './zones.js';

/** Settings for the job `visits`. */
export interface VisitsJobOptions extends ZoneJobOptions, ShowZoneOptions {}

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
}

export function createJob(options: VisitsJobOptions): Job<Track, VisitRow> {
  const { showZone } = optionsOf(options, [...ZONE_OPTIONS, 'showZone']);
  const [all, write] = [zonesOf(options), timeWriter(showZone)];
  const rowsOf = (track: Track): VisitRow[] =>
    visits(track, all, { timeUnit: 'seconds' }).map(({ trackId, zoneId, entry, exit, duration, ...ends }) => ({
      trackId,
      zoneId,
      entry: write(entry),
      exit: write(exit),
      durationSeconds: duration,
      ...ends,
    }));
  return {
    reads: 'paths',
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
    },
    run: (tracks) => tracks.flatMap(rowsOf),
  };
}
