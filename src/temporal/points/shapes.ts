import * as kernels from '../../../bindings/kernels.js';
import { BaseType } from '../../../bindings/layout.js';
import type { Geometry } from '../../geometry/geometry.js';
import type { GeoJsonGeometry } from '../../geometry/shape.js';
import { optionalFlag, optionsOf } from '../../base/arguments.js';
import { blockOf, wrap } from '../registry.js';
import type { TFloat } from '../tfloat.js';
import { hullOf, measuredGeometry, trajectoryOf } from './outlines.js';
import { PointTiling } from './tiling.js';

/** How to write a path as a geometry with measures. */
export interface MeasureOptions {
  /** With `true`, each segment is a line of its own. */
  segmentize?: boolean;
}

const segmentizes = (options: MeasureOptions | undefined): boolean =>
  optionalFlag(optionsOf(options, ['segmentize']).segmentize, 'segmentize', false);

/** The shape that a point draws. */
export abstract class PointShapes<Self> extends PointTiling<Self> {
  /**
   * The places that it visits: lines where it moves, and points elsewhere. With `union`, lines are cut where they meet
   * and each stretch is given once.
   */
  trajectory(options?: { union?: boolean }): GeoJsonGeometry {
    return trajectoryOf(this.block, optionalFlag(optionsOf(options, ['union']).union, 'union', false));
  }

  /** The smallest convex polygon around its positions, or a line or a point. On the globe they must fit a hemisphere. */
  convexHull(): GeoJsonGeometry {
    return hullOf(this.block);
  }

  /** Whether no sequence, seen from above, meets itself or halts on its way. */
  isSimple(): boolean {
    return kernels.isSimple(this.block);
  }

  /** Cut at instants into pieces that are simple, each as long as it can be. */
  makeSimple(): Self[] {
    return kernels.simplePieces(this.block).map((piece) => wrap(piece));
  }

  /** As a trajectory of PostGIS, such as a `LINESTRING M`, whose measures are seconds since 1970. */
  toGeometry(options?: MeasureOptions): Geometry {
    return measuredGeometry(this.block, kernels.verticesOf(this.block, true), segmentizes(options));
  }

  /** As a geometry whose measures are the values of a `TFloat`. Null if the two share no time. */
  geoMeasure(measure: TFloat, options?: MeasureOptions): Geometry | null {
    const { block } = this;
    const values = blockOf(measure, BaseType.Float);
    const segmentize = segmentizes(options);
    const vertices = kernels.measuredVertices(block, values, segmentize);
    return vertices.ints.length === 0 ? null : measuredGeometry(block, vertices, segmentize);
  }
}
