import { describe, located } from '../../../bindings/error.js';
import { nonNegativeNumber, optionalFlag, optionsOf } from '../../base/arguments.js';
import type { GeoJsonGeometry, Point } from '../../geometry/shape.js';
import { metresPer } from '../../geometry/units.js';
import { toMicros } from '../../time/timestamp.js';
import { type EpisodeFigures, type EpisodeOptions, episodes, findEpisodes } from '../../tracks/movement/episodes.js';
import { gapRule, type MaxGap } from '../../tracks/silence.js';
import type { Track } from '../../tracks/track.js';
import { unitIn } from '../metres.js';
import { type Job, timeWriter } from './job.js';
import { OPTIONS as STOP_OPTIONS, stopRule, type StopsJobOptions, undecidedFrom } from './stops.js';

/** What counts as a stop, as a trip and as a silence. */
export interface EpisodeJobOptions extends StopsJobOptions {
  /** A shorter trip counts as part of a stop. The `diameter` by default. */
  minLength?: number;
  /** The longest time between two fixes that is no silence. `'auto'` by default. */
  maxGap?: MaxGap;
}

/** Settings for the job `trips`. */
export interface TripsJobOptions extends EpisodeJobOptions {
  /** Whether each row gets its `geometry`. */
  withGeometry?: boolean;
}

/** A trip, a stop, or a stretch of which nothing is known. */
export interface EpisodeRow {
  /** The id of the track. */
  trackId: string;
  /** `unknown` is a silence after which the thing is somewhere else. */
  kind: 'trip' | 'stop' | 'unknown';
  /** When it starts, which is when the one before ends. */
  start: string;
  /** When it ends. */
  end: string;
  /** How long it lasts. */
  durationSeconds: number;
  /** The distance covered. Silences count for nothing. */
  lengthMeters: number;
  /** The straight way from its first fix to its last. */
  displacementMeters: number;
  /** Its length over its time outside silences. Null if it is all silence. */
  averageSpeedMetersPerSecond: number | null;
  /** The speed of its fastest leg that is no silence, or null. */
  maxSpeedMetersPerSecond: number | null;
  /** Where it starts. */
  from: Point;
  /** Where it ends. */
  to: Point;
  /** The mean position of a stop, weighted by time. Null for the other kinds. */
  center: Point | null;
  /** If asked for: a trip's line, a stop's centre, or the straight line across an unknown stretch. */
  geometry?: GeoJsonGeometry;
}

export const EPISODE_OPTIONS = [...STOP_OPTIONS, 'minLength', 'maxGap'] as const;

/** The rule for each track, in the unit of its coordinates, so that `unit` does not change the lengths found. */
export function episodeRule(options: EpisodeJobOptions): (track: Track) => EpisodeOptions {
  const { diameter, minDuration, unit } = stopRule(options);
  const { minLength = diameter, maxGap = 'auto' } = options;
  nonNegativeNumber(minLength, 'minLength');
  gapRule(maxGap);
  return ({ path: { block } }) => {
    const scale = metresPer(unitIn(block, unit), block);
    return { diameter: diameter * scale, minLength: minLength * scale, minDuration, maxGap, timeUnit: 'seconds' };
  };
}

export const OPTIONS = [...EPISODE_OPTIONS, 'withGeometry'] as const;

export function createJob(options: TripsJobOptions): Job<Track, EpisodeRow> {
  const ruleFor = episodeRule(optionsOf(options, OPTIONS));
  const withGeometry = optionalFlag(options.withGeometry, 'withGeometry', false);
  const write = timeWriter(options.showZone);
  const rowOf = (episode: EpisodeFigures): EpisodeRow => ({
    trackId: episode.trackId,
    kind: episode.kind,
    start: write(episode.start),
    end: write(episode.end),
    durationSeconds: episode.duration,
    lengthMeters: episode.length,
    displacementMeters: episode.displacement,
    averageSpeedMetersPerSecond: episode.meanSpeed,
    maxSpeedMetersPerSecond: episode.maxSpeed,
    from: episode.from,
    to: episode.to,
    center: episode.center,
  });
  const rowsOf = (track: Track): EpisodeRow[] =>
    located(`Track ${describe(track.id)}`, () =>
      withGeometry
        ? episodes(track, ruleFor(track)).map((episode) => ({
            ...rowOf(episode),
            geometry: episode.toGeoJSON().geometry,
          }))
        : findEpisodes(track, ruleFor(track)).figures.map(rowOf),
    );
  return {
    reads: 'paths',
    effort: withGeometry ? 6 : 1.5,
    readDefaults: { maxGap: 'auto' },
    fields: {
      trackId: 'string',
      kind: 'string',
      start: 'time',
      end: 'time',
      durationSeconds: 'number',
      lengthMeters: 'number',
      displacementMeters: 'number',
      averageSpeedMetersPerSecond: 'number',
      maxSpeedMetersPerSecond: 'number',
      from: 'json',
      to: 'json',
      center: 'json',
      ...(withGeometry && { geometry: 'json' }),
    },
    run: (tracks) => tracks.flatMap(rowsOf),
    restart(rows, stretch) {
      // What comes before a stop does not depend on what comes after its start.
      const undecided = undecidedFrom(stretch.path.block, ruleFor(stretch));
      const isSure = ({ kind, start }: EpisodeRow): boolean => kind === 'stop' && toMicros(start) < undecided;
      const open = Math.max(rows.map(isSure).lastIndexOf(true), 0);
      return {
        settled: rows.slice(0, open),
        from: open > 0 ? toMicros(rows[open].start) : stretch.path.block.startTime,
      };
    },
  };
}
