import { BaseType } from '../../bindings/layout.js';
import type { GeometryInput } from '../geometry/geometry.js';
import { optionsOf } from '../base/arguments.js';
import { normalizes } from './create.js';
import { blockFromGeometry } from './points/from-geometry.js';
import { PointAnalysis } from './analysis/points.js';
import { wrap } from './registry.js';
import { define, parse, type TemporalClass } from './temporal-value.js';
import type { ReadOptions } from './types.js';

/** What `TGeomPoint` and `TGeogPoint` share. */
export abstract class TPoint<Self> extends PointAnalysis<Self> {
  /** Reads a trajectory of PostGIS, such as a `LINESTRING M`, whose measures are seconds since 1970. */
  static fromGeometry<T>(this: TemporalClass<T>, trajectory: GeometryInput, options?: { normalize?: boolean }): T {
    optionsOf(options, ['normalize']);
    return wrap(blockFromGeometry(this.baseType, trajectory, normalizes(options)));
  }
}

/** A point that moves on the plane, in straight lines. Distances are in the unit of its coordinates. */
export class TGeomPoint extends TPoint<TGeomPoint> {}

/** A point that moves on the globe, along great circles. Distances are metres on the WGS84 spheroid. */
export class TGeogPoint extends TPoint<TGeogPoint> {}

define(BaseType.GeomPoint, TGeomPoint);
define(BaseType.GeogPoint, TGeogPoint);

/** Reads a `TGeomPoint` from MobilityDB's text, such as `[Point(0 0)@2024-05-01, Point(3 4)@2024-05-02]`. */
export function tgeompoint(text: string, options?: ReadOptions): TGeomPoint {
  return parse(BaseType.GeomPoint, text, options);
}

/** Reads a `TGeogPoint` from MobilityDB's text. Points are longitude and then latitude. */
export function tgeogpoint(text: string, options?: ReadOptions): TGeogPoint {
  return parse(BaseType.GeogPoint, text, options);
}
