export * from '../assembly/movement/layout.js';
export * from '../assembly/fleet/margins.js';
