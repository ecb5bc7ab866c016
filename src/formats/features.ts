import type { Block } from '../../bindings/block.js';
import { WGS84 } from '../../bindings/columns.js';

/** What OGC's MF-JSON says about a temporal property, beside its values. */
export interface MeasureInfo {
  /** The unit: a UN/CEFACT code such as `KNT`, or a URI. */
  form?: string;
  /** What it measures, in words. */
  description?: string;
  /** Whether the text values are images, as URLs or base64. */
  image?: boolean;
}

/** A moving feature whose temporal values are blocks. */
export interface FeatureBlocks {
  id?: string | number;
  path: Block;
  properties: Readonly<Record<string, unknown>>;
  measures: [name: string, block: Block][];
  measureInfo: Readonly<Record<string, MeasureInfo>>;
}

/** A path in WGS84, with heights or without, is geodetic unless its feature says otherwise. */
export const isUsuallyGeodetic = (srid: number): boolean => srid === WGS84 || srid === 4979;
