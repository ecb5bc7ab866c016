export { Geometry, geometry, type GeometryInput, type EdgeOptions } from './geometry.js';
export type { Edges, GeoJsonGeometry, GeometryType, Point } from './shape.js';
export type { DistanceUnit, SpeedUnit } from './units.js';
