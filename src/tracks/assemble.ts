// The steps from columns of fixes to a track's values, shared by `trackFromFixes` and the file readers.
import type { Block } from '../../bindings/block.js';
import { blockFromColumns, sequenceEntry } from '../../bindings/columns.js';
import { describe, located } from '../../bindings/error.js';
import * as kernels from '../../bindings/kernels.js';
import { BaseType, Interpolation, Subtype } from '../../bindings/layout.js';
// Loading the classes registers them for `wrap`.
import '../temporal/index.js';
import { wrapMeasure, wrapPoint } from '../temporal/registry.js';
import { dictionaryOf } from '../text/order.js';
import type { Measure, Path } from './track.js';

export const REPEAT_POLICIES = ['first', 'last', 'error'] as const;

/** What to do with fixes of one track at the same time: keep the first given, keep the last, or fail. */
export type RepeatPolicy = (typeof REPEAT_POLICIES)[number];

export interface FixOrder {
  /** The indices of the fixes to keep, in time order. */
  kept: Int32Array;
  /** For each other fix, its index and the place in `kept` of the fix at the same time. */
  repeats: Int32Array;
}

/** Null when the times already rise. */
export function orderOfFixes(times: BigInt64Array, policy: RepeatPolicy | undefined): FixOrder | null {
  const order = kernels.orderFixes(times, policy === 'last');
  return order && { kept: order.subarray(1, 1 + order[0]), repeats: order.subarray(1 + order[0]) };
}

function shapeOf(starts: readonly number[]): { subtype: Subtype; sequences: Int32Array } {
  return {
    subtype: starts.length > 1 ? Subtype.SequenceSet : Subtype.Sequence,
    sequences: new Int32Array(starts.map((first) => sequenceEntry(first, true, true))),
  };
}

export interface PathSpace {
  srid: number;
  geodetic: boolean;
}

/** `starts` has the index of the first fix of each sequence. Times in a `Float64Array` are milliseconds. */
export function pathBlock(
  times: BigInt64Array | Float64Array,
  starts: readonly number[],
  values: Float64Array[],
  { srid, geodetic }: PathSpace,
  id: string,
  interpolation = Interpolation.Linear,
): Block {
  const baseType = geodetic ? BaseType.GeogPoint : BaseType.GeomPoint;
  const { subtype, sequences } = shapeOf(starts);
  const columns = { baseType, subtype, sequences, interpolation, srid, times, values };
  return located(`Track ${describe(id)}`, () => blockFromColumns(columns, false));
}

/** A linear path through every fix. */
export const assemblePath = (
  times: BigInt64Array | Float64Array,
  starts: readonly number[],
  values: Float64Array[],
  space: PathSpace,
  id: string,
): Path => wrapPoint(pathBlock(times, starts, values, space, id));

/** By the `typeof` of the values. */
export const BASE_TYPES: Record<string, BaseType> = {
  number: BaseType.Float,
  boolean: BaseType.Bool,
  string: BaseType.Text,
};

export interface MeasureType {
  baseType: BaseType;
  /** Whether a float holds until the next, as the other types do. */
  isStep?: boolean;
  /** For text, the strings that the values index. */
  texts?: readonly string[];
}

/** A measure at the fixes whose value is not NaN, with the gaps of the path, or null if there are none. */
export function assembleMeasure(
  fixTimes: BigInt64Array,
  fixStarts: readonly number[],
  fixValues: Float64Array,
  { baseType, isStep, texts = [] }: MeasureType,
): Measure | null {
  let [times, starts, values] = [fixTimes, fixStarts, fixValues];
  if (fixValues.includes(NaN)) {
    const isPresent = (_: unknown, i: number): boolean => !Number.isNaN(fixValues[i]);
    [times, values] = [fixTimes.filter(isPresent), fixValues.filter(isPresent)];
    let present = 0;
    starts = fixStarts.flatMap((start, k) => {
      const first = present;
      present += fixValues.subarray(start, fixStarts[k + 1]).filter((value) => !Number.isNaN(value)).length;
      return present > first ? [first] : [];
    });
  }
  if (values.length === 0) return null;
  const text = baseType === BaseType.Text ? dictionaryOf(Array.from(values, (code) => texts[code])) : undefined;
  const interpolation = baseType === BaseType.Float && !isStep ? Interpolation.Linear : Interpolation.Step;
  const columns = { baseType, ...shapeOf(starts), interpolation, srid: 0, times, values: [text?.indices ?? values] };
  return wrapMeasure(blockFromColumns({ ...columns, dictionary: text?.dictionary }, false));
}
