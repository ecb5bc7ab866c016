// Zstandard's frames, blocks and sequences, by RFC 8878, section 3.1.
import { copyLiteral, copyMatch } from '../copy';
import {
  bitsAt,
  bitsOfState,
  buildStates,
  nextState,
  readShares,
  sharesLog,
  State,
  streamEnd,
  useShares,
} from './entropy';
import { forgetCodes, literals, literalsEnd, readLiterals } from './literals';

const MAGIC: u32 = 0xfd2fb528;
const SKIPPABLE: u32 = 0x184d2a5;

const enum Block {
  Raw,
  Repeated,
  Compressed,
}

const enum Mode {
  Predefined,
  OneSymbol,
  Described,
  AsBefore,
}

/** The three numbers of a sequence, in the order of their tables in a block. */
const enum Part {
  Literals,
  Offset,
  Match,
}

// prettier-ignore
const LITERAL_SHARES = memory.data<i8>([
  4, 3, 2, 2, 2, 2, 2, 2, 2, 2, 2, 2, 2, 1, 1, 1, 2, 2, 2, 2, 2, 2, 2, 2, 2, 3, 2, 1, 1, 1, 1, 1, -1, -1, -1, -1,
]);
// prettier-ignore
const OFFSET_SHARES = memory.data<i8>([
  1, 1, 1, 1, 1, 1, 2, 2, 2, 1, 1, 1, 1, 1, 1, 1, 1, 1, 1, 1, 1, 1, 1, 1, -1, -1, -1, -1, -1,
]);
// prettier-ignore
const MATCH_SHARES = memory.data<i8>([
  1, 4, 3, 2, 2, 2, 2, 2, 2, 1, 1, 1, 1, 1, 1, 1, 1, 1, 1, 1, 1, 1, 1, 1, 1, 1, 1, 1, 1, 1, 1, 1, 1, 1, 1, 1, 1, 1, 1,
  1, 1, 1, 1, 1, 1, 1, -1, -1, -1, -1, -1, -1, -1,
]);
/** The further bits of the last codes of each length. The codes before them have none. */
const LITERAL_BITS = memory.data<u8>([1, 1, 1, 1, 2, 2, 3, 3, 4, 6, 7, 8, 9, 10, 11, 12, 13, 14, 15, 16]);
const MATCH_BITS = memory.data<u8>([1, 1, 1, 1, 2, 2, 3, 3, 4, 4, 5, 7, 8, 9, 10, 11, 12, 13, 14, 15, 16]);

const TABLE_BYTES = 512 * State.Size;
const TABLES = memory.data(3 * 512 * State.Size, 8);
/** The binary logarithm of each table's size, or -1 until a frame has given it. */
const LOGS = memory.data(3);
/** The last three offsets of a frame. */
const RECENT = memory.data(12, 4);

/** Puts, in the place of a state's code, the number of further bits and the least number that it stands for. */
function spellCode(state: usize, part: Part): void {
  const code = <u32>load<u8>(state);
  if (part == Part.Offset) return store<u32>(state, 1 << code, State.Baseline);
  const plainCodes: u32 = part == Part.Match ? 32 : 16;
  const bits = (part == Part.Match ? MATCH_BITS : LITERAL_BITS) - plainCodes;
  let baseline = min(code, plainCodes) + (part == Part.Match ? 3 : 0);
  for (let lower = plainCodes; lower < code; lower++) baseline += 1 << (<u32>load<u8>(bits + lower));
  store<u8>(state, code < plainCodes ? 0 : load<u8>(bits + code));
  store<u32>(state, baseline, State.Baseline);
}

/** Returns the end of its description, or 0. */
function readTable(at: usize, end: usize, part: Part, mode: Mode): usize {
  if (mode == Mode.AsBefore) return load<i8>(LOGS + part) < 0 ? 0 : at;
  const table = TABLES + part * TABLE_BYTES;
  const codes: u32 = part == Part.Literals ? 36 : part == Part.Match ? 53 : 32;
  if (mode == Mode.OneSymbol) {
    if (at >= end || <u32>load<u8>(at) >= codes) return 0;
    store<u32>(table, load<u8>(at++));
  } else {
    if (mode == Mode.Described) at = readShares(at, end, part == Part.Offset ? 8 : 9, codes);
    else if (part == Part.Offset) useShares(OFFSET_SHARES, 29, 5);
    else useShares(part == Part.Match ? MATCH_SHARES : LITERAL_SHARES, codes, 6);
    if (at == 0) return 0;
    buildStates(table);
  }
  const log = mode == Mode.OneSymbol ? 0 : sharesLog;
  store<i8>(LOGS + part, log);
  for (let i: usize = 0; i < (<usize>1) << log; i++) spellCode(table + i * State.Size, part);
  return at;
}

@inline
function numberOf(state: usize, base: usize, position: i32): usize {
  return load<u32>(state, State.Baseline) + bitsAt(base, position, load<u8>(state));
}

