// The public types that the temporal classes share.
import type { GeometryInput } from '../geometry/geometry.js';
import type { Point } from '../geometry/shape.js';
import type { IntervalInput } from '../time/interval.js';
import type { TimeInput, Timestamp } from '../time/timestamp.js';
import type { ZoneOptions } from '../time/zones.js';
import type { TBool } from './tbool.js';
import type { TFloat } from './tfloat.js';
import type { TGeogPoint, TGeomPoint } from './tpoint.js';
import type { TInt } from './tint.js';
import type { TText } from './ttext.js';

/** A temporal value of any type. */
export type AnyTemporal = TBool | TInt | TFloat | TText | TGeomPoint | TGeogPoint;

/** What a temporal value is at one time: a boolean, a number, a string or a point. */
export type ValueOf<T> = T extends { startValue(): infer Value } ? Value : never;

/** How such a value may be given. */
export type ValueInput<Value> = [Value] extends [Point] ? GeometryInput : Value;

/** The shape of a temporal value. */
export type SubtypeName = 'Instant' | 'Sequence' | 'SequenceSet';

/** How a value gets from one instant to the next: not at all, by a jump, or steadily. */
export type InterpolationName = 'discrete' | 'step' | 'linear';

/** A temporal value, such as a `TFloat`, that is one value at one time. */
export type TInstant<T> = T & {
  readonly subtype: 'Instant';
  readonly value: ValueOf<T>;
  readonly timestamp: Timestamp;
};

/** A temporal value that is a row of instants: discrete, or without a gap. */
export type TSequence<T> = T & { readonly subtype: 'Sequence' };

/** A temporal value that is a row of continuous sequences. */
export type TSequenceSet<T> = T & { readonly subtype: 'SequenceSet' };

/** A result that is null when the operand is temporal and shares no time with the value. */
export type OnCommonTime<Operand, Result> = Operand extends { readonly subtype: SubtypeName } ? Result | null : Result;

/** Epoch milliseconds in a `Float64Array`, epoch microseconds in a `BigInt64Array`, or an array of times. */
export type TimeColumn = Float64Array | BigInt64Array | readonly TimeInput[];

/** A value's instants as columns of equal length. */
export type ColumnsInput<Value> = { readonly times: TimeColumn } & ([Value] extends [Point]
  ? { readonly x: ArrayLike<number>; readonly y: ArrayLike<number>; readonly z?: ArrayLike<number> }
  : { readonly values: ArrayLike<Value> });

/** The values of some instants, in fresh arrays. */
export type ValueColumns<Value, Missing = never> = [Value] extends [Point]
  ? { x: Float64Array; y: Float64Array; z?: Float64Array }
  : { values: [Value] extends [number] ? Float64Array : (Value | Missing)[] };

/** How to read a temporal value. */
export interface ReadOptions extends ZoneOptions {
  /** With `false`, instants that their neighbours imply are kept. */
  normalize?: boolean;
}

/** How to make a temporal value. */
export interface CreateOptions extends ReadOptions {
  /** Linear for floats and points unless set, and step for the others. */
  interpolation?: InterpolationName;
  /** For points. 0 on the plane and 4326 on the globe, unless set here or by the points. */
  srid?: number;
}

/** How to make a sequence. */
export interface SequenceOptions extends CreateOptions {
  /** Whether the first instant belongs to it. True unless set. */
  lowerInc?: boolean;
  /** Whether the last instant belongs to it. True unless set. */
  upperInc?: boolean;
}

/** How to connect instants. Two that are farther apart than a limit fall in different sequences. */
export interface GapOptions extends CreateOptions {
  /** The longest time to bridge. */
  maxGap?: IntervalInput;
  /** The largest change to bridge: in the unit of the values, and in metres on the globe. */
  maxDistance?: number;
}
