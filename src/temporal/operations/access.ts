// What a value holds: its values, times, instants and sequences.
import type { Block } from '../../../bindings/block.js';
import { isPointType } from '../../../bindings/columns.js';
import { invalid } from '../../../bindings/error.js';
import { instantOf, looksUpInCache, valueOutsideCache } from '../../../bindings/excerpt.js';
import * as kernels from '../../../bindings/kernels.js';
import { Subtype } from '../../../bindings/layout.js';
import { int32, optionsOf } from '../../base/arguments.js';
import { type Period, PeriodSet } from '../../spans/periods.js';
import { type TimeInput, toMicros } from '../../time/timestamp.js';
import { microsPer, type TimeUnit } from '../../time/units.js';
import { timeColumn } from './create.js';
import { partOf } from './dictionaries.js';
import type { TimeColumn } from './options.js';
import { periodBetween } from './periods.js';
import { isNumeric, valueFrom, valueOfInstant } from './values.js';

/** Sequences that meet may repeat an instant or a time. Remembering where keeps a loop of `instantN` linear. */
const DISTINCT = { instants: new WeakMap<Block, Int32Array>(), times: new WeakMap<Block, Int32Array>() };

type Distinct = keyof typeof DISTINCT;

/** Null when all are distinct. */
function distinctIndices(block: Block, kind: Distinct): Int32Array | null {
  if (block.isDiscrete || block.sequenceCount === 1) return null;
  let indices = DISTINCT[kind].get(block);
  if (indices === undefined) DISTINCT[kind].set(block, (indices = kernels.distinctInstants(block, kind === 'times')));
  return indices;
}

export const countDistinct = (block: Block, kind: Distinct): number =>
  distinctIndices(block, kind)?.length ?? block.count;

/** The stored index of each distinct instant or time. */
export function* eachDistinct(block: Block, kind: Distinct): Generator<number> {
  const indices = distinctIndices(block, kind);
  for (let k = 0, count = indices?.length ?? block.count; k < count; k++) yield indices?.[k] ?? k;
}

/** What `read` gives for the stored index of the nth distinct instant or time, or null if there is none. */
export function nthDistinct<T>(block: Block, kind: Distinct, n: number, read: (index: number) => T): T | null {
  if (int32(n, 'a position that counts from 1') < 1 || n > countDistinct(block, kind)) return null;
  return read(distinctIndices(block, kind)?.[n - 1] ?? n - 1);
}

/** An instant gives itself, so that code which walks nested iterables can see that it has come to the bottom. */
export const instantAt = (block: Block, index: number): Block =>
  block.subtype === Subtype.Instant ? block : partOf(block, instantOf(block, index));

export const firstInstantWith = (block: Block, level: number): Block =>
  instantAt(block, kernels.firstInstantWith(block, level));

export const valueOfLevel = (block: Block, level: number): unknown => valueFrom(block, { x: level, y: 0, z: 0 });

export function valueAt(block: Block, time: TimeInput, zone?: string): unknown {
  const position = !looksUpInCache(block)
    ? valueOutsideCache(block, toMicros(time, zone))
    : typeof time === 'number'
      ? kernels.valueAtMilliseconds(block, time)
      : kernels.valueAt(block, toMicros(time, zone));
  return position === null ? null : valueFrom(block, position);
}

function lookUp(block: Block, times: TimeColumn, zone?: string): Float64Array {
  const column = timeColumn(times, zone);
  const inMicros = column instanceof BigInt64Array;
  return kernels.valuesAt(block, inMicros ? column : null, inMicros ? null : column);
}

export function valuesAt(block: Block, times: TimeColumn, zone?: string): unknown[] {
  const { dims } = block;
  const found = lookUp(block, times, zone);
  const count = found.length / dims;
  const values = new Array<unknown>(count);
  for (let i = 0; i < count; i++) {
    const x = found[i];
    const position = { x, y: dims > 1 ? found[count + i] : 0, z: dims > 2 ? found[2 * count + i] : 0 };
    values[i] = Number.isNaN(x) ? null : valueFrom(block, position);
  }
  return values;
}

function namedColumns(block: Block, column: (dim: number) => Float64Array): object {
  const x = column(0);
  if (isPointType(block.baseType)) return { x, y: column(1), ...(block.dims > 2 && { z: column(2) }) };
  if (isNumeric(block.baseType)) return { values: x };
  return { values: Array.from(x, (level) => (Number.isNaN(level) ? null : valueOfLevel(block, level))) };
}

export function columnsAt(block: Block, times: TimeColumn, zone?: string): object {
  const found = lookUp(block, times, zone);
  const count = found.length / block.dims;
  return namedColumns(block, (dim) => found.subarray(dim * count, (dim + 1) * count));
}

export function toColumns(block: Block, options?: { timeUnit?: TimeUnit }): object {
  const { timeUnit = 'microseconds' } = optionsOf(options, ['timeUnit']);
  const times = timeUnit === 'microseconds' ? block.times().slice() : kernels.timesInUnit(block, microsPer(timeUnit));
  return { times, ...namedColumns(block, (dim) => block.column(dim).slice()) };
}

export const distinctValues = (block: Block): unknown[] =>
  Array.from(kernels.distinctValues(block), (index) => valueOfInstant(block, index));

export function definedTimes(block: Block): PeriodSet {
  const { times, ints } = kernels.periodsOf(block);
  return new PeriodSet(times, new Uint8Array(ints));
}

export const timeSpan = (block: Block): Period =>
  periodBetween(block, 0, block.count - 1, block.lowerInc(0), block.upperInc(block.sequenceCount - 1));

export const definedMicros = (block: Block): bigint =>
  block.sequenceCount === 1 ? block.endTime - block.startTime : kernels.definedDuration(block);

export function countSequences(block: Block): number {
  if (block.isDiscrete) throw invalid('A discrete value has no sequences: use instants() or toSequenceSet()');
  return block.sequenceCount;
}

export const sequenceAt = (block: Block, index: number): Block => partOf(block, kernels.sequenceAt(block, index));

export const nthSequence = (block: Block, n: number): Block | null =>
  int32(n, 'a position that counts from 1') > countSequences(block) || n < 1 ? null : sequenceAt(block, n - 1);

export const segments = (block: Block): Block[] => kernels.segmentsOf(block).map((segment) => partOf(block, segment));
