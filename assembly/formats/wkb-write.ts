import { slot, timeIn, valueIn } from '../base/columns';
import { overLimit } from '../base/errors';
import { Bytes, Ints, List } from '../base/list';
import { Block } from '../block/block';
import { BaseType, LOWER_INC, Subtype, UPPER_INC } from '../layout';
import { put } from './ascii';
import { MICROS_BEFORE_2000, ordered32, ordered64 } from './wkb-bytes';
import { PointType, WkbFlag } from './wkb-layout';

@inline
function put32(out: usize, word: i32, big: bool): usize {
  store<i32>(out, ordered32(word, big));
  return out + 4;
}

@inline
function put64(out: usize, word: i64, big: bool): usize {
  store<i64>(out, ordered64(word, big));
  return out + 8;
}

@inline
function putTime(out: usize, times: usize, index: i32, big: bool): usize {
  return put64(out, timeIn(times, index) - MICROS_BEFORE_2000, big);
}

@inline
function putPoints(out: usize, block: Block, first: i32, end: i32, srid: i32, extended: bool, big: bool): usize {
  const hasZ = block.dims == 3;
  const flagged = PointType.Plain | (hasZ ? PointType.WithZ : 0) | (srid ? PointType.WithSrid : 0);
  const type = hasZ && !extended ? PointType.IsoZ : flagged;
  const head = ((<u64>(<u32>ordered32(type, big))) << 8) | u64(!big);
  const orderedSrid = ordered32(srid, big);
  const headBytes = srid ? 9 : 5;
  const times = block.times;
  const xs = block.column(0);
  const ys = block.column(1);
  const zs = block.column(2);
  for (let i = first; i < end; i++) {
    store<u64>(out, head);
    store<i32>(out, orderedSrid, 5);
    out = put64(put64(out + headBytes, load<i64>(slot(xs, i)), big), load<i64>(slot(ys, i)), big);
    if (hasZ) out = put64(out, load<i64>(slot(zs, i)), big);
    out = putTime(out, times, i, big);
  }
  return out;
}

function putScalars(
  out: usize,
  block: Block,
  first: i32,
  end: i32,
  words: Bytes | null,
  starts: Ints | null,
  big: bool,
): usize {
  const baseType = block.baseType;
  const values = block.column(0);
  for (let i = first; i < end; i++) {
    const value = valueIn(values, i);
    if (baseType == BaseType.Float) out = put64(out, reinterpret<i64>(value), big);
    else if (baseType == BaseType.Int) out = put32(out, <i32>value, big);
    else if (baseType == BaseType.Bool) out = put(out, <i32>value);
    else {
      const length = wordLength(starts!, <i32>value);
      memory.copy(put64(out, length, big), words!.data + starts![<i32>value], length);
      out += 8 + length;
    }
    out = putTime(out, block.times, i, big);
  }
  return out;
}

@inline
function wordLength(starts: Ints, word: i32): i32 {
  return starts[word + 1] - starts[word];
}

/** For text, `words` is the dictionary in UTF-8, and `starts` has the start of each word and the end of the last. */
export function packWkb(
  block: Block,
  typeCode: i32,
  extended: bool,
  big: bool,
  words: Bytes | null,
  starts: Ints | null,
): Bytes {
  const isSet = block.subtype == Subtype.SequenceSet;
  const sequenceCount = isSet ? block.sequenceCount : 1;
  let most = 16 + 5.0 * sequenceCount + <f64>block.count * (17 + 8 * block.dims);
  if (starts) for (let i = 0; i < block.count; i++) most += wordLength(starts, <i32>block.value(i));
  if (most > i32.MAX_VALUE) overLimit('The WKB would take about %n bytes, and the limit is 2 GiB', most);
  const bytes = new List<u8>(<i32>most);

  const srid = extended ? block.srid : 0;
  const spatial =
    (block.dims == 3 ? WkbFlag.Z : 0) | (block.isGeodetic ? WkbFlag.Geodetic : 0) | (srid ? WkbFlag.Srid : 0);
  const interpolation = block.subtype == Subtype.Instant ? 0 : block.interpolation + 1;
  let out = put(put(put(bytes.data, i32(!big)), big ? 0 : typeCode), big ? typeCode : 0);
  out = put(out, (block.subtype + 1) | (interpolation << 2) | spatial);
  if (srid) out = put32(out, srid, big);
  if (isSet) out = put32(out, sequenceCount, big);
  for (let sequence = 0; sequence < sequenceCount; sequence++) {
    const first = block.first(sequence);
    const end = isSet ? block.first(sequence + 1) : block.count;
    if (block.subtype != Subtype.Instant) {
      const bounds = (block.lowerInc(sequence) ? LOWER_INC : 0) | (block.upperInc(sequence) ? UPPER_INC : 0);
      out = put(put32(out, end - first, big), bounds);
    }
    // The loop over points is inlined for each byte order, which keeps the swaps out of the usual one.
    if (block.dims == 1) out = putScalars(out, block, first, end, words, starts, big);
    else if (big) out = putPoints(out, block, first, end, srid, extended, true);
    else out = putPoints(out, block, first, end, srid, extended, false);
  }
  bytes.length = <i32>(out - bytes.data);
  return bytes;
}
