// The literals of a block, by RFC 8878, sections 3.1.1.3.1 and 4.2.
import { bitsAt, bitsOfState, buildStates, nextState, readShares, sharesLog, State, streamEnd } from './entropy';

const MAX_CODE_BITS: u32 = 11;
const MAX_LITERALS: usize = 1 << 17;

const enum Kind {
  Raw,
  Repeated,
  Coded,
}

const WEIGHTS = memory.data(260);
const WEIGHT_STATES = memory.data(64 * State.Size, 8);
/** For any `codeBits` bits, the byte whose code starts them and that code's length. */
const CODES = memory.data(2 << 11, 2);
const BUFFER = memory.data((1 << 17) + 32, 16);

/** 0 until a frame has described its codes. */
let codeBits: u32 = 0;
export let literals: usize = 0;
export let literalsEnd: usize = 0;

export function forgetCodes(): void {
  codeBits = 0;
}

/** Two states take turns. Returns how many weights there are, or 0. */
function readCodedWeights(at: usize, end: usize): u32 {
  const base = readShares(at, end, 6, MAX_CODE_BITS + 2);
  if (base == 0 || base >= end) return 0;
  buildStates(WEIGHT_STATES);
  let position = streamEnd(base, end) - 2 * <i32>sharesLog;
  if (position < 0) return 0;
  let state = WEIGHT_STATES + bitsAt(base, position + sharesLog, sharesLog) * State.Size;
  let other = WEIGHT_STATES + bitsAt(base, position, sharesLog) * State.Size;
  for (let count: u32 = 0; count < 254; count++) {
    store<u8>(WEIGHTS + count, load<u8>(state));
    position -= bitsOfState(state);
    if (position < 0) {
      store<u8>(WEIGHTS + count, load<u8>(other), 1);
      return count + 2;
    }
    const next = nextState(WEIGHT_STATES, state, base, position);
    state = other;
    other = next;
  }
  return 0;
}

/** Returns the end of their description, or 0. */
function readCodes(at: usize, end: usize): usize {
  const header = <u32>load<u8>(at++);
  const stop = at + (header < 128 ? header : (header - 126) >>> 1);
  if (stop > end) return 0;
  const count = header < 128 ? readCodedWeights(at, stop) : header - 127;
  let total: u32 = 0;
  for (let i: u32 = 0; i < count; i++) {
    if (header >= 128) store<u8>(WEIGHTS + i, (load<u8>(at + (i >>> 1)) >>> (i & 1 ? 0 : 4)) & 15);
    total += (1 << (<u32>load<u8>(WEIGHTS + i))) >>> 1;
  }
  // The last weight is the one that fills the table.
  codeBits = 32 - clz(total);
  const rest = (1 << codeBits) - total;
  if (total == 0 || codeBits > MAX_CODE_BITS || popcnt(rest) != 1) return 0;
  store<u8>(WEIGHTS + count, 32 - clz(rest));
  for (let weight: u32 = 1, to = CODES; weight <= codeBits; weight++) {
    for (let byte: u32 = 0; byte <= count; byte++) {
      if (<u32>load<u8>(WEIGHTS + byte) != weight) continue;
      for (const stop = to + (1 << weight); to < stop; to += 2) store<u16>(to, (byte << 8) | (codeBits + 1 - weight));
    }
  }
  return stop;
}

/** Decodes one to five bytes, and returns the position after them. */
@inline
function decodeSome(base: usize, position: i32, shift: u64, out: usize, count: u32): i32 {
  let bits = (load<u64>(base + ((position - 56) >> 3)) >>> (position & 7)) << 8;
  for (let i: u32 = 0; i < count; i++) {
    const entry = <u32>load<u16>(CODES + ((<usize>(bits >>> shift)) << 1));
    store<u8>(out + i, entry >>> 8);
    bits <<= entry & 63;
    position -= entry & 63;
  }
  return position;
}

/** Whether the rest of a stream gives just these bytes. */
function finishStream(base: usize, start: usize, position: i32, out: usize, outEnd: usize): bool {
  for (; out < outEnd && position >= 0; out++) position = decodeSome(base, position, 64 - codeBits, out, 1);
  return out == outEnd && position == (<i32>(start - base)) << 3;
}

/** The four streams go side by side, since each step of one waits for the step before. */
function decodeFourStreams(at: usize, end: usize, count: usize): bool {
  const base = at + 6;
  const second = base + load<u16>(at);
  const third = second + load<u16>(at, 2);
  const fourth = third + load<u16>(at, 4);
  const share = (count + 3) >>> 2;
  if (fourth >= end || share * 3 > count) return false;
  let a = streamEnd(base, second);
  let b = streamEnd(base, third);
  let c = streamEnd(base, fourth);
  let d = streamEnd(base, end);
  const shift = <u64>(64 - codeBits);
  let out = BUFFER;
  for (const stop = BUFFER + count - share * 3; out + 5 <= stop && (a | b | c | d) >= 0; out += 5) {
    a = decodeSome(base, a, shift, out, 5);
    b = decodeSome(base, b, shift, out + share, 5);
    c = decodeSome(base, c, shift, out + share * 2, 5);
    d = decodeSome(base, d, shift, out + share * 3, 5);
  }
  return (
    finishStream(base, base, a, out, BUFFER + share) &&
    finishStream(base, second, b, out + share, BUFFER + share * 2) &&
    finishStream(base, third, c, out + share * 2, BUFFER + share * 3) &&
    finishStream(base, fourth, d, out + share * 3, BUFFER + count)
  );
}

/** Sets `literals` and `literalsEnd`, and returns the end of their section, or 0. */
export function readLiterals(at: usize, end: usize): usize {
  const kind = <i32>bitsAt(at, 0, 2);
  const format = bitsAt(at, 2, 2);
  const isPlain = kind < Kind.Coded;
  const width: u32 = isPlain ? (format & 1 ? 8 + 4 * format : 5) : max<u32>(10, 6 + 4 * format);
  const count = <usize>bitsAt(at, width == 5 ? 3 : 4, width);
  const size = kind == Kind.Raw ? count : kind == Kind.Repeated ? 1 : <usize>bitsAt(at, 4 + width, width);
  at += (4 + <usize>(isPlain ? width : width * 2)) >>> 3;
  const stop = at + size;
  if (stop > end || count > MAX_LITERALS) return 0;
  literals = kind == Kind.Raw ? at : BUFFER;
  literalsEnd = literals + count;
  if (kind == Kind.Repeated) memory.fill(BUFFER, load<u8>(at), count);
  if (isPlain) return stop;
  if (kind == Kind.Coded) at = readCodes(at, stop);
  if (at == 0 || at >= stop || codeBits == 0) return 0;
  const isWhole =
    format == 0 ? finishStream(at, at, streamEnd(at, stop), BUFFER, literalsEnd) : decodeFourStreams(at, stop, count);
  return isWhole ? stop : 0;
}
