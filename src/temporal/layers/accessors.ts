import type { Block } from '../../../bindings/block.js';
import { isPointType } from '../../../bindings/columns.js';
import { invalid } from '../../../bindings/error.js';
import { instantOf, looksUpInCache, valueOutsideCache } from '../../../bindings/excerpt.js';
import * as kernels from '../../../bindings/kernels.js';
import { BaseType } from '../../../bindings/layout.js';
import { type Period, PeriodSet } from '../../spans/periods.js';
import { int32 } from '../../base/arguments.js';
import { type TimeInput, Timestamp, toMicros } from '../../time/timestamp.js';
import { inUnit, type TimeUnit } from '../../time/units.js';
import { timeColumn } from '../create.js';
import { periodBetween } from '../periods.js';
import { closed, nRuns, runsOfEachN } from '../runs.js';
import type { TimeColumn, TInstant, TSequence, ValueColumns } from '../types.js';
import { valueFrom, valueOfInstant } from '../values.js';
import { TemporalShape } from './shape.js';

/** Sequences that meet may repeat an instant or a time. Remembering where keeps a loop of `instantN` linear. */
const DISTINCT = [new WeakMap<Block, Int32Array>(), new WeakMap<Block, Int32Array>()];

/** What a temporal value holds: its values, times, instants and sequences. */
export abstract class TemporalAccessors<Value, Self> extends TemporalShape<Self> {
  /** @internal The indices of the distinct instants or timestamps; null when all are. */
  private indices(timesOnly: boolean): Int32Array | null {
    const { block } = this;
    if (block.isDiscrete || block.sequenceCount === 1) return null;
    const known = DISTINCT[+timesOnly];
    if (!known.has(block)) known.set(block, kernels.distinctInstants(block, timesOnly));
    return known.get(block) as Int32Array;
  }

  /** @internal The stored index of the nth distinct instant or timestamp, or null. */
  private indexOf(n: number, timesOnly: boolean): number | null {
    const indices = this.indices(timesOnly);
    if (int32(n, 'a position that counts from 1') < 1 || n > (indices?.length ?? this.block.count)) return null;
    return indices?.[n - 1] ?? n - 1;
  }

  /** @internal */
  instantAt(index: number): TInstant<Self> {
    // An instant gives itself, so that code which walks nested iterables can see that it has come to the bottom.
    return this.isInstant() ? this : this.derive(instantOf(this.block, index));
  }

  /** @internal Public on `TInstant`. */
  get value(): Value | undefined {
    return this.isInstant() ? this.startValue() : undefined;
  }

  /** @internal Public on `TInstant`. */
  get timestamp(): Timestamp | undefined {
    return this.isInstant() ? this.startTimestamp() : undefined;
  }

  /** The value at a time, or null where it is not defined. Takes logarithmic time. */
  valueAt(time: TimeInput): Value | null {
    const { block } = this;
    const position = !looksUpInCache(block)
      ? valueOutsideCache(block, toMicros(time))
      : typeof time === 'number'
        ? kernels.valueAtMilliseconds(block, time)
        : kernels.valueAt(block, toMicros(time));
    return position === null ? null : (valueFrom(block, position) as Value);
  }

  /** @internal */
  private lookUp(times: TimeColumn): Float64Array {
    const column = timeColumn(times);
    const inMicros = column instanceof BigInt64Array;
    return kernels.valuesAt(this.block, inMicros ? column : null, inMicros ? null : column);
  }

  /** The value at each of many times, in any order, from one call into the core. */
  valuesAt(times: TimeColumn): (Value | null)[] {
    const { block } = this;
    const found = this.lookUp(times);
    const count = found.length / block.dims;
    const values = new Array<Value | null>(count);
    for (let i = 0; i < count; i++) {
      const x = found[i];
      const position = { x, y: block.dims > 1 ? found[count + i] : 0, z: block.dims > 2 ? found[2 * count + i] : 0 };
      values[i] = Number.isNaN(x) ? null : (valueFrom(block, position) as Value);
    }
    return values;
  }

  /** `valuesAt` as columns, where numbers and coordinates are NaN at times that have no value. */
  columnsAt(times: TimeColumn): ValueColumns<Value, null> {
    const found = this.lookUp(times);
    const count = found.length / this.block.dims;
    return this.named((dim) => found.subarray(dim * count, (dim + 1) * count)) as never;
  }

  /** Every stored instant in fresh arrays, with times in epoch microseconds: what `sequence()` takes. */
  toColumns(): { times: BigInt64Array } & ValueColumns<Value> {
    return { times: this.block.times().slice(), ...this.named((dim) => this.block.column(dim).slice()) };
  }

  /** @internal */
  private named(column: (dim: number) => Float64Array): ValueColumns<Value> {
    const { block } = this;
    const x = column(0);
    if (isPointType(block.baseType)) return { x, y: column(1), ...(block.dims > 2 && { z: column(2) }) } as never;
    if (block.baseType === BaseType.Int || block.baseType === BaseType.Float) return { values: x } as never;
    return {
      values: Array.from(x, (code) => (Number.isNaN(code) ? null : valueFrom(block, { x: code, y: 0, z: 0 }))),
    } as never;
  }

  /** The first value, even at an excluded bound. */
  startValue(): Value {
    return valueOfInstant(this.block, 0) as Value;
  }

