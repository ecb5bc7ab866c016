// Parquet's encodings of integers and byte arrays. Each function returns -1 for damaged input.

/** Where `varint` reads. */
let cursor: usize = 0;

function varint(end: usize): u64 {
  let value: u64 = 0;
  for (let shift: u64 = 0; shift < 70 && cursor <= end; shift += 7) {
    const byte = <u64>load<u8>(cursor++);
    value |= (byte & 0x7f) << shift;
    if (byte < 0x80) break;
  }
  return value;
}

function zigzag(end: usize): u64 {
  const value = varint(end);
  return (value >>> 1) ^ (0 - (value & 1));
}

@inline
function maskOf(width: u32): u64 {
  return width == 64 ? <u64>-1 : ((<u64>1) << width) - 1;
}

/** Runs of repeated and of bit-packed numbers, into `count` integers. Returns the greatest of them. */
export function unpackRuns(at: usize, end: usize, width: u32, out: usize, count: u32): i32 {
  if (width > 32) return -1;
  const mask = maskOf(width);
  let greatest: u32 = 0;
  cursor = at;
  while (count > 0) {
    const header = varint(end);
    const isPacked = (header & 1) != 0;
    if (header >>> 32 != 0 || cursor > end) return -1;
    const length = <u32>min<u64>((header >>> 1) << (isPacked ? 3 : 0), count);
    const bytes = <usize>((<u64>(isPacked ? length : 1) * width + 7) >>> 3);
    if (bytes > end - cursor) return -1;
    const from = cursor;
    const stop = out + (length << 2);
    if (isPacked) {
      for (let bit: u32 = 0; out < stop; out += 4, bit += width) {
        const value = <u32>((load<u64>(from + (bit >>> 3)) >>> (bit & 7)) & mask);
        greatest = max(greatest, value);
        store<u32>(out, value);
      }
    } else {
      const value = <u32>(load<u64>(from) & mask);
      if (length > 0) greatest = max(greatest, value);
      for (; out < stop; out += 4) store<u32>(out, value);
    }
    cursor += bytes;
    count -= length;
  }
  return greatest > <u32>i32.MAX_VALUE ? -1 : greatest;
}

/**
 * Returns how many rows have the level `present`. Unless all do, each row gets its place among those that do, or -1.
 */
export function unpackLevels(at: usize, end: usize, present: u32, out: usize, count: u32): i32 {
  cursor = at;
  if (varint(end) == (<u64>count) << 1 && cursor < end && <u32>load<u8>(cursor) == present) return count;
  if (<u32>unpackRuns(at, end, 32 - clz(present), out, count) > present) return -1;
  let place = 0;
  for (const stop = out + (count << 2); out < stop; out += 4) {
    const isPresent = load<u32>(out) == present;
    store<i32>(out, select(place, -1, isPresent));
    place += <i32>isPresent;
  }
  return place;
}

/** DELTA_BINARY_PACKED, into `count` integers of 4 or 8 bytes. Returns how many bytes they took. */
export function unpackDeltas(at: usize, end: usize, size: u32, out: usize, count: u32): i32 {
  cursor = at;
  const perBlock = varint(end);
  const parts = varint(end);
  if (varint(end) != count || parts == 0 || perBlock < parts || perBlock > 1 << 24) return -1;
  const perPart = <u32>(perBlock / parts);
  const stop = out + count * size;
  let value = zigzag(end);
  // Eight bytes are stored even for four: the next number overwrites the rest.
  store<u64>(out, value);
  out += size;
  while (out < stop) {
    const least = zigzag(end);
    const widths = cursor;
    cursor += <usize>parts;
    if (cursor > end) return -1;
    for (let part: usize = 0; part < <usize>parts && out < stop; part++) {
      const width = <u32>load<u8>(widths + part);
      const length = min<u32>(perPart, <u32>(stop - out) / size);
      if (width > 64 || cursor + ((length * width + 7) >>> 3) > end) return -1;
      const mask = maskOf(width);
      for (let i: u32 = 0, bit: u32 = 0; i < length; i++, bit += width, out += size) {
        const from = cursor + (bit >>> 3);
        const shift = <u64>(bit & 7);
        const bits = (load<u64>(from) >>> shift) | ((load<u64>(from, 8) << 1) << (63 - shift));
        value += least + (bits & mask);
        store<u64>(out, value);
      }
      cursor = min(cursor + ((perPart * width) >>> 3), end);
    }
  }
  return cursor > end ? -1 : <i32>(cursor - at);
}

/** Byte arrays that each follow their length. Writes `count` starts and then `count` ends, counted from `at`. */
export function findWords(at: usize, end: usize, _: u32, out: usize, count: u32): i32 {
  const size = end - at;
  let place: usize = 0;
  for (const stop = out + (count << 2); out < stop; out += 4) {
    const length = <usize>load<u32>(at + place);
    place += 4;
    if (place > size || length > size - place) return -1;
    store<u32>(out, place);
    place += length;
    store<u32>(out + (count << 2), place);
  }
  return <i32>place;
}
