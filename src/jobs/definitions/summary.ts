import { nonNegativeNumber, optionalFlag, optionsOf } from '../../base/arguments.js';
import type { GeoJsonGeometry } from '../../geometry/shape.js';
import type { Track } from '../../tracks/track.js';
import { type Job, type ShowZoneOptions, timeWriter } from './job.js';

/** Settings for the job `summary`. */
export interface SummaryJobOptions extends ShowZoneOptions {
  /** The speed above which a track is moving, in metres a second. 0.5 by default. */
  moving?: number;
  /** Whether each row gets its `geometry`. */
  withGeometry?: boolean;
}

/** One track in all. */
export interface SummaryRow {
  /** The id of the track. */
  id: string;
  /** How many fixes it has. */
  fixes: number;
  /** The time of the first. */
  start: string;
  /** The time of the last. */
  end: string;
  /** The length of its path. */
  lengthMeters: number;
  /** Weighted by time. Null for a single fix, or a path that jumps from fix to fix. */
  averageSpeedMetersPerSecond: number | null;
  /** The time that it spends above the speed `moving`. */
  movingSeconds: number;
  /** The time for which it has a position: from start to end, less its gaps. */
  coveredSeconds: number;
  /** Its line, if asked for. */
  geometry?: GeoJsonGeometry;
}

function joinRows([a]: SummaryRow[], [b]: SummaryRow[]): SummaryRow[] {
  const coveredSeconds = a.coveredSeconds + b.coveredSeconds;
  const travelled = (row: SummaryRow): number => (row.averageSpeedMetersPerSecond ?? 0) * row.coveredSeconds;
  return [
    {
      ...a,
      fixes: a.fixes + b.fixes - 1,
      end: b.end,
      lengthMeters: a.lengthMeters + b.lengthMeters,
      averageSpeedMetersPerSecond: coveredSeconds > 0 ? (travelled(a) + travelled(b)) / coveredSeconds : null,
      movingSeconds: a.movingSeconds + b.movingSeconds,
      coveredSeconds,
    },
  ];
}

export function createJob(options: SummaryJobOptions): Job<Track, SummaryRow> {
  const { moving = 0.5, showZone } = optionsOf(options, ['moving', 'withGeometry', 'showZone']);
  nonNegativeNumber(moving, 'a moving speed');
  const withGeometry = optionalFlag(options.withGeometry, 'withGeometry', false);
  const write = timeWriter(showZone);

  function rowOf({ id, path }: Track): SummaryRow {
    const speed = path.interpolation === 'linear' ? path.speed() : null;
    return {
      id,
      fixes: path.numInstants(),
      start: write(path.startTimestamp()),
      end: write(path.endTimestamp()),
      lengthMeters: path.length(),
      averageSpeedMetersPerSecond: speed?.twAvg() ?? null,
      movingSeconds: speed?.tGt(moving).whenTrue()?.duration('seconds') ?? 0,
      coveredSeconds: path.duration('seconds'),
      ...(withGeometry && { geometry: path.toGeoJSON().geometry }),
    };
  }

  return {
    reads: 'paths',
    fields: {
      id: 'string',
      fixes: 'integer',
      start: 'time',
      end: 'time',
      lengthMeters: 'number',
      averageSpeedMetersPerSecond: 'number',
      movingSeconds: 'number',
      coveredSeconds: 'number',
      ...(withGeometry && { geometry: 'json' }),
    },
    run: (tracks) => tracks.map(rowOf),
    join: withGeometry ? undefined : joinRows,
  };
}
