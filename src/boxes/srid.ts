// Identifiers of spatial reference systems, which boxes and geometries share.
import { MAX_SRID, WGS84 } from '../../bindings/columns.js';
import { describe, invalid } from '../../bindings/error.js';
import type { Scanner } from '../text/scanner.js';

/** As in PostGIS, a negative SRID means none. */
export function checkedSrid(srid: number): number {
  if (!Number.isInteger(srid) || srid > MAX_SRID)
    throw invalid(`An SRID is an integer up to ${MAX_SRID}, got ${describe(srid)}`);
  return Math.max(srid, 0);
}

/** The number of a leading `SRID=4326;`, or zero. */
export function readSrid(scanner: Scanner): number {
  if (!scanner.acceptWord('srid')) return 0;
  scanner.expect('=');
  const srid = checkedSrid(scanner.integer());
  scanner.expect(';');
  return srid;
}

/** The SRID of an operation on two operands, of which either may state none. */
export function commonSrid(first: number, second: number): number {
  if (first !== 0 && second !== 0 && first !== second) throw invalid(`The SRIDs differ: ${first} and ${second}`);
  return first || second;
}

/** Whether a name stands for WGS84 with the longitude first, where EPSG:4326 has the latitude first. */
export const isCrs84 = (name: string): boolean => /CRS:?84h?$/i.test(name);

/** The code in a name such as `EPSG:4326`, or in OGC's URN or address for one. */
export function sridOfName(name: string): number | undefined {
  if (isCrs84(name)) return WGS84;
  const code = /EPSG(?:\.xml)?[\W_](?:[\d.]{0,9}[:/])?(\d{1,9})(?:\/|$)/i.exec(name)?.[1];
  return code === undefined ? undefined : Number(code);
}
