import { Block } from '../../bindings/block.js';
import { invalid } from '../../bindings/error.js';
import { type BaseType, Question, Subtype } from '../../bindings/layout.js';
import { optionsOf } from '../base/arguments.js';
import { type BytesInput, toHex } from '../binary/bytes.js';
import { isBigEndian, type WkbOptions } from '../binary/wkb.js';
import { readTemporalBuffer, writeTemporalBuffer } from '../formats/buffer.js';
import { readTemporalMfJson } from '../formats/mfjson-read.js';
import { type MfJsonOptions, writeTemporalMfJson } from '../formats/mfjson-write.js';
import { writeTemporalText } from '../formats/text.js';
import { TYPE_NAMES } from '../formats/types.js';
import { baseTypeOfWkb, readTemporalWkb, writeTemporalWkb } from '../formats/wkb.js';
import type { TextOptions } from '../spans/domain.js';
import type { Period, PeriodSet, TimesInput } from '../spans/periods.js';
import { checkedTextOptions } from '../spans/storable.js';
import { contentsOf } from '../text/contents.js';
import { markAsValue } from '../text/printable.js';
import type { IntervalInput } from '../time/interval.js';
import { type TimeInput, Timestamp, toMicros } from '../time/timestamp.js';
import { inUnit, type TimeUnit } from '../time/units.js';
import { onlyZone, zoneOption, type ZoneOptions } from '../time/zones.js';
import { TemporalBuilder } from './live.js';
import * as access from './operations/access.js';
import { verdict, whenEqual, whenUnequal } from './operations/compare.js';
import { closed, nPeriods, periodsOfEachN } from './operations/covers.js';
import {
  createConstant,
  createSequence,
  createWithGaps,
  INTERPOLATION_NAMES,
  normalizes,
  readSettings,
} from './operations/create.js';
import type { ConnectOptions } from './operations/edit.js';
import * as edit from './operations/edit.js';
import * as identity from './operations/identity.js';
import { createSequenceSet, mergeable, mergeParts, partsOf } from './operations/merge.js';
import { blockOf, CLASS_NAMES } from './operations/operand.js';
import type {
  CreateOptions,
  GapOptions,
  InterpolationName,
  ReadOptions,
  SequenceOptions,
  TimeColumn,
} from './operations/options.js';
import { previewOf } from './operations/preview.js';
import * as reshape from './operations/reshape.js';
import * as restrict from './operations/restrict-time.js';
import type { SampleOptions } from './operations/split.js';
import * as split from './operations/split.js';
import type { TimeBinOptions } from './operations/time-grid.js';
import { valueOfInstant } from './operations/values.js';
import { certain, type Constructor, onCommonTime, register, wrap, wrapAs, wrapBool } from './registry.js';
import { compareByText } from './test-runners.js';
import type { TBool } from './tbool.js';
import type {
  AnyTemporal,
  ColumnsInput,
  OnCommonTime,
  SubtypeName,
  TemporalTypeName,
  TInstant,
  TSequence,
  TSequenceSet,
  ValueColumns,
  ValueInput,
  ValueOf,
} from './types.js';

const CREATE_OPTIONS = ['zone', 'normalize', 'interpolation', 'srid'] as const;
const SEQUENCE_OPTIONS = [...CREATE_OPTIONS, 'lowerInc', 'upperInc'] as const;
const GAP_OPTIONS = [...CREATE_OPTIONS, 'maxGap', 'maxDistance'] as const;

/** One of the six temporal classes. */
export interface TemporalClass<T> {
  readonly prototype: T;
  /** @internal */
  readonly baseType: BaseType;
}

const SUBTYPE_NAMES = ['Instant', 'Sequence', 'SequenceSet'] as const;

/** What a reader gives: the class that it was called on or, for `TemporalValue`, any. */
export type ValueRead<T> = T extends { readonly type: infer Name }
  ? TemporalTypeName extends Name
    ? AnyTemporal
    : T
  : T;

