// Numbers in either byte order.
import { SECONDS_BEFORE_2000 } from './wkb-layout';

export const MICROS_BEFORE_2000: i64 = <i64>SECONDS_BEFORE_2000 * 1_000_000;

function swapped(word: u64): u64 {
  return bswap<u64>(word);
}

/** Turns a word from the machine's order to the wanted one, or back. */
@inline
export function ordered64(word: i64, big: bool): i64 {
  return big ? swapped(word) : word;
}

@inline
export function ordered32(word: i32, big: bool): i32 {
  return big ? <i32>(swapped(<u32>word) >> 32) : word;
}
