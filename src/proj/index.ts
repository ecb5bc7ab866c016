export {
  toLonLat,
  toUTM,
  transform,
  type Transformable,
  type Transformed,
  type TransformOptions,
  utmSrid,
} from './transform.js';
export type { CoordinateSystem } from './systems.js';