/** A block that was built for a class, as its instance. The static methods state the subtype. */
export function made<T, Shaped extends T = T>(Class: TemporalClass<T>, block: Block): Shaped {
  return wrapAs(Class.baseType, block) as Shaped;
}

/** A value that changes over time: what `TBool`, `TInt`, `TFloat`, `TText`, `TGeomPoint` and `TGeogPoint` share. */
export abstract class TemporalValue<Value, Self> {
  /** The name of the type, by which TypeScript narrows a union of temporal values. */
  readonly type: TemporalTypeName;
  /** @internal */
  readonly contents: object;
  readonly #block: Block;

  /** @internal */
  constructor(block: Block) {
    if (!(block instanceof Block))
      throw invalid('Make a temporal value with tfloat(text), TFloat.sequence() or the like');
    this.#block = block;
    this.type = TYPE_NAMES[block.baseType];
    this.contents = contentsOf(this);
  }

  /** One value at one time. */
  static instant<T>(
    this: TemporalClass<T>,
    value: ValueInput<ValueOf<T>>,
    time: TimeInput,
    options?: CreateOptions,
  ): TInstant<T> {
    optionsOf(options, CREATE_OPTIONS);
    return made(this, createConstant(this.baseType, value, toMicros(time, zoneOption(options)), options));
  }

  /** One value at all of some times: a timestamp, a period, or a set of either. */
  static constant<T>(
    this: TemporalClass<T>,
    value: ValueInput<ValueOf<T>>,
    time: TimesInput,
    options?: CreateOptions,
  ): T {
    optionsOf(options, CREATE_OPTIONS);
    return made(this, createConstant(this.baseType, value, time, options));
  }

  /**
   * A sequence from columns or from instants, in order of time. The arrays are copied.
   *
   * @example
   * ```ts
   * import { TFloat } from 'tempoint';
   *
   * const times = ['2024-05-01 08:00', '2024-05-01 14:00'];
   * TFloat.sequence({ times, values: [80, 20] }).twAvg(); // 50
   * ```
   */
  static sequence<T>(
    this: TemporalClass<T>,
    instants: ColumnsInput<ValueOf<T>> | Iterable<NoInfer<T>>,
    options?: SequenceOptions,
  ): TSequence<T> {
    optionsOf(options, SEQUENCE_OPTIONS);
    return made(this, createSequence(this.baseType, instants, options));
  }

  /** A set of sequences that follow one another in time. */
  static sequenceSet<T>(
    this: TemporalClass<T>,
    sequences: Iterable<NoInfer<T>>,
    options?: { normalize?: boolean },
  ): TSequenceSet<T> {
    return made(this, createSequenceSet(this.baseType, sequences, normalizes(optionsOf(options, ['normalize']))));
  }

  /**
   * A sequence set from columns or from instants, cut wherever two are too far apart in time or in value.
   *
   * @example
   * ```ts
   * import { TFloat } from 'tempoint';
   *
   * const times = ['2024-05-01 08:00', '2024-05-01 08:01', '2024-05-01 14:00'];
   * TFloat.withGaps({ times, values: [1, 2, 3] }, { maxGap: '1 hour' }).numSequences(); // 2
   * ```
   */
  static withGaps<T>(
    this: TemporalClass<T>,
    instants: ColumnsInput<ValueOf<T>> | Iterable<NoInfer<T>>,
    options?: GapOptions,
  ): TSequenceSet<T> {
    optionsOf(options, GAP_OPTIONS);
    return made(this, createWithGaps(this.baseType, instants, options));
  }

  /** The union of values, in any order. They may share only the ends of their sequences, and must agree there. */
  static merge<T>(this: TemporalClass<T>, values: Iterable<NoInfer<T>>): T {
    return made(this, mergeParts(partsOf(this.baseType, values)));
  }

