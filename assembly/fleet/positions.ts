import { Floats, List } from '../base/list';
import { Block } from '../block/block';
import { instantFor, positionAt } from '../block/interpolate';
import { Position } from '../block/position';
import { REEL_ENTRY_BYTES } from './layout';

/** What many tracks do in one stretch of time, side by side in one buffer. */
@unmanaged
export class Reel {
  byteLength: u32;
  count: i32;

  @inline private entry(index: i32): usize {
    return changetype<usize>(this) + <usize>(index + 1) * REEL_ENTRY_BYTES;
  }

  @inline track(index: i32): i32 {
    return load<i32>(this.entry(index));
  }

  @inline block(index: i32): Block {
    return changetype<Block>(changetype<usize>(this) + load<u32>(this.entry(index), 4));
  }
}

/** Columns of equal length, one after another: the tracks that are somewhere at a time, and `dims` coordinates. */
export function positionsInReel(reel: Reel, time: i64, dims: i32): Floats {
  const size = reel.count;
  // Searching apart from interpolating lets the processor wait for the memory of many tracks at once.
  const instants = List.sized<i32>(size);
  let count = 0;
  for (let i = 0; i < size; i++) {
    const block = reel.block(i);
    const instant = instantFor(block, block.search(time), time);
    instants[i] = instant;
    count += <i32>(instant >= 0);
  }
  const out = List.sized<f64>(count * (dims + 1));
  const position = new Position();
  for (let i = 0, row = 0; i < size; i++) {
    if (instants[i] < 0) continue;
    positionAt(reel.block(i), instants[i], time, position);
    out[row] = reel.track(i);
    out[count + row] = position.x;
    out[2 * count + row] = position.y;
    if (dims > 2) out[3 * count + row] = position.z;
    row++;
  }
  return out;
}
