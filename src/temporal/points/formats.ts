import { type PathFeature, writeGeoJson } from '../../formats/geojson.js';
import { writeTemporalText } from '../../formats/text.js';
import { writeTemporalWkb } from '../../formats/wkb.js';
import type { TextOptions } from '../../spans/domain.js';
import { checkedTextOptions } from '../../spans/storable.js';
import { toHex } from '../../binary/bytes.js';
import { isBigEndian, type WkbOptions } from '../../binary/wkb.js';
import { PointRelations } from './relations.js';

/** The formats that only moving points have. */
export abstract class PointFormats<Self> extends PointRelations<Self> {
  /** MobilityDB's text, with the SRID if there is one. */
  asEWKT(options?: TextOptions): string {
    return writeTemporalText(this.block, { ...checkedTextOptions(options), srid: true });
  }

  /** The bytes of MobilityDB 1.3's `asEWKB`, which keep the SRID. */
  asEWKB(options?: WkbOptions): Uint8Array {
    return writeTemporalWkb(this.block, true, isBigEndian(options));
  }

  /** Those bytes as hex text. */
  asHexEWKB(options?: WkbOptions): string {
    return toHex(this.asEWKB(options));
  }

  /**
   * A GeoJSON feature for a map, with the time of each position in `properties.coordTimes`. On the globe, long arcs
   * get positions in between, and lines are cut at the antimeridian.
   */
  toGeoJSON(): PathFeature {
    return writeGeoJson(this.block);
  }
}
