// Zstandard's bit streams and its tables of states (finite state entropy), by RFC 8878, section 4.1.

/** Some bits that start `position` bits after `base`. The position may be a little below zero. */
@inline
export function bitsAt(base: usize, position: i32, count: u32): u32 {
  return <u32>((load<u64>(base + (position >> 3)) >>> (position & 7)) & (((<u64>1) << count) - 1));
}

/** A stream is read backwards, from below the highest bit that is set. Returns that bit's position, or -1. */
@inline
export function streamEnd(base: usize, end: usize): i32 {
  const last = <u32>load<u8>(end - 1);
  return last == 0 ? -1 : <i32>(((end - 1 - base) << 3) + 31 - clz(last));
}

/** A state has its symbol, how many bits the next state takes, what is added to those, and room for a number. */
export const enum State {
  Symbol = 0,
  Bits = 1,
  Next = 2,
  Baseline = 4,
  Size = 8,
}

/** For each symbol, its share of the states; -1 is a share of less than one. */
export const SHARES = memory.data(2 * 256, 2);
export let sharesCount: u32 = 0;
export let sharesLog: u32 = 0;

export function useShares(shares: usize, count: u32, log: u32): void {
  for (let symbol: u32 = 0; symbol < count; symbol++) store<i16>(SHARES + 2 * symbol, load<i8>(shares + symbol));
  sharesCount = count;
  sharesLog = log;
}

/** Reads the description of a table into `SHARES`, and returns its end, or 0. */
export function readShares(at: usize, end: usize, maxLog: u32, maxSymbols: u32): usize {
  sharesLog = bitsAt(at, 0, 4) + 5;
  if (at >= end || sharesLog > maxLog) return 0;
  const size = (<i32>(end - at)) << 3;
  let position = 4;
  sharesCount = 0;
  for (let left = 1 << sharesLog; left > 0;) {
    if (sharesCount >= maxSymbols || position > size) return 0;
    // The values from 0 to left + 1 are possible, and the lowest of them take one bit less.
    const width = 32 - clz(left + 1);
    const short = (1 << width) - 2 - left;
    let value = <i32>bitsAt(at, position, width - 1);
    position += width - 1;
    if (value >= short && bitsAt(at, position++, 1)) value += (1 << (width - 1)) - short;
    store<i16>(SHARES + 2 * sharesCount++, value - 1);
    left -= abs(value - 1);
    for (let zeros: u32 = value == 1 ? 3 : 0; zeros == 3; position += 2) {
      zeros = bitsAt(at, position, 2);
      if (sharesCount + zeros > maxSymbols) return 0;
      memory.fill(SHARES + 2 * sharesCount, 0, 2 * zeros);
      sharesCount += zeros;
    }
  }
  return position > size ? 0 : at + ((position + 7) >> 3);
}

/** Builds the table that `SHARES` describes, and uses those up. */
export function buildStates(table: usize): void {
  const size: u32 = 1 << sharesLog;
  let free = size;
  for (let symbol: u32 = 0; symbol < sharesCount; symbol++) {
    if (load<i16>(SHARES + 2 * symbol) < 0) store<u8>(table + --free * State.Size, symbol);
  }
  const step = (size >>> 1) + (size >>> 3) + 3;
  for (let symbol: u32 = 0, place: u32 = 0; symbol < sharesCount; symbol++) {
    const share = <i32>load<i16>(SHARES + 2 * symbol);
    for (let i = 0; i < share; i++) {
      store<u8>(table + place * State.Size, symbol);
      do place = (place + step) & (size - 1);
      while (place >= free);
    }
    store<i16>(SHARES + 2 * symbol, abs(share));
  }
  for (let state = table; state < table + size * State.Size; state += State.Size) {
    const counter = SHARES + 2 * <usize>load<u8>(state);
    const rank = <u32>load<u16>(counter);
    store<u16>(counter, rank + 1);
    const bits = sharesLog - (31 - clz(rank));
    store<u8>(state, bits, State.Bits);
    store<u16>(state, (rank << bits) - size, State.Next);
  }
}

@inline
export function bitsOfState(state: usize): i32 {
  return load<u8>(state, State.Bits);
}

/** `position` is that of the bits which the state takes. */
@inline
export function nextState(table: usize, state: usize, base: usize, position: i32): usize {
  return table + (<u32>load<u16>(state, State.Next) + bitsAt(base, position, bitsOfState(state))) * State.Size;
}
