// Instants as places in straight-line coordinates.
import { setValue } from '../base/columns';
import { allocate } from '../base/scratch';
import { Block } from '../block/block';
import { Position } from '../block/position';
import { toUnitVector } from './sphere';
import { EQUATORIAL_RADIUS, FLATTENING } from './wgs84';

/** The square of the ratio of the spheroid's axes. */
export const SQUASH: f64 = (1 - FLATTENING) * (1 - FLATTENING);

/**
 * Columns of `block.count` items in a row. They are the block's own, but on the globe three of metres from the centre
 * of the Earth to the spheroid, without heights.
 */
export function cartesianColumns(block: Block): usize {
  if (!block.isGeodetic) return block.column(0);
  const count = block.count;
  const columns = allocate(24 * <f64>count);
  const up = new Position();
  for (let i = 0; i < count; i++) {
    toUnitVector(block.value(i), block.value(i, 1), up);
    const radius = EQUATORIAL_RADIUS / sqrt(1 - (1 - SQUASH) * up.z * up.z);
    setValue(columns, i, radius * up.x);
    setValue(columns, count + i, radius * up.y);
    setValue(columns, 2 * count + i, radius * SQUASH * up.z);
  }
  return columns;
}
