import { searchForward, timeIn } from '../base/columns';
import { Bytes, Floats, List, Micros } from '../base/list';
import { Block } from '../block/block';
import { instantFor, positionAt } from '../block/interpolate';
import { Position } from '../block/position';
import { convertMilliseconds, microsOf } from './construct';

const found = changetype<Position>(memory.data(offsetof<Position>(), 8));

export function valueAt(block: Block, time: i64): Position | null {
  const before = block.search(time);
  const isInside = block.sequenceCount == 1 && time > block.startTime && time < block.endTime;
  const index = isInside ? before : instantFor(block, before, time);
  return index < 0 ? null : positionAt(block, index, time, found);
}

/** Spares JavaScript from making a BigInt. */
export function valueAtMilliseconds(block: Block, milliseconds: f64): Position | null {
  return valueAt(block, microsOf(milliseconds));
}

/** For a few instants that were cut from a block outside the cache. */
export function valueInExcerpt(excerpt: Bytes, time: i64): Position | null {
  return valueAt(changetype<Block>(excerpt.data), time);
}

/** One column after another, with NaN where there is no value. Times may come in any order; ascending is fastest. */
export function valuesAt(block: Block, micros: Micros | null, milliseconds: Floats | null): Floats {
  const times = micros ? micros.data : milliseconds!.data;
  const count = micros ? micros.length : milliseconds!.length;
  if (!micros) convertMilliseconds(times, count);
  const values = List.sized<f64>(count * block.dims);
  let cursor = 0;
  let ascending = 0;
  for (let i = 0; i < count; i++) {
    const time = timeIn(times, i);
    ascending = block.time(cursor) <= time ? ascending + 1 : 0;
    cursor = ascending > 4 ? searchForward(block.times, cursor, block.count, time) : block.search(time);
    const index = instantFor(block, cursor, time);
    const position = index < 0 ? found.set(NaN, NaN, NaN) : positionAt(block, index, time, found);
    for (let dim = 0; dim < block.dims; dim++) values[dim * count + i] = position.coordinate(dim);
  }
  return values;
}
