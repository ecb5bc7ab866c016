// The cells whose meaning the general reader has taught: ids, labels, dates and words for "no value". The scanner never
// decides what a text means, so it cannot differ from that reader.
import { ENTRIES, ENTRY_BYTES, firstBytes, LONG_TEXT_BYTES, LONG_TEXTS, MAX_ENTRIES, SLOTS } from './memory';

/** An entry starts with the first 16 bytes of its text. */
const VALUE = 16;
const TAG = 24;
/** For a longer text, where the rest is. For a date, the minutes that reading the month first adds. */
const EXTRA = 28;

const FEWEST_SLOTS: u32 = 1 << 10;
/** A text that finds no slot so soon stays unknown, which keeps the time linear whatever the texts are. */
const MAX_PROBES: u32 = 32;

let entries: u32 = 0;
let longBytes: usize = 0;
let slotMask: u32 = FEWEST_SLOTS - 1;

/** A text is known by its bytes, its column, and one more bit about it. */
@inline
export function tagOf(length: usize, column: i32, flag: bool): u32 {
  return (<u32>length) | (column << 17) | (u32(flag) << 16);
}

@inline
function pieceAt(at: usize, left: usize): v128 {
  return v128.and(v128.load(at), firstBytes(min(left, 16)));
}

@inline
function mix(hash: u64, piece: v128): u64 {
  return (hash ^ i64x2.extract_lane(piece, 0) ^ rotl<u64>(i64x2.extract_lane(piece, 1), 29)) * 0x9e3779b97f4a7c15;
}

@inline
function slotOf(hash: u64): u32 {
  return (<u32>(hash >> 32)) >> clz(slotMask);
}

function firstSlot(head: v128, rest: usize, tag: u32): u32 {
  let hash = mix(tag, head);
  for (let done: usize = 16, length: usize = tag & 0xffff; done < length; done += 16)
    hash = mix(rotl<u64>(hash, 32), pieceAt(rest + done - 16, length - done));
  return slotOf(hash);
}

@inline
function hasSameRest(a: usize, b: usize, length: usize): bool {
  for (let done: usize = 0; done < length; done += 16)
    if (v128.any_true(v128.xor(pieceAt(a + done, length - done), pieceAt(b + done, length - done)))) return false;
  return true;
}

/** Whether an entry is that of a text of up to 16 bytes. */
@inline
export function matches(entry: usize, start: usize, tag: u32): bool {
  return load<u32>(entry, TAG) == tag && !v128.any_true(v128.xor(v128.load(entry), pieceAt(start, tag & 0xffff)));
}

/** The entry of a text, or 0. */
export function find(start: usize, tag: u32): usize {
  const length: usize = tag & 0xffff;
  const head = pieceAt(start, length);
  for (let probe: u32 = 0, slot = firstSlot(head, start + 16, tag); probe < MAX_PROBES; probe++) {
    const entry = load<usize>(((slot + probe) & slotMask) << 2, SLOTS);
    if (entry == 0) break;
    if (load<u32>(entry, TAG) != tag || v128.any_true(v128.xor(v128.load(entry), head))) continue;
    if (length <= 16 || hasSameRest(load<u32>(entry, EXTRA), start + 16, length - 16)) return entry;
  }
  return 0;
}

/** The same without a loop. It finds only a text of up to 16 bytes that is in its first slot, as nearly all are. */
@inline
export function findAtOnce(start: usize, length: usize, tag: u32): usize {
  if (length > 16) return 0;
  const head = v128.and(v128.load(start), firstBytes(length));
  const entry = load<usize>(slotOf(mix(tag, head)) << 2, SLOTS);
  return load<u32>(entry, TAG) != tag || v128.any_true(v128.xor(v128.load(entry), head)) ? 0 : entry;
}

@inline
export function valueOf(entry: usize): f64 {
  return load<f64>(entry, VALUE);
}

@inline
export function extraOf(entry: usize): i32 {
  return load<i32>(entry, EXTRA);
}

function place(entry: usize): void {
  const slot = firstSlot(v128.load(entry), load<u32>(entry, EXTRA), load<u32>(entry, TAG));
  for (let probe: u32 = 0; probe < MAX_PROBES; probe++) {
    const address = SLOTS + (((slot + probe) & slotMask) << 2);
    if (load<usize>(address) == 0) return store<usize>(address, entry);
  }
}

export function forget(): void {
  memory.fill(SLOTS, 0, 4 * (slotMask + 1));
  entries = 0;
  longBytes = 0;
  slotMask = FEWEST_SLOTS - 1;
}

/** When there is no more room, it starts afresh. `extra` is kept only for a text of up to 16 bytes. */
export function remember(start: usize, tag: u32, value: f64, extra: i32): void {
  const length: usize = tag & 0xffff;
  if (entries == MAX_ENTRIES || longBytes + length > <usize>LONG_TEXT_BYTES) forget();
  const entry = ENTRIES + ENTRY_BYTES * entries++;
  v128.store(entry, pieceAt(start, length));
  store<f64>(entry, value, VALUE);
  store<u32>(entry, tag, TAG);
  store<u32>(entry, length > 16 ? <i32>(LONG_TEXTS + longBytes) : extra, EXTRA);
  if (length > 16) {
    memory.copy(LONG_TEXTS + longBytes, start + 16, length - 16);
    longBytes += length - 16;
  }
  if (entries <= slotMask >> 3 || slotMask + 1 == 2 * MAX_ENTRIES) return place(entry);
  slotMask = 4 * slotMask + 3;
  memory.fill(SLOTS, 0, 4 * (slotMask + 1));
  for (let each = ENTRIES; each <= entry; each += ENTRY_BYTES) place(each);
}
