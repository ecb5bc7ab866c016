export type { BytesInput, WkbOptions } from '../text/bytes.js';
export type { MeasureInfo } from './features.js';
export type { PathFeature } from './geojson.js';
export type { MfJsonOptions } from './mfjson-write.js';
