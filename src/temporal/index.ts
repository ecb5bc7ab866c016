export type { TemporalBuilder } from './live.js';
export { fromMovingFeatures, type MovingFeature, toMovingFeatures } from './moving-features.js';
export { TBool, tbool } from './tbool.js';
export { TemporalValue } from './temporal-value.js';
export { TFloat, tfloat } from './tfloat.js';
export { TInt, tint } from './tint.js';
export type { NumberValues } from './tnumber.js';
export { TGeogPoint, tgeogpoint, TGeomPoint, tgeompoint } from './tpoint.js';
export { toTrips, type Trip, type Trips, type TripsOptions } from './trips.js';
export { TText, ttext } from './ttext.js';
export type {
  AnyTemporal,
  ColumnsInput,
  CreateOptions,
  GapOptions,
  InterpolationName,
  ReadOptions,
  SequenceOptions,
  SubtypeName,
  TimeColumn,
  TInstant,
  TSequence,
  TSequenceSet,
  ValueOf,
} from './types.js';
export type { AngleUnit } from './points/motion.js';
export type { MeasureOptions } from './points/shapes.js';
export type { GeometryOptions, STBoxOptions } from './points/restrictions.js';
export type { LocateOptions, Offset, TrackLocation } from './points/referencing.js';
