// Affine maps. On the globe they act on metres east and north in the azimuthal equidistant plane about the origin.
import { setValue } from '../base/columns';
import { Floats } from '../base/list';
import { Block } from '../block/block';
import { Position } from '../block/position';
import { geodesicEnd } from '../geodesy/geodesic';
import { azimuthBetween, distanceBetween } from '../geodesy/metric';
import { editable, rebuilt } from '../temporal/reshape';

/** `map` holds a 3 × 3 matrix, row by row, and then an offset. It acts on positions relative to (x, y, z). */
export function affineMap(block: Block, map: Floats, x: f64, y: f64, z: f64): Block {
  const copy = editable(block);
  const origin = new Position().set(x, y, z);
  const place = new Position();
  for (let i = 0; i < block.count; i++) {
    let east = block.value(i) - x;
    let north = block.value(i, 1) - y;
    const up = block.dims > 2 ? block.value(i, 2) - z : 0;
    if (block.isGeodetic) {
      const distance = distanceBetween(true, x, y, 0, block.value(i), block.value(i, 1), 0);
      const azimuth = azimuthBetween(true, x, y, block.value(i), block.value(i, 1));
      east = distance * Math.sin(azimuth);
      north = distance * Math.cos(azimuth);
    }
    for (let dim = 0; dim < block.dims; dim++) {
      const value = map[3 * dim] * east + map[3 * dim + 1] * north + map[3 * dim + 2] * up + map[9 + dim];
      setValue(copy.column(dim), i, block.isGeodetic && dim < 2 ? value : value + origin.coordinate(dim));
    }
    if (block.isGeodetic) {
      geodesicEnd(x, y, copy.value(i), copy.value(i, 1), place);
      setValue(copy.column(0), i, place.x);
      setValue(copy.column(1), i, place.y);
    }
  }
  return rebuilt(copy, block, block.baseType, block.dims, block.srid);
}