  /**
   * A builder for a live feed.
   *
   * @example
   * ```ts
   * import { TFloat } from 'tempoint';
   *
   * const feed = TFloat.builder();
   * feed.append(80, '2024-05-01 08:00').append(20, '2024-05-01 14:00');
   * feed.snapshot()?.twAvg(); // 50
   * ```
   */
  static builder<T>(this: TemporalClass<T>, options?: GapOptions): TemporalBuilder<T> {
    optionsOf(options, GAP_OPTIONS);
    return new TemporalBuilder(this.baseType, options);
  }

  /**
   * Reads MobilityDB's WKB or EWKB, as bytes or hex, in either byte order. Called on `TemporalValue` itself, it takes a
   * value of any type.
   *
   * @example
   * ```ts
   * import { TemporalValue, tfloat, TFloat } from 'tempoint';
   *
   * const fuel = tfloat('[80@2024-05-01 08:00, 20@2024-05-01 14:00]');
   * TFloat.fromWKB(fuel.asWKB()).maxValue(); // 80
   * TemporalValue.fromWKB(fuel.asWKB()).type; // 'tfloat'
   * ```
   */
  static fromWKB<T>(this: TemporalClass<T>, wkb: BytesInput, options?: Pick<ReadOptions, 'normalize'>): ValueRead<T> {
    const baseType = (this as object) === TemporalValue ? baseTypeOfWkb(wkb) : this.baseType;
    return wrap(readTemporalWkb(wkb, baseType, normalizes(optionsOf(options, ['normalize'])))) as ValueRead<T>;
  }

  /** Reads Moving Features JSON, as text or parsed: MobilityDB's, old or new, or an OGC temporal geometry. */
  static fromMFJSON<T>(this: TemporalClass<T>, json: string | object, options?: ReadOptions): T {
    return made(this, readTemporalMfJson(json, this.baseType, readSettings(options)));
  }

  /** Reads what `toBuffer` made. Called on `TemporalValue` itself, it takes a value of any type. */
  static fromBuffer<T>(this: TemporalClass<T>, buffer: ArrayBuffer | Uint8Array): T {
    const value = wrap(readTemporalBuffer(buffer));
    if ((this as object) !== TemporalValue) blockOf(value, this.baseType);
    return value as T;
  }

  // Shape and identity

  /** The shape of the value. `isInstant()` and its siblings, or `narrow().subtype`, narrow its type. */
  get subtype(): SubtypeName {
    return SUBTYPE_NAMES[this.block.subtype];
  }

  /** How the value gets from one instant to the next. An instant is discrete. */
  get interpolation(): InterpolationName {
    return INTERPOLATION_NAMES[this.block.interpolation];
  }

  /** Whether this is one value at one time, and so has `value` and `timestamp`. */
  isInstant(): this is TInstant<Self> {
    return this.block.subtype === Subtype.Instant;
  }

  /** Whether this is a discrete or a continuous sequence. */
  isSequence(): this is TSequence<Self> {
    return this.block.subtype === Subtype.Sequence;
  }

  /** Whether this is a set of sequences, even of one. */
  isSequenceSet(): this is TSequenceSet<Self> {
    return this.block.subtype === Subtype.SequenceSet;
  }

  /** This same value, typed so that a `switch` on its `subtype` narrows it. */
  narrow(): TInstant<Self> | TSequence<Self> | TSequenceSet<Self> {
    return this as unknown as TInstant<Self> | TSequence<Self> | TSequenceSet<Self>;
  }

  /** As an instant. It must have only one. */
  toInstant(): TInstant<Self> {
    return this.instant(reshape.toInstant(this.block));
  }

  /** As one sequence, with another interpolation if one is named. It must have no gap, unless it becomes discrete. */
  toSequence(interpolation?: InterpolationName): TSequence<Self> {
    return this.sequence(reshape.toSequence(this.block, interpolation));
  }

  /** As a sequence set. Discrete instants each become a sequence. */
  toSequenceSet(interpolation?: InterpolationName): TSequenceSet<Self> {
    return this.like(reshape.toSequenceSet(this.block, interpolation)) as TSequenceSet<Self>;
  }

