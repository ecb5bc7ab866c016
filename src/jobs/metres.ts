import { type DistanceUnit, metresPer, type Space } from '../geometry/units.js';
import type { Series } from '../series/series.js';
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

/** Whether the lengths of paths in a space are known to be metres. */
export const measuresInMetres = ({ isGeodetic, srid }: NonNullable<Space>): boolean =>
  isGeodetic || METRIC_SRIDS.some(([first, last]) => srid >= first && srid <= last);

export const isInMetres = ({ path }: Track): boolean => measuresInMetres(path.block);

/** What a column such as `lengthMeters` is called when the coordinates have some other unit. */
export const withoutMeters = (name: string): string => name.replace(/Meters(?:PerSecond)?$/, '');

/** Whether a metre on the ground is a fixed amount of the coordinates, as it is not in Web Mercator or planar degrees. */
export function hasMetres(space: Space): boolean {
  try {
    return metresPer('m', space) > 0;
  } catch {
    return false;
  }
}

/** The unit of a job's distances: the one named, or else metres, or none where the space has no metres. */
export const unitIn = (space: Space = null, named?: DistanceUnit): DistanceUnit | undefined =>
  named ?? (hasMetres(space) ? 'm' : undefined);

export const unitsPerMetre = (space: Space): number => metresPer(unitIn(space), space);

/** How many tracks or series there are, and the distinct spaces that the tracks are in. */
export interface Census {
  count: number;
  spaces: NonNullable<Space>[];
}

const distinct = (spaces: Census['spaces']): Census['spaces'] => [
  ...new Map(spaces.map(({ srid, isGeodetic }) => [isGeodetic ? -srid : srid, { srid, isGeodetic }])).values(),
];

export const censusOf = (subjects: readonly (Track | Series)[]): Census => ({
  count: subjects.length,
  spaces: distinct(subjects.flatMap((subject) => ('path' in subject ? subject.path.block : []))),
});

export const joinCensuses = (a: Census, b: Census): Census => ({
  count: a.count + b.count,
  spaces: distinct([...a.spaces, ...b.spaces]),
});
