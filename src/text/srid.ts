// Identifiers of spatial reference systems, which boxes and geometries share.
import { describe, invalid } from '../../bindings/error.js';
import type { Scanner } from './scanner.js';

const MAX_SRID = 999_999;

/** As in PostGIS, a negative SRID means none. */
export function checkedSrid(srid: number): number {
  if (!Number.isInteger(srid) || srid > MAX_SRID) throw invalid(`An SRID is an integer up to ${MAX_SRID}, got ${describe(srid)}`);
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
