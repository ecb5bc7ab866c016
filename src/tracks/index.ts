export type { Measure, Path, Track } from './track.js';
export type { RepeatPolicy } from './assemble.js';
export { type Fixes, type FixOptions, trackFromFixes } from './fixes.js';
export type { Piece } from './pieces.js';
export { findStops, splitAtStops, type Stop, type StopOptions } from './stops.js';
export type { Movement } from './subject.js';
