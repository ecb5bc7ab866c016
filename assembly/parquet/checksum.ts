const POLYNOMIAL: u32 = 0xedb88320;

/** For each of eight places in a word, what each byte there adds to the sum. */
const TABLES = memory.data(8 * 256 * 4, 4);

@inline
function entry(place: u32, byte: u32): u32 {
  return load<u32>(TABLES + (place << 10) + ((byte & 0xff) << 2));
}

function fillTables(): void {
  for (let index: u32 = 0; index < 8 * 256; index++) {
    let sum = index < 256 ? index : load<u32>(TABLES + ((index - 256) << 2));
    for (let bit = 0; bit < 8; bit++) sum = (sum >>> 1) ^ (sum & 1 ? POLYNOMIAL : 0);
    store<u32>(TABLES + (index << 2), sum);
  }
}

export function crc32(at: usize, end: usize): i32 {
  if (entry(0, 1) == 0) fillTables();
  let sum: u32 = 0xffffffff;
  for (; at + 8 <= end; at += 8) {
    const low = load<u32>(at) ^ sum;
    const high = load<u32>(at, 4);
    sum = entry(7, low) ^ entry(6, low >>> 8) ^ entry(5, low >>> 16) ^ entry(4, low >>> 24);
    sum ^= entry(3, high) ^ entry(2, high >>> 8) ^ entry(1, high >>> 16) ^ entry(0, high >>> 24);
  }
  for (; at < end; at++) sum = (sum >>> 8) ^ entry(0, sum ^ load<u8>(at));
  return ~sum;
}
