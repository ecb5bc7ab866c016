// A segment on the globe must not join antipodes.

import { invalidAt } from '../base/errors';
import { areAntipodal } from '../geodesy/sphere';
import { Block } from './block';

@inline
export function checkArc(fromLon: f64, fromLat: f64, lon: f64, lat: f64, end: i64): void {
  if (abs(fromLat + lat) < 1e-6 && areAntipodal(fromLon, fromLat, lon, lat)) {
    invalidAt('The segment that ends at %t joins antipodes, so no one great circle is meant', end);
  }
}

export function areAntipodes(block: Block, a: i32, b: i32): bool {
  return areAntipodal(block.value(a), block.value(a, 1), block.value(b), block.value(b, 1));
}

/** For the result of any operation that moves instants, or puts them next to others. */
export function withCheckedArcs(block: Block): Block {
  if (!block.isGeodetic || !block.isLinear) return block;
  if (max(block.maximum(0) - block.minimum(0), block.maximum(1) - block.minimum(1)) < 179) return block;
  for (let sequence = 0; sequence < block.sequenceCount; sequence++) {
    for (let i = block.first(sequence) + 1, last = block.last(sequence); i <= last; i++) {
      checkArc(block.value(i - 1), block.value(i - 1, 1), block.value(i), block.value(i, 1), block.time(i));
    }
  }
  return block;
}
