export type { TemporalBuilder } from './live.js';
export { fromMovingFeatures, type MovingFeature, toMovingFeatures } from './moving-features.js';
export { TBool, tbool } from './tbool.js';
export { TemporalValue } from './temporal-value.js';
export { TFloat, tfloat } from './tfloat.js';
export { TInt, tint } from './tint.js';
export type { ArithmeticResult, NumberValues } from './tnumber.js';
export { TGeogPoint, tgeogpoint, TGeomPoint, tgeompoint } from './tpoint.js';
export { toTrips, type Trip, type Trips, type TripsOptions } from './trips.js';
export { TText, ttext } from './ttext.js';
export type {
  AnyTemporal,
  ColumnsInput,
  CreateOptions,
  GapOptions,
  InterpolationName,
  OnCommonTime,
  ReadOptions,
  SequenceOptions,
  SubtypeName,
  TimeColumn,
  TInstant,
  TSequence,
  TSequenceSet,
  ValueColumns,
  ValueInput,
  ValueOf,
} from './types.js';
export type { AngleUnit } from './points/motion.js';
export type { MeasureOptions } from './points/shapes.js';
export type { GeometryOptions, STBoxOptions } from './points/restrictions.js';
export type { LocateOptions, Offset, TrackLocation } from './points/referencing.js';
export { extent, tAnd, tAvg, tCentroid, tCount, tMax, tMin, tOr, tSum } from './aggregates/aggregates.js';
export type { AggregateName } from './aggregates/folds.js';
export type { CellSize, GridOptions, TileOptions } from './tiling/grid.js';
export {
  type AggregateInput,
  type AggregateOptions,
  type AggregateResult,
  PartialAggregate,
} from './aggregates/partial.js';
export { bins, tiles, type TilingOptions } from './tiling/tiles.js';
export type { TimeBinOptions } from './tiling/time-grid.js';
export type { SampleOptions } from './layers/tiling.js';
export type { WarpingPath } from './analysis/similarity.js';
export type { SimplifyOptions } from './analysis/simplify.js';
