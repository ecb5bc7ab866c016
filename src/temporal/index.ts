export type { TemporalBuilder } from './live.js';
export { fromMovingFeatures, type MovingFeature, toMovingFeatures } from './moving-features.js';
export { TBool, tbool } from './tbool.js';
export { TemporalValue } from './temporal-value.js';
export { TFloat, tfloat } from './tfloat.js';
export { TInt, tint } from './tint.js';
export type { ArithmeticResult } from './tnumber.js';
export type { NumberValues } from './tordered.js';
export { TGeogPoint, tgeogpoint, TGeomPoint, tgeompoint } from './tpoint.js';
export { toTrips, type Trip, type Trips, type TripsOptions } from './trips.js';
export { TText, ttext } from './ttext.js';
export type {
  AnyMovingPoint,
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
export type {
  CreateOptions,
  GapOptions,
  InterpolationName,
  ReadOptions,
  SequenceOptions,
  TimeColumn,
} from './operations/options.js';
export type { ToleranceOptions, UnitAndTolerance } from './operations/curves.js';
export type { ConnectOptions } from './operations/edit.js';
export type { AngleUnit } from './operations/motion.js';
export type { MeasureOptions } from './operations/outlines.js';
export type { GeometryOptions, STBoxOptions } from './operations/restrict-space.js';
export type { LocateOptions, Offset, TrackLocation } from './operations/referencing.js';
export { extent, tAnd, tAvg, tCentroid, tCount, tMax, tMin, tOr, tSum } from './aggregates/aggregates.js';
export type { AggregateName } from './aggregates/folds.js';
export type { CellSize, GridOptions, TileOptions } from './operations/grid.js';
export {
  type AggregateInput,
  type AggregateOptions,
  type AggregateResult,
  PartialAggregate,
} from './aggregates/partial.js';
export { bins, tiles, type TilingOptions } from './tiles.js';
export type { TimeBinOptions } from './operations/time-grid.js';
export type { SampleOptions } from './operations/split.js';
export type { WarpingPath } from './operations/similarity.js';
export type { SimplifyOptions } from './operations/simplify.js';