  /** The same function of time with another interpolation. It is an error when that cannot express it. */
  setInterp(interpolation: InterpolationName): Self {
    return this.like(reshape.setInterpolation(this.block, interpolation));
  }

  /** The normal form of a value that kept more instants, as one made with `normalize: false` does. */
  normalize(): Self {
    return this.like(reshape.normalize(this.block));
  }

  /**
   * Whether both have the same type and the same normal form, whatever their subtypes.
   *
   * @example
   * ```ts
   * import { tfloat } from 'tempoint';
   *
   * const fuel = tfloat('[80@2024-05-01 08:00, 20@2024-05-01 14:00]');
   * fuel.equals(fuel.toSequenceSet()); // true
   * ```
   */
  equals(other: unknown): boolean {
    return identity.equals(this.block, other);
  }

  /** -1, 0 or 1: a total order that agrees with `equals`, by period first. */
  compare(other: Self): number {
    return identity.compare(this.block, other);
  }

  /** An unsigned 32-bit hash, the same for equal values. It may change between releases, so do not store it. */
  hash(): number {
    return identity.hash(this.block);
  }

  // Values, times, instants and sequences

  /**
   * The value at a time, or null where it is not defined. Takes logarithmic time.
   *
   * @example
   * ```ts
   * import { tfloat } from 'tempoint';
   *
   * const fuel = tfloat('[80@2024-05-01 08:00, 20@2024-05-01 14:00]');
   * fuel.valueAt('2024-05-01 11:00'); // 50
   * fuel.valueAt('2024-05-01 11:00', { zone: 'Europe/Paris' }); // 70
   * fuel.valueAt('2024-05-02'); // null
   * ```
   */
  valueAt(time: TimeInput, options?: ZoneOptions): Value | null {
    return access.valueAt(this.block, time, onlyZone(options)) as Value | null;
  }

  /**
   * The value at each of many times, in any order, from one call into the core.
   *
   * @example
   * ```ts
   * import { tfloat } from 'tempoint';
   *
   * const fuel = tfloat('[80@2024-05-01 08:00, 20@2024-05-01 14:00]');
   * fuel.valuesAt(['2024-05-01 11:00', '2024-05-02']); // [50, null]
   * ```
   */
  valuesAt(times: TimeColumn, options?: ZoneOptions): (Value | null)[] {
    return access.valuesAt(this.block, times, onlyZone(options)) as (Value | null)[];
  }

  /** `valuesAt` as columns, where numbers and coordinates are NaN at times that have no value. */
  columnsAt(times: TimeColumn, options?: ZoneOptions): ValueColumns<Value, null> {
    return access.columnsAt(this.block, times, onlyZone(options)) as ValueColumns<Value, null>;
  }

  /** Every stored instant in fresh arrays, with times in epoch microseconds: what `sequence()` takes. */
  toColumns(options?: { timeUnit?: 'microseconds' }): { times: BigInt64Array } & ValueColumns<Value>;
  /**
   * The same with times as floats in another unit since 1970, for charts and JSON. `sequence()` takes milliseconds.
   *
   * @example
   * ```ts
   * import { tfloat } from 'tempoint';
   *
   * const fuel = tfloat('[80@2024-05-01 08:00, 20@2024-05-01 14:00]');
   * fuel.toColumns({ timeUnit: 'milliseconds' }).times[0]; // 1714550400000
   * ```
   */
  toColumns(options: { timeUnit: Exclude<TimeUnit, 'microseconds'> }): { times: Float64Array } & ValueColumns<Value>;
  toColumns(options?: { timeUnit?: TimeUnit }): object {
    return access.toColumns(this.block, options);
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
    return access.nthDistinct(this.block, 'instants', n, (index) => valueOfInstant(this.block, index) as Value);
  }

