import type { Block } from '../../bindings/block.js';
import { invalid } from '../../bindings/error.js';
import type { BaseType } from '../../bindings/layout.js';
import { readTemporalBuffer } from '../formats/buffer.js';
import { readTemporalMfJson } from '../formats/mfjson-read.js';
import { readTemporalText } from '../formats/text.js';
import { readTemporalWkb } from '../formats/wkb.js';
import type { TimesInput } from '../spans/periods.js';
import { optionsOf } from '../base/arguments.js';
import type { BytesInput } from '../binary/bytes.js';
import { type TimeInput, toMicros } from '../time/timestamp.js';
import { zoneOption } from '../time/zones.js';
import { createConstant, createSequence, gapCutter, normalizes } from './create.js';
import { TemporalTiling } from './layers/tiling.js';
import { TemporalBuilder } from './live.js';
import { createSequenceSet, mergeParts, partsOf } from './merge.js';
import { blockOf, register, wrap } from './registry.js';
import type {
  ColumnsInput,
  CreateOptions,
  GapOptions,
  ReadOptions,
  SequenceOptions,
  TInstant,
  TSequence,
  TSequenceSet,
  ValueInput,
  ValueOf,
} from './types.js';

const READ_OPTIONS = ['zone', 'normalize'] as const;
const CREATE_OPTIONS = [...READ_OPTIONS, 'interpolation', 'srid'] as const;
const SEQUENCE_OPTIONS = [...CREATE_OPTIONS, 'lowerInc', 'upperInc'] as const;
const GAP_OPTIONS = [...CREATE_OPTIONS, 'maxGap', 'maxDistance'] as const;

/** One of the six temporal classes. */
export interface TemporalClass<T> {
  readonly prototype: T;
  /** @internal */
  readonly baseType: BaseType;
}

/** A value that changes over time: what `TBool`, `TInt`, `TFloat`, `TText`, `TGeomPoint` and `TGeogPoint` share. */
export abstract class TemporalValue<Value, Self> extends TemporalTiling<Value, Self> {
  /** One value at one time. */
  static instant<T>(
    this: TemporalClass<T>,
    value: ValueInput<ValueOf<T>>,
    time: TimeInput,
    options?: CreateOptions,
  ): TInstant<T> {
    optionsOf(options, CREATE_OPTIONS);
    return wrap(createConstant(this.baseType, value, toMicros(time, zoneOption(options)), options));
  }

  /** One value at all of some times: a timestamp, a period, or a set of either. */
  static constant<T>(
    this: TemporalClass<T>,
    value: ValueInput<ValueOf<T>>,
    time: TimesInput,
    options?: CreateOptions,
  ): T {
    optionsOf(options, CREATE_OPTIONS);
    return wrap(createConstant(this.baseType, value, time, options));
  }

  /** A sequence from columns or from instants, in order of time. The arrays are copied. */
  static sequence<T>(
    this: TemporalClass<T>,
    instants: ColumnsInput<ValueOf<T>> | Iterable<NoInfer<T>>,
    options?: SequenceOptions,
  ): TSequence<T> {
    optionsOf(options, SEQUENCE_OPTIONS);
    return wrap(createSequence(this.baseType, instants, options));
  }

  /** A set of sequences that follow one another in time. */
  static sequenceSet<T>(
    this: TemporalClass<T>,
    sequences: Iterable<NoInfer<T>>,
    options?: { normalize?: boolean },
  ): TSequenceSet<T> {
    optionsOf(options, ['normalize']);
    return wrap(createSequenceSet(this.baseType, sequences, normalizes(options)));
  }

  /** A sequence set from columns or from instants, cut wherever two are too far apart in time or in value. */
  static withGaps<T>(
    this: TemporalClass<T>,
    instants: ColumnsInput<ValueOf<T>> | Iterable<NoInfer<T>>,
    options?: GapOptions,
  ): TSequenceSet<T> {
    optionsOf(options, GAP_OPTIONS);
    const cut = gapCutter(this.baseType, options);
    return wrap(cut(createSequence(this.baseType, instants, { ...options, interpolation: 'discrete' })));
  }

  /** The union of values, in any order. They may share only the ends of their sequences, and must agree there. */
  static merge<T>(this: TemporalClass<T>, values: Iterable<NoInfer<T>>): T {
    return wrap(mergeParts(partsOf(this.baseType, values)));
  }

  /** A builder for a live feed. */
  static builder<T>(this: TemporalClass<T>, options?: GapOptions): TemporalBuilder<T> {
    optionsOf(options, GAP_OPTIONS);
    return new TemporalBuilder(this.baseType, options);
  }

  /** Reads MobilityDB 1.3's WKB or EWKB, as bytes or hex, in either byte order. */
  static fromWKB<T>(this: TemporalClass<T>, wkb: BytesInput, options?: Pick<ReadOptions, 'normalize'>): T {
    optionsOf(options, ['normalize']);
    return wrap(readTemporalWkb(wkb, this.baseType, normalizes(options)));
  }

  /** Reads Moving Features JSON, as text or parsed: MobilityDB's, old or new, or an OGC temporal geometry. */
  static fromMFJSON<T>(this: TemporalClass<T>, json: string | object, options?: ReadOptions): T {
    optionsOf(options, READ_OPTIONS);
    return wrap(readTemporalMfJson(json, this.baseType, { zone: zoneOption(options), normalize: normalizes(options) }));
  }

  /** Reads what `toBuffer` made. Called on `TemporalValue` itself, it takes a value of any type. */
  static fromBuffer<T>(this: TemporalClass<T>, buffer: ArrayBuffer | Uint8Array): T {
    const value = wrap<T>(readTemporalBuffer(buffer));
    if ((this as object) !== TemporalValue) blockOf(value, this.baseType);
    return value;
  }

  /** @internal */
  static get baseType(): BaseType {
    throw invalid('Call this on TBool, TInt, TFloat, TText, TGeomPoint or TGeogPoint');
  }
}

/** Makes a class the one for a base type, and binds its static methods so that they can be passed as functions. */
export function define(baseType: BaseType, constructor: new (block: Block) => unknown): void {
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

export function parse<T>(baseType: BaseType, text: string, options?: ReadOptions): T {
  optionsOf(options, READ_OPTIONS);
  return wrap(readTemporalText(text, baseType, { zone: zoneOption(options), normalize: normalizes(options) }));
}
