import type { Block } from '../../../bindings/block.js';
import { unsupported } from '../../../bindings/error.js';
import { PointMotion } from './motion.js';

/** Where a point is, against geometries and other points. */
export abstract class PointRelations<Self> extends PointMotion<Self> {
  /** @internal */
  whenEqual(): Block | null {
    throw unsupported('Equality of points');
  }
}
