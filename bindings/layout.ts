export * from '../assembly/layout.js';
export * from '../assembly/temporal/operators.js';
export * from '../assembly/formats/wkb-layout.js';
export * from '../assembly/spatial/codes.js';
export * from '../assembly/fleet/layout.js';
export * from '../assembly/aggregates/codes.js';
export * from '../assembly/tiling/limits.js';
export * from '../assembly/geodesy/wgs84.js';
