// Moving features in OGC's MF-JSON (19-045r3).
import { expected } from '../../bindings/error.js';
import { BaseType } from '../../bindings/layout.js';
import { itemsOf, oneOf, optionsOf, record } from '../base/arguments.js';
import type { FeatureBlocks, MeasureInfo } from '../formats/features.js';
import { readFeatures } from '../formats/ogc-read.js';
import { writePrism, writeTrajectories } from '../formats/ogc-write.js';
import { readSettings } from './operations/create.js';
import { blockOf } from './operations/operand.js';
import type { ReadOptions } from './operations/options.js';
import { wrapMeasure, wrapPoint } from './registry.js';
import type { TBool } from './tbool.js';
import type { TFloat } from './tfloat.js';
import type { TInt } from './tint.js';
import type { TGeogPoint, TGeomPoint } from './tpoint.js';
import type { TText } from './ttext.js';

/** Something that moves, with what is known about it. A `Track` is one. */
export interface MovingFeature {
  /** What the thing is called. */
  readonly id?: string | number;
  /** The temporal geometry: on the globe for WGS84, and else on the plane, with the SRID of its CRS. */
  readonly path: TGeogPoint | TGeomPoint;
  /** What holds for the whole feature, by name. */
  readonly properties?: Readonly<Record<string, unknown>>;
  /** The temporal properties, by name. */
  readonly measures?: Readonly<Record<string, TFloat | TInt | TBool | TText>>;
  /** The units and descriptions of those that have any. */
  readonly measureInfo?: Readonly<Record<string, MeasureInfo>>;
}

/** Reads OGC's MF-JSON, as text or parsed: a Prism or Trajectory feature, a collection, or a moving point alone. */
export function fromMovingFeatures(
  json: string | object,
  options?: ReadOptions,
): (MovingFeature & Required<Omit<MovingFeature, 'id'>>)[] {
  return readFeatures(json, readSettings(options)).map((feature) => ({
    ...feature,
    path: wrapPoint(feature.path),
    measures: Object.fromEntries(feature.measures.map(([name, block]) => [name, wrapMeasure(block)])),
  }));
}

function blocksOf(feature: MovingFeature): FeatureBlocks {
  if (typeof feature !== 'object' || feature === null) throw expected('a feature with a path', feature);
  const { id, path, properties = {}, measures = {}, measureInfo = {} } = feature;
  if (id !== undefined && typeof id !== 'string' && !Number.isFinite(id))
    throw expected('a string or a number as id', id);
  for (const info of Object.values(record(measureInfo, 'measureInfo'))) record(info, 'each measureInfo');
  return {
    id,
    path: blockOf(path, BaseType.GeomPoint, BaseType.GeogPoint),
    properties: record(properties, 'properties'),
    measures: Object.entries(record(measures, 'measures')).map(([name, measure]) => [
      name,
      blockOf(measure, BaseType.Bool, BaseType.Int, BaseType.Float, BaseType.Text),
    ]),
    measureInfo,
  };
}

/**
 * A `FeatureCollection` in OGC's MF-JSON, for `JSON.stringify`. The default encoding, Prism, loses nothing. A Trajectory
 * is plain GeoJSON: each sequence of a linear path becomes a feature, with the measures at its positions.
 */
export function toMovingFeatures(
  features: Iterable<MovingFeature>,
  options?: { encoding?: 'prism' | 'trajectory' },
): { type: 'FeatureCollection'; features: Record<string, unknown>[] } {
  const encoding = oneOf(optionsOf(options, ['encoding']).encoding ?? 'prism', ['prism', 'trajectory'], 'encoding');
  const blocks = itemsOf(features, 'an array of features').map(blocksOf);
  return {
    type: 'FeatureCollection',
    features: encoding === 'prism' ? blocks.map(writePrism) : blocks.flatMap(writeTrajectories),
  };
}
