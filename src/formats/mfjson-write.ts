// Writes a temporal value in MF-JSON as MobilityDB does, but with times that `Date.parse` accepts.
import type { Block } from '../../bindings/block.js';
import * as kernels from '../../bindings/kernels.js';
import { BaseType } from '../../bindings/layout.js';
import { oneOf, optionalFlag, optionsOf } from '../base/arguments.js';
import { coreDecimals, decimalPlaces, DEFAULT_DECIMALS, formatNumber } from '../text/numbers.js';
import { formatShortTime } from '../time/format-time.js';
import { MOVING_TYPES } from './types.js';
import { withWords } from './words.js';

/** How MF-JSON is written. */
export interface MfJsonOptions {
  /** Adds the `bbox` of the values and the `period`. Across the antimeridian, the box's west is above its east. */
  bbox?: boolean;
  /** How the SRID is named: `'short'` is `EPSG:4326` and the default; `'long'` is `urn:ogc:def:crs:EPSG::4326`. */
  crs?: 'short' | 'long';
  /** The most decimals of a number: 15 unless set. `Infinity` loses nothing. */
  maxDecimals?: number;
}

export function crsOf(srid: number, form: 'short' | 'long'): object {
  return { type: 'Name', properties: { name: `${form === 'long' ? 'urn:ogc:def:crs:EPSG:' : 'EPSG'}:${srid}` } };
}

const turnsIn = (degrees: number): number => (Math.abs(degrees) > 180 ? Math.round(degrees / 360) : 0);

/** The west and the east of the instants, as the path passes them. Across the antimeridian west is the greater. */
function longitudesOf(block: Block): [west: number, east: number] {
  let [west, east] = [block.minimum(), block.maximum()];
  if (!block.isGeodetic || (east - west <= 180 && west >= -180 && east <= 180)) return [west, east];
  const longitudes = block.column();
  let [turns, least, most] = [0, Infinity, -Infinity];
  longitudes.forEach((longitude, i) => {
    if (i > 0) turns -= turnsIn(longitude - longitudes[i - 1]);
    const unwound = longitude + 360 * turns;
    if (unwound < least) [least, west] = [unwound, longitude];
    if (unwound > most) [most, east] = [unwound, longitude];
  });
  if (most - least >= 360) return [-180, 180];
  [west, east] = [west, east].map((side) => side - 360 * turnsIn(side));
  return [west === 180 && east !== 180 ? -180 : west, east === -180 && west !== -180 ? 180 : east];
}

function boundsMembers(block: Block, maxDecimals: number, mayCross: boolean): string {
  const corner = (bound: (dim: number) => number): string => {
    const numbers = Array.from({ length: block.dims }, (_, dim) => formatNumber(bound(dim), maxDecimals));
    return block.dims === 1 ? numbers[0] : `[${numbers.join()}]`;
  };
  const period = JSON.stringify({
    begin: formatShortTime(block.startTime),
    end: formatShortTime(block.endTime),
    lower_inc: block.lowerInc(0),
    upper_inc: block.upperInc(block.sequenceCount - 1),
  });
  if (block.baseType === BaseType.Bool || block.baseType === BaseType.Text) return `"period":${period},`;
  const [west, east] = mayCross ? longitudesOf(block) : [block.minimum(), block.maximum()];
  return `"bbox":[${corner((dim) => (dim === 0 ? west : block.minimum(dim)))},${corner((dim) => (dim === 0 ? east : block.maximum(dim)))}],"period":${period},`;
}

/** Unless its box `mayCross` the antimeridian, that has the least and the greatest longitude, as MobilityDB's does. */
export function writeTemporalMfJson(block: Block, options?: MfJsonOptions, mayCross = true): string {
  const { bbox, crs = 'short', maxDecimals = DEFAULT_DECIMALS } = optionsOf(options, ['bbox', 'crs', 'maxDecimals']);
  oneOf(crs, ['short', 'long'], 'crs');
  decimalPlaces(maxDecimals);
  let head = `{"type":"${MOVING_TYPES[block.baseType]}",`;
  if (block.srid !== 0) head += `"crs":${JSON.stringify(crsOf(block.srid, crs))},`;
  if (optionalFlag(bbox, 'bbox', false)) head += boundsMembers(block, maxDecimals, mayCross);
  return withWords(kernels.printMfJson(block, head, coreDecimals(maxDecimals)), block, JSON.stringify);
}
