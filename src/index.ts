export { type Configuration, configure, type MemoryUsage, memoryUsage } from '../bindings/cache.js';
export { type ErrorCode, TempointError } from '../bindings/error.js';
export * from './time/index.js';
export * from './geometry/index.js';
export * from './formats/index.js';
export * from './temporal/index.js';
