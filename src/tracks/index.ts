export type { Measure, Path, Track } from './track.js';
