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
  /** Adds the `bbox` of the values and the `period`. */
  bbox?: boolean;
  /** How the SRID is named: `'short'` is `EPSG:4326` and the default; `'long'` is `urn:ogc:def:crs:EPSG::4326`. */
  crs?: 'short' | 'long';
  /** The most decimals of a number: 15 unless set. `Infinity` loses nothing. */
  maxDecimals?: number;
}

export function crsOf(srid: number, form: 'short' | 'long'): object {
  return { type: 'Name', properties: { name: `${form === 'long' ? 'urn:ogc:def:crs:EPSG:' : 'EPSG'}:${srid}` } };
}

function boundsMembers(block: Block, maxDecimals: number): string {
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
  return `"bbox":[${corner((dim) => block.minimum(dim))},${corner((dim) => block.maximum(dim))}],"period":${period},`;
}

export function writeTemporalMfJson(block: Block, options?: MfJsonOptions): string {
  const { bbox, crs = 'short', maxDecimals = DEFAULT_DECIMALS } = optionsOf(options, ['bbox', 'crs', 'maxDecimals']);
  oneOf(crs, ['short', 'long'], 'crs');
  decimalPlaces(maxDecimals);
  let head = `{"type":"${MOVING_TYPES[block.baseType]}",`;
  if (block.srid !== 0) head += `"crs":${JSON.stringify(crsOf(block.srid, crs))},`;
  if (optionalFlag(bbox, 'bbox', false)) head += boundsMembers(block, maxDecimals);
  return withWords(kernels.printMfJson(block, head, coreDecimals(maxDecimals)), block, JSON.stringify);
}