  /** The distinct values of the instants, in ascending order. */
  distinctValues(): Value[] {
    return access.distinctValues(this.block) as Value[];
  }

  /** The times at which the value is defined. */
  getTime(): PeriodSet {
    return access.definedTimes(this.block);
  }

  /** The period from the first instant to the last. */
  timeSpan(): Period {
    return access.timeSpan(this.block);
  }

  /**
   * How long the value is defined, without its gaps; by default in milliseconds. With them: `timeSpan().duration()`.
   *
   * @example
   * ```ts
   * import { tfloat } from 'tempoint';
   *
   * const fuel = tfloat('[80@2024-05-01 08:00, 20@2024-05-01 14:00]');
   * fuel.duration('hours'); // 6
   * ```
   */
  duration(unit?: TimeUnit): number {
    return inUnit(access.definedMicros(this.block), unit);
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
    return access.countDistinct(this.block, 'instants');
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
    return access.nthDistinct(this.block, 'instants', n, (index) => this.instantAt(index));
  }

  /**
   * The distinct instants. `toColumns()` is far cheaper for many.
   *
   * @example
   * ```ts
   * import { tfloat } from 'tempoint';
   *
   * const fuel = tfloat('[80@2024-05-01 08:00, 20@2024-05-01 14:00]');
   * fuel.instants().map((instant) => instant.value); // [80, 20]
   * ```
   */
  instants(): TInstant<Self>[] {
    return [...this];
  }

  /** Iterates over the distinct instants. */
  *[Symbol.iterator](): IterableIterator<TInstant<Self>> {
    for (const index of access.eachDistinct(this.block, 'instants')) yield this.instantAt(index);
  }

  /** The number of distinct timestamps. */
  numTimestamps(): number {
    return access.countDistinct(this.block, 'times');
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
    return access.nthDistinct(this.block, 'times', n, (index) => new Timestamp(this.block.time(index)));
  }

  /** The distinct timestamps. */
  timestamps(): Timestamp[] {
    return Array.from(access.eachDistinct(this.block, 'times'), (index) => new Timestamp(this.block.time(index)));
  }

  /** The number of continuous sequences. An instant or a discrete sequence has none, and gets an error. */
  numSequences(): number {
    return access.countSequences(this.block);
  }

  /** The nth continuous sequence, counting from 1. */
  sequenceN(n: number): TSequence<Self> | null {
    return this.like(access.nthSequence(this.block, n)) as TSequence<Self> | null;
  }

  /** The first continuous sequence. */
  startSequence(): TSequence<Self> {
    return certain(this.sequenceN(1));
  }

  /** The last continuous sequence. */
  endSequence(): TSequence<Self> {
    return certain(this.sequenceN(this.numSequences()));
  }

  /** The continuous sequences. */
  sequences(): TSequence<Self>[] {
    return Array.from({ length: this.numSequences() }, (_, k) => this.sequence(access.sequenceAt(this.block, k)));
  }

  /** A sequence for each step from one instant to the next. Together they partition the value. */
  segments(): TSequence<Self>[] {
    return access.segments(this.block).map((segment) => this.sequence(segment));
  }

  /** The closed period of each step from one instant to the next, and of each lone instant. */
  spans(): Period[] {
    return this.splitEachNSpans(1);
  }

  /** At most `n` closed periods that cover it, for an index. They bridge gaps only if it has more than `n` sequences. */
  splitNSpans(n: number): Period[] {
    return nPeriods(this.block, n).map(closed);
  }

  /** Closed periods that cover `n` segments of one sequence each, or `n` discrete instants. */
  splitEachNSpans(n: number): Period[] {
    return periodsOfEachN(this.block, n).map(closed);
  }

  // Restrictions and tests of equality

