export { type Measure, numericMeasure, type Path, type Track } from './track.js';
export type { RepeatPolicy } from './assemble.js';
export { type Fixes, type FixOptions, trackFromFixes } from './fixes.js';
export type { Piece } from './movement/pieces.js';
export { findStops, splitAtStops, type Stop, type StopOptions } from './movement/stops.js';
export type { Movement } from './movement/subject.js';
export { Fleet } from './fleet/fleet.js';
export type { Encounter, EncounterOptions } from './fleet/encounters.js';
export { type Feature, type FeatureCollection, featureCollection } from './features.js';
export type { Positions } from './fleet/positions.js';
export type { FleetQuery, NearestOptions, Neighbor } from './fleet/query.js';
export type { WorkOptions } from './work.js';
export { type Visit, type VisitOptions, visits } from './geofence/visits.js';
export { type Zone, type ZoneInput, type Zones, zones, type ZonesInput, type ZonesOptions } from './geofence/zones.js';
export { dropSpeedOutliers } from './movement/clean.js';
export { dropIqrOutliers, type IqrOptions } from './movement/unusual.js';
export { smooth, type SmoothOptions } from './movement/smooth.js';
export { resample, samplingInterval, type SamplingInterval } from './movement/sampling.js';
export {
  type GapLimits,
  type HaltOptions,
  splitAtChanges,
  splitAtGaps,
  splitAtTurns,
  splitByCalendar,
  splitByDistance,
  splitByDuration,
  splitBySpeed,
  type TurnOptions,
} from './movement/split.js';
export type { Density, DensityOptions, SquareCell } from './fleet/density.js';
export type { FlowOptions } from './flows/flows.js';
export type { Cluster, Flow, FlowMap, SignificantPoint } from './flows/results.js';
export { Geofence, type GeofenceEvent, type GeofenceOptions, type LiveFix } from './geofence/live.js';
export type { GeofenceState } from './geofence/state.js';
export type { JoinConditions } from './join/conditions.js';
export type { Joinable, Place } from './join/items.js';
export { join, type JoinOptions, type JoinSide } from './join/join.js';
export type { JoinPair, JoinSummary, Statistics } from './join/results.js';
export type { AllenRelation } from './join/times.js';
export type { MaxGap } from './silence.js';
export type { ScreenOptions } from './screen.js';
export { type Silence, type SilenceOptions, silences, withoutSilences } from './movement/silences.js';
export { type Episode, type EpisodeOptions, episodes } from './movement/episodes.js';
export { dailyReport, type DayOptions, type DayReport } from './days.js';
export {
  type Climb,
  climb,
  type ClimbOptions,
  fastestStretch,
  type Stretch,
  type StretchOptions,
} from './movement/activities.js';
export { accelerationVector, type MotionVector, timesAtLength, velocity } from './movement/motion.js';
export { type LineOptions, type TimedLine, trackFromLine } from './from-line.js';
