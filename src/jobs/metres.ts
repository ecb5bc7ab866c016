import { TGeogPoint } from '../temporal/index.js';
import type { Track } from '../tracks/index.js';

/** The UTM zones on WGS84, ETRS89 and NAD83, and the British and French grids. */
const METRIC_SRIDS = [
  [32601, 32660],
  [32701, 32760],
  [25828, 25838],
  [26901, 26923],
  [27700, 27700],
  [2154, 2154],
];

/** Whether lengths along a track are known to be metres. */
export const isInMetres = ({ path }: Track): boolean =>
  path instanceof TGeogPoint || METRIC_SRIDS.some(([first, last]) => path.srid >= first && path.srid <= last);

/** What a column such as `lengthMeters` is called when the coordinates have some other unit. */
export const withoutMeters = (name: string): string => name.replace(/Meters(?:PerSecond)?$/, '');
