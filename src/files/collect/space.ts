// Decides whether a file's coordinates are degrees.
import { WGS84 } from '../../../bindings/columns.js';
import { invalid } from '../../../bindings/error.js';
import { type AnyReadOptions, option } from '../options.js';
import type { FileFormat, FoundColumns } from './source.js';
import { scaleOf, type Survey } from './survey.js';

/** WGS84 in two and three dimensions, and the national datums that are within metres of it. */
const SRIDS_IN_DEGREES = [WGS84, 4979, 4258, 4269, 4283, 7844, 4490, 4167, 4617, 4674, 4612, 6668];

export const isDegrees = (srid: number | undefined): boolean => SRIDS_IN_DEGREES.includes(srid ?? 0);

export const isTable = (format: FileFormat): boolean => ['csv', 'xlsx', 'parquet', 'arrow'].includes(format);

export interface Space {
  srid: number;
  geodetic: boolean;
}

/** How the numbers of one file become positions. */
export interface Placing {
  space: Space;
  /** What they are divided by. */
  perDegree: number;
  /** Whether longitudes go from 0 to 360 by convention. */
  runsTo360: boolean;
  /** Whether any position in degrees needs a closer look. */
  hasOutside: boolean;
}

interface Evidence {
  format: FileFormat;
  columns: FoundColumns | null;
  srid: number | undefined;
  survey: Survey;
}

const planar = (srid: number): Placing => ({
  space: { srid, geodetic: false },
  perDegree: 1,
  runsTo360: false,
  hasOutside: false,
});

export function settleSpace(
  { format, columns, srid, survey }: Evidence,
  options: AnyReadOptions,
  notes: Set<string>,
): Placing {
  const { rows } = survey;
  const stated = options.srid ?? srid;
  if (stated !== undefined && !isDegrees(stated)) return planar(stated);
  // Some converters keep the names, and write degrees.
  const scale = survey.fractional === 0 ? scaleOf(columns?.position) : null;
  if (scale) notes.add(`The coordinates are read as ${scale.unit}`);
  const { outside, offGlobe, pastEdge, pastEast, west, inner, atZero, nearZero } = scale
    ? survey.scaled
    : survey.asWritten;
  // Some lie on each side of the antimeridian, and none near the origin, as those of a small grid would.
  const runsOn = pastEdge === offGlobe && offGlobe < rows && inner === 0;

  // GeoJSON is in degrees unless it is plainly not.
  if (stated === undefined && !runsOn && offGlobe * 2 > rows && (isTable(format) || pastEdge < offGlobe)) {
    notes.add(
      `The coordinates are not degrees, so paths are planar, in their units. Set ${option('srid')} to name their system`,
    );
    return { ...planar(0), perDegree: scale?.perDegree ?? 1 };
  }
  if (stated === undefined && isTable(format) && rows > 0) {
    if (!runsOn && offGlobe * 100 > rows) {
      throw invalid(
        `${offGlobe} of ${rows} positions cannot be degrees, but the others can. Set ${option('srid')} to 4326 for degrees, or to 0 or their system for a plane`,
      );
    }
    notes.add(`The coordinates are taken for longitude and latitude. Set ${option('srid')} if they are planar`);
  }
  if (atZero > 0 && nearZero === 0 && options.dropNullIsland === undefined) {
    notes.add(
      `Fixes at (0, 0), which receivers write when they have no position, are kept: ${atZero} of ${rows}. Set ${option('dropNullIsland')} to drop them`,
    );
  }
  const runsTo360 = west === 0 && pastEast > 1 && pastEast * 20 > rows;
  if (runsTo360) notes.add('Longitudes run from 0 to 360, and are read as -180 to 180');
  const space = { srid: stated ?? WGS84, geodetic: true };
  return { space, perDegree: scale?.perDegree ?? 1, runsTo360, hasOutside: outside > 0 };
}
