import { describe, invalid, located } from '../../../bindings/error.js';
import { optionsOf, positiveNumber } from '../../base/arguments.js';
import { zoneOf } from '../../time/zones.js';
import { dailyReport } from '../../tracks/days.js';
import type { Track } from '../../tracks/track.js';
import { unitsPerMetre } from '../metres.js';
import { type Job, timeWriter } from './job.js';
import { EPISODE_OPTIONS, type EpisodeJobOptions, episodeRule } from './trips.js';
import { ZONE_OPTIONS, type ZoneJobOptions, zonesOf } from './zones.js';

/** Settings for the job `days`. */
export interface DaysJobOptions extends EpisodeJobOptions, ZoneJobOptions {
  /** The zone of times in the input that state none. Unless `showZone` is set, its days count. */
  zone?: string;
  /** Adds the time above this speed, in metres a second. */
  speedLimit?: number;
}

/** What one track did on one day. */
export interface DayRow {
  /** The id of the track. */
  trackId: string;
  /** The local date, such as `2024-05-01`. */
  day: string;
  /** When the day starts. */
  start: string;
  /** When it ends. */
  end: string;
  /** How many trips start on it. */
  trips: number;
  /** The distance covered on trips. One that passes midnight is divided there. */
  lengthMeters: number;
  /** The time on trips. */
  drivenSeconds: number;
  /** The time in stops. */
  stoppedSeconds: number;
  /** The time in unknown stretches. */
  unknownSeconds: number;
  /** With `speedLimit`, the time on legs that are faster. */
  aboveLimitSeconds?: number;
  /** With `zones`, the time in each that the track is in that day, by id. */
  secondsInZones?: Partial<Record<string, number>>;
}

export const OPTIONS = [...EPISODE_OPTIONS, ...ZONE_OPTIONS, 'zone', 'speedLimit'] as const;

export function createJob(options: DaysJobOptions): Job<Track, DayRow> {
  const { showZone, speedLimit } = optionsOf(options, OPTIONS);
  const [ruleFor, write, zone] = [episodeRule(options), timeWriter(showZone), showZone ?? options.zone];
  zoneOf(zone);
  if (speedLimit !== undefined) positiveNumber(speedLimit, 'a speed limit');
  const zones = options.zones === undefined ? undefined : zonesOf(options);
  const stray = (['idProperty', 'radius', 'edges'] as const).find((name) => !zones && options[name] !== undefined);
  if (stray) throw invalid(`The option ${stray} needs the option zones`);

  function rowsOf(track: Track): DayRow[] {
    const limit = speedLimit && speedLimit * unitsPerMetre(track.path.block);
    const rule = { ...ruleFor(track), zone, speedLimit: limit, zones };
    return located(`Track ${describe(track.id)}`, () => dailyReport(track, rule)).map((day) => ({
      trackId: day.trackId,
      day: day.day,
      start: write(day.start),
      end: write(day.end),
      trips: day.trips,
      lengthMeters: day.length,
      drivenSeconds: day.driven,
      stoppedSeconds: day.stopped,
      unknownSeconds: day.unknown,
      ...(speedLimit && { aboveLimitSeconds: day.aboveLimit }),
      ...(zones && { secondsInZones: day.inZones }),
    }));
  }

  return {
    reads: 'paths',
    effort: 2,
    readDefaults: { maxGap: 'auto' },
    fields: {
      trackId: 'string',
      day: 'string',
      start: 'time',
      end: 'time',
      trips: 'integer',
      lengthMeters: 'number',
      drivenSeconds: 'number',
      stoppedSeconds: 'number',
      unknownSeconds: 'number',
      ...(speedLimit && { aboveLimitSeconds: 'number' }),
      ...(zones && { secondsInZones: 'json' }),
    },
    run: (tracks) => tracks.flatMap(rowsOf),
  };
}
