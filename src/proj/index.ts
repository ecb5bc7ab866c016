export { toLonLat, toUTM, transform, type TransformOptions, utmSrid } from './transform.js';
export type { CoordinateSystem } from './systems.js';
