// The public types that the temporal classes share.
import type { GeometryInput } from '../geometry/geometry.js';
import type { Point } from '../geometry/shape.js';
import type { Timestamp } from '../time/timestamp.js';
import type { TimeColumn } from './operations/options.js';
import type { TBool } from './tbool.js';
import type { TFloat } from './tfloat.js';
import type { TInt } from './tint.js';
import type { TGeogPoint, TGeomPoint } from './tpoint.js';
import type { TText } from './ttext.js';

/** A temporal value of any type. */
export type AnyTemporal = TBool | TInt | TFloat | TText | TGeomPoint | TGeogPoint;

/** A moving point of either kind. */
export type AnyMovingPoint = TGeomPoint | TGeogPoint;

/** The name of a temporal type, as MobilityDB has it. */
export type TemporalTypeName = 'tbool' | 'tint' | 'tfloat' | 'ttext' | 'tgeompoint' | 'tgeogpoint';

/** What a temporal value is at one time: a boolean, a number, a string or a point. */
export type ValueOf<T> = T extends { startValue(): infer Value } ? Value : never;

/** How such a value may be given. */
export type ValueInput<Value> = [Value] extends [Point] ? GeometryInput : Value;

/** The shape of a temporal value. */
export type SubtypeName = 'Instant' | 'Sequence' | 'SequenceSet';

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

/** A value's instants as columns of equal length. */
export type ColumnsInput<Value> = { readonly times: TimeColumn } & ([Value] extends [Point]
  ? { readonly x: ArrayLike<number>; readonly y: ArrayLike<number>; readonly z?: ArrayLike<number> }
  : { readonly values: ArrayLike<Value> });

/** The values of some instants, in fresh arrays. */
export type ValueColumns<Value, Missing = never> = [Value] extends [Point]
  ? { x: Float64Array; y: Float64Array; z?: Float64Array }
  : { values: [Value] extends [number] ? Float64Array : (Value | Missing)[] };