  /**
   * The value at these times only. Timestamps give instants; periods give what lies in them.
   *
   * @example
   * ```ts
   * import { period, tfloat } from 'tempoint';
   *
   * const fuel = tfloat('[80@2024-05-01 08:00, 20@2024-05-01 14:00]');
   * fuel.atTime(period('2024-05-01 08:00', '2024-05-01 11:00'))?.twAvg(); // 65
   * ```
   */
  atTime(time: TimesInput, options?: ZoneOptions): Self | null {
    return this.like(restrict.atTime(this.block, time, onlyZone(options)));
  }

  /**
   * The value at all other times.
   *
   * @example
   * ```ts
   * import { period, tfloat } from 'tempoint';
   *
   * const fuel = tfloat('[80@2024-05-01 08:00, 20@2024-05-01 14:00]');
   * fuel.minusTime(period('2024-05-01 09:00', '2024-05-01 11:00'))?.duration('hours'); // 4
   * ```
   */
  minusTime(time: TimesInput, options?: ZoneOptions): Self | null {
    return this.like(restrict.minusTime(this.block, time, onlyZone(options)));
  }

  /** Whether the value is defined at any of these times. */
  intersectsTime(time: TimesInput, options?: ZoneOptions): boolean {
    return restrict.atTime(this.block, time, onlyZone(options)) !== null;
  }

  /** Whether it equals the other at some time. */
  everEq<O extends ValueInput<Value> | Self>(other: O): OnCommonTime<O, boolean> {
    return onCommonTime(verdict(whenEqual(this.block, other, Question.Ever)));
  }

  /** Whether it differs from the other at some time. */
  everNe<O extends ValueInput<Value> | Self>(other: O): OnCommonTime<O, boolean> {
    return onCommonTime(verdict(whenUnequal(this.block, other, Question.Ever)));
  }

  /** Whether it equals the other at every time. */
  alwaysEq<O extends ValueInput<Value> | Self>(other: O): OnCommonTime<O, boolean> {
    return onCommonTime(verdict(whenEqual(this.block, other, Question.Always)));
  }

  /** Whether it differs from the other at every time. */
  alwaysNe<O extends ValueInput<Value> | Self>(other: O): OnCommonTime<O, boolean> {
    return onCommonTime(verdict(whenUnequal(this.block, other, Question.Always)));
  }

  /** Whether it equals the other, over time. */
  tEq<O extends ValueInput<Value> | Self>(other: O): OnCommonTime<O, TBool> {
    return onCommonTime(wrapBool(whenEqual(this.block, other, Question.OverTime)));
  }

  /** Whether it differs from the other, over time. */
  tNe<O extends ValueInput<Value> | Self>(other: O): OnCommonTime<O, TBool> {
    return onCommonTime(wrapBool(whenUnequal(this.block, other, Question.OverTime)));
  }

  // Changes. Each gives a new value, in time linear in its size.

  /**
   * Moved in time. Days and months follow the calendar of `zone` from the start, and the duration stays.
   *
   * @example
   * ```ts
   * import { tfloat } from 'tempoint';
   *
   * const fuel = tfloat('[80@2024-05-01 08:00, 20@2024-05-01 14:00]');
   * fuel.shiftTime('1 hour').valueAt('2024-05-01 12:00'); // 50
   * ```
   */
  shiftTime(by: IntervalInput, options?: ZoneOptions): Self {
    return this.like(edit.shiftTime(this.block, by, options));
  }

  /** Stretched from its start to last this long. An instant stays as it is. */
  scaleTime(duration: IntervalInput, options?: ZoneOptions): Self {
    return this.like(edit.scaleTime(this.block, duration, onlyZone(options)));
  }

  /** Moved in time, and then stretched. */
  shiftScaleTime(by: IntervalInput, duration: IntervalInput, options?: ZoneOptions): Self {
    return this.like(edit.scaleTime(edit.shiftTime(this.block, by, options), duration, onlyZone(options)));
  }

  /**
   * With one more instant at the end. `interpolation` counts only when this is an instant itself. For a live feed use
   * `builder()`, which does not copy.
   */
  appendInstant(instant: Self, options?: { interpolation?: InterpolationName }): Self {
    return this.like(edit.appendInstant(this.block, this.blockLike(instant), options));
  }

