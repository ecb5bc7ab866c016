// The distinct places of a point, in the order in which PostGIS sorts points, so that results list them as it does.
import { Ints, List } from '../base/list';
import { sortedOrder } from '../base/sort';
import { Block, sameValues } from '../block/block';
import { RADIANS_PER_DEGREE } from '../geodesy/angles';
import { withOneNamePerPlace } from '../temporal/reshape';

/** The position along a Hilbert curve through the 32-bit grid. */
function hilbertIndex(x: u32, y: u32): u64 {
  let index: u64 = 0;
  for (let bit = 31; bit >= 0; bit--) {
    const right = (x >> bit) & 1;
    const up = (y >> bit) & 1;
    index = (index << 2) | ((3 * right) ^ up);
    if (up) continue;
    const turned = right ? ~x : x;
    x = right ? ~y : y;
    y = turned;
  }
  return index;
}

/** A coordinate as the bits of an f32. In a system of known size it is first moved between 1 and 2. */
function cellOf(block: Block, index: i32, dim: i32): u32 {
  let value = block.value(index, dim);
  if (block.isGeodetic) value *= RADIANS_PER_DEGREE;
  if (block.isGeodetic || block.srid == 4326) value = 1.5 + value / (dim == 0 ? 512 : 256);
  else if (block.srid == 3857 || block.srid == 3395) value = 1.5 + value / 67108864;
  return reinterpret<u32>(<f32>(value + 0));
}

/** An instant for each distinct value: along the curve and, within one of its cells, by the bytes of the coordinates. */
export function distinctPlaces(source: Block): Ints {
  const block = withOneNamePerPlace(source);
  const count = block.count;
  const keys = List.sized<i64>(count);
  let order = List.sized<i32>(count);
  for (let i = 0; i < count; i++) order[i] = i;
  for (let dim = block.dims - 1; dim >= -1; dim--) {
    for (let i = 0; i < count; i++) {
      const index = order[i];
      const key =
        dim < 0
          ? hilbertIndex(cellOf(block, index, 1), cellOf(block, index, 0))
          : bswap(reinterpret<u64>(block.value(index, dim) + 0));
      keys[i] = (<i64>key) ^ i64.MIN_VALUE;
    }
    const next = sortedOrder(keys.data, count);
    for (let i = 0; i < count; i++) next[i] = order[next[i]];
    order = next;
  }
  let kept = 1;
  for (let i = 1; i < count; i++) if (!sameValues(block, order[kept - 1], block, order[i])) order[kept++] = order[i];
  order.length = kept;
  return order;
}
