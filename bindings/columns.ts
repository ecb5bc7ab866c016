import type { Block } from './block.js';
import { invalid, overLimit } from './error.js';
import * as kernels from './kernels.js';
import { BaseType, BOUND_BITS, Interpolation, LOWER_INC, MAX_INSTANTS, Subtype, UPPER_INC } from './layout.js';

/** A temporal value as plain columns, not yet checked: what readers make and the core builds a block from. */
export interface Columns {
  baseType: BaseType;
  subtype: Subtype;
  interpolation: Interpolation;
  srid: number;
  /** Microseconds since 1970, or milliseconds in a Float64Array. */
  times: BigInt64Array | Float64Array;
  /** One column, or x, y and maybe z. Booleans are 0 and 1, and text is an index into `dictionary`. */
  values: Float64Array[];
  /** A `sequenceEntry` for each sequence. Empty when discrete. */
  sequences: Int32Array;
  /** Distinct strings, in code point order. */
  dictionary?: readonly string[];
}

export const WGS84 = 4326;
export const MAX_SRID = 999_999;
/** The runs of codes that hold the usual projections. There is no full registry here, so other codes pass. */
// prettier-ignore
const PROJECTED_SRIDS = [
  [2000, 3816], [3825, 3887], [3907, 4000], [4389, 4462], [4491, 4554], [5014, 5130], [5629, 5680], [5945, 6133],
  [6366, 6646], [20002, 32766], [53001, 103971], [900913, 900913],
];

/** The two lowest bits of an entry of `sequences`, which are also a byte of WKB. */
export const boundBits = (lowerInc: boolean, upperInc: boolean): number =>
  (lowerInc ? LOWER_INC : 0) | (upperInc ? UPPER_INC : 0);

export const sequenceEntry = (first: number, lowerInc: boolean, upperInc: boolean): number =>
  (first << BOUND_BITS) | boundBits(lowerInc, upperInc);

/** A block's sequences, as `Columns` has them. */
export const sequencesOf = (block: Block): Int32Array =>
  new Int32Array(block.isDiscrete ? 0 : block.sequenceCount).map((_, s) =>
    sequenceEntry(block.first(s), block.lowerInc(s), block.upperInc(s)),
  );

export const isPointType = (baseType: BaseType): boolean => baseType >= BaseType.GeomPoint;

/** Whether values of the type can change gradually. */
export const isContinuousType = (baseType: BaseType): boolean => baseType === BaseType.Float || isPointType(baseType);

/** The SRID that a value of this type carries when this one is asked for; 0 asks for the default. */
export function sridForType(baseType: BaseType, srid: number): number {
  if (!Number.isInteger(srid) || srid < 0 || srid > MAX_SRID) {
    throw invalid(`An SRID must be a whole number from 0 to ${MAX_SRID}, got ${srid}`);
  }
  if (baseType !== BaseType.GeogPoint) return isPointType(baseType) ? srid : 0;
  if (PROJECTED_SRIDS.some(([first, last]) => srid >= first && srid <= last))
    throw invalid(`A tgeogpoint needs longitude and latitude, but SRID ${srid} is projected`);
  return srid || WGS84;
}

export function checkInterpolation(baseType: BaseType, interpolation: Interpolation): void {
  if (interpolation === Interpolation.Linear && !isContinuousType(baseType)) {
    throw invalid('Only floats and points can have linear interpolation');
  }
}

/** Checks the columns and builds their block. */
export function blockFromColumns(columns: Columns, normalize: boolean): Block {
  const { baseType, subtype, interpolation, times, values, sequences } = columns;
  const count = times.length;
  if (count === 0) throw invalid('A temporal value needs at least one instant');
  if (count > MAX_INSTANTS) throw overLimit(`A value may have at most ${MAX_INSTANTS} instants, got ${count}`);
  for (const { length } of values) {
    if (length !== count) throw invalid(`Expected a value for each of the ${count} times, got ${length}`);
  }
  if (interpolation !== Interpolation.Discrete && sequences.length === 0)
    throw invalid('Expected at least one sequence');
  if (interpolation === Interpolation.Discrete && subtype === Subtype.SequenceSet) {
    throw invalid('A sequence set cannot have discrete interpolation');
  }
  checkInterpolation(baseType, interpolation);
  const inMicros = times instanceof BigInt64Array;
  const block = kernels.fromColumns(
    baseType,
    subtype,
    interpolation,
    sridForType(baseType, columns.srid),
    inMicros ? times : null,
    inMicros ? null : times,
    values[0],
    values[1] ?? null,
    values[2] ?? null,
    sequences,
    normalize,
  );
  if (columns.dictionary) block.dictionary = columns.dictionary;
  return block;
}