  /** With a sequence at the end, joined to the last one only if it continues it. */
  appendSequence(sequence: Self): Self {
    return this.like(edit.appendSequence(this.block, this.blockLike(sequence)));
  }

  /**
   * The union of both. They may share only the ends of their sequences, and must agree there.
   *
   * @example
   * ```ts
   * import { tfloat } from 'tempoint';
   *
   * const fuel = tfloat('[80@2024-05-01 08:00, 20@2024-05-01 14:00]');
   * fuel.merge(tfloat('[90@2024-05-01 15:00, 70@2024-05-01 16:00]')).numSequences(); // 2
   * ```
   */
  merge(other: Self): Self {
    return this.like(mergeParts(mergeable([this.block, this.blockLike(other)])));
  }

  /**
   * Like `merge`, but what is inserted is connected to what comes before and after it, unless `connect` is false. An
   * excluded bound and a discrete sequence are never connected.
   */
  insert(other: Self, options?: ConnectOptions): Self {
    return this.like(edit.insert(this.block, this.blockLike(other), options));
  }

  /**
   * The other value wherever that is defined, and this one elsewhere. With `connect`, there is no jump or gap at its
   * ends: it is joined to the instants before and after it, as by `insert`.
   */
  update(other: Self, options?: ConnectOptions): Self {
    return this.like(edit.update(this.block, this.blockLike(other), options));
  }

  /**
   * Without some times, and with what is left connected: the instants at those times are dropped, as one drops outliers.
   * As in MobilityDB, a value with several sequences is instead cut at a period's bounds and bridged there, which
   * removes the gaps in that period. With `connect: false` this is `minusTime`.
   */
  deleteTime(time: TimesInput, options?: ConnectOptions & ZoneOptions): Self | null {
    return this.like(edit.deleteTime(this.block, time, options));
  }

  /**
   * Both values on their common time, with the same instants, which are all kept. With `crossings`, two values of one
   * type also get an instant wherever they meet in between. Null when they share no time.
   */
  synchronize<Other extends AnyTemporal>(other: Other, options?: { crossings?: boolean }): [Self, Other] | null {
    const pair = edit.synchronize(this.block, other, options);
    return pair && [this.like(pair[0]), wrap(pair[1]) as Other];
  }

  // Samples and splits

  /**
   * The value at the start of each bin of time. Null if it is defined at none.
   *
   * @example
   * ```ts
   * import { tfloat } from 'tempoint';
   *
   * const fuel = tfloat('[80@2024-05-01 08:00, 20@2024-05-01 14:00]');
   * fuel.tsample('2 hours')?.numInstants(); // 4
   * ```
   */
  tsample(step: IntervalInput, options?: SampleOptions): Self | null {
    return this.like(split.sample(this.block, step, options));
  }

  /**
   * Its part in each bin of time where it is defined, in order.
   *
   * @example
   * ```ts
   * import { tfloat } from 'tempoint';
   *
   * const fuel = tfloat('[80@2024-05-01 08:00, 20@2024-05-01 14:00]');
   * fuel.timeSplit('6 hours').map(({ part }) => part.twAvg()); // [60, 30]
   * ```
   */
  timeSplit(duration: IntervalInput, options?: TimeBinOptions): { period: Period; part: Self }[] {
    return split.byTime(this.block, duration, options, (part) => this.like(part));
  }

  /** Each value that it takes, in ascending order, with the times when it has it. It must not be linear. */
  unnest(): { value: Value; periods: PeriodSet }[] {
    return split.unnest(this.block) as { value: Value; periods: PeriodSet }[];
  }

  // Formats

  /** MobilityDB's text, with the SRID of points. */
  toString(options?: ZoneOptions): string {
    return writeTemporalText(this.block, { srid: true, zone: onlyZone(options) });
  }

