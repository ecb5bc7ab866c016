export { call, type CallArgument, type CallResult } from './call.js';
export type { JsonValue } from './codec.js';
export type { Overload } from './entry.js';
export { type CatalogFunction, functions } from './functions.js';
