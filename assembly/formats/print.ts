// The instants of a value as MobilityDB's text and as MF-JSON. A text value is printed as its index in quotes, for
// JavaScript, which holds the dictionary, to replace.
import { overLimit } from '../base/errors';
import { Ints, List, Text } from '../base/list';
import { Block } from '../block/block';
import { BaseType, Subtype } from '../layout';
import { Ascii, put, putWord } from './ascii';
import { NUMBER_BYTES, OVERRUN_BYTES, printNumber } from './print-number';
import { printTime, TIME_BYTES } from './print-time';

/** The longest string that every engine can hold. */
const MAX_TEXT_BYTES = 536_870_000;
const PUNCTUATION_BYTES = 16;
/** Enough for the keys and bounds of a sequence in MF-JSON. */
const SEQUENCE_BYTES = 80;

function textFor(block: Block, head: Text): Text {
  const instantBytes = block.dims * NUMBER_BYTES + TIME_BYTES + PUNCTUATION_BYTES;
  const sequences = block.isDiscrete ? 1 : block.sequenceCount;
  const most = <f64>block.count * instantBytes + <f64>sequences * SEQUENCE_BYTES + head.length;
  const text = new List<u8>(<i32>min(most, MAX_TEXT_BYTES) + 4 * SEQUENCE_BYTES + OVERRUN_BYTES);
  memory.copy(text.data, head.data, head.length);
  return text;
}

@inline
function checkRoom(text: Text, out: usize): void {
  if (out - text.data > <usize>MAX_TEXT_BYTES) overLimit('The text would be longer than a string can be; use WKB');
}

function finished(text: Text, end: usize): Text {
  text.length = <i32>(end - text.data);
  return text;
}

function printValue(out: usize, block: Block, index: i32, maxDecimals: i32, json: bool): usize {
  const value = block.value(index);
  if (block.dims == 1) {
    if (block.baseType == BaseType.Bool) {
      const end = putWord(out, value != 0 ? 'true' : 'false');
      return json ? end : out + 1;
    }
    if (block.baseType != BaseType.Text) return printNumber(out, value, maxDecimals);
    return put(printNumber(put(out, Ascii.Quote), value, 0), Ascii.Quote);
  }
  if (!json) {
    // "POINT Z ", of which a 2D point keeps five characters.
    store<u64>(out, 0x205a20544e494f50);
    out += block.dims == 3 ? 8 : 5;
  }
  out = put(out, json ? Ascii.OpenBracket : Ascii.OpenParen);
  for (let dim = 0; dim < block.dims; dim++) {
    out = put(printNumber(out, block.value(index, dim), maxDecimals), json ? Ascii.Comma : Ascii.Space);
  }
  return put(out - 1, json ? Ascii.CloseBracket : Ascii.CloseParen);
}

/** `head`, then the value. `offsets` gives each instant's offset from UTC in seconds. */
export function printText(block: Block, head: Text, maxDecimals: i32, offsets: Ints | null): Text {
  const text = textFor(block, head);
  const continuous = !block.isDiscrete;
  const braced = block.subtype == (continuous ? Subtype.SequenceSet : Subtype.Sequence);
  let out = text.data + head.length;
  if (braced) out = put(out, Ascii.OpenBrace);
  for (let sequence = 0; sequence < block.sequenceCount; sequence++) {
    if (continuous) out = put(out, block.lowerInc(sequence) ? Ascii.OpenBracket : Ascii.OpenParen);
    for (let i = block.first(sequence), last = block.last(sequence); i <= last; i++) {
      out = put(printValue(out, block, i, maxDecimals, false), Ascii.At);
      out = printTime(out, block.time(i), offsets ? offsets[i] : 0, false);
      if (continuous && i == last) out = put(out, block.upperInc(sequence) ? Ascii.CloseBracket : Ascii.CloseParen);
      out = put(put(out, Ascii.Comma), Ascii.Space);
      checkRoom(text, out);
    }
  }
  return finished(text, braced ? put(out - 2, Ascii.CloseBrace) : out - 2);
}

/** `head`, which opens the object, then the rest of its members. */
export function printMfJson(block: Block, head: Text, maxDecimals: i32): Text {
  const text = textFor(block, head);
  const isSet = block.subtype == Subtype.SequenceSet;
  let out = text.data + head.length;
  if (isSet) out = putWord(out, '"sequences":[');
  const sequenceCount = isSet ? block.sequenceCount : 1;
  for (let sequence = 0; sequence < sequenceCount; sequence++) {
    const first = block.first(sequence);
    const end = isSet ? block.first(sequence + 1) : block.count;
    if (isSet) out = put(out, Ascii.OpenBrace);
    out = putWord(out, block.dims == 1 ? '"values":[' : '"coordinates":[');
    for (let i = first; i < end; i++) {
      out = put(printValue(out, block, i, maxDecimals, true), Ascii.Comma);
      checkRoom(text, out);
    }
    out = putWord(out - 1, '],"datetimes":[');
    for (let i = first; i < end; i++) {
      out = put(put(printTime(put(out, Ascii.Quote), block.time(i), 0, true), Ascii.Quote), Ascii.Comma);
      checkRoom(text, out);
    }
    out = put(out - 1, Ascii.CloseBracket);
    if (block.subtype == Subtype.Instant) return finished(text, putWord(out, ',"interpolation":"None"}'));
    out = putWord(putWord(out, ',"lower_inc":'), block.lowerInc(sequence) ? 'true' : 'false');
    out = putWord(putWord(out, ',"upper_inc":'), block.upperInc(sequence) ? 'true' : 'false');
    if (isSet) out = putWord(out, '},');
  }
  if (isSet) out = put(out - 1, Ascii.CloseBracket);
  out = putWord(out, ',"interpolation":');
  return finished(text, putWord(out, block.isDiscrete ? '"Discrete"}' : block.isLinear ? '"Linear"}' : '"Step"}'));
}

/** One finite number, as every writer prints it. */
export function numberText(value: f64, maxDecimals: i32): Text {
  assert(isFinite(value));
  const text = new List<u8>(NUMBER_BYTES + OVERRUN_BYTES);
  return finished(text, printNumber(text.data, value, maxDecimals));
}
