// Decides whether a file's coordinates are degrees, and leaves out the fixes that cannot be.
import { WGS84 } from '../../../bindings/columns.js';
import { invalid } from '../../../bindings/error.js';
import { option } from '../options.js';
import { type FixTable, Slot } from './table.js';

/** AIS sends these when it has no position. */
const NO_LONGITUDE = 181;
const NO_LATITUDE = 91;

/** With no other fix within these degrees of it, (0, 0) is hardly a place that was visited. */
const NEAR_ZERO = 5;

/** The track of a row that is left out. */
export const NO_TRACK = -1;

/** WGS84 in two and three dimensions, and the national datums that are within metres of it. */
const SRIDS_IN_DEGREES = [WGS84, 4979, 4258, 4269, 4283, 7844, 4490, 4167, 4617, 4674, 4612, 6668];

export const isDegrees = (srid: number | undefined): boolean => SRIDS_IN_DEGREES.includes(srid ?? 0);

export interface Space {
  srid: number;
  geodetic: boolean;
}

/** Google's exports count ten-millionths of a degree, and tables made from FIT files count semicircles. */
function scaleToDegrees(table: FixTable): void {
  const names = table.columns?.position.slice(0, 2) ?? [];
  const areAll = (pattern: RegExp): boolean => names.length === 2 && names.every((name) => pattern.test(name));
  const isE7 = areAll(/^l[ao][a-z]*_?e7$/i);
  if (!isE7 && !areAll(/^(?:record\.)?position_l(?:at|ong)\b|semicircles/i)) return;
  // Some converters keep the names, and write degrees.
  for (let row = 0; row < table.count; row++) {
    if (!Number.isInteger(table.float(row, Slot.X)) || !Number.isInteger(table.float(row, Slot.Y))) return;
  }
  const perDegree = isE7 ? 1e7 : 2 ** 31 / 180;
  for (let row = 0; row < table.count; row++) {
    for (const slot of [Slot.X, Slot.Y]) table.setFloat(row, slot, table.float(row, slot) / perDegree);
  }
  table.report.notes.add(`The coordinates are read as ${isE7 ? 'ten-millionths of a degree' : 'semicircles'}`);
}

function survey(
  table: FixTable,
): Record<'offGlobe' | 'pastEast' | 'west' | 'firstOff' | 'atZero' | 'nearZero', number> {
  const found = { offGlobe: 0, pastEast: 0, west: 0, firstOff: -1, atZero: 0, nearZero: 0 };
  for (let row = 0; row < table.count; row++) {
    const x = table.float(row, Slot.X);
    const y = table.float(row, Slot.Y);
    if (x < 0) found.west++;
    if (Math.abs(x) + Math.abs(y) < NEAR_ZERO) found[x === 0 && y === 0 ? 'atZero' : 'nearZero']++;
    if (Math.abs(x) <= 180 && Math.abs(y) <= 90) continue;
    if (found.firstOff < 0) found.firstOff = row;
    if (x === NO_LONGITUDE || y === NO_LATITUDE) continue;
    found.offGlobe++;
    if (x > 180 && x <= 360 && Math.abs(y) <= 90) found.pastEast++;
  }
  return found;
}

function leaveOutOffGlobe(table: FixTable, firstOff: number, wraps: boolean): void {
  for (let row = firstOff; row < table.count; row++) {
    const x = table.float(row, Slot.X);
    const y = table.float(row, Slot.Y);
    if (Math.abs(x) <= 180 && Math.abs(y) <= 90) continue;
    if (wraps && x > 180 && x <= 360 && Math.abs(y) <= 90) table.setFloat(row, Slot.X, x - 360);
    else {
      const reason = x === NO_LONGITUDE || y === NO_LATITUDE ? 'position not available' : 'position out of range';
      table.report.leaveOut(reason, table.int(row, Slot.Line), `${x} ${y}`);
      table.setInt(row, Slot.Track, NO_TRACK);
    }
  }
}

export function settleSpace(table: FixTable): Space {
  const { count, report } = table;
  const stated = table.options.srid ?? table.srid;
  if (stated !== undefined && !isDegrees(stated)) return { srid: stated, geodetic: false };
  scaleToDegrees(table);
  const { offGlobe, pastEast, west, firstOff, atZero, nearZero } = survey(table);

  if (stated === undefined && offGlobe * 2 > count) {
    report.notes.add(
      `The coordinates are not degrees, so paths are planar, in their units. Set ${option('srid')} to name their system`,
    );
    return { srid: 0, geodetic: false };
  }
  // GeoJSON is in degrees unless it is plainly not.
  if (stated === undefined && table.format === 'csv' && count > 0) {
    if (offGlobe * 100 > count) {
      throw invalid(
        `${offGlobe} of ${count} positions cannot be degrees, but the others can. Set ${option('srid')} to 4326 for degrees, or to 0 or their system for a plane`,
      );
    }
    report.notes.add(`The coordinates are taken for longitude and latitude. Set ${option('srid')} if they are planar`);
  }
  if (atZero > 0 && nearZero === 0) {
    report.notes.add(
      `Fixes at (0, 0), which receivers write when they have no position, are kept: ${atZero} of ${count}`,
    );
  }
  // A few longitudes past 180 are damage; many, with none below zero, are a convention.
  const wraps = west === 0 && pastEast > 1 && pastEast * 20 > count;
  if (wraps) report.notes.add('Longitudes run from 0 to 360, and are read as -180 to 180');
  if (firstOff >= 0) leaveOutOffGlobe(table, firstOff, wraps);
  return { srid: stated ?? WGS84, geodetic: true };
}