  /** Text that parses back to this value, with every digit. */
  toJSON(): string {
    return writeTemporalText(this.block, { srid: true, maxDecimals: Infinity });
  }

  /**
   * MobilityDB's text, without an SRID.
   *
   * @example
   * ```ts
   * import { tfloat } from 'tempoint';
   *
   * const fuel = tfloat('[80@2024-05-01 08:00, 20@2024-05-01 14:00]');
   * fuel.startInstant().asText({ zone: 'Europe/Paris' }); // '80@2024-05-01 10:00:00+02'
   * ```
   */
  asText(options?: TextOptions): string {
    return writeTemporalText(this.block, checkedTextOptions(options));
  }

  /** The bytes of MobilityDB 1.3's `asBinary`. They have no SRID: `asEWKB` keeps that of a point. */
  asWKB(options?: WkbOptions): Uint8Array {
    return writeTemporalWkb(this.block, false, isBigEndian(options));
  }

  /** Those bytes as hex text. */
  asHexWKB(options?: WkbOptions): string {
    return toHex(this.asWKB(options));
  }

  /** Moving Features JSON as MobilityDB writes it, with times that `Date.parse` accepts. */
  asMFJSON(options?: MfJsonOptions): string {
    return writeTemporalMfJson(this.block, options);
  }

  /** A new buffer with the whole value, which `postMessage` can transfer and `fromBuffer` reads. */
  toBuffer(): ArrayBuffer {
    return writeTemporalBuffer(this.block);
  }

  /** @internal */
  static get baseType(): BaseType {
    throw invalid('Call this on TBool, TInt, TFloat, TText, TGeomPoint or TGeogPoint');
  }

  /** @internal */
  get block(): Block {
    return this.#block;
  }

  /** @internal Public on `TInstant`. */
  get value(): Value | undefined {
    return this.isInstant() ? this.startValue() : undefined;
  }

  /** @internal Public on `TInstant`. */
  get timestamp(): Timestamp | undefined {
    return this.isInstant() ? this.startTimestamp() : undefined;
  }

  /** @internal The name of the class, which a minifier would change. */
  get className(): string {
    return CLASS_NAMES[TYPE_NAMES.indexOf(this.type)];
  }

  /** @internal What `console.log` shows after the name of the class. */
  preview(): string {
    return previewOf(this.block);
  }

  /** @internal A result of this value's class. An operation that changed nothing gives this very value. */
  protected like(block: Block): Self;
  /** @internal */
  protected like(block: Block | null): Self | null;
  protected like(block: Block | null): unknown {
    return block === null ? null : block === this.#block ? this : wrapAs(this.#block.baseType, block);
  }

  /** @internal */
  protected instant(block: Block): TInstant<Self> {
    return this.like(block) as TInstant<Self>;
  }

  /** @internal */
  private sequence(block: Block): TSequence<Self> {
    return this.like(block) as TSequence<Self>;
  }

  /** @internal */
  private instantAt(index: number): TInstant<Self> {
    return this.instant(access.instantAt(this.block, index));
  }

  /** @internal The block of an argument that must have this value's type. */
  private blockLike(other: Self): Block {
    return blockOf(other, this.block.baseType);
  }
}

markAsValue(TemporalValue.prototype);
compareByText(TemporalValue.prototype);

/** Makes a class the one for a base type, and binds its static methods so that they can be passed as functions. */
export function define<Type extends BaseType>(baseType: Type, constructor: Constructor<Type>): void {
  register(baseType, constructor);
  Object.defineProperty(constructor, 'baseType', { value: baseType });
  for (let base = constructor; base !== Function.prototype; base = Object.getPrototypeOf(base)) {
    for (const [name, { value }] of Object.entries(Object.getOwnPropertyDescriptors(base))) {
      if (typeof value === 'function' && !Object.hasOwn(constructor, name)) {
        Object.defineProperty(constructor, name, {
          value: value.bind(constructor),
          writable: true,
          configurable: true,
        });
      }
    }
  }
}
