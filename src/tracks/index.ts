export type { Measure, Path, Track } from './track.js';
export type { RepeatPolicy } from './assemble.js';
export { type Fixes, type FixOptions, trackFromFixes } from './fixes.js';
