// Each codec fills `out` up to at most `outEnd`, and returns where it stopped, or 0 for damaged input. A match may reach
// back as far as `base`.
import { copyLiteral, copyMatch } from './copy';

const enum SnappyTag {
  Literal,
  NearMatch,
  Match,
  FarMatch,
}

export function snappy(at: usize, end: usize, base: usize, out: usize, outEnd: usize): usize {
  // The stated length is passed over, since the caller knows it.
  while (at < end && load<u8>(at++) >= 0x80);
  while (at < end) {
    const tag = <usize>load<u8>(at++);
    const next = <usize>load<u32>(at);
    const kind = (<i32>tag) & 3;
    let length = (tag >>> 2) + 1;
    if (kind == SnappyTag.Literal) {
      if (length > 60) {
        const bytes = length - 60;
        length = (next & ((<usize>-1) >>> (32 - 8 * bytes))) + 1;
        at += bytes;
      }
      if (at > end || length > end - at || length > outEnd - out) return 0;
      copyLiteral(out, at, length);
      at += length;
    } else {
      const isNear = kind == SnappyTag.NearMatch;
      const isFar = kind == SnappyTag.FarMatch;
      const distance = select<usize>(
        ((tag >>> 5) << 8) | (next & 0xff),
        select<usize>(next, next & 0xffff, isFar),
        isNear,
      );
      length = select<usize>(((tag >>> 2) & 7) + 4, length, isNear);
      at += kind + <i32>isFar;
      if (distance - 1 >= out - base || length > outEnd - out) return 0;
      copyMatch(out, distance, length);
    }
    out += length;
  }
  return at == end ? out : 0;
}

/** One block of LZ4. */
export function lz4(at: usize, end: usize, base: usize, out: usize, outEnd: usize): usize {
  while (at < end) {
    const token = <usize>load<u8>(at++);
    let length = token >>> 4;
    for (let more = length == 15; more && at < end; more = load<u8>(at++) == 255) length += load<u8>(at);
    if (length > end - at || length > outEnd - out) return 0;
    copyLiteral(out, at, length);
    out += length;
    at += length;
    if (at == end) return out;
    const distance = <usize>load<u16>(at);
    at += 2;
    length = (token & 15) + 4;
    for (let more = length == 19; more && at < end; more = load<u8>(at++) == 255) length += load<u8>(at);
    if (distance - 1 >= out - base || length > outEnd - out) return 0;
    copyMatch(out, distance, length);
    out += length;
  }
  return 0;
}