/** Values up to 3 choose among the recent offsets. */
@inline
function offsetOf(value: usize, hasLiterals: bool): usize {
  const latest = <usize>load<u32>(RECENT);
  const choice = value - <usize>hasLiterals;
  if (choice == 0) return latest;
  const offset = value > 3 ? value - 3 : choice == 3 ? latest - 1 : <usize>load<u32>(RECENT + 4 * choice);
  if (choice > 1) store<u32>(RECENT, load<u32>(RECENT, 4), 8);
  store<u32>(RECENT, latest, 4);
  store<u32>(RECENT, offset);
  return offset;
}

function expandBlock(at: usize, end: usize, base: usize, out: usize, outEnd: usize): usize {
  at = readLiterals(at, end);
  if (at == 0 || at >= end) return 0;
  let from = literals;
  const fromEnd = literalsEnd;
  let count = <u32>load<u8>(at++);
  if (count == 255) {
    count = <u32>load<u16>(at) + 0x7f00;
    at += 2;
  } else if (count >= 128) count = ((count - 128) << 8) + load<u8>(at++);

  if (count > 0) {
    const modes = <i32>load<u8>(at++);
    for (let part = 0; part < 3 && at != 0; part++) at = readTable(at, end, part, (modes >> (6 - 2 * part)) & 3);
    if (at == 0 || at >= end) return 0;
    const offsets = TABLES + Part.Offset * TABLE_BYTES;
    const matches = TABLES + Part.Match * TABLE_BYTES;
    let position = streamEnd(at, end);
    let literal = TABLES + bitsAt(at, (position -= load<u8>(LOGS)), load<u8>(LOGS)) * State.Size;
    let offset = offsets + bitsAt(at, (position -= load<u8>(LOGS, 1)), load<u8>(LOGS, 1)) * State.Size;
    let match = matches + bitsAt(at, (position -= load<u8>(LOGS, 2)), load<u8>(LOGS, 2)) * State.Size;
    while (position >= 0) {
      const offsetValue = numberOf(offset, at, (position -= load<u8>(offset)));
      const matchLength = numberOf(match, at, (position -= load<u8>(match)));
      const literalLength = numberOf(literal, at, (position -= load<u8>(literal)));
      const distance = offsetOf(offsetValue, literalLength > 0);
      if (literalLength > fromEnd - from || literalLength + matchLength > outEnd - out) return 0;
      copyLiteral(out, from, literalLength);
      from += literalLength;
      out += literalLength;
      if (distance - 1 >= out - base) return 0;
      copyMatch(out, distance, matchLength);
      out += matchLength;
      if (--count == 0) break;
      literal = nextState(TABLES, literal, at, (position -= bitsOfState(literal)));
      match = nextState(matches, match, at, (position -= bitsOfState(match)));
      offset = nextState(offsets, offset, at, (position -= bitsOfState(offset)));
    }
    if (position != 0) return 0;
  }
  if (fromEnd - from > outEnd - out) return 0;
  memory.copy(out, from, fromEnd - from);
  return out + fromEnd - from;
}

/** Like the codecs of codecs.ts. Frames with a dictionary are refused, and checksums are passed over. */
export function zstd(at: usize, end: usize, _: usize, out: usize, outEnd: usize): usize {
  while (at + 8 <= end) {
    if (load<u32>(at) >>> 4 == SKIPPABLE) {
      if (<usize>load<u32>(at, 4) > end - at - 8) return 0;
      at += 8 + load<u32>(at, 4);
      continue;
    }
    const flags = <u32>load<u8>(at, 4);
    if (load<u32>(at) != MAGIC || flags & 0b1011) return 0;
    const isOneSegment = (flags >>> 5) & 1;
    at += 6 - isOneSegment + (flags >>> 6 ? 1 << (flags >>> 6) : isOneSegment);
    forgetCodes();
    memory.fill(LOGS, 0xff, 3);
    store<u32>(RECENT, 1);
    store<u32>(RECENT, 4, 4);
    store<u32>(RECENT, 8, 8);
    const base = out;
    for (let isLast = false; !isLast;) {
      isLast = bitsAt(at, 0, 1) == 1;
      const kind = <i32>bitsAt(at, 1, 2);
      const size = <usize>bitsAt(at, 3, 21);
      const start = at + 3;
      at = start + (kind == Block.Repeated ? 1 : size);
      if (at > end || kind > Block.Compressed || (kind != Block.Compressed && size > outEnd - out)) return 0;
      if (kind == Block.Raw) memory.copy(out, start, size);
      else if (kind == Block.Repeated) memory.fill(out, load<u8>(start), size);
      out = kind == Block.Compressed ? expandBlock(start, at, base, out, outEnd) : out + size;
      if (out == 0) return 0;
    }
    at += flags & 4;
  }
  return at == end ? out : 0;
}
