export type { BytesInput } from '../binary/bytes.js';
export type { WkbOptions } from '../binary/wkb.js';
export type { MeasureInfo } from './features.js';
export type { PathFeature } from './geojson.js';
export type { MfJsonOptions } from './mfjson-write.js';
