export type { BytesInput } from '../text/bytes.js';
export type { WkbOptions } from '../text/wkb.js';
export type { MeasureInfo } from './features.js';
export type { PathFeature } from './geojson.js';
export type { MfJsonOptions } from './mfjson-write.js';
