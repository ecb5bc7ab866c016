export { Geometry, geometry, type GeometryInput } from './geometry.js';
export type { GeoJsonGeometry, GeometryType, Point } from './shape.js';
export type { DistanceUnit, SpeedUnit } from './units.js';