  /** The last value, even at an excluded bound. */
  endValue(): Value {
    return valueOfInstant(this.block, this.block.count - 1) as Value;
  }

  /** The value of the nth instant, counting from 1. */
  valueN(n: number): Value | null {
    const index = this.indexOf(n, false);
    return index === null ? null : (valueOfInstant(this.block, index) as Value);
  }

  /** The distinct values of the instants, in ascending order. */
  distinctValues(): Value[] {
    return Array.from(kernels.distinctValues(this.block), (index) => valueOfInstant(this.block, index) as Value);
  }

  /** The times at which the value is defined. */
  getTime(): PeriodSet {
    const { times, ints } = kernels.periodsOf(this.block);
    return new PeriodSet(times, new Uint8Array(ints));
  }

  /** The period from the first instant to the last. */
  timeSpan(): Period {
    const { block } = this;
    return periodBetween(block, 0, block.count - 1, block.lowerInc(0), block.upperInc(block.sequenceCount - 1));
  }

  /** How long the value is defined, without its gaps; by default in milliseconds. With them: `timeSpan().duration()`. */
  duration(unit?: TimeUnit): number {
    const { block } = this;
    const whole = block.sequenceCount === 1;
    return inUnit(whole ? block.endTime - block.startTime : kernels.definedDuration(block), unit);
  }

  /** Whether the first instant belongs to the value. */
  get lowerInc(): boolean {
    return this.block.lowerInc(0);
  }

  /** Whether the last instant belongs to the value. */
  get upperInc(): boolean {
    return this.block.upperInc(this.block.sequenceCount - 1);
  }

  /** The number of distinct instants. */
  numInstants(): number {
    return this.indices(false)?.length ?? this.block.count;
  }

  /** The first instant, even at an excluded bound. */
  startInstant(): TInstant<Self> {
    return this.instantAt(0);
  }

  /** The last instant, even at an excluded bound. */
  endInstant(): TInstant<Self> {
    return this.instantAt(this.block.count - 1);
  }

  /** The nth distinct instant, counting from 1. */
  instantN(n: number): TInstant<Self> | null {
    const index = this.indexOf(n, false);
    return index === null ? null : this.instantAt(index);
  }

  /** The distinct instants. `toColumns()` is far cheaper for many. */
  instants(): TInstant<Self>[] {
    return [...this];
  }

  /** Iterates over the distinct instants. */
  *[Symbol.iterator](): IterableIterator<TInstant<Self>> {
    const indices = this.indices(false);
    const count = this.numInstants();
    for (let k = 0; k < count; k++) yield this.instantAt(indices?.[k] ?? k);
  }

  /** The number of distinct timestamps. */
  numTimestamps(): number {
    return this.indices(true)?.length ?? this.block.count;
  }

  /** The time of the first instant. */
  startTimestamp(): Timestamp {
    return new Timestamp(this.block.startTime);
  }

  /** The time of the last instant. */
  endTimestamp(): Timestamp {
    return new Timestamp(this.block.endTime);
  }

  /** The nth distinct timestamp, counting from 1. */
  timestampN(n: number): Timestamp | null {
    const index = this.indexOf(n, true);
    return index === null ? null : new Timestamp(this.block.time(index));
  }

  /** The distinct timestamps. */
  timestamps(): Timestamp[] {
    const indices = this.indices(true);
    return Array.from({ length: this.numTimestamps() }, (_, k) => new Timestamp(this.block.time(indices?.[k] ?? k)));
  }

  /** The number of continuous sequences. An instant or a discrete sequence has none, and gets an error. */
  numSequences(): number {
    if (this.block.isDiscrete) throw invalid('A discrete value has no sequences: use instants() or toSequenceSet()');
    return this.block.sequenceCount;
  }

  /** The nth continuous sequence, counting from 1. */
  sequenceN(n: number): TSequence<Self> | null {
    if (int32(n, 'a position that counts from 1') > this.numSequences() || n < 1) return null;
    return this.derive(kernels.sequenceAt(this.block, n - 1));
  }

  /** The first continuous sequence. */
  startSequence(): TSequence<Self> {
    return this.sequenceN(1) as TSequence<Self>;
  }

  /** The last continuous sequence. */
  endSequence(): TSequence<Self> {
    return this.sequenceN(this.numSequences()) as TSequence<Self>;
  }

  /** The continuous sequences. */
  sequences(): TSequence<Self>[] {
    return Array.from({ length: this.numSequences() }, (_, k) => this.sequenceN(k + 1) as TSequence<Self>);
  }

  /** A sequence for each step from one instant to the next. Together they partition the value. */
  segments(): TSequence<Self>[] {
    return kernels.segmentsOf(this.block).map((segment) => this.derive(segment));
  }

  /** The closed period of each step from one instant to the next, and of each lone instant. */
  spans(): Period[] {
    return this.splitEachNSpans(1);
  }

  /** At most `n` closed periods that cover it, for an index. They bridge gaps only if it has more than `n` sequences. */
  splitNSpans(n: number): Period[] {
    return nRuns(this.block, n).map(closed);
  }

  /** Closed periods that cover `n` segments of one sequence each, or `n` discrete instants. */
  splitEachNSpans(n: number): Period[] {
    return runsOfEachN(this.block, n).map(closed);
  }
}
