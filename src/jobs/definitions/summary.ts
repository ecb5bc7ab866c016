import { nonNegativeNumber, optionalFlag, optionsOf } from '../../base/arguments.js';
import type { GeoJsonGeometry } from '../../geometry/shape.js';
import { inUnit } from '../../time/units.js';
import { paceOf } from '../../tracks/movement/motion.js';
import type { Track } from '../../tracks/track.js';
import { unitsPerMetre } from '../metres.js';
import { type Job, type Seam, type ShowZoneOptions, timeWriter } from './job.js';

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
  /** Its line, if asked for. */
  geometry?: GeoJsonGeometry;
}

function joinRows([a]: SummaryRow[], [b]: SummaryRow[], { secondsBefore, secondsAfter }: Seam): SummaryRow[] {
  const seconds = secondsBefore + secondsAfter;
  const travelled =
    (a.averageSpeedMetersPerSecond ?? 0) * secondsBefore + (b.averageSpeedMetersPerSecond ?? 0) * secondsAfter;
  return [
    {
      ...a,
      fixes: a.fixes + b.fixes - 1,
      end: b.end,
      lengthMeters: a.lengthMeters + b.lengthMeters,
      averageSpeedMetersPerSecond: seconds > 0 ? travelled / seconds : null,
      movingSeconds: a.movingSeconds + b.movingSeconds,
    },
  ];
}

export const OPTIONS = ['moving', 'withGeometry', 'showZone'] as const;

export function createJob(options: SummaryJobOptions): Job<Track, SummaryRow> {
  const { moving = 0.5, showZone } = optionsOf(options, OPTIONS);
  nonNegativeNumber(moving, 'a moving speed');
  const withGeometry = optionalFlag(options.withGeometry, 'withGeometry', false);
  const write = timeWriter(showZone);

  function rowOf({ id, path }: Track): SummaryRow {
    const { length, meanSpeed, movingMicros } = paceOf(path.block, moving * unitsPerMetre(path.block));
    return {
      id,
      fixes: path.numInstants(),
      start: write(path.startTimestamp()),
      end: write(path.endTimestamp()),
      lengthMeters: length,
      averageSpeedMetersPerSecond: meanSpeed,
      movingSeconds: inUnit(movingMicros, 'seconds'),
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
      ...(withGeometry && { geometry: 'json' }),
    },
    run: (tracks) => tracks.map(rowOf),
    join: withGeometry ? undefined : joinRows,
  };
}
