// The kernels that JavaScript calls. The build writes a typed function for each to bindings/kernels.ts.
import './base/errors';
export { allocate } from './base/scratch';
export { checkLatitude } from './block/bounds';
export { geodeticDistance } from './geodesy/metric';
export * from './temporal';
export * from './spatial';
export * from './formats';
export * from './aggregates';
export * from './tiling';
export * from './analysis';
// Reading a file needs these, and so need not load the module of the tracks.
export { doubtsOfPath } from './movement/doubts';
export { reachableFixes } from './movement/outliers';
export { orderFixes } from './movement/fixes';
export { autoGapOfTimes, endsOfSilences } from './movement/silences';
export { stopPeriods } from './movement/stops';
export * from './motion';
