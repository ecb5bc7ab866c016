import { sridForType } from '../../../bindings/columns.js';
import { invalid } from '../../../bindings/error.js';
import * as kernels from '../../../bindings/kernels.js';
import { UnaryOperator } from '../../../bindings/layout.js';
import type { Point } from '../../geometry/shape.js';
import { int32 } from '../../base/arguments.js';
import { decimalPlaces } from '../../text/numbers.js';
import { wrap } from '../registry.js';
import { TemporalValue } from '../temporal-value.js';
import type { TFloat } from '../tfloat.js';

/** The first layer of the moving points: their coordinates and their reference system. */
export abstract class PointCoordinates<Self> extends TemporalValue<Point, Self> {
  /** The code of the coordinate system, or 0 if none is stated. */
  get srid(): number {
    return this.block.srid;
  }

  /** Whether the points have a height. */
  get hasZ(): boolean {
    return this.block.dims === 3;
  }

  /** The same coordinates, said to be in another system. `tempoint/proj` converts them. */
  setSRID(srid: number): Self {
    const { block } = this;
    const checked = sridForType(block.baseType, int32(srid, 'a whole SRID'));
    return wrap(kernels.mapValues(block, UnaryOperator.Identity, 0, block.baseType, checked));
  }

  /** With coordinates rounded to a number of decimals, halves away from zero. */
  round(decimals = 0): Self {
    const { block } = this;
    return wrap(
      kernels.mapValues(block, UnaryOperator.Round, 10 ** decimalPlaces(decimals), block.baseType, block.srid),
    );
  }

  /** The x or longitude of the instants, over time. */
  getX(): TFloat {
    return wrap(kernels.coordinateOf(this.block, 0));
  }

  /** The y or latitude of the instants, over time. */
  getY(): TFloat {
    return wrap(kernels.coordinateOf(this.block, 1));
  }

  /** The height, over time. */
  getZ(): TFloat {
    if (!this.hasZ) throw invalid('The points have no z coordinate');
    return wrap(kernels.coordinateOf(this.block, 2));
  }
}
