// The kernels of tempoint/tracks. The build writes a typed function for each to bindings/track-kernels.ts.
import './base/scratch';
export * from './movement';
export * from './fleet';
