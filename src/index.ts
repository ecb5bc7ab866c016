export { type Configuration, configure, type MemoryUsage, memoryUsage } from '../bindings/cache.js';
export { type ErrorCode, TempointError } from '../bindings/error.js';
export { angularDifference, type DegreesOptions } from './base/angles.js';
export * from './time/index.js';
export * from './spans/index.js';
export * from './boxes/index.js';
export * from './geometry/index.js';
export * from './formats/index.js';
export * from './temporal/index.js';
